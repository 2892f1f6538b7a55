//! Writing records, and reporting what they cannot hold.

use std::ops::{Deref, DerefMut};

use hwpbridge_codec::binary::FieldWriter;
use hwpbridge_codec::{LossCode, LossReport};
use hwpbridge_model::{Extras, HasExtras, Location};

use super::Layout;
use super::strings::Fitted;
use crate::FORMAT;

pub(crate) struct Writer<'a> {
    fields: FieldWriter,
    report: &'a mut LossReport,
    /// Where the losses are that are reported now.
    pub location: Location,
    /// The losses that are reported now do not show in the document.
    pub unseen: bool,
}

impl<'a> Writer<'a> {
    pub fn new(report: &'a mut LossReport) -> Self {
        Self { fields: FieldWriter::default(), report, location: Location::default(), unseen: false }
    }

    /// Writes a record of a node that has extras.
    pub fn node<L: Layout<Node: HasExtras>>(&mut self, tag: u16, layout: L, node: &L::Node) {
        self.part(tag, layout, node, node.extras());
    }

    /// Writes a record for a part of the node that has `extras`.
    pub fn part<L: Layout>(&mut self, tag: u16, layout: L, part: &L::Node, extras: &Extras) {
        let position = |kept: &std::sync::Arc<hwpbridge_model::Kept>| {
            Some((kept.clone(), kept.records.iter().position(|record| record.tag == tag)?))
        };
        let outer = self.fields.begin(extras.of(FORMAT).and_then(position));
        layout.write(part, self);
        self.fields.end(outer);
        if std::mem::take(&mut self.fields.overflowed) {
            self.lose(LossCode::ValueOutOfRange, "a length or number that is too large");
        }
    }

    /// What `write` writes, in place of adding it to the output.
    pub fn aside(&mut self, write: impl FnOnce(&mut Self)) -> Vec<u8> {
        let start = self.out.len();
        write(self);
        self.out.split_off(start)
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.out.extend_from_slice(bytes);
    }

    pub fn word(&mut self, word: u16) {
        self.bytes(&word.to_le_bytes());
    }

    /// Leaves room for the 32-bit length of what follows, for [`close_sized`](Self::close_sized) to fill in.
    pub fn open_sized(&mut self) -> usize {
        self.bytes(&[0; 4]);
        self.out.len()
    }

    pub fn close_sized(&mut self, start: usize) {
        self.set_size(start - 4, self.out.len() - start);
    }

    /// Fills in the 32-bit length at an offset.
    pub fn set_size(&mut self, at: usize, size: usize) {
        self.out[at..at + 4].copy_from_slice(&(size as u32).to_le_bytes());
    }

    pub fn spelling(&mut self, usual: &[u8]) {
        self.spelled(usual);
    }

    pub fn given(&mut self, bytes: &[u8]) {
        self.bytes(bytes);
    }

    pub fn lose(&mut self, code: LossCode, what: &str) {
        self.report.add(if self.unseen { LossCode::Bookkeeping } else { code }, &self.location, what);
    }

    /// Reports each of some things whose condition holds.
    pub fn lose_each(&mut self, code: LossCode, things: &[(bool, &str)]) {
        things.iter().filter(|(lost, _)| *lost).for_each(|(_, what)| self.lose(code, what));
    }

    pub fn lose_character(&mut self, character: char) {
        self.lose(LossCode::Character, &format!("the character U+{:04X}", u32::from(character)));
    }

    /// Reports what a string lost on its way into a field.
    pub fn check(&mut self, fitted: &Fitted) {
        fitted.replaced.iter().for_each(|character| self.lose_character(*character));
        self.lose_each(LossCode::Content, &[(fitted.cut, "the end of a name or text that is too long for its field")]);
    }
}

impl Deref for Writer<'_> {
    type Target = FieldWriter;

    fn deref(&self) -> &FieldWriter {
        &self.fields
    }
}

impl DerefMut for Writer<'_> {
    fn deref_mut(&mut self) -> &mut FieldWriter {
        &mut self.fields
    }
}
