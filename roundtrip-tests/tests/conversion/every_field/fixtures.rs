//! The documents whose fields are changed.

use serde_json::{Value, json};

use super::changes::set;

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
pub fn fixtures() -> Vec<(Value, String)> {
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
