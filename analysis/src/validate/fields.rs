//! The rules for fields and memos.

use std::collections::{HashMap, HashSet};

use hwpbridge_model::*;

use super::Rule;
use super::checker::Checker;

impl Checker<'_> {
    pub fn field(&mut self, field: &Field) {
        *self.open_fields.entry(field.id).or_default() += 1;
        if self.unclosed.contains(&std::ptr::from_ref(field)) {
            self.report(Rule::UnclosedField, format_args!("no end has the field's id, {}", field.id));
        }
        if field.kind == FieldKind::HYPERLINK && field.id == 0 {
            self.report(Rule::LinkId, "the id is 0");
        }
        if field.command.starts_with("Clickhere:set:") && !field.command.ends_with(' ') {
            self.report(Rule::FieldCommand, "the command does not end in a space");
        }
        if field.has_address_for_name() {
            self.report(Rule::LinkAddress, "the address is in the name, and there is no command");
        }
        if field.kind == FieldKind::MEMO && field.memo.is_none() {
            self.report(Rule::MemoText, "it has no list of paragraphs");
        }
        if field.kind == FieldKind::MEMO && field.number == 0 {
            self.report(Rule::MemoNumber, "it has no number");
        }
    }

    pub fn field_end(&mut self, end: &FieldEnd) {
        match self.open_fields.get_mut(&end.field) {
            Some(open @ 1..) => *open -= 1,
            _ if end.field == 0 => self.report(Rule::UnpairedFieldEnd, "no field is open"),
            _ => self.report(Rule::UnpairedFieldEnd, format_args!("no open field has the id {}", end.field)),
        }
    }
}

/// The fields that no end in their own list of paragraphs refers to.
pub fn unclosed(document: &Document) -> HashSet<*const Field> {
    #[derive(Default)]
    struct Search {
        open: HashMap<u32, Vec<*const Field>>,
        found: HashSet<*const Field>,
    }

    impl<'a> Visitor<'a> for Search {
        fn list(&mut self, list: &'a ParaList) {
            let outer = std::mem::take(&mut self.open);
            list.walk_inside(self);
            self.found.extend(std::mem::replace(&mut self.open, outer).into_values().flatten());
        }

        fn inline(&mut self, inline: &'a Inline) {
            match inline {
                Inline::FieldStart(field) => self.open.entry(field.id).or_default().push(&**field),
                Inline::FieldEnd(end) => _ = self.open.get_mut(&end.field).and_then(Vec::pop),
                _ => {}
            }
            inline.walk_inside(self);
        }
    }

    let mut search = Search::default();
    document.sections.walk(&mut search);
    search.found.into_iter().chain(search.open.into_values().flatten()).collect()
}
