//! The places within the text of a paragraph.

use std::ops::Range;
use std::rc::Rc;

use hwpbridge_authoring::internals::{Key, offsets, shape_at};
use hwpbridge_model::*;

use super::boxes::Boxes;
use super::frames::{self, Ending, Frame};
use super::names::{Name, is_prose, is_usual};
use super::options::{self, Choice, Style};
use super::pieces::{self, Kind, Piece};
use super::survey::Surveyor;
use super::{Place, Stretch, Target, Tick, hints};
use crate::measure::para_shape;
use crate::pattern;

/// A paragraph that is longer than this is running text.
const LONGEST_LINE: usize = 3000;

/// What a paragraph's neighbours say about it.
pub(super) struct Surroundings {
    /// Whether a mark for a seal is near. In the lines around a signature, a label needs no colon.
    pub is_signed: bool,
    pub heading: Option<Rc<Name>>,
}

/// The lines of a text.
pub(super) fn line_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    text.split('\n').map(move |line| std::mem::replace(&mut start, start_after(text, line))..start - 1)
}

fn start_after(text: &str, line: &str) -> usize {
    line.as_ptr().addr() - text.as_ptr().addr() + line.len() + 1
}

struct Reader<'a> {
    document: &'a Document,
    paragraph: &'a Paragraph,
    key: Key,
    text: &'a Rc<str>,
    around: &'a mut Surroundings,
    /// Each with where it starts.
    places: Vec<(usize, Place)>,
}

impl Surveyor<'_> {
    pub fn lines(&self, paragraph: &Paragraph, text: &Rc<str>, around: &mut Surroundings) -> Vec<Place> {
        let key = self.keys.paragraphs[&std::ptr::from_ref(paragraph)];
        let mut reader = Reader { document: self.document, paragraph, key, text, around, places: Vec::new() };
        if !text.trim().is_empty() && text.len() <= LONGEST_LINE {
            reader.bullet();
            reader.buttons();
            line_ranges(text).for_each(|line| reader.line(line));
        }
        reader.places.sort_by_key(|(start, _)| *start);
        reader.places.into_iter().map(|(_, place)| place).collect()
    }
}

