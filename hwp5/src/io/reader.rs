//! The state of reading a stream of records.

use std::ops::{Deref, DerefMut};

use hwpbridge_codec::binary::FieldReader;
use hwpbridge_codec::{Budget, Error, Result};
use hwpbridge_model::{FieldExtras, HasExtras, Kept, RecordExtras, UnknownRecord};

use super::NEEDLESSLY_LONG;
use crate::body::ReadContext;
use crate::raw::{self, Record};
use crate::version::Version;
use crate::{FORMAT, tag};

/// Reads one stream. It derefs to the fields of the open record. After an error it sees no more records.
pub(crate) struct Reader<'a> {
    pub context: ReadContext,
    fields: FieldReader<'a>,
    version: Version,
    budget: &'a Budget,
    stream: &'a [u8],
    next: Option<Record<'a>>,
    frame: Frame,
    /// The tags of the records read so far for the open nodes. `pending` has the extras found in those records.
    seen: Vec<u16>,
    pending: Vec<RecordExtras>,
    /// Where the innermost node's share of `seen` and of `pending` starts.
    scope: (usize, usize),
    error: Option<Error>,
}

/// The children of the open record.
#[derive(Default)]
struct Frame {
    level: u16,
    known: u32,
    unknown: Vec<UnknownRecord>,
}

impl<'a> Deref for Reader<'a> {
    type Target = FieldReader<'a>;

    fn deref(&self) -> &Self::Target {
        &self.fields
    }
}

impl DerefMut for Reader<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.fields
    }
}

impl<'a> Reader<'a> {
    /// A reader at the start of a stream, whose records have been checked against its end and the limits.
    pub fn new(stream: &'a [u8], version: Version, budget: &'a Budget) -> Result<Self> {
        raw::records(stream).try_for_each(|record| budget.spend_node(record?.level.into()))?;
        Ok(Self {
            context: ReadContext::default(),
            fields: FieldReader::default(),
            version,
            budget,
            stream,
            next: Record::at(stream, 0),
            frame: Frame::default(),
            seen: Vec::new(),
            pending: Vec::new(),
            scope: (0, 0),
            error: None,
        })
    }

    /// Reads the whole stream into a node.
    pub fn root<T: HasExtras>(&mut self, node: &mut T, body: impl FnOnce(&mut T, &mut Self)) -> Result<()> {
        self.node(node, |node, io| io.frame(tag::STREAM, &[], 0, |io| body(node, io)));
        self.error.take().map_or(Ok(()), Err)
    }

    /// Whether the fields that a version added are in this record. See [`FieldReader::has_optional_fields`].
    #[inline]
    pub fn since(&mut self, version: [u8; 4]) -> bool {
        self.since_or(version, false)
    }

    /// Like [`since`](Self::since), for fields that the writer also gives an older version if they are `needed`.
    #[inline]
    pub fn since_or(&mut self, version: [u8; 4], needed: bool) -> bool {
        self.fields.has_optional_fields(self.version >= Version(version), needed)
    }

    pub fn version(&self) -> Version {
        self.version
    }

    /// Whether the document is from HWP 5.
    pub fn is_native(&self) -> bool {
        true
    }

    /// Runs `body`, and puts whatever it finds that the writer would not reproduce into the node's extras.
    #[inline]
    pub fn node<T: HasExtras>(&mut self, node: &mut T, body: impl FnOnce(&mut T, &mut Self)) {
        let outer = std::mem::replace(&mut self.scope, (self.seen.len(), self.pending.len()));
        self.spend(size_of::<T>());
        body(node, self);
        let (seen, pending) = std::mem::replace(&mut self.scope, outer);
        self.seen.truncate(seen);
        if self.pending.len() > pending {
            self.spend(size_of::<Kept>());
            let records = &mut node.extras_mut().edit(FORMAT).records;
            records.reserve_exact(self.pending.len() - pending);
            records.extend(self.pending.drain(pending..));
        }
    }

