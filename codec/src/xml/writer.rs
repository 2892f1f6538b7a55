//! The state of writing. Elements of a node without extras go straight to the output; the others take a slower way
//! that puts back what the reader kept.

use std::sync::Arc;

use hwpbridge_model::{ElementExtras, Extras, HasExtras, Hint, Kept, Location};

use super::namespaces::{Prefixes, declared_prefix};
use super::{
    Dialect, Form, OWN_NAMESPACES, Step, TEXT, Usual, Value, check_well_formed, escape_text, local_name, path_of,
    scanner,
};
use crate::{Error, ErrorKind, LossCode, LossReport, Result};

/// Writes XML parts, one after another.
pub struct Writer<D> {
    /// The dialect's own state.
    pub context: D,
    /// What could not be written.
    pub report: LossReport,
    /// The place being written, for the report.
    pub location: Location,
    out: String,
    /// The start tag of the innermost element still lacks its `>`.
    tag_open: bool,
    prefixes: Prefixes,
    /// Where the attributes of the root end, once they have.
    root_tag_end: Option<usize>,
    /// The innermost element belongs to a node with extras, and has the last of `frames`.
    careful: bool,
    frames: Vec<Frame>,
    /// Markup from extras has been written, which may have been edited in the JSON form.
    needs_check: bool,
}

struct Frame {
    kept: Arc<Kept>,
    path: Vec<Step>,
    /// The position in `kept.elements` of what is kept for this element.
    entry: Option<usize>,
    /// The key of each child, and where it starts.
    children: Vec<(&'static str, usize)>,
}

impl Frame {
    fn extras(&self) -> Option<&ElementExtras> {
        self.entry.map(|entry| &self.kept.elements[entry])
    }
}

type Body<'b, D> = &'b mut dyn FnMut(&mut Writer<D>);

impl<D: Dialect> Writer<D> {
    /// A writer that adds to a report.
    pub fn new(context: D, report: LossReport) -> Self {
        Self {
            context,
            report,
            location: Location::default(),
            out: String::new(),
            tag_open: false,
            prefixes: Prefixes::default(),
            root_tag_end: None,
            careful: false,
            frames: Vec::new(),
            needs_check: false,
        }
    }

    /// Writes a whole part, whose root element is a node.
    pub fn root<T: HasExtras>(&mut self, name: &'static str, node: &T, body: impl Fn(&T, &mut Self)) -> Result<String> {
        let hint = |name| node.extras().hint(D::FORMAT, name);
        self.out.push_str(hint("prolog").unwrap_or(D::PROLOG));
        let kept = node.extras().of(D::FORMAT).and_then(|kept| kept.elements.iter().find(|it| it.path.is_empty()));
        let own = kept.filter(|root| Hint::find(&root.hints, OWN_NAMESPACES).is_some());
        self.prefixes = own.map_or_else(Prefixes::default, |root| Prefixes::new::<D>(&declarations(root)));
        self.root_tag_end = None;
        self.node(name, node, body);
        if let Some(end) = self.root_tag_end {
            self.out.insert_str(end, &self.prefixes.missing_declarations(&self.out));
        }
        self.out.push_str(hint("epilog").unwrap_or(""));
        let xml = std::mem::take(&mut self.out);
        if std::mem::take(&mut self.needs_check) {
            let broken =
                |error| Error::new(ErrorKind::InvalidDocument, format_args!("kept markup does not fit: {error}"));
            check_well_formed(&xml).map_err(broken)?;
        }
        Ok(xml)
    }

    /// Reports a loss at the place being written.
    #[cold]
    pub fn lose(&mut self, code: LossCode, what: &str) {
        self.report.add(code, &self.location, what);
    }

    /// Makes room for so many more bytes.
    pub fn reserve(&mut self, bytes: usize) {
        self.out.reserve(bytes);
    }

    // Elements

    #[inline]
    fn end_start_tag(&mut self) {
        if self.tag_open {
            if self.careful {
                self.add_unknown_attributes();
            }
            self.out.push('>');
            self.tag_open = false;
        }
    }

    #[inline]
    fn open(&mut self, name: &str) {
        self.end_start_tag();
        self.out.push('<');
        self.out.push_str(name);
        self.tag_open = true;
    }

