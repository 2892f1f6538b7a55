//! The rules for an HWPX package and its elements.

use std::collections::HashSet;

use super::markup::{self, Element};
use super::records::u16_at;
use super::{Findings, Part};
use crate::validate::Rule;

const MEDIA_TYPE: &[u8] = b"application/hwp+zip";
const MANIFEST: &str = "Contents/content.hpf";
const HEADER: &str = "Contents/header.xml";
const NEEDED: [&str; 3] = ["META-INF/container.xml", MANIFEST, HEADER];

pub fn check(bytes: &[u8], entries: &[Part], findings: &mut Findings) {
    check_mimetype(bytes, entries, findings);
    let names: HashSet<&str> = entries.iter().map(|(name, _)| name.as_str()).collect();
    for name in NEEDED.iter().filter(|name| !names.contains(*name)) {
        findings.add(Rule::MissingPart, name, "the entry is missing");
    }
    let sections = names.iter().filter(|name| name.starts_with("Contents/section")).count();
    let is_encrypted = entries.iter().any(|(name, data)| {
        name == "META-INF/manifest.xml" && str::from_utf8(data).is_ok_and(|xml| xml.contains("encryption-data"))
    });
    for (name, data) in entries.iter().filter(|(name, _)| name.ends_with(".xml") || name == MANIFEST) {
        // What is in another encoding is left to the reader.
        let Some(xml) = str::from_utf8(data).ok().filter(|xml| !xml.contains('\0')) else { continue };
        if is_encrypted && !xml.starts_with('<') || !name.starts_with("Contents/") {
            continue;
        }
        markup::check(name, xml, findings, |element, report| match name.as_str() {
            MANIFEST => check_item(element, &names, report),
            HEADER => check_header_element(element, sections, report),
            _ => check_body_element(element, report),
        });
    }
}

/// Programs recognise a package by finding the media type at a fixed place in its first bytes.
fn check_mimetype(bytes: &[u8], entries: &[Part], findings: &mut Findings) {
    const STORED: u16 = 0;
    let first_name = u16_at(bytes, 26).and_then(|length| bytes.get(30..30 + usize::from(length)));
    let problem = match entries.iter().find(|(name, _)| name == "mimetype") {
        None => "the entry is missing",
        Some((_, content)) if content.trim_ascii() != MEDIA_TYPE => "it does not say application/hwp+zip",
        _ if first_name != Some(b"mimetype") => "it is not the first entry",
        _ if u16_at(bytes, 8) != Some(STORED) => "it is compressed",
        _ => return,
    };
    findings.add(Rule::Mimetype, "mimetype", problem);
}

fn check_item(element: &Element, names: &HashSet<&str>, report: &mut dyn FnMut(Rule, String)) {
    let Some(path) = element.attribute("href").filter(|_| element.name == "item") else { return };
    let is_linked = element.attribute("isEmbeded").as_deref() == Some("0");
    let is_held = names.contains(path.trim_start_matches(['.', '/'])) || names.contains(&*format!("Contents/{path}"));
    if path.starts_with("Chart/") {
        report(Rule::ListedChart, format!("it lists {path}"));
    } else if !is_held && !is_linked {
        report(Rule::MissingPart, format!("it lists {path}, which is missing"));
    }
}

fn check_header_element(element: &Element, sections: usize, report: &mut dyn FnMut(Rule, String)) {
    if let Some(stated) = element.number("secCnt").filter(|stated| *stated != sections) {
        report(Rule::SectionCount, format!("it says {stated} sections, and there are {sections}"));
    }
    check_count(element, "itemCnt", element.children.len(), report);
    check_count(element, "fontCnt", element.children.len(), report);
}

fn check_count(element: &Element, attribute: &str, held: usize, report: &mut dyn FnMut(Rule, String)) {
    if let Some(stated) = element.number(attribute).filter(|stated| *stated != held) {
        report(Rule::WrongCount, format!("{attribute} is {stated}, and there are {held}"));
    }
}

fn check_body_element(element: &Element, report: &mut dyn FnMut(Rule, String)) {
    let is_core = element.namespace.ends_with("/core");
    match (element.parent, element.name) {
        (_, "t") if element.has_tab => report(Rule::RawTab, "the text holds a tab character".into()),
        ("run", "tab") => report(Rule::RawTab, "the tab is outside the text".into()),
        (_, "tbl") => {
            check_count(element, "rowCnt", element.children.iter().filter(|name| **name == "tr").count(), report)
        }
        ("connectLine", "startPt" | "endPt") if is_core => {
            report(Rule::PointNamespace, "it needs the paragraph namespace (hp:)".into());
        }
        ("line", "startPt" | "endPt")
        | ("rect" | "imgRect", "pt0" | "pt1" | "pt2" | "pt3")
        | ("ellipse" | "arc", "center" | "ax1" | "ax2")
        | ("polygon", "pt")
            if !is_core =>
        {
            report(Rule::PointNamespace, "it needs the core namespace (hc:)".into());
        }
        _ => {}
    }
    let needed: &[&str] = match element.name {
        "rect" => &["pt0", "pt1", "pt2", "pt3"],
        "ellipse" | "arc" => &["center", "ax1", "ax2"],
        "checkBtn" => &["formCharPr"],
        _ => &[],
    };
    if let Some(missing) = needed.iter().find(|child| !element.children.contains(child)) {
        report(Rule::MissingElement, format!("it has no {missing}"));
    }
}
