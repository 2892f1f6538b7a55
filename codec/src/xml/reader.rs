//! The state of reading: the open elements, their attributes, and what was unusual about them.

use std::borrow::Cow;

use hwpbridge_model::{AttributeExtras, ElementExtras, Extras, Fragment, HasExtras, Hint};

use super::escape::{escape_text, is_plain, unescape};
use super::namespaces::{Prefixes, declared_prefix};
use super::scanner::{self, Scanner, Token, cut_short};
use super::{Dialect, Form, OWN_NAMESPACES, Step, TEXT, Usual, Value, local_name, path_of, prefix_of};
use crate::{Budget, Error, Result};

/// Reads one XML part. After an error it sees no more children, and [`root`](Self::root) returns the error.
pub struct Reader<'a, D> {
    /// The dialect's own state.
    pub context: D,
    scanner: Scanner<'a>,
    budget: &'a Budget,
    error: Option<Error>,
    prefixes: Prefixes,
    /// The prefixes in scope, and whether each stands for a namespace of the dialect.
    bindings: Vec<(&'a str, bool)>,
    ahead: Option<Ahead<'a>>,
    /// Those of the open elements, then those of the one ahead.
    attributes: Vec<Attribute<'a>>,
    /// The keys of the children read so far under each open element, with how many in a row had each.
    taken: Vec<(&'static str, u32)>,
    path: Vec<Step>,
    /// How much of `path` leads to the element of the node being read.
    node_depth: usize,
    /// Extras of elements whose node is still being read.
    pending: Vec<ElementExtras>,
    frame: Frame,
    /// Set while values are only compared with the model, not stored in it.
    echoing: bool,
    scratch: String,
}

/// The next thing in an element that holds both text and markup.
#[derive(Clone, Copy, Debug)]
pub enum Content<'a> {
    /// Text, with its references unresolved.
    Text(&'a str),
    /// A child by its local name; one of a foreign namespace has an empty name.
    Child(&'a str),
    /// A comment or processing instruction.
    Other,
}

#[derive(Clone, Copy)]
struct Ahead<'a> {
    token: Token<'a>,
    /// For an element of the dialect, its name without the prefix.
    local: &'a str,
    bindings_from: usize,
    attributes_from: usize,
}

#[derive(Clone, Copy)]
struct Attribute<'a> {
    name: &'a str,
    raw: &'a str,
    used: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Pass {
    /// Reads attributes, and the children that come in the declared order.
    #[default]
    First,
    /// Reads children that came out of order or after unknown ones.
    Again,
    /// Checks derived attributes and notes missing children.
    Last,
    /// Runs over an element that is not there, to learn what the writer would make of it.
    Absent,
}

#[derive(Default)]
struct Frame {
    pass: Pass,
    /// The range of this element's attributes, and where to look for the next.
    attributes: std::ops::Range<usize>,
    cursor: usize,
    taken_from: usize,
    /// The end tag has been read, or there is none.
    ended: bool,
    children: u32,
    progressed: bool,
    reordered: bool,
    needs_last_pass: bool,
    /// How many wrappers have been stepped into; see [`Reader::step_into`].
    wrappers: u32,
    extras: Option<Box<ElementExtras>>,
}

type Body<'b, 'a, D> = &'b mut dyn FnMut(&mut Reader<'a, D>);

impl<'a, D: Dialect> Reader<'a, D> {
    /// A reader at the start of a part.
    pub fn new(source: &'a str, context: D, budget: &'a Budget) -> Self {
        Self {
            context,
            scanner: Scanner::new(source),
            budget,
            error: None,
            prefixes: Prefixes::default(),
            bindings: Vec::new(),
            ahead: None,
            attributes: Vec::with_capacity(64),
            taken: Vec::with_capacity(32),
            path: Vec::with_capacity(16),
            node_depth: 0,
            pending: Vec::new(),
            frame: Frame::default(),
            echoing: false,
            scratch: String::new(),
        }
    }