    #[inline]
    fn close(&mut self, name: &str) {
        if self.tag_open {
            self.out.push_str("/>");
            self.tag_open = false;
        } else {
            self.out.push_str("</");
            self.out.push_str(name);
            self.out.push('>');
        }
    }

    #[inline]
    fn is_plain(&self) -> bool {
        !self.careful && self.prefixes.are_usual()
    }

    /// Writes a child. Extras and orders call it `key`.
    #[inline]
    pub fn element(&mut self, name: &'static str, key: &'static str, mut body: impl FnMut(&mut Self)) {
        if self.is_plain() {
            self.open(name);
            body(self);
            self.close(name);
        } else {
            self.write_carefully(name, key, None, &mut body);
        }
    }

    /// Writes a child that is a node with extras of its own.
    #[inline]
    pub fn node<T: HasExtras>(&mut self, name: &'static str, node: &T, body: impl Fn(&T, &mut Self)) {
        if self.is_plain() && node.extras().of(D::FORMAT).is_none() {
            self.open(name);
            body(node, self);
            self.close(name);
        } else {
            self.write_carefully(name, name, Some(node.extras()), &mut |x| body(node, x));
        }
    }

    /// Declares a child that is always written.
    #[inline]
    pub fn child(&mut self, name: &'static str, body: impl FnMut(&mut Self)) {
        self.element(name, name, body);
    }

    /// Declares a child that is written if `wanted`.
    #[inline]
    pub fn child_if(&mut self, name: &'static str, wanted: bool, body: impl FnMut(&mut Self)) {
        if wanted || self.careful && self.was_present(name) {
            self.child(name, body);
        }
    }

    /// Declares a child that an attribute with the value `key` tells apart from others of its name.
    pub fn keyed(
        &mut self,
        name: &'static str,
        attribute: &'static str,
        key: &'static str,
        mut body: impl FnMut(&mut Self),
    ) {
        self.element(name, key, |x| {
            x.constant(attribute, key);
            body(x);
        });
    }

    /// Writing takes one pass, which is therefore the last.
    pub fn is_last_pass(&self) -> bool {
        true
    }

    /// Writes a second copy of values that have been written already.
    pub fn echo(&mut self, body: impl FnOnce(&mut Self)) {
        body(self);
    }

    /// The note that [`Reader::set_hint`](super::Reader::set_hint) left on the open element.
    #[inline]
    pub fn hint(&self, name: &str) -> Option<&str> {
        Hint::find(&self.extras()?.hints, name)
    }

    #[inline]
    fn extras(&self) -> Option<&ElementExtras> {
        if self.careful { self.frames.last()?.extras() } else { None }
    }

    fn was_present(&self, key: &'static str) -> bool {
        self.frames.last().is_some_and(|frame| {
            let mut present = frame.kept.elements.iter().filter(|element| element.present).peekable();
            present.peek().is_some() && {
                let path = path_of(&[&frame.path[..], &[(key, 0)]].concat());
                present.any(|element| element.path == path)
            }
        })
    }

    #[inline(never)]
    fn write_carefully(&mut self, name: &'static str, key: &'static str, node: Option<&Extras>, body: Body<'_, D>) {
        self.end_start_tag();
        let (start, parent_careful) = (self.out.len(), self.careful);
        let parent = self.frames.last_mut().filter(|_| parent_careful);
        let scope = match (node, &parent) {
            (Some(extras), _) => {
                extras.of(D::FORMAT).filter(|kept| !kept.elements.is_empty()).map(|kept| (kept.clone(), Vec::new()))
            }
            (None, Some(parent)) => {
                let nth = parent.children.iter().filter(|(other, _)| *other == key).count() as u32;
                Some((parent.kept.clone(), [&parent.path[..], &[(key, nth)]].concat()))
            }
            (None, None) => None,
        };
        if let Some(parent) = parent {
            parent.children.push((key, start));
        }
        self.careful = scope.is_some();
        if let Some((kept, path)) = scope {
            let spelled = path_of(&path);
            let entry = kept.elements.iter().position(|element| element.path == spelled);
            self.frames.push(Frame { kept, path, entry, children: Vec::new() });
        }
        let spelled = match self.extras().filter(|extras| !extras.name.is_empty()) {
            Some(extras) => extras.name.clone().into(),
            None => self.prefixes.spell(name),
        };
        self.open(&spelled);
        body(self);
        let left_out = self.careful && self.finish_carefully(start);
        self.careful = parent_careful;
        if left_out {
            self.out.truncate(start);
            self.tag_open = false;
            self.frames.last_mut().filter(|_| parent_careful).map(|parent| parent.children.pop());
        } else {
            self.close(&spelled);
        }
    }

