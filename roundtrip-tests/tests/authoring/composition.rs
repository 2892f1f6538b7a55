//! Hangul matches whether it is composed or decomposed.

use hwpbridge::authoring::prelude::*;

/// 가, 각 and 한, as their letters.
const GA: &str = "\u{1100}\u{1161}";
const GAK: &str = "\u{1100}\u{1161}\u{11A8}";
const HAN: &str = "\u{1112}\u{1161}\u{11AB}";

fn replaced(text: &str, old: &str) -> String {
    let mut editor = Editor::new();
    editor.add_paragraph(text);
    editor.replace(old, "나");
    editor.text().trim_end().into()
}

#[test]
fn either_form_finds_the_other() {
    for old in ["가한", &format!("{GA}{HAN}")] {
        assert_eq!(replaced(&format!("{GAK} 가한 {GA}{HAN} 가{HAN}!"), old), format!("{GAK} 나 나 나!"));
        assert_eq!(replaced("각 가한", old), "각 나");
    }
}

#[test]
fn no_match_starts_or_ends_inside_a_syllable() {
    let old_syllable = "\u{1112}\u{119E}\u{11AB}";
    for (text, old) in [
        (GAK, "가"),
        (GAK, GA),
        ("가\u{11A8}", "가"),
        (GAK, "\u{11A8}"),
        ("가\u{11EB}", "가"),
        (old_syllable, "\u{1112}\u{119E}"),
        ("e\u{301}", "e"),
    ] {
        assert_eq!(replaced(text, old), text);
    }
    assert_eq!(replaced("가가가\u{11EB}가가", "가가"), "나가\u{11EB}나");
}

#[test]
fn a_syllable_may_be_split_over_runs() {
    let mut editor = Editor::new();
    editor.add_paragraph(GA).add_styled("\u{11A8}", &bold());
    assert_eq!([editor.replace("가", "나"), editor.find_text("각").len(), editor.replace("각", "낙")], [0, 1, 1]);
    assert_eq!(editor.text(), "낙\n");
}

#[test]
fn fields_are_found_by_either_form() {
    for (own, asked) in [(HAN, "한"), ("한", HAN)] {
        let mut editor = Editor::new();
        editor.add_paragraph("").add_field(own, "");
        assert!(editor.field(asked).is_ok());
        assert_eq!(editor.set_value(asked, "값").unwrap(), 1);
        assert_eq!(editor.value(asked).unwrap(), "값");
    }
}
