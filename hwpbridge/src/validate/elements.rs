//! The rules for single elements of an HWPX package.

use hwpbridge_model::Timestamp;

use super::markup::Element;
use crate::validate::Rule;

pub fn check_count(element: &Element, attribute: &str, held: usize, report: &mut dyn FnMut(Rule, String)) {
    if let Some(stated) = element.number(attribute).filter(|stated| *stated != held) {
        report(Rule::WrongCount, format!("{attribute} is {stated}, and there are {held}"));
    }
}

pub fn check_body_element(element: &Element, report: &mut dyn FnMut(Rule, String)) {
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
            if !is_core && !element.is_standard() =>
        {
            report(Rule::PointNamespace, "it needs the core namespace (hc:)".into());
        }
        ("ctrl", "masterPage") | ("curve", "pt") => {
            report(Rule::MisplacedElement, format!("it stands in a {}", element.parent));
        }
        (_, "booleanParam") if element.is_in_parameter_set => {
            report(Rule::MisplacedElement, "it stands in a parameterset".into());
        }
        (_, "parameterset" | "listParam") if element.children.is_empty() => check_count(element, "cnt", 0, report),
        (_, "fieldBegin") => check_field_type(element, report),
        (_, "stringParam")
            if element.attribute("name").as_deref() == Some("CreateDateTime") && !is_time(element.text) =>
        {
            report(Rule::MemoTime, "the time is not of the form 2024-03-14T09:30:00Z".into());
        }
        (_, "colPr")
            if matches!(element.attribute("sameSz").as_deref(), Some("0" | "false"))
                && !element.children.contains(&"colSz") =>
        {
            report(Rule::ColumnWidths, "sameSz is off, and there is no colSz".into());
        }
        ("tc", "cellMargin" | "cellSz") | ("pagePr", "margin") => {
            let names = ["left", "right", "top", "bottom", "header", "footer", "gutter", "width", "height"];
            if let Some(name) = names.iter().find(|name| element.attribute(name).is_some_and(|it| it.starts_with('-')))
            {
                report(Rule::NegativeNumber, format!("{name} has a minus sign"));
            }
        }
        _ => {}
    }
}

fn is_time(text: &str) -> bool {
    text.parse().is_ok_and(|time: Timestamp| time.to_string() == text)
}

fn check_field_type(field: &Element, report: &mut dyn FnMut(Rule, String)) {
    let Some(name) = field.attribute("type") else { return };
    if !hwpbridge_owpml::raw::is_field_type(&name, field.is_standard()) {
        report(Rule::FieldType, format!("the type {name:?} is not known"));
    }
}

/// Checks for the attributes and children without which Hancom Office was seen to fail.
pub fn check_needs(element: &Element, report: &mut dyn FnMut(Rule, String)) {
    if let Some(missing) = needed_attributes(element).iter().find(|name| element.attribute(name).is_none()) {
        report(Rule::MissingAttribute, format!("it has no {missing}"));
    }
    let (is_shape, is_outermost) = (is_shape(element), element.parent != "container");
    let groups: [&[&str]; 3] = [
        needed_children(element),
        if is_shape { &["offset", "orgSz", "curSz", "renderingInfo"] } else { &[] },
        if is_shape && is_outermost { &["sz", "pos"] } else { &[] },
    ];
    if let Some(missing) = groups.into_iter().flatten().find(|child| !element.children.contains(child)) {
        report(Rule::MissingElement, format!("it has no {missing}"));
    } else if element.name == "ctrl" && element.children.is_empty() {
        report(Rule::MissingElement, "it holds no control".into());
    }
}

fn is_shape(element: &Element) -> bool {
    const SHAPES: [&str; 12] = [
        "pic",
        "line",
        "rect",
        "ellipse",
        "arc",
        "polygon",
        "curve",
        "connectLine",
        "container",
        "ole",
        "textart",
        "video",
    ];
    SHAPES.contains(&element.name) && element.namespace.ends_with("/paragraph")
}

fn needed_attributes(element: &Element) -> &'static [&'static str] {
    match (element.parent, element.name) {
        ("", "HCFVersion") if !element.is_standard() => &["tagetApplication"],
        ("rootfiles", "rootfile") => &["media-type"],
        ("manifest", "item") => &["id", "href", "media-type"],
        ("spine", "itemref") => &["idref"],
        ("metadata", "meta") => &["name"],
        ("", "head") => &["secCnt"],
        (_, "tbl") => &["rowCnt", "colCnt"],
        (_, "lineseg") => &["textpos"],
        (_, "listParam" | "unsignedintegerParam") if element.is_in_parameter_set => &["name"],
        (_, "fieldBegin") => &["id"],
        (_, "fieldEnd") => &["beginIDRef"],
        _ => &[],
    }
}

fn needed_children(element: &Element) -> &'static [&'static str] {
    match element.name {
        "rect" => &["pt0", "pt1", "pt2", "pt3"],
        "ellipse" | "arc" => &["center", "ax1", "ax2"],
        "pic" => &["img"],
        "renderingInfo" => &["transMatrix", "scaMatrix", "rotMatrix"],
        "checkBtn" => &["formCharPr"],
        "secPr" => &["startNum", "visibility"],
        "indexmark" => &["firstKey"],
        _ => &[],
    }
}