    /// Reads the root element, which must be `name`, into a node.
    pub fn root<T: HasExtras>(
        &mut self,
        name: &'static str,
        node: &mut T,
        body: impl Fn(&mut T, &mut Self),
    ) -> Result<()> {
        while matches!(self.look().token, Token::Text(_) | Token::Other(_)) {
            self.ahead = None;
        }
        let (ahead, prolog) = (self.look(), &self.scanner.source[..self.scanner.start]);
        match ahead.token {
            Token::Start { name: found, .. } if local_name(found) == local_name(name) => {
                let declaration = |attribute: &Attribute<'a>| Some((declared_prefix(attribute.name)?, attribute.raw));
                self.prefixes = Prefixes::new::<D>(&self.attributes.iter().filter_map(declaration).collect::<Vec<_>>());
                self.node_depth = 1;
                if ahead.local.is_empty() {
                    // Not even the root is in a namespace of the format, so namespaces say nothing here.
                    self.bindings.clear();
                }
                self.element(name, name, &mut |x| body(node, x));
            }
            Token::Start { name: found, .. } => {
                self.fail(Error::damaged(format_args!("the root is <{found}>, not <{name}>")))
            }
            _ => self.fail(Error::damaged("there is no XML element")),
        }
        if let Some(error) = self.error.take() {
            return Err(error);
        }
        self.attach(0, node.extras_mut());
        for (hint, found, usual) in
            [("prolog", prolog, D::PROLOG), ("epilog", &self.scanner.source[self.scanner.position()..], "")]
        {
            if found != usual {
                node.extras_mut().set_hint(D::FORMAT, hint, found);
            }
        }
        Ok(())
    }

    /// Stops reading with an error at the current place.
    #[cold]
    pub fn fail(&mut self, error: Error) {
        if self.error.is_none() {
            let within = self.path.last().map_or(String::new(), |(key, _)| format!(", in <{key}>"));
            self.error = Some(error.at(self.scanner.place() + &within));
        }
    }

    // Looking ahead

