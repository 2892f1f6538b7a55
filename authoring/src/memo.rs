//! Memos (메모): comments in the margin. A memo is a field around the text that it is about.

use hwpbridge_model::{Field, FieldKind, Paragraph, Timestamp};

use crate::items::{self, is_fixture};
use crate::tree::Key;
use crate::{Edit, Editor, Handle, Reviewer};

/// What a memo says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Memo {
    /// Who wrote it; empty if the file does not say.
    pub author: String,
    /// When; 0 if the file does not say.
    pub date: Timestamp,
    /// Its text, with a line for each paragraph.
    pub text: String,
}

impl Editor {
    /// Every memo. The field's `value` is the text that it is about, and its `remove` deletes the memo and leaves that text.
    pub fn memos(&mut self) -> Vec<Handle<Field>> {
        self.find(Key::DOCUMENT, |field: &Field| field.kind == FieldKind::MEMO)
    }

    /// The command is `MEMO/look/number/low half of the time/high half/author/\;;`, where the look 65535 is the usual one.
    pub(crate) fn new_memo(&mut self, reviewer: &Reviewer, text: &str) -> Field {
        let (mut field, time) = (Field::default(), reviewer.date.0);
        (field.kind, field.number, field.editable, field.modified) = (FieldKind::MEMO, self.ids.memo(), true, true);
        let author = reviewer.name.replace(['/', ';', '\\'], " ");
        field.command = format!("MEMO/65535/{}/{}/{}/{author}/\\;;", field.number, time as u32, time >> 32);
        let paragraph = |line| {
            let mut paragraph = self.paragraph_in("메모");
            paragraph.runs[0].content = items::from_text(line);
            paragraph
        };
        field.memo = Some(Vec::from_iter(items::lines(text).map(paragraph)).into());
        field
    }
}

impl Edit<'_, Field> {
    /// What it says, if it is a memo.
    pub fn to_memo(&self) -> Option<Memo> {
        let text = self.memo.as_ref().filter(|_| (**self).kind == FieldKind::MEMO)?.text();
        let part = |index| self.command.split('/').nth(index).unwrap_or_default();
        let half = |index| part(index).parse::<i64>().map_or(0, |half| u64::from(half as u32));
        Some(Memo { author: part(5).into(), date: Timestamp(half(4) << 32 | half(3)), text })
    }
}

impl Edit<'_, Paragraph> {
    /// Adds a memo about the paragraph's text.
    pub fn add_memo(&mut self, reviewer: &Reviewer, text: &str) -> Edit<'_, Field> {
        let (start, count) = (self.inlines().take_while(|item| is_fixture(item)).count(), self.inlines().count());
        // It may not cross the edge of a field that reaches into another paragraph.
        let end = items::unpaired(self, 0..count).into_iter().min().unwrap_or(count);
        let memo = self.editor.new_memo(reviewer, text);
        let key = self.editor.enclose_in_field(self.key, start..end, memo);
        self.editor.open(key)
    }
}
