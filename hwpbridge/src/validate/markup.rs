//! Reading XML strictly, as Hancom Office does and our own reader does not, an element at a time.

use std::borrow::Cow;

use hwpbridge_codec::xml::{is_xml_char, unescape};
use quick_xml::NsReader;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;

use super::Findings;
use crate::validate::Rule;

/// An element that has been read to its end. Names are without their prefixes.
#[derive(Default)]
pub struct Element<'a> {
    pub name: &'a str,
    pub namespace: String,
    pub parent: &'a str,
    pub children: Vec<&'a str>,
    /// Whether it is inside a `parameterset`, at any depth.
    pub is_in_parameter_set: bool,
    /// Whether its own text has a tab character.
    pub has_tab: bool,
    /// The last piece of its own text, as it is written.
    pub text: &'a str,
    attributes: &'a str,
    offset: usize,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, name: &str) -> Option<String> {
        let found = Attributes::new(self.attributes, 0).flatten().find(|attribute| attribute.key.0 == name)?;
        Some(Cow::into_owned(unescape(&found.value)))
    }

    /// Whether it is in a namespace of the standard, KS X 6101:2024, and not in one of Hancom's.
    pub fn is_standard(&self) -> bool {
        self.namespace.contains("owpml.org")
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.trim().parse().ok()
    }
}

/// Shows `rules` each element of a part, and reports the first place where it is not well-formed.
pub fn check(part: &str, xml: &str, findings: &mut Findings, rules: impl Fn(&Element, &mut dyn FnMut(Rule, String))) {
    let xml = xml.trim_start_matches('\u{FEFF}');
    let mut each = |element: &Element| {
        let place = format_args!("{part}, {} at offset {}", element.name, element.offset);
        rules(element, &mut |rule, problem| findings.add(rule, place, problem));
    };
    let forbidden = xml.char_indices().find(|(_, letter)| !is_xml_char(*letter));
    let forbidden = forbidden.map(|(offset, letter)| (offset, format!("XML cannot hold U+{:04X}", u32::from(letter))));
    if let Some((offset, problem)) = read(xml, &mut each).err().or(forbidden) {
        findings.add(Rule::MalformedXml, format_args!("{part}, offset {offset}"), problem);
    }
}

fn read(xml: &str, each: &mut dyn FnMut(&Element)) -> Result<(), (usize, String)> {
    let (mut reader, mut open) = (NsReader::from_str(xml), Vec::<Element>::new());
    loop {
        let offset = reader.buffer_position() as usize;
        let fault = |problem: &dyn std::fmt::Display| (offset, problem.to_string());
        let (namespace, event) = reader.read_resolved_event().map_err(|error| fault(&error))?;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            let namespace = match namespace {
                ResolveResult::Bound(namespace) => namespace.0.to_owned(),
                ResolveResult::Unbound => String::new(),
                ResolveResult::Unknown(prefix) => {
                    return Err(fault(&format_args!("the prefix {prefix} is not declared")));
                }
            };
            check_attributes(tag).map_err(|problem| fault(&problem))?;
            // The source outlives the event, so names are taken from there.
            let (qualified, attributes) = xml[offset + 1..][..tag.len()].split_at(tag.name().0.len());
            let name = qualified.rsplit(':').next().unwrap_or(qualified);
            let parent = open.last_mut().map_or("", |parent| {
                parent.children.push(name);
                parent.name
            });
            let is_in_parameter_set = parent == "parameterset" || open.last().is_some_and(|it| it.is_in_parameter_set);
            open.push(Element {
                name,
                namespace,
                parent,
                is_in_parameter_set,
                attributes,
                offset,
                ..Element::default()
            });
        }
        match event {
            Event::End(_) | Event::Empty(_) => open.pop().iter().for_each(&mut *each),
            Event::Text(text) => {
                if let Some(element) = open.last_mut() {
                    element.has_tab |= text.contains('\t');
                    element.text = xml.get(offset..offset + text.len()).unwrap_or_default();
                }
            }
            Event::GeneralRef(name) => {
                _ = quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(|error| fault(&error))?
            }
            Event::Eof => {
                return open
                    .last()
                    .map_or(Ok(()), |element| Err(fault(&format_args!("{} is not closed", element.name))));
            }
            _ => {}
        }
    }
}

fn check_attributes(tag: &BytesStart) -> Result<(), String> {
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(|error| error.to_string())?;
        if attribute.value.contains('<') || quick_xml::escape::unescape(&attribute.value).is_err() {
            return Err(format!("the value of {} has a & or < that is not escaped", attribute.key.0));
        }
    }
    Ok(())
}