impl Reader<'_> {
    fn add(&mut self, start: usize, place: Place) {
        self.places.push((start, place.under(self.around.heading.as_slice())));
    }

    fn bullet(&mut self) {
        let shape = para_shape(self.document, self.paragraph);
        let heading = shape.map(|shape| shape.heading);
        let bullet = heading
            .filter(|it| it.kind == HeadingKind::BULLET)
            .and_then(|it| self.document.bullets.get(it.bullet.index()?));
        if let Some(name) = bullet.filter(|bullet| bullet.checkable).and_then(|_| Name::of(self.text)) {
            self.add(
                0,
                Place::new(name, Target::Tick(Tick::Bullet(self.key, shape.is_some_and(|shape| shape.checked)))),
            );
        }
    }

    /// Finds the places that are buttons. One without a caption is named by the words after it.
    fn buttons(&mut self) {
        for (position, (range, inline)) in offsets(self.paragraph).enumerate() {
            let Inline::Form(form) = inline else { continue };
            let (Widget::CheckBox(button) | Widget::RadioButton(button)) = &form.widget else { continue };
            let following = self.text[range.end..].split(['\0', '\n']).next().unwrap_or_default();
            let caption = hwpbridge_view::button_caption(button);
            if let Some(name) = Name::of(&caption).or_else(|| Name::of(following)).or_else(|| Name::of(&form.name)) {
                let group = self.text.split('\0').next().and_then(Name::of);
                self.add(
                    range.start,
                    Place::new(
                        name,
                        Target::Tick(Tick::Button(self.key, position, button.state == CheckState::CHECKED)),
                    )
                    .under(group.as_slice()),
                );
            }
        }
    }

    fn line(&mut self, line: Range<usize>) {
        let choices = options::of(self.text, line.clone());
        let mut masked = self.text.to_string();
        for range in choices.iter().map(Choice::range) {
            masked.replace_range(range.clone(), &"\x01".repeat(range.len()));
        }
        let pieces = pieces::of(&masked, line.clone());
        let mut group = None;
        for (index, piece) in pieces.iter().enumerate() {
            match piece.kind {
                Kind::Words => group = self.label(piece.range.clone(), &pieces[index + 1..]).or(group),
                Kind::Barrier => {
                    for choice in choices.iter().filter(|choice| piece.range.contains(&choice.mark.range.start)) {
                        let is_heading = choices.len() == 1 && index <= 1 && choice.mark.style == Style::Square;
                        self.choice(choice, &pieces[index + 1..], group.as_slice(), is_heading);
                    }
                }
                _ => {}
            }
        }
        // The date above a signature has no label.
        if let Some(frame) = self.frame(line.start, &pieces).filter(|it| it.is_for_date() && it.end == line.end) {
            let name =
                Name::with_parts("날짜", &["년월일", "일자", "작성일", "작성일자", "신청일", "신청일자", "제출일"]);
            name.into_iter()
                .for_each(|name| self.add(line.start, Place::new(name, Target::Frame(Box::new(frame.clone())))));
        }
        for seal in pieces.iter().filter(|piece| piece.kind == Kind::Seal) {
            let signer = self.places.iter().rfind(|(start, _)| line.contains(start) && *start < seal.range.start);
            let headings =
                signer.map_or(Vec::new(), |(_, place)| [vec![place.name.clone()], place.headings.clone()].concat());
            let target = Target::Seal(Stretch { paragraph: self.key, range: seal.range.clone() });
            let name = Name::with_parts("인", &["서명", "도장", "직인", "날인", "서명또는인"]);
            self.places.extend(name.map(|name| (seal.range.start, Place::new(name, target).under(&headings))));
        }
    }

    fn choice(&mut self, choice: &Choice, rest: &[Piece], group: &[Rc<Name>], may_be_heading: bool) {
        let words = &self.text[choice.words.clone()];
        // Notes tell how to tick, as in `[ ]에는 √ 표시를 합니다`.
        let is_note = pattern!(r"^(?:에는?\s|안에|칸에|란에|표시?[하를])").is_match(words);
        let Some(name) = Name::of(words).filter(|_| !is_note) else { return };
        let blank = match choice.mark.style {
            Style::Parentheses => {
                let own = pieces::of(self.text, choice.mark.range.clone());
                Frame::of(self.key, self.text, choice.mark.range.start, &own, Ending::Line)
            }
            _ => self.frame(choice.range().end, rest).filter(|frame| frame.has(Kind::Open)),
        };
        // Official documents also start their headings with a box.
        let shape = crate::measure::char_shape(self.document, shape_at(self.paragraph, choice.words.start));
        let stands_out = shape.is_some_and(|shape| shape.bold || shape.size > Length(1200));
        let target = Target::Tick(Tick::Typed(self.key, choice.mark.clone(), blank.map(Box::new)));
        self.add(
            choice.mark.range.start,
            Place::new(name, target).under(group).doubtful_if(may_be_heading && stands_out),
        );
    }

    /// The frame that some pieces start with.
    fn frame(&self, start: usize, pieces: &[Piece]) -> Option<Frame> {
        leading_frame(self.key, self.text, start, pieces)
    }

    /// Adds the place that `words` are the label of. If they are only a heading for what follows, it returns their
    /// name.
    fn label(&mut self, words: Range<usize>, rest: &[Piece]) -> Option<Rc<Name>> {
        let (name, role) = named(&self.text[words.clone()])?;
        let colon =
            rest.iter().take(2).position(|piece| piece.kind != Kind::Gap).filter(|at| rest[*at].kind == Kind::Colon);
        let (start, rest) = colon.map_or((words.end, rest), |colon| (rest[colon].range.end, &rest[colon + 1..]));
        let (target, is_plain) = if let Some(target) = colon.and_then(|_| self.typed_place(&words, start, rest)) {
            (target, true)
        } else if let Some(frame) = self.frame(start, rest) {
            let is_addressee = frame.signs.iter().any(|sign| frame.spelling(Some(sign)).starts_with('귀'));
            let is_marked = colon.is_some()
                || frame.has(Kind::Seal)
                || frame.has_room() && !is_addressee
                || self.text[start..frame.end].contains('_');
            let (is_short, is_alone) = (name.key.chars().count() <= 12, frame.signs.is_empty());
            let is_plain = (is_marked || self.around.is_signed && is_usual(&name) && is_short) && name.key != "단위";
            let is_person = self.around.is_signed && name.key.ends_with(['인', '자']);
            if is_person && !is_plain {
                self.around.heading = Some(name.clone());
            }
            let is_aside = self.text[words.clone()].starts_with('(') && name.key.chars().count() <= 4;
            let is_flush_left = para_shape(self.document, self.paragraph)
                .is_some_and(|it| [Align::LEFT, Align::JUSTIFY].contains(&it.align));
            if !(is_plain || is_alone && is_short && (is_aside || is_person || is_flush_left && is_usual(&name))) {
                return Some(name);
            }
            (Target::Frame(Box::new(Frame { follows_label: true, ..frame })), is_plain)
        } else {
            if colon.is_some() || self.around.is_signed && rest.len() > 1 {
                self.around.heading = Some(name.clone());
            }
            return Some(name);
        };
        self.around.heading = role.or(self.around.heading.take());
        self.add(words.start, Place::new(name, target).doubtful_if(!is_plain));
        None
    }

    /// What stands after a colon in the place of a gap: typed boxes, a form object, or an example in another colour.
    fn typed_place(&self, label: &Range<usize>, start: usize, rest: &[Piece]) -> Option<Target> {
        let first = rest.iter().find(|piece| piece.kind != Kind::Gap)?.range.start;
        let boxes = options::typed_boxes(&self.text[start..]).filter(|boxes| start + boxes[0].start == first);
        if let Some(boxes) = boxes {
            return Some(Target::Boxes(Boxes::typed(self.key, start, boxes)));
        }
        let (position, (_, item)) =
            offsets(self.paragraph).enumerate().find(|(_, (range, _))| range.contains(&first))?;
        if matches!(item, Inline::Form(form) if matches!(form.widget, Widget::Edit(_) | Widget::ComboBox(_))) {
            return Some(Target::Widget(self.key, position));
        }
        let color = |at: usize| hints::color(self.document, shape_at(self.paragraph, at));
        let is_example = |piece: &&Piece| {
            piece.kind == Kind::Gap
                || !matches!(piece.kind, Kind::Seal | Kind::Barrier) && color(piece.range.start).is_some()
        };
        let example = Vec::from_iter(rest.iter().take_while(is_example).filter(|piece| piece.kind != Kind::Gap));
        let end = example.last()?.range.end;
        let is_all_coloured =
            self.text[first..end].char_indices().all(|(at, it)| it.is_whitespace() || color(first + at).is_some());
        (is_all_coloured && color(label.start) != color(first) && example.iter().any(|piece| piece.kind == Kind::Words))
            .then_some(Target::Example(Stretch { paragraph: self.key, range: first..end }))
    }
}

