//! Driven by the JSON Schema: each field of the model is changed in turn, and every format has to keep the change or
//! report a loss that it did not report before.

use std::collections::{BTreeMap, BTreeSet};

use hwpbridge::{Document, Format, LossReport};
use hwpbridge_roundtrip_tests::compare::{comparable, differences};
use serde_json::{Value, json};

/// Types and fields that describe a file, not a document.
const NOT_CONTENT: [&str; 8] =
    ["Origin", "Extras", "Part", "LineCache", "Unknown", "Kept", "Document.origin", "Paragraph.layout"];

/// Fields that only some of their nodes have a use for, as their documentation says. They must survive in one place.
const CONDITIONAL: &[&str] = &[
    "Heading.bullet",
    "Heading.numbering",
    "LineSpacing.unit",
    "Binary.data",
    "Binary.path",
    "Binary.relative_path",
    "Binary.extension",
    "Binary.kind",
    "MasterPage.page",
    "Video.binary",
    "Video.tag",
    "Video.web",
    "Choice.rows",
    "Choice.list_width",
    "Choice.accepts_typing",
    "Choice.item_height",
    "Choice.top_index",
    "EffectColor.value",
    "EffectColor.components",
    "EffectColor.model",
    "CurvePoint.straight",
    "Shape.fill",
    "Shape.shadow",
    "Shape.text",
    "Shape.stroke",
    "Range.through_paragraph_end",
];

fn list() -> Value {
    json!({"paragraphs": [{"runs": [{}]}]})
}

fn fill() -> Value {
    json!({"solid": {}, "gradient": {"colors": ["#000001", "#000002", "#000003"]}, "image": {"image": {"binary": 1}}})
}

/// The smallest document whose tables have an entry for every id that the changes use.
fn skeleton(items: &Value) -> Value {
    let two = json!([{}, {}]);
    let fonts = json!([{"face": {"name": "가"}}, {"face": {"name": "나"}}]);
    let languages = ["hangul", "latin", "hanja", "japanese", "other", "symbol", "user"];
    let levels = json!({"levels": vec![json!({}); 10]});
    json!({
        "fonts": Value::from_iter(languages.map(|language| (language, fonts.clone()))),
        "border_fills": two, "char_shapes": two, "tab_sets": two, "para_shapes": two, "styles": two, "memo_shapes": two,
        "numberings": [levels], "bullets": [{}],
        "binaries": [{"extension": "bmp", "data": "Qk0="}, {"extension": "bmp", "data": "Qk0B"}],
        "sections": [{"paragraphs": [{"runs": [{"content": [{"section_setup": {}}]}]}, {"runs": [{"content": items}]}]}],
    })
}

/// Documents that between them have every type, each with the pointer below which its fields are changed.
fn fixtures() -> Vec<(Value, String)> {
    let with = |pointer: &str, value: Value| {
        let mut document = skeleton(&json!([{"text": "글"}]));
        set(&mut document, pointer, value);
        (document, pointer.to_owned())
    };
    let master_pages = json!([{"list": list()}, {"kind": "optional_page", "page": 3, "list": list()}]);
    let mut fixtures = vec![
        with("/metadata", json!({"licence": {"kind": "kogl"}})),
        with("/settings", json!({"print": {}})),
        with("/preview", json!({})),
        with("/xml_template", json!({})),
        with("/scripts", json!({"source": "run();"})),
        with("/tracking", json!({"changes": [{"kind": "insert", "date": "2020-01-02T03:04:00Z"}], "authors": [{}]})),
        with("/fonts/hangul/0", json!({"face": {"name": "가"}, "substitute": {}, "class": {}})),
        with("/border_fills/0", json!({"diagonal": {"style": "solid"}, "fill": fill()})),
        with("/char_shapes/0", json!({"underline": {"position": "bottom"}})),
        with("/tab_sets/0", json!({"stops": [{}]})),
        with("/numberings/0/levels/0", json!({})),
        with("/numberings/0/start", json!(0)),
        with("/bullets/0", json!({"use_image": true, "image": {"binary": 1}})),
        with("/para_shapes/0", json!({})),
        with("/para_shapes/0", json!({"heading": {"kind": "bullet"}, "line_spacing": {"kind": "fixed"}})),
        with("/styles/0", json!({})),
        with("/memo_shapes/0", json!({})),
        with("/binaries/0", json!({"extension": "bmp", "data": "Qk0="})),
        with("/binaries/0", json!({"kind": "linked", "extension": "bmp", "path": "a.bmp"})),
        with("/sections/0/paragraphs/1", json!({"runs": [{}]})),
        with(
            "/sections/0/paragraphs/0/runs/0/content/0",
            json!({"section_setup": {
                "master_pages": master_pages, "presentation": {"fill": {"gradient": {"colors": ["#000001", "#000002"]}}},
            }}),
        ),
    ];
    let in_text = |items: Value| (skeleton(&items), "/sections/0/paragraphs/1/runs/0/content/0".to_owned());
    fixtures.extend(items().into_iter().map(|item| in_text(json!([item]))));
    for field in [json!({}), json!({"kind": "memo", "number": 1, "memo": list()})] {
        fixtures.push(in_text(json!([{"field_start": field}, {"text": "값"}, {"field_end": {}}])));
    }
    fixtures
}

