//! The rules for an HWP 5 file's container, header and DocInfo.

use std::collections::HashSet;

use hwpbridge_hwp5::raw::Record;

use super::records::{Stream, tag, u16_at, u32_at};
use super::{Findings, Part};
use crate::validate::Rule;

const HEADER_SIZE: usize = 256;
const VERSION_5_1: u32 = 0x0501_0000;
const HAS_PASSWORD: u32 = 1 << 1;
const IS_DISTRIBUTION: u32 = 1 << 2;
const TRACKS_CHANGES: u32 = 1 << 14;

pub fn check(bytes: &[u8], streams: &[Part], findings: &mut Findings) {
    let named = |wanted: &str| streams.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map(|(_, data)| data);
    if let Some(major @ 4..) = u16_at(bytes, 26) {
        findings.add(Rule::CompoundVersion, "", format_args!("the compound file has version {major}, not 3"));
    }
    let Some(header) = named("FileHeader") else { return };
    let [version, flags, encryption] = [32, 36, 44].map(|offset| u32_at(header, offset).unwrap_or(0));
    if header.len() != HEADER_SIZE {
        findings.add(Rule::FileHeader, "FileHeader", format_args!("it has {} bytes, not {HEADER_SIZE}", header.len()));
    } else if version >= VERSION_5_1 && encryption == 0 {
        findings.add(Rule::FileHeader, "FileHeader", "the encryption version is 0, not 4");
    }
    let Some(info) = named("DocInfo") else {
        return findings.add(Rule::MissingPart, "DocInfo", "the stream is missing");
    };
    if flags & HAS_PASSWORD != 0 && u16_at(info, 0) != Some(tag::DOCUMENT_PROPERTIES) {
        return;
    }
    // The BodyText of a distribution document is only a notice.
    let storage = if flags & IS_DISTRIBUTION == 0 { "bodytext/section" } else { "viewtext/section" };
    let in_storage = |storage| streams.iter().filter(move |(name, _)| name.to_ascii_lowercase().starts_with(storage));
    if flags & TRACKS_CHANGES != 0 && in_storage("viewtext/section").next().is_none() {
        findings.add(
            Rule::MissingPart,
            "ViewText",
            "the header says that changes are tracked, and the storage is missing",
        );
    }
    if let Some(mut info) = Stream::open("DocInfo", info, version, findings) {
        info.check_sizes();
        check_info(&mut info, in_storage(storage).count());
        check_binaries(&mut info, streams);
    }
    for (name, data) in in_storage("bodytext/section") {
        if let Some(mut section) = Stream::open(name, data, version, findings) {
            section.check_sizes();
            section.check_body();
        }
    }
}

fn check_info(info: &mut Stream, sections: usize) {
    if let Some(properties) = info.require(tag::DOCUMENT_PROPERTIES, "DOCUMENT_PROPERTIES") {
        let stated = u16_at(properties.data, 0).map_or(0, usize::from);
        if stated != sections {
            info.report(
                Rule::SectionCount,
                &properties,
                format_args!("it says {stated} sections, and there are {sections}"),
            );
        }
    }
    if let Some(mappings) = info.require(tag::ID_MAPPINGS, "ID_MAPPINGS") {
        check_mappings(info, &mappings);
    }
    if info.version >= VERSION_5_1 {
        info.require(tag::COMPATIBLE_DOCUMENT, "COMPATIBLE_DOCUMENT");
        info.require(tag::LAYOUT_COMPATIBILITY, "LAYOUT_COMPATIBILITY");
        info.require(tag::TRACK_CHANGE_CONFIG, "TRACK_CHANGE_CONFIG");
    }
}

fn check_mappings(info: &mut Stream, mappings: &Record) {
    // The tables in the order of their tags, and how many counts each has: fonts have one for each language.
    const TABLES: [(&str, usize); 9] = [
        ("binary items", 1),
        ("fonts", 7),
        ("border/fills", 1),
        ("char shapes", 1),
        ("tab sets", 1),
        ("numberings", 1),
        ("bullets", 1),
        ("para shapes", 1),
        ("styles", 1),
    ];
    let mut counts = mappings.data.as_chunks().0.iter().map(|count| u64::from(u32::from_le_bytes(*count)));
    for (tag, (what, slots)) in (tag::BIN_DATA..).zip(TABLES) {
        let (stated, held) = (counts.by_ref().take(slots).sum::<u64>(), info.with_tag(tag).count());
        if stated != held as u64 {
            info.report(Rule::WrongCount, mappings, format_args!("it says {stated} {what}, and there are {held}"));
        }
    }
}

fn check_binaries(info: &mut Stream, streams: &[Part]) {
    let stem = |(name, _): &Part| name.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let stems: HashSet<String> = streams.iter().map(stem).collect();
    for record in info.with_tag(tag::BIN_DATA).collect::<Vec<_>>() {
        let is_linked = u16_at(record.data, 0).is_none_or(|flags| flags & 0xF == 0);
        let name = format!("BinData/BIN{:04X}", u16_at(record.data, 2).unwrap_or(0));
        if !is_linked && !stems.contains(&name.to_ascii_uppercase()) {
            info.report(Rule::MissingPart, &record, format_args!("the stream {name} is missing"));
        }
    }
}