    /// Puts back what was kept of the open element, which starts at `start`. Returns whether it is to be left out.
    fn finish_carefully(&mut self, start: usize) -> bool {
        if self.extras().is_some_and(|extras| !extras.fragments.is_empty()) {
            self.end_start_tag();
        } else if self.tag_open {
            self.add_unknown_attributes();
        }
        let Some(frame) = self.frames.pop() else { return false };
        let Some(extras) = frame.extras() else { return false };
        if !extras.fragments.is_empty() || !extras.order.is_empty() {
            self.rearrange(&frame.children, extras);
        }
        !extras.absent.is_empty() && values_of(&self.out[start..]) == extras.absent
    }

    fn add_unknown_attributes(&mut self) {
        let Some(extras) = self.frames.last().and_then(Frame::extras) else { return };
        let tag_start = self.out.rfind('<').unwrap_or(0);
        for attribute in extras.attributes.iter().filter(|attribute| attribute.usual.is_none()) {
            let opening = format!(" {}=\"", attribute.name);
            // An edit may have given the attribute a value of its own since.
            if let Some(found) = attribute.found.as_ref().filter(|_| !self.out[tag_start..].contains(&opening)) {
                self.out.extend([&opening, found, "\""]);
                self.needs_check |= attribute.unknown;
            }
        }
        self.root_tag_end.get_or_insert(self.out.len());
    }