fn items() -> Vec<Value> {
    let effects = |color: Value| json!({"shadow": {"color": color}, "glow": {"color": color}, "soft_edge": 1.0, "reflection": {}});
    let figures = [
        json!({"picture": {"image": {"binary": 1}, "effects": effects(json!({"adjustments": [{}]}))}}),
        json!({"picture": {"effects": effects(json!({"model": "scheme"}))}}),
        json!({"line": {}}),
        json!({"ellipse": {}}),
        json!({"arc": {}}),
        json!({"polygon": [{}, {}]}),
        json!({"curve": [{}, {}]}),
        json!({"connector": {"points": [{}]}}),
        json!({"group": [{}]}),
        json!({"ole": {}}),
        json!({"text_art": {"outline": [{}]}}),
        json!({"video": {}}),
        json!({"video": {"web": true}}),
    ];
    let choice = json!({"items": [{}]});
    let widgets = [
        json!({"button": {}}),
        json!({"check_box": {}}),
        json!({"radio_button": {}}),
        json!({"combo_box": choice}),
        json!({"list_box": choice}),
        json!({"edit": {}}),
        json!({"scroll_bar": {}}),
    ];
    let size = json!({"width": 3000, "height": 2000});
    let mut items = vec![
        json!({"table": {"columns": 1, "rows": [{"cells": [{"size": size, "list": list()}]}], "zones": [{}], "label_sheet": {}, "object": {"size": size, "caption": {"list": list()}}}}),
        json!({"shape": {"transforms": [{}], "fill": fill(), "text": {"list": list()}}}),
        json!({"columns": {"line": {"style": "solid"}}}),
        json!({"columns": {"count": 2, "same_width": false, "widths": [{}, {}]}}),
        json!({"overlap": {"text": "가", "char_shapes": [0]}}),
    ];
    items.extend(["header", "footnote", "hidden_comment"].map(|name| json!({name: {"list": list()}})));
    let plain = [
        "tab",
        "title_mark",
        "equation",
        "auto_number",
        "new_number",
        "page_number",
        "page_hiding",
        "page_parity",
        "bookmark",
        "index_mark",
        "ruby",
    ];
    items.extend(plain.map(|name| json!({name: {}})));
    items.extend(figures.map(|figure| json!({"shape": {"figure": figure, "stroke": {"style": "solid"}}})));
    items.extend(widgets.map(|widget| json!({"form": {"widget": widget}})));
    items
}

fn set(document: &mut Value, pointer: &str, value: Value) {
    let place = pointer.split('/').skip(1).fold(document, |parent, step| match step.parse::<usize>() {
        Ok(index) => &mut parent[index],
        Err(_) => &mut parent[step],
    });
    *place = value;
}

/// A place to change, the fields on the way to it as `Type.field`, and the values to try.
struct Change {
    pointer: String,
    fields: Vec<String>,
    values: Vec<Value>,
}

struct Schema(Value);

