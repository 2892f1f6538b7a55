//! What the reader of the JSON form does with a value of the wrong kind, and with a field that is given twice.

fn error(json: &str) -> String {
    let error = hwpbridge::from_bytes(format!(r#"{{"hwpbridge": 1, {json}}}"#).as_bytes()).unwrap_err();
    format!("{}: {}", error.place(), error.cause().split(" at line ").next().unwrap())
}

#[test]
fn each_kind_of_field_says_what_it_expected_and_where() {
    for (json, expected) in [
        (r#""styles": 1"#, "styles: invalid type: integer `1`, expected a sequence"),
        (r#""styles": [{}, "a"]"#, r#"styles[1]: invalid type: string "a", expected an object"#),
        (r#""paragraphs": [1]"#, "paragraphs[0]: invalid type: integer `1`, expected an object or a string"),
        (r#""settings": {"print": []}"#, "settings.print: invalid type: sequence, expected an object"),
        (
            r#""settings": {"forbidden_words": ["a"]}"#,
            "settings.forbidden_words: invalid length 1, expected an array of length 4",
        ),
    ] {
        assert_eq!(error(json), expected);
    }
    assert!(error(r#""styles": [{"kind": 256}]"#).ends_with("or a number up to 255"));
    assert!(error(r#""styles": [{"nmae": ""}]"#).starts_with("styles[0]: unknown field `nmae`, expected one of"));
}

#[test]
fn a_field_that_is_given_twice_has_only_its_last_value() {
    let read = |json: &str| serde_json::from_str::<hwpbridge::Document>(json).unwrap();
    let twice = r#"{"styles": [{}, {}], "settings": {"print": {}}, "styles": [{"name": "a"}], "settings": {}}"#;
    assert_eq!(read(twice), read(r#"{"styles": [{"name": "a"}]}"#));
}