/// The frame that some pieces from the place `start` begin with.
pub(super) fn leading_frame(paragraph: Key, text: &Rc<str>, start: usize, pieces: &[Piece]) -> Option<Frame> {
    let (own, rest) = pieces.split_at(frames::length(text, pieces));
    let rest = Vec::from_iter(rest.iter().filter(|piece| !matches!(piece.kind, Kind::Gap | Kind::Open)).take(2));
    let ending = match rest[..] {
        [] => Ending::Line,
        [words, next] if words.kind == Kind::Words && matches!(next.kind, Kind::Colon | Kind::Seal) => Ending::Label,
        [words, ..] if words.kind == Kind::Words => {
            let name = Name::of(&text[words.range.clone()]);
            if name.is_some_and(|name| is_usual(&name) && name.key.chars().count() <= 8) {
                Ending::Label
            } else {
                Ending::Text
            }
        }
        _ => Ending::Text,
    };
    Frame::of(paragraph, text, start, own, ending)
}

/// The name of a label. In `신청인  성명`, the first word says whose name is meant, and is given as well.
fn named(words: &str) -> Option<(Rc<Name>, Option<Rc<Name>>)> {
    (!is_prose(words, 30) && words.contains(char::is_alphabetic)).then_some(())?;
    let split = pattern!(r"^(.*?(?:\S{2}[인자원장주](?:\([^()]*\))?\s+|\S{2}\s{2}))(\S.*\S)$").captures(words);
    let (role, own) = split.map_or((None, words), |found| {
        let [role, own] = found.extract().1;
        (Name::of(role), own)
    });
    Some((Name::with_parts(words, &[own])?, role))
}