    #[inline]
    fn look(&mut self) -> Ahead<'a> {
        match self.ahead {
            Some(ahead) => ahead,
            None => self.advance(),
        }
    }

    fn advance(&mut self) -> Ahead<'a> {
        let (bindings_from, attributes_from) = (self.bindings.len(), self.attributes.len());
        let mut ahead = Ahead { token: Token::Eof, local: "", bindings_from, attributes_from };
        if self.error.is_none() {
            match self.scan() {
                Ok((token, local)) => (ahead.token, ahead.local) = (token, local),
                Err(error) => self.fail(error),
            }
        }
        *self.ahead.insert(ahead)
    }

    fn scan(&mut self) -> Result<(Token<'a>, &'a str)> {
        let token = self.scanner.next()?;
        let Token::Start { name, attributes, .. } = token else {
            return if token == Token::Eof && !self.path.is_empty() { Err(cut_short()) } else { Ok((token, "")) };
        };
        self.budget.spend_node(self.path.len())?;
        for attribute in scanner::attributes(attributes) {
            let (name, raw) = attribute?;
            if let Some(prefix) = declared_prefix(name) {
                let ours = raw.is_empty() || D::usual_prefix(raw).is_some();
                // An undeclared prefix passes for ours, so only a foreign one, and what hides it, must be remembered.
                if !ours || !self.bindings.is_empty() {
                    self.bindings.push((prefix, ours));
                }
            }
            self.attributes.push(Attribute { name, raw, used: false });
        }
        let ours = self.bindings.iter().rfind(|(prefix, _)| *prefix == prefix_of(name)).is_none_or(|(_, ours)| *ours);
        Ok((token, if ours { local_name(name) } else { "" }))
    }

    /// What comes next in an element that holds both text and markup.
    #[inline]
    pub fn content(&mut self) -> Option<Content<'a>> {
        if self.frame.ended {
            return None;
        }
        let ahead = self.look();
        match ahead.token {
            Token::Start { .. } => Some(Content::Child(ahead.local)),
            Token::Text(raw) => Some(Content::Text(raw)),
            Token::Other(_) => Some(Content::Other),
            Token::End if self.frame.wrappers > 0 => {
                self.frame.wrappers -= 1;
                self.keep_fragment(false);
                self.content()
            }
            Token::End | Token::Eof => {
                (self.ahead, self.frame.ended) = (None, true);
                None
            }
        }
    }

    /// The local name of the next child. Text and comments before it are kept.
    #[inline]
    pub fn next_child(&mut self) -> Option<&'a str> {
        loop {
            match self.content()? {
                Content::Child(name) => return Some(name),
                Content::Text(raw) => self.keep_fragment(!raw.trim_ascii().is_empty()),
                Content::Other => self.keep_fragment(false),
            }
        }
    }

    /// Whether the next child is `name`.
    #[inline]
    pub fn next_is(&mut self, name: &str) -> bool {
        self.next_child() == Some(local_name(name))
    }

    /// The raw value of an attribute of the next child.
    pub fn next_attribute(&mut self, name: &str) -> Option<&'a str> {
        self.next_child()?;
        let from = self.look().attributes_from;
        self.attributes[from..]
            .iter()
            .find(|attribute| local_name(attribute.name) == name)
            .map(|attribute| attribute.raw)
    }

    /// The local names of the elements from the next child on, its descendants included.
    pub fn upcoming(&self) -> impl Iterator<Item = &'a str> + use<'a, D> {
        let mut scanner = Scanner::new(&self.scanner.source[self.scanner.start..]);
        let tokens = std::iter::from_fn(move || scanner.next().ok().filter(|token| *token != Token::Eof));
        tokens.filter_map(|token| if let Token::Start { name, .. } = token { Some(local_name(name)) } else { None })
    }

    /// Passes whatever [`content`](Self::content) showed, with all that is in it, and returns its source.
    pub fn skip(&mut self) -> &'a str {
        let (ahead, start) = (self.look(), self.scanner.start);
        let mut depth = usize::from(matches!(ahead.token, Token::Start { empty: false, .. }));
        self.forget(ahead);
        while depth > 0 && self.error.is_none() {
            match self.scanner.next() {
                Ok(Token::Start { empty, .. }) => depth += usize::from(!empty),
                Ok(Token::End) => depth -= 1,
                Ok(Token::Eof) => self.fail(cut_short()),
                Ok(_) => {}
                Err(error) => self.fail(error),
            }
        }
        self.frame.progressed = true;
        self.scanner.source.get(start..self.scanner.position()).unwrap_or("")
    }

    fn forget(&mut self, ahead: Ahead<'a>) {
        self.ahead = None;
        self.attributes.truncate(ahead.attributes_from);
        self.bindings.truncate(ahead.bindings_from);
    }

    // Keeping what is unusual

    #[cold]
    fn extras(&mut self) -> &mut ElementExtras {
        self.frame.extras.get_or_insert_default()
    }

    /// Passes whatever [`content`](Self::content) showed and keeps it in its place.
    #[cold]
    pub fn keep_fragment(&mut self, unknown: bool) {
        let xml = self.skip();
        self.push_fragment(xml, unknown);
    }

    fn push_fragment(&mut self, xml: &str, unknown: bool) {
        let mut fragment = Fragment::default();
        (fragment.position, fragment.xml, fragment.unknown) = (self.frame.children, xml.into(), unknown);
        self.extras().fragments.push(fragment);
    }

    /// Keeps the tags of the next child, and reads on as if its children stood in its place.
    pub fn step_into(&mut self) {
        let ahead = self.look();
        self.frame.wrappers += u32::from(matches!(ahead.token, Token::Start { empty: false, .. }));
        self.frame.progressed = true;
        self.forget(ahead);
        self.push_fragment(&self.scanner.source[self.scanner.start..self.scanner.position()], false);
    }

    #[cold]
    fn keep_attribute(&mut self, name: &str, usual: Option<String>, found: Option<&str>, unknown: bool) {
        let mut attribute = AttributeExtras::default();
        (attribute.name, attribute.usual, attribute.unknown) = (name.into(), usual, unknown);
        attribute.found = found.map(|raw| if name == TEXT { raw.into() } else { raw.replace('"', "&quot;") });
        self.extras().attributes.push(attribute);
    }

    /// Leaves a note on the open element for [`Writer::hint`](super::Writer::hint).
    pub fn set_hint(&mut self, name: &str, value: &str) {
        if self.frame.pass != Pass::Absent {
            self.extras().hints.push(Hint::new(name, value));
        }
    }

    fn attach(&mut self, from: usize, extras: &mut Extras) {
        if self.pending.len() > from {
            extras.edit(D::FORMAT).elements.extend(self.pending.drain(from..));
        }
    }

    // Elements

    /// Whether this is the pass that reads attributes.
    #[inline]
    pub fn is_first_pass(&self) -> bool {
        matches!(self.frame.pass, Pass::First | Pass::Absent)
    }

    /// Whether everything in the element has been read. Asking makes sure that there is such a pass.
    #[inline]
    pub fn is_last_pass(&mut self) -> bool {
        self.frame.needs_last_pass = true;
        matches!(self.frame.pass, Pass::Last | Pass::Absent)
    }

    /// How many children with a key have been read.
    #[inline]
    pub fn count_taken(&self, key: &str) -> u32 {
        self.taken[self.frame.taken_from..].iter().filter(|(taken, _)| *taken == key).map(|(_, count)| count).sum()
    }

    /// Reads the next child, which the caller knows to be `name`. Extras and orders call it `key`.
    pub fn element(&mut self, name: &'static str, key: &'static str, body: Body<'_, 'a, D>) {
        self.element_at(name, (key, self.count_taken(key)), body);
    }

    fn element_at(&mut self, name: &'static str, step: Step, body: Body<'_, 'a, D>) {
        let ahead = self.look();
        let Token::Start { name: found, empty, .. } = ahead.token else { return };
        self.ahead = None;
        match self.taken[self.frame.taken_from..].last_mut() {
            Some((key, count)) if *key == step.0 => *count += 1,
            _ => self.taken.push((step.0, 1)),
        }
        self.frame.children += 1;
        self.frame.progressed = true;
        self.frame.reordered |= self.frame.pass == Pass::Again;
        self.path.push(step);
        let attributes = ahead.attributes_from..self.attributes.len();
        let frame = Frame {
            cursor: attributes.start,
            attributes,
            taken_from: self.taken.len(),
            ended: empty,
            ..Frame::default()
        };
        let parent = std::mem::replace(&mut self.frame, frame);
        if if self.prefixes.are_usual() { found != name } else { found != self.prefixes.spell(name) } {
            self.extras().name = found.into();
        }
        loop {
            body(self);
            if !self.start_another_pass() {
                break;
            }
        }
        self.keep_leftovers();
        self.forget(ahead);
        self.leave(parent);
    }

    fn start_another_pass(&mut self) -> bool {
        if self.frame.pass == Pass::Last {
            return false;
        }
        if self.next_child().is_some() && !std::mem::take(&mut self.frame.progressed) {
            D::unknown_child(self);
        }
        self.frame.pass = if self.next_child().is_some() { Pass::Again } else { Pass::Last };
        self.frame.progressed = false;
        self.frame.pass == Pass::Again || self.frame.needs_last_pass
    }

    fn keep_leftovers(&mut self) {
        for index in self.frame.attributes.clone() {
            let Attribute { name, raw, used } = self.attributes[index];
            if !used {
                let is_plumbing = name.starts_with("xml") || local_name(name) == "required-namespace";
                self.keep_attribute(name, None, Some(raw), !is_plumbing);
            }
        }
        let taken = &self.taken[self.frame.taken_from..];
        if self.frame.reordered && taken.len() > 1 {
            let keys = taken.iter().flat_map(|(key, count)| (0..*count).map(|_| local_name(key).to_owned()));
            self.extras().order = keys.collect();
        }
    }

    fn leave(&mut self, parent: Frame) {
        let frame = std::mem::replace(&mut self.frame, parent);
        self.taken.truncate(frame.taken_from);
        if let Some(mut extras) = frame.extras {
            extras.path = path_of(&self.path[self.node_depth..]);
            self.pending.push(*extras);
        }
        self.path.pop();
    }

    /// Reads the next child, which the caller knows to be `name`, as a node with extras of its own.
    pub fn node<T: HasExtras>(&mut self, name: &'static str, node: &mut T, mut body: impl FnMut(&mut T, &mut Self)) {
        let (from, outer) = (self.pending.len(), std::mem::replace(&mut self.node_depth, self.path.len() + 1));
        self.element_at(name, (name, 0), &mut |x| body(node, x));
        self.node_depth = outer;
        self.attach(from, node.extras_mut());
    }

    /// Declares a child that is always written.
    #[inline]
    pub fn child(&mut self, name: &'static str, mut body: impl FnMut(&mut Self)) {
        let matches = self.next_is(name);
        self.single(name, name, matches, None, &mut body);
    }

    /// Declares a child that is written if `wanted`.
    #[inline]
    pub fn child_if(&mut self, name: &'static str, wanted: bool, mut body: impl FnMut(&mut Self)) {
        let matches = self.next_is(name);
        self.single(name, name, matches, Some(wanted), &mut body);
    }

    /// Declares a child that an attribute with the value `key` tells apart from others of its name.
    pub fn keyed(
        &mut self,
        name: &'static str,
        attribute: &'static str,
        key: &'static str,
        mut body: impl FnMut(&mut Self),
    ) {
        let matches =
            self.next_is(name) && self.next_attribute(attribute).is_some_and(|found| found.eq_ignore_ascii_case(key));
        self.single(name, key, matches, None, &mut |x| {
            x.constant(attribute, key);
            body(x);
        });
    }

    fn single(
        &mut self,
        name: &'static str,
        key: &'static str,
        matches: bool,
        wanted: Option<bool>,
        body: Body<'_, 'a, D>,
    ) {
        if matches && (self.frame.pass == Pass::First || self.count_taken(key) == 0) {
            self.frame.needs_last_pass |= wanted.is_some();
            self.element_at(name, (key, 0), body);
        } else if self.is_last_pass() {
            match (self.count_taken(key) > 0, wanted.unwrap_or(true)) {
                (false, true) => self.absent(key, body),
                (true, false) => self.note_present(key),
                _ => {}
            }
        }
    }

    /// Notes what the writer will make of a missing child, so that it can tell whether an edit has given it a value.
    #[cold]
    fn absent(&mut self, key: &'static str, body: Body<'_, 'a, D>) {
        let nested = self.frame.pass == Pass::Absent;
        let frame = Frame { pass: Pass::Absent, ended: true, taken_from: self.taken.len(), ..Frame::default() };
        let parent = std::mem::replace(&mut self.frame, frame);
        self.path.push((key, 0));
        self.extras().absent.push('<');
        body(self);
        let values = self.frame.extras.take_if(|_| nested);
        self.leave(parent);
        if let Some(values) = values {
            self.extras().absent.push_str(&values.absent);
        }
    }

    #[cold]
    fn note_present(&mut self, key: &'static str) {
        let mut extras = ElementExtras::default();
        extras.path = path_of(&[&self.path[self.node_depth..], &[(key, 0)]].concat());
        extras.present = true;
        self.pending.push(extras);
    }

    /// Runs `body` over a second copy of values that have been read already. It is compared, not stored.
    pub fn echo(&mut self, body: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.echoing, true);
        body(self);
        self.echoing = outer;
    }

    // Attributes and text

    #[inline]
    fn find(&mut self, name: &str) -> Option<&'a str> {
        let Frame { cursor, ref attributes, .. } = self.frame;
        let index = match self.attributes[..attributes.end].get(cursor) {
            Some(attribute) if attribute.name == name => cursor,
            _ => attributes.clone().find(|index| self.attributes[*index].name == name)?,
        };
        self.frame.cursor = index + 1;
        self.attributes[index].used = true;
        Some(self.attributes[index].raw)
    }

    /// Keeps `found` unless the writer would spell it the same, as the text in `scratch` or by leaving it out.
    #[inline]
    fn compare(&mut self, name: &str, written: bool, found: Option<&str>, unknown: bool) {
        if written.then_some(self.scratch.as_str()) != found {
            self.differs(name, written, found, unknown);
        }
    }

    #[cold]
    fn differs(&mut self, name: &str, written: bool, found: Option<&str>, unknown: bool) {
        let usual = self.scratch.clone();
        if self.frame.pass != Pass::Absent {
            self.keep_attribute(name, written.then_some(usual), found, unknown);
        } else {
            self.extras().absent.extend([usual.as_str(), if name == TEXT { "" } else { "|" }]);
        }
    }

    /// Reads an attribute that is written whenever `wanted` holds of its value.
    #[inline]
    pub fn attribute<T>(
        &mut self,
        name: &'static str,
        value: &mut T,
        form: impl Form<T, D>,
        wanted: impl Fn(&T) -> bool,
    ) {
        if self.is_first_pass() {
            let found = self.find(name);
            self.parse(name, found, value, form, wanted);
        }
    }

    #[inline]
    fn parse<T>(
        &mut self,
        name: &str,
        found: Option<&str>,
        value: &mut T,
        form: impl Form<T, D>,
        wanted: impl Fn(&T) -> bool,
    ) {
        let mut unknown = false;
        if let Some(raw) = found.filter(|_| !self.echoing) {
            match form.parse(&unescape(raw), &self.context) {
                Some(parsed) => *value = parsed,
                None => unknown = !raw.is_empty(),
            }
        }
        self.scratch.clear();
        form.spell(value, &self.context, &mut self.scratch);
        self.compare(name, wanted(value), found, unknown);
    }

    /// Declares an attribute that follows from the model as it is once the whole element has been read.
    #[inline]
    pub fn derived<T: Value<D>>(&mut self, name: &'static str, value: T) {
        self.derived_if(name, true, value);
    }

    /// Like [`derived`](Self::derived), for an attribute that is written if `wanted`.
    #[inline]
    pub fn derived_if<T: Value<D>>(&mut self, name: &'static str, wanted: bool, value: T) {
        if self.is_last_pass() {
            self.scratch.clear();
            Usual.spell(&value, &self.context, &mut self.scratch);
            let found = self.find(name);
            self.compare(name, wanted, found, false);
        }
    }

    /// Declares an attribute that always has the same value, which needs no escaping.
    #[inline]
    pub fn constant(&mut self, name: &'static str, value: &str) {
        if self.is_first_pass() {
            let name = if self.prefixes.are_usual() { name.into() } else { self.prefixes.spell(name) };
            let found = self.find(&name);
            if found != Some(value) {
                value.clone_into(&mut self.scratch);
                self.differs(&name, true, found, false);
            }
        }
    }

    /// Declares the prefixes and namespaces of a root. Any other set of them is kept whole.
    pub fn namespaces(&mut self, usual: &[(&str, &str)]) {
        if self.frame.pass == Pass::First {
            let own = &mut self.attributes[self.frame.attributes.clone()];
            if own.iter().filter_map(|it| Some((declared_prefix(it.name)?, it.raw))).eq(usual.iter().copied()) {
                own.iter_mut().for_each(|attribute| attribute.used |= declared_prefix(attribute.name).is_some());
            } else {
                self.set_hint(OWN_NAMESPACES, "");
            }
        }
    }

    /// The unescaped value of an attribute of the open element, for handwritten code to look at.
    pub fn peek_attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes[self.frame.attributes.clone()].iter().find(|it| it.name == name).map(|it| unescape(it.raw))
    }

    fn raw_text(&mut self) -> &'a str {
        if matches!(self.content(), Some(Content::Text(_))) { self.skip() } else { "" }
    }

    /// Reads the element's text as a string.
    pub fn string(&mut self, value: &mut String) {
        if self.is_first_pass() {
            let raw = self.raw_text();
            if self.frame.pass == Pass::First && !self.echoing {
                *value = unescape(raw).into_owned();
                if is_plain(raw) {
                    return;
                }
            }
            self.scratch.clear();
            escape_text(value, &mut self.scratch);
            self.compare(TEXT, true, Some(raw), false);
        }
    }

    /// Reads the element's text as a value.
    pub fn text_value<T>(&mut self, value: &mut T, form: impl Form<T, D>) {
        if self.is_first_pass() {
            let raw = self.raw_text();
            self.parse(TEXT, Some(raw).filter(|_| self.frame.pass == Pass::First), value, form, |_| true);
        }
    }
}
