use super::*;

fn text(code: u16) -> Option<String> {
    decode(code).map(|text| text.to_string())
}

fn codes(text: &str) -> Vec<Result<u16, char>> {
    encode(text).collect()
}

fn name(bytes: &[u8]) -> Result<String, u16> {
    decode_bytes(bytes).map(|text| text.map(|text| text.to_string())).collect()
}

fn name_bytes(text: &str) -> Result<Vec<u8>, char> {
    Ok(encode_bytes(text).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

#[test]
fn known_codes_map_both_ways() {
    for (code, wanted) in [
        (0x0041, "A"),
        (0x0081, "“"),
        (0x00B7, "·"),
        (0x0751, "ё"),
        (0x1F0B, "か"),
        (0x223C, "∼"),
        (0x2F67, "▸"),
        (0x301C, "\u{F080F}"),
        (0x303D, "\u{F0827}"),
        (0x30BB, "\u{F0854}"),
        (0x30BD, "\u{F0855}"),
        (0x3157, "\u{2027}"),
        (0x3366, "\u{F03C5}"),
        (0x3404, "\u{2024}"),
        (0x340D, "\u{FF5E}"),
        (0x3521, "ㄱ"),
        (0x35E1, "─"),
        (0x36E7, "①"),
        (0x4000, "伽"),
        (0x472E, "\u{F967}"),
        (0x5317, "詰"),
        (0x5411, "丐"),
        (0x78E7, "\u{2F8BA}"),
        (0x87C1, "\u{119E}"),
        (0x8861, "가"),
        (0xA800, "\u{1100}\u{1165}\u{11E3}"),
        (0xD3BD, "힣"),
        (0xD3C5, "\u{1112}\u{119E}\u{11AB}"),
    ] {
        assert_eq!(text(code).as_deref(), Some(wanted), "{code:#06X}");
        assert_eq!(codes(wanted), [Ok(code)], "{wanted}");
        assert!(round_trips(code));
    }
}

#[test]
fn second_spellings_decode_but_do_not_round_trip() {
    for (code, wanted) in [
        (0x205A, "○"),
        (0x2524, "♪"),
        (0x2E01, "①"),
        (0x3062, "“"),
        (0x3063, "”"),
        (0x3066, "\u{2027}"),
        (0x3410, "“"),
        (0x8461, "ㅏ"),
        (0xB441, "ㅇ"),
    ] {
        assert_eq!(text(code).as_deref(), Some(wanted));
        assert!(!round_trips(code), "{code:#06X}");
    }
}

#[test]
fn unknown_codes_and_characters_are_reported() {
    for code in [0, 13, 0x1000, 0x3400, 0x34A7, 0x3FFF, 0x8901, 0xFC00] {
        assert_eq!(decode(code), None, "{code:#06X}");
        assert!(!round_trips(code));
    }
    assert_eq!(codes("a😀\t€专가"), [Ok(0x61), Err('😀'), Err('\t'), Err('€'), Err('专'), Ok(0x8861)]);
}

#[test]
fn a_variant_hanja_is_written_as_its_traditional_form() {
    assert_eq!(['专', '国', '😀'].map(|it| text(substitute(it)).unwrap()), ["專", "國", "■"]);
    for (variant, traditional) in variants::all() {
        assert_eq!(codes(&variant.to_string()), [Err(variant)]);
        assert_eq!(text(substitute(variant)), Some(traditional.into()));
    }
}

#[test]
fn every_modern_syllable_has_a_code() {
    for syllable in ('가'..='힣').map(String::from) {
        let [Ok(code)] = codes(&syllable)[..] else { panic!("{syllable}") };
        assert_eq!(text(code), Some(syllable));
    }
}

#[test]
fn jamo_are_gathered_into_syllables() {
    assert_eq!(codes("\u{1112}\u{1161}\u{11AB}\u{1100}\u{1161}"), [Ok(0xD065), Ok(0x8861)]);
    assert_eq!(codes("가\u{11EB}"), [Ok(0x887E)]);
    assert_eq!(codes("가\u{11FF}"), [Ok(0x8861), Err('\u{11FF}')]);
}

#[test]
fn the_text_of_every_code_survives_encoding() {
    for wanted in (0..=u16::MAX).filter_map(text) {
        let [Ok(code)] = codes(&wanted)[..] else { panic!("{wanted:?}") };
        assert_eq!(text(code), Some(wanted));
    }
}

#[test]
fn neighbours_change_only_where_they_may_fuse() {
    let letters = johab::lone_letter_codes().chain(old_hangul::all().map(|(code, _)| code));
    let samples: Vec<_> = letters.chain([0x41, 0x8861, 0x8862]).filter(|&code| round_trips(code)).collect();
    for (&first, &second) in samples.iter().flat_map(|first| samples.iter().map(move |second| (first, second))) {
        let joined = text(first).unwrap() + &text(second).unwrap();
        assert!(may_fuse(first, second) || codes(&joined) == [Ok(first), Ok(second)], "{first:#X} {second:#X}");
    }
    assert!(may_fuse(0x8861, 0x845E));
    assert!(!may_fuse(0x8861, 0x87C1));
}

#[test]
fn names_map_both_ways() {
    let bytes = b"\xA4\x61\xC8\x77 1\xA0\x41\xD9\x31\xE0\x31\xF9\xFE";
    assert_eq!(name(bytes).as_deref(), Ok("바탕 1ㅁ\u{3000}伽詰"));
    assert_eq!(name_bytes("바탕 1ㅁ\u{3000}伽詰").as_deref(), Ok(&bytes[..]));
}

#[test]
fn names_end_at_nul_and_report_what_has_no_mapping() {
    assert_eq!(name(b"a\0\xFFb").as_deref(), Ok("a"));
    assert_eq!(name(b"a\xA4\0b"), Err(0xA4));
    assert_eq!(name(b"\xD8\x31"), Err(0xD831));
    assert_eq!(name_bytes("aé"), Err('é'));
    assert_eq!(name_bytes("a\0"), Err('\0'));
}

#[test]
fn every_character_of_a_name_survives_encoding() {
    for wanted in ('\0'..='\u{FFFF}').map(String::from) {
        if let Ok(bytes) = name_bytes(&wanted) {
            assert_eq!(name(&bytes), Ok(wanted));
        }
    }
}