    /// Accounts for memory that the document takes. Returns false once it is past the limit.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> bool {
        self.is_within_limits(self.budget.spend_memory(bytes))
    }

    /// Like [`spend`](Self::spend), for the bytes of a text.
    #[inline]
    pub fn spend_text(&mut self, bytes: usize) -> bool {
        self.is_within_limits(self.budget.spend_text(bytes))
    }

    #[inline]
    fn is_within_limits(&mut self, spent: Result<()>) -> bool {
        let Err(error) = spent else { return true };
        self.next = None;
        self.error.get_or_insert(error);
        false
    }

    /// The remaining children of the open record.
    #[inline]
    pub fn upcoming(&self) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let level = self.frame.level;
        self.rest_of_stream()
            .take_while(move |record| record.level >= level)
            .filter(move |record| record.level == level)
    }

    /// All records from the next on.
    #[inline]
    pub fn rest_of_stream(&self) -> impl Iterator<Item = Record<'a>> + use<'a> {
        let stream = self.stream;
        std::iter::successors(self.next, move |record| Record::at(stream, record.end))
    }

    /// The next child whose tag is understood.
    #[inline]
    pub fn peek_child(&self) -> Option<Record<'a>> {
        match self.next.filter(|next| next.level >= self.frame.level)? {
            next if next.level == self.frame.level && tag::name(next.tag).is_some() => Some(next),
            _ => self.upcoming().find(|record| tag::name(record.tag).is_some()),
        }
    }

    #[inline]
    pub fn next_is(&self, tag: u16) -> bool {
        self.peek_child().is_some_and(|child| child.tag == tag)
    }

    /// Whether the next known record beside the open one has a tag.
    #[inline]
    pub fn next_sibling_is(&self, tag: u16) -> bool {
        let level = self.frame.level - 1;
        let mut beside =
            self.rest_of_stream().take_while(|record| record.level >= level).filter(|record| record.level == level);
        beside.find(|record| tag::name(record.tag).is_some()).is_some_and(|record| record.tag == tag)
    }

    /// Whether the first child, not counting control data, is a paragraph list. Only the writer uses `_does`, which
    /// gives it the answer.
    pub fn starts_with_list(&self, _does: bool) -> bool {
        let mut known = self.upcoming().filter(|child| child.tag != tag::CTRL_DATA && tag::name(child.tag).is_some());
        known.next().is_some_and(|child| child.tag == tag::LIST_HEADER)
    }

    /// Whether the open record has a child with a tag.
    pub fn holds(&self, tag: u16) -> bool {
        self.upcoming().any(|child| child.tag == tag)
    }

    /// Reads the next child with a tag, which is always written. Any before it are kept as unknown.
    #[inline]
    pub fn record(&mut self, tag: u16, body: impl FnOnce(&mut Self)) {
        let found = self.next.filter(|next| (next.tag, next.level) == (tag, self.frame.level));
        let Some(record) = found.or_else(|| self.pass_over_to(tag)) else {
            let next = self.next.take();
            self.frame(tag, &[], self.frame.level + 1, body);
            self.next = next.filter(|_| self.error.is_none());
            self.amend(tag).absent = true;
            return;
        };
        self.next = Record::at(self.stream, record.end).filter(|_| self.error.is_none());
        self.frame.known += 1;
        self.frame(tag, record.data, record.level + 1, |io| {
            body(io);
            if let Some(fault) = io.fields.fault() {
                io.fail_at(&record, fault);
            }
        });
        if record.is_needlessly_long() {
            self.expect(tag, NEEDLESSLY_LONG, 0, 1);
        }
    }

    /// Counts an optional record that is not there, so that a later one with its tag is not taken for it.
    pub fn leave_out(&mut self, tag: u16) {
        self.seen.push(tag);
    }

    /// Takes the whole data of the next child, if it has a tag.
    #[inline]
    pub fn data_of(&mut self, tag: u16) -> Option<&'a [u8]> {
        let child = self.peek_child().filter(|child| child.tag == tag)?;
        let following = Record::at(self.stream, child.end);
        // Every paragraph has such records, and there is seldom anything to keep of them.
        let is_usual = self.next.is_some_and(|next| next.start == child.start)
            && following.is_none_or(|following| following.level <= child.level)
            && !child.is_needlessly_long();
        if is_usual {
            self.seen.push(tag);
            (self.next, self.frame.known) = (following, self.frame.known + 1);
        } else {
            self.record(tag, |io| _ = io.take(child.data.len()));
        }
        Some(child.data)
    }

    /// Reads bytes that are not a record as if they were one with a tag.
    #[inline]
    pub fn embedded(&mut self, tag: u16, data: &'a [u8], body: impl FnOnce(&mut Self)) {
        self.frame(tag, data, u16::MAX, body);
    }

    #[inline]
    fn frame(&mut self, tag: u16, data: &'a [u8], level: u16, body: impl FnOnce(&mut Self)) {
        self.seen.push(tag);
        let position = self.seen.len();
        let outer_fields = std::mem::replace(&mut self.fields, FieldReader::new(data));
        let outer_frame = std::mem::replace(&mut self.frame, Frame { level, ..Frame::default() });
        body(self);
        self.leave(position, outer_fields, outer_frame);
    }

    /// Keeps the unread rest of the open record in the extras, and returns to its parent. `position` is the record's
    /// index in `seen`.
    #[inline]
    fn leave(&mut self, position: usize, outer_fields: FieldReader<'a>, outer_frame: Frame) {
        while self.next.is_some_and(|next| next.level >= self.frame.level) {
            self.keep_next();
        }
        let extras = std::mem::replace(&mut self.fields, outer_fields).finish();
        let unknown = std::mem::replace(&mut self.frame, outer_frame).unknown;
        if extras.is_some() || !unknown.is_empty() {
            self.keep(position, extras.unwrap_or_default(), unknown);
        }
    }

    #[cold]
    fn keep(&mut self, position: usize, mut extras: RecordExtras, children: Vec<UnknownRecord>) {
        let tag = self.seen[position - 1];
        let nth = self.seen[self.scope.0..position - 1].iter().filter(|seen| **seen == tag).count();
        (extras.tag, extras.nth, extras.children) = (tag, nth as u32, children);
        self.spend(2 * size_of::<RecordExtras>() + extras.fields.len() * size_of::<FieldExtras>());
        self.pending.push(extras);
    }

    /// The extras of the node's last record with a tag, to add differences that show only after that record has been
    /// read.
    #[cold]
    pub fn amend(&mut self, tag: u16) -> &mut RecordExtras {
        let nth = self.seen[self.scope.0..].iter().filter(|seen| **seen == tag).count().saturating_sub(1) as u32;
        let own = self.pending[self.scope.1..].iter().position(|extras| (extras.tag, extras.nth) == (tag, nth));
        let position = own.map_or(self.pending.len(), |position| self.scope.1 + position);
        if own.is_none() {
            self.spend(2 * size_of::<RecordExtras>());
            self.pending.push(RecordExtras::default());
            (self.pending[position].tag, self.pending[position].nth) = (tag, nth);
        }
        &mut self.pending[position]
    }

    /// Keeps a computed field of the node's last record with a tag, if the value `found` differs from `usual`, which
    /// the writer will compute.
    #[inline]
    pub fn expect(&mut self, tag: u16, index: u32, usual: i64, found: i64) {
        if usual != found {
            let mut field = FieldExtras::default();
            (field.index, field.usual, field.found) = (index, usual, found);
            self.amend(tag).fields.push(field);
        }
    }

    /// Keeps the whole data of a record that is computed from the model, if what was `found` differs from `usual`,
    /// which the writer will produce. `None` stands for no record.
    pub fn expect_data(&mut self, tag: u16, usual: Option<&[u8]>, found: Option<&[u8]>) {
        if usual != found {
            if found.is_none() {
                self.seen.push(tag);
            }
            let extras = self.amend(tag);
            (extras.usual_ending, extras.ending) = (usual.unwrap_or(&[]).into(), found.unwrap_or(&[]).into());
            (extras.present, extras.absent) = (usual.is_none(), found.is_none());
        }
    }

    #[cold]
    fn pass_over_to(&mut self, tag: u16) -> Option<Record<'a>> {
        let wanted = self.upcoming().find(|record| record.tag == tag)?;
        while self.next.is_some_and(|next| next.start < wanted.start) {
            self.keep_next();
        }
        Some(wanted)
    }

    /// Keeps the next record and its descendants as an unknown child of the open one.
    #[cold]
    pub fn keep_next(&mut self) {
        if let Some(mut tree) = self.take_tree(self.frame.level) {
            tree.position = self.frame.known;
            self.frame.unknown.push(tree);
        }
    }

    /// Keeps the next child with this tag, and all children before it, as unknown records.
    pub fn keep_child(&mut self, tag: u16) {
        self.pass_over_to(tag);
        self.keep_next();
    }

    /// Takes the next child with a tag and its descendants as they are.
    pub fn take_child(&mut self, tag: u16) -> Option<UnknownRecord> {
        self.pass_over_to(tag)?;
        self.frame.known += 1;
        self.take_tree(self.frame.level)
    }

    fn take_tree(&mut self, level: u16) -> Option<UnknownRecord> {
        let record = self.next.filter(|next| next.level >= level)?;
        self.next = Record::at(self.stream, record.end);
        self.spend(size_of::<UnknownRecord>());
        let mut tree = UnknownRecord::default();
        (tree.tag, tree.skipped_levels, tree.data) = (record.tag, record.level - level, record.data.into());
        tree.children = std::iter::from_fn(|| self.take_tree(record.level + 1)).collect();
        Some(tree)
    }

    #[cold]
    fn fail_at(&mut self, record: &Record<'_>, cause: &str) {
        self.next = None;
        self.error.get_or_insert_with(|| {
            Error::damaged(cause).at(format_args!("{} at offset {}", record.label(), record.start))
        });
    }
}