    /// Puts the children in the order that they were found in, with the fragments between them.
    fn rearrange(&mut self, children: &[(&'static str, usize)], extras: &ElementExtras) {
        let first = children.first().map_or(self.out.len(), |(_, start)| *start);
        let written = self.out.split_off(first);
        // Each child takes the next place that the order has for its key. A new one stays after its predecessor.
        let mut next_place = std::collections::HashMap::new();
        let mut place = 0;
        let mut placed: Vec<(usize, &str)> = Vec::with_capacity(children.len());
        for (index, (key, start)) in children.iter().enumerate() {
            let from: &mut usize = next_place.entry(key).or_default();
            match extras.order[*from..].iter().position(|name| name == local_name(key)) {
                Some(offset) => (place, *from) = (*from + offset + 1, *from + offset + 1),
                None => *from = extras.order.len(),
            }
            let end = children.get(index + 1).map_or(written.len(), |(_, next)| next - first);
            placed.push((place, &written[start - first..end]));
        }
        placed.sort_by_key(|(place, _)| *place);
        let mut fragments = extras.fragments.iter().peekable();
        for (position, (_, child)) in (0..).zip(placed) {
            while let Some(fragment) = fragments.next_if(|fragment| fragment.position <= position) {
                self.out.push_str(&fragment.xml);
            }
            self.out.push_str(child);
        }
        self.out.extend(fragments.map(|fragment| fragment.xml.as_str()));
        self.needs_check |= extras.fragments.iter().any(|fragment| fragment.xml.contains(['<', '&']));
    }

    // Attributes and text

    /// Writes an attribute if `wanted` holds of its value.
    #[inline]
    pub fn attribute<T>(&mut self, name: &'static str, value: &T, form: impl Form<T, D>, wanted: impl Fn(&T) -> bool) {
        if wanted(value) {
            let start = self.begin_attribute(name);
            if !form.spell(value, &self.context, &mut self.out) {
                self.misspelled(name);
            }
            self.end_attribute(name, start);
        }
    }

    #[inline]
    fn begin_attribute(&mut self, name: &str) -> usize {
        self.out.push(' ');
        self.out.push_str(name);
        self.out.push_str("=\"");
        self.out.len()
    }

    #[inline]
    fn end_attribute(&mut self, name: &str, start: usize) {
        if self.careful && !self.respell(name, start) {
            return self.out.truncate(start - name.len() - 3);
        }
        self.out.push('"');
    }

    #[cold]
    fn misspelled(&mut self, name: &str) {
        // What was read from this format and is unchanged gets its own spelling back.
        if !self.extras().is_some_and(|extras| extras.attributes.iter().any(|attribute| attribute.name == name)) {
            self.lose(LossCode::ValueOutOfRange, &format!("a value that {name} cannot hold"));
        }
    }

    /// Replaces the value that starts at `start` by its kept spelling. Returns false if it is to be left out.
    #[inline(never)]
    fn respell(&mut self, name: &str, start: usize) -> bool {
        let Some(extras) = self.frames.last().and_then(Frame::extras) else { return true };
        let written = Some(&self.out[start..]);
        let Some(kept) = extras.attributes.iter().find(|it| it.name == name && it.usual.as_deref() == written) else {
            return true;
        };
        self.out.truncate(start);
        self.out.extend(kept.found.as_deref());
        kept.found.is_some()
    }

    /// Declares an attribute that follows from the model.
    #[inline]
    pub fn derived<T: Value<D>>(&mut self, name: &'static str, value: T) {
        self.derived_if(name, true, value);
    }

    /// Like [`derived`](Self::derived), for an attribute that is written if `wanted`.
    #[inline]
    pub fn derived_if<T: Value<D>>(&mut self, name: &'static str, wanted: bool, value: T) {
        self.attribute(name, &value, Usual, |_| wanted);
    }

    /// Declares an attribute that always has the same value, which needs no escaping.
    #[inline]
    pub fn constant(&mut self, name: &'static str, value: &str) {
        if self.is_plain() {
            self.begin_attribute(name);
            self.out.push_str(value);
            self.out.push('"');
        } else {
            self.constant_carefully(name, value);
        }
    }

    #[inline(never)]
    fn constant_carefully(&mut self, name: &'static str, value: &str) {
        let name = self.prefixes.spell(name);
        let start = self.begin_attribute(&name);
        self.out.push_str(value);
        self.end_attribute(&name, start);
    }

    /// Declares the prefixes and namespaces of a root, or writes the other set that it was read with.
    pub fn namespaces(&mut self, usual: &[(&str, &str)]) {
        let own = self.extras().filter(|_| self.hint(OWN_NAMESPACES).is_some()).cloned();
        for (prefix, namespace) in own.as_ref().map_or_else(|| usual.to_vec(), declarations) {
            self.out.extend([" xmlns", if prefix.is_empty() { "" } else { ":" }, prefix, "=\"", namespace, "\""]);
        }
    }

    /// Writes text among the children of an element.
    #[inline]
    pub fn text(&mut self, text: &str) {
        self.end_start_tag();
        for _ in 0..escape_text(text, &mut self.out) {
            self.lose(LossCode::Character, "a control character that XML cannot hold");
        }
    }

    /// Writes markup that was kept as it was read.
    pub fn raw(&mut self, xml: &str) {
        self.end_start_tag();
        self.out.push_str(xml);
        self.needs_check = true;
    }

    /// Writes a string as the element's text.
    pub fn string(&mut self, value: &str) {
        self.whole_text(value.is_empty(), |x| x.text(value));
    }

    /// Writes a value as the element's text.
    pub fn text_value<T>(&mut self, value: &T, form: impl Form<T, D>) {
        self.whole_text(false, |x| {
            if !form.spell(value, &x.context, &mut x.out) {
                x.misspelled(TEXT);
            }
        });
    }

    fn whole_text(&mut self, empty: bool, write: impl FnOnce(&mut Self)) {
        if !empty || self.extras().is_some_and(|extras| extras.attributes.iter().any(|it| it.name == TEXT)) {
            self.end_start_tag();
            let start = self.out.len();
            write(self);
            if self.careful {
                self.respell(TEXT, start);
            }
        }
    }
}

/// The prefixes and namespaces that are among an element's extras.
fn declarations(element: &ElementExtras) -> Vec<(&str, &str)> {
    element.attributes.iter().filter_map(|it| Some((declared_prefix(&it.name)?, it.found.as_deref()?))).collect()
}

/// The values in some markup whose last tag may be unfinished, in the form of [`ElementExtras::absent`].
fn values_of(xml: &str) -> String {
    let mut values = String::new();
    for piece in xml.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap_or((piece, ""));
        if !tag.starts_with('/') {
            values.push('<');
            let attributes = tag.trim_end_matches('/').split_once(' ').map_or("", |(_, attributes)| attributes);
            values.extend(scanner::attributes(attributes).flatten().flat_map(|(_, value)| [value, "|"]));
        }
        values.push_str(text);
    }
    values
}