impl Schema {
    /// Adds the changes to a value, which is null where the JSON leaves it out.
    fn changes(&self, schema: &Value, name: &str, value: &Value, change: Change, found: &mut Vec<Change>) {
        let below = |step: &str, field: Option<String>| Change {
            pointer: format!("{}/{step}", change.pointer),
            fields: change.fields.iter().cloned().chain(field).collect(),
            values: Vec::new(),
        };
        if NOT_CONTENT.contains(&name) || change.fields.last().is_some_and(|field| NOT_CONTENT.contains(&&**field)) {
        } else if let Some(name) = schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next()) {
            self.changes(&self.0["$defs"][name], name, value, change, found);
        } else if let Some(values) = self.values(schema, name) {
            found.push(Change { values, ..change });
        } else if let Some(choices) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
            // An optional struct and a variant are entered only where the fixture has them.
            let fits =
                |choice: &&Value| choice["required"][0].as_str().is_none_or(|variant| value.get(variant).is_some());
            if let Some(choice) =
                choices.iter().filter(|choice| choice["type"] != "string").find(fits).filter(|_| !value.is_null())
            {
                self.changes(choice, name, value, change, found);
            }
        } else if let Some(properties) = schema["properties"].as_object() {
            let is_content = |(field, schema): &(&String, &Value)| {
                let is_short_form = schema["description"].as_str().is_some_and(|it| it.starts_with("Short for"));
                !is_short_form && !matches!(&***field, "hwpbridge" | "$schema")
            };
            for (field, schema) in properties.iter().filter(is_content) {
                self.changes(schema, "", &value[field], below(field, Some(format!("{name}.{field}"))), found);
            }
        } else if let Some(items) = value.as_array() {
            for (index, item) in items.iter().enumerate().take(2) {
                self.changes(&schema["items"], "", item, below(&index.to_string(), None), found);
            }
        }
    }

    /// The values to try, if the schema is that of something to be changed as a whole.
    fn values(&self, schema: &Value, name: &str) -> Option<Vec<Value>> {
        let inner = |schema: &Value| match schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next()) {
            Some(name) => self
                .values(&self.0["$defs"][name], name)
                .or_else(|| (name == "Point").then(|| vec![json!({"x": 1, "y": 2})])),
            None => self.values(schema, ""),
        };
        let kind = schema["type"].as_str().or(schema["type"][0].as_str());
        Some(match (name, kind) {
            ("Color", _) => vec![json!("#123456")],
            ("Letter", _) => vec![json!("※")],
            ("Timestamp", _) => vec![json!("2021-02-03T04:05:00Z")],
            ("Blob", _) => vec![json!("R0lGOA==")],
            ("Real", _) => vec![json!(0.25)],
            (_, Some("boolean")) => vec![json!(true), json!(false)],
            (_, Some("integer")) => vec![json!(1), json!(0)],
            (_, Some("string")) => vec![json!("값")],
            (_, Some("array")) if schema["minItems"].is_u64() => {
                vec![json!(vec![inner(&schema["items"])?.remove(0); schema["minItems"].as_u64()? as usize])]
            }
            _ if name.starts_with("PerLanguage") => {
                let value = inner(&schema["properties"]["hangul"])?.remove(0);
                vec![Value::from_iter(schema["properties"].as_object()?.keys().map(|key| (key.clone(), value.clone())))]
            }
            _ if schema["anyOf"][1]["type"] == "null" => inner(&schema["anyOf"][0])?,
            _ => schema["anyOf"][0]["enum"].as_array()?.clone(),
        })
    }
}

/// The pointers at which a document comes back different, and the report. `None` if the writer refuses it.
fn outcome(document: &Document, format: Format) -> Option<(BTreeSet<String>, LossReport)> {
    let (bytes, report) = hwpbridge::to_bytes(document, format).ok()?;
    let reread = hwpbridge::from_bytes(&bytes).unwrap();
    let found = differences(&comparable(document), &comparable(&reread));
    Some((found.into_iter().map(|it| format!("{}: {}", it.pointer, it.values)).collect(), report))
}

fn check(format: Format) {
    let schema = Schema(serde_json::from_str(&hwpbridge::schema::get("document").unwrap()).unwrap());
    let (mut silent, mut accounted, mut tried) = (BTreeMap::new(), BTreeSet::new(), BTreeSet::new());
    for (fixture, root) in fixtures() {
        let original: Document = serde_json::from_value(fixture.clone()).unwrap();
        let (usual_differences, usual_report) =
            outcome(&original, format).unwrap_or_else(|| panic!("refused: {}", fixture.pointer(&root).unwrap()));
        let mut changes = Vec::new();
        let top = Change { pointer: String::new(), fields: Vec::new(), values: Vec::new() };
        schema.changes(&schema.0, "Document", &fixture, top, &mut changes);
        for Change { pointer, fields, values } in changes.into_iter().filter(|change| change.pointer.starts_with(&root))
        {
            // A field is tried with all its values once, and with two in each further place.
            let is_new = tried.insert(fields.last().cloned());
            for value in values.into_iter().take(if is_new { usize::MAX } else { 2 }) {
                let mut changed = fixture.clone();
                set(&mut changed, &pointer, value);
                let changed: Document = serde_json::from_value(changed).unwrap();
                let Some((found, report)) =
                    Some(&changed).filter(|it| **it != original).and_then(|it| outcome(it, format))
                else {
                    continue;
                };
                let is_named = |loss: &hwpbridge::Loss| {
                    loss.field.as_ref().is_some_and(|field| pointer.split('/').any(|step| step == field))
                };
                match found.difference(&usual_differences).next() {
                    Some(difference) if report == usual_report && !report.losses.iter().any(is_named) => {
                        _ = silent.insert(fields[fields.len().saturating_sub(4)..].to_vec(), difference.clone());
                    }
                    _ => accounted.extend(fields.clone()),
                }
            }
        }
    }
    assert!(tried.len() > 500, "only {} fields were reached", tried.len());
    let is_excused = |field: &String| CONDITIONAL.contains(&&**field) && accounted.contains(field);
    silent.retain(|fields, _| !fields.iter().any(is_excused));
    let lines: Vec<_> =
        silent.iter().map(|(fields, difference)| format!("{} {difference}", fields[fields.len() - 1])).collect();
    assert!(lines.is_empty(), "{format} loses these without saying so:\n{}", lines.join("\n"));
}

#[test]
fn hwp5_keeps_or_reports_every_field() {
    check(Format::Hwp5);
}

#[test]
fn hwpx_keeps_or_reports_every_field() {
    check(Format::Hwpx);
}

#[test]
fn hwpml_keeps_or_reports_every_field() {
    check(Format::Hml);
}
