//! A section's stream: its paragraphs, then under the last of them its late master pages and the document's memos.

use std::collections::HashMap;

use hwpbridge_codec::layout;
use hwpbridge_model::{Field, Inline, Location, MasterPage, Section, Walk};

use super::list::{ListFlags, list};
use super::paragraph::{read_paragraphs, write_paragraph};
use super::setup::{MasterPageList, is_late};
use crate::io::{Layout, Reader, Writer};
use crate::{FORMAT, tag};

layout!(MemoHeader, |v: Field, io| {
    if let Some(memo) = v.memo.borrowed() {
        memo.part(io, ListFlags);
    }
    io.reserved(8);
});

fn memo_list() -> impl Layout<Node = Field> {
    list(
        MemoHeader,
        |field| &field.memo.as_ref().expect("only memos are written").paragraphs,
        |field| &mut field.memo.get_or_insert_default().paragraphs,
    )
}

/// Reads a section's stream into the last of `sections`.
pub(crate) fn read_section(sections: &mut Vec<Section>, io: &mut Reader<'_>) -> hwpbridge_codec::Result<()> {
    let mut section = Section::default();
    io.root(&mut section, |section, io| {
        while io.holds(tag::PARA_HEADER) {
            read_paragraphs(&mut section.paragraphs, io, &read_appendix);
            io.keep_next();
        }
    })?;
    if let Some(setup) = section.setup_mut() {
        setup.master_pages.append(&mut io.context.late_master_pages);
    }
    sections.push(section);
    if !io.context.memos.is_empty() {
        attach_memos(sections, std::mem::take(&mut io.context.memos));
    }
    Ok(())
}

fn read_appendix(io: &mut Reader<'_>) {
    if io.peek_child().is_none() || io.rest_of_stream().any(|record| record.level == 0) {
        return;
    }
    while io.context.has_setup && io.peek_child().is_some_and(|list| list.tag == tag::LIST_HEADER && is_late(list.data))
    {
        let mut page = MasterPage::default();
        io.node(&mut page, |page, io| MasterPageList.read(page, io));
        io.context.late_master_pages.push(page);
    }
    let mut previous = 0;
    while let Some(header) = io.peek_child().filter(|child| child.tag == tag::MEMO_LIST && io.context.is_last_section) {
        let number = header.data.first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes));
        // A memo that no field refers to, or that is out of order, stays an unknown record.
        if number <= previous || !io.context.memo_numbers.contains(&number) {
            break;
        }
        let mut memo = Field::default();
        (memo.number, memo.memo, previous) = (number, Some(Default::default()), number);
        io.node(&mut memo, |memo, io| {
            io.record(tag::MEMO_LIST, |io| io.derived::<u32>(number));
            memo_list().read(memo, io);
        });
        io.context.memos.push(memo);
    }
}

fn attach_memos(sections: &mut Vec<Section>, memos: Vec<Field>) {
    let mut memos: HashMap<u32, Field> = memos.into_iter().map(|memo| (memo.number, memo)).collect();
    sections.for_each_inline_mut(|inline| {
        let Inline::FieldStart(field) = inline else { return };
        if field.kind == hwpbridge_model::FieldKind::MEMO
            && let Some(memo) = memos.remove(&field.number)
        {
            field.memo = memo.memo;
            if let Some(kept) = memo.extras.kept() {
                field.extras.edit(FORMAT).records.extend_from_slice(&kept.records);
            }
        }
    });
}

/// Writes the stream of the section at a position.
pub(crate) fn write_section(
    sections: &[Section],
    index: usize,
    io: &mut Writer<'_>,
) -> hwpbridge_codec::Result<Vec<u8>> {
    io.root(&sections[index], |section, io| {
        for (position, paragraph) in section.paragraphs.iter().enumerate() {
            io.losses.location = Location::of_paragraph(index, position);
            let last = position + 1 == section.paragraphs.len();
            write_paragraph(paragraph, last, io, &|io| {
                if last {
                    write_appendix(section, index + 1 == sections.len(), io);
                }
            });
        }
    })
}

fn write_appendix(section: &Section, is_last_section: bool, io: &mut Writer<'_>) {
    let master_pages = section.setup().map_or(&[][..], |setup| &setup.master_pages);
    for page in master_pages.iter().filter(|page| super::setup::is_late_kind(page.kind)) {
        io.node(page, |page, io| MasterPageList.write(page, io));
    }
    if is_last_section {
        for (number, field) in io.context.memos.clone() {
            io.node(field, |field, io| {
                io.record(tag::MEMO_LIST, |io| io.derived::<u32>(number));
                memo_list().write(field, io);
            });
        }
    }
}
