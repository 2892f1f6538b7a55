//! Reading the data for forms, and naming the files.

use std::path::PathBuf;

use hwpbridge::authoring::decode;
use hwpbridge::authoring::fill::{CsvOptions, Data, Record, file_names, read_csv, read_json};

fn read(text: &str) -> Result<Vec<Record>, String> {
    let options = CsvOptions::default().with_names(["이름", "금액"]);
    read_csv(text, &options).map_err(|error| error.to_string())
}

#[test]
fn csv_is_read_however_a_spreadsheet_saved_it() {
    for text in [
        "이름,금액\n김,\"1,000\"\n",
        "이름;금액\r\n\r\n김;1,000\r\n;\r\n",
        "이름\t금액\r김\t1,000",
        "sep=|\n이름|금액\n김|1,000\n\x1A",
        "2026년 명단, 최종\n,,\n, 이름 ,금액,\n,김,\"1,000\",\n",
    ] {
        let data: Vec<Data> = read(text).unwrap().into_iter().map(|record| record.data).collect();
        assert_eq!(data, [Data::from([("이름", "김"), ("금액", "1,000")])], "{text:?}");
    }
    assert_eq!(read("이름, 금액\n김, \"7\"").unwrap()[0].data.text("금액"), Some("7"));
    let records = read("이름,금액\r\n\"김\r\n\"\"가\"\"\"\r\n\r\n이,007\r\n").unwrap();
    assert_eq!((records[0].data.text("이름"), records[0].data.text("금액")), (Some("김\n\"가\""), Some("")));
    assert_eq!((records[1].row, records[1].data.text("금액")), (5, Some("007")));
}

#[test]
fn broken_data_names_its_place() {
    assert_eq!(read("이름,이름\n").unwrap_err(), "line 1: two columns are named \"이름\"");
    assert_eq!(read("이름,금액\n\"김,1\n이,2\n").unwrap_err(), "line 2: a quote is opened and never closed");
    assert!(read("이름,금액\n김,1,000\n").unwrap_err().starts_with("line 2: the value \"000\" has no column"));
    assert!(read_json("{\"가\": NaN}").unwrap_err().to_string().ends_with("line 1 column 9, where it has \"NaN}\""));
    assert_eq!(read_json("[{}, 3]").unwrap_err().to_string(), "item 2 is not an object of names and values");
    assert_eq!(read_json(r#"{"a": 1, "a": 2}"#).unwrap_err().to_string(), "the key \"a\" is given twice");
    assert!(read_json(&format!("{{\"a\": {}{}}}", "[".repeat(5000), "]".repeat(5000))).is_err());
}

#[test]
fn text_is_decoded_by_its_mark_or_its_content() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| "이름,a\n".encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in [
        "\u{FEFF}이름,a\n".as_bytes().to_vec(),
        b"\xC0\xCC\xB8\xA7,a\n".to_vec(),
        [&b"\xFF\xFE"[..], &utf16(u16::to_le_bytes)].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(decode(&bytes, None).unwrap(), "이름,a\n");
    }
    assert!(decode(b"a\ncaf\xE9\n", None).unwrap_err().to_string().starts_with("line 2: "));
    assert_eq!(decode(b"caf\xE9", "latin1".parse().ok()).unwrap(), "café");
}

#[test]
fn no_value_leads_out_of_the_folder() {
    let records = read("이름\n../../x\n..\n/etc/x\nC:\\x\ncon\n.git\n").unwrap();
    let expected = ["_.._.._x", "_.._", "_etc_x", "C__x", "_con", "_.git"].map(|name| PathBuf::from(name).join("a"));
    assert_eq!(file_names("{이름}/a", &records).unwrap(), expected);
    for pattern in ["../{#}", "/{#}", "a/../../{#}", "a\\..\\{#}", "{없음}", "{#", "같음"] {
        assert!(file_names(pattern, &records).is_err(), "{pattern}");
    }
    let clash = file_names("{이름}", &read("이름\nKim\nkim\n").unwrap()).unwrap_err();
    assert!(clash.to_string().starts_with("rows 2 and 3 would both be written to kim"));
}

fn read_wide(rows: &str) -> Result<Vec<Record>, String> {
    read(&format!("이름,금액,비고{rows}"))
}

#[test]
fn no_quote_swallows_rows() {
    for (rows, cause) in [
        ("\n김,1,\"큰 것\n이,2,작은 것\n박,3,5\" 디스크\n", "closed in the middle of a value on line 4"),
        ("\n김,1,\"큰 것\n이,2,작은 것\n박,3,디스크 5\"\n", "takes in the rows up to line 4"),
        ("\n김,1,\"큰\" 것\n", "closed in the middle of a value on line 2"),
    ] {
        let error = read_wide(rows).unwrap_err();
        assert!(error.starts_with("line 2: a quote is opened") && error.contains(cause), "{error}");
    }
    for (rows, remark) in [
        ("\n김,1,\"서울,\n강남구, 역삼동\"", "서울,\n강남구, 역삼동"),
        ("\n김,1,5\" 디스크 \"큰 것\"", "5\" 디스크 \"큰 것\""),
        ("\n김,1,\"가\" \n", "가"),
    ] {
        assert_eq!(read_wide(rows).unwrap()[0].data.text("비고"), Some(remark));
    }
    assert_eq!(read("이름, 금액\n김, \"1,000\"").unwrap()[0].data.text("금액"), Some("1,000"));
}

#[test]
fn no_value_shifts_silently() {
    for (rows, cause) in [
        (",,\n김,1,200,메모,\n", "line 2: the number 1,200 is cut in two"),
        ("\n김,1,200,\n이,3,400원,\n", "line 2: the number 1,200 is cut in two"),
        ("\n김,1,\n이, 박,2,\n", "line 3: the row has 4 values, and the header only 3"),
    ] {
        assert!(read_wide(rows).unwrap_err().starts_with(cause), "{rows:?}");
    }
    let warnings = |text: &str| Vec::from_iter(read(text).unwrap().into_iter().flat_map(|record| record.warnings));
    assert!(warnings("이름,금액,\n김,이,1\n")[0].starts_with("line 2: the value \"1\" is in a column with no name"));
    assert!(warnings("이름,비고,금액\n김,1\n")[0].starts_with("line 2: the row has 2 of 3 values"));
    for sound in [",이름,금액\n0,김,1\n", "이름,금액\n김,1,\n이,2,\n", "이름,금액,,\n김,1\n"] {
        assert_eq!(warnings(sound), [""; 0], "{sound:?}");
    }
    assert_eq!(read("이름,금액\n김,1\n이름,금액\n이,2\n").unwrap().len(), 2, "two files were joined");
}

#[test]
fn a_title_in_brackets_is_not_json() {
    use hwpbridge::authoring::fill::looks_like_json;
    assert!(["{}", " {\n", "{'a': 1}", "[]", "[\n{\"a\":", "[1]"].into_iter().all(looks_like_json));
    assert!(!["[붙임1] 명단\na,b", "[1] 명단", "{이름},{금액}", "", "가"].into_iter().any(looks_like_json));
}

#[test]
fn files_that_were_joined_or_typed_are_not_misread() {
    assert_eq!(read("이름,금액\n김,1\n\u{FEFF}\"이름\",금액,\n이,2\n").unwrap().len(), 2);
    assert!(read("이름,금액\n김,1\n금액,이름\n2,이\n").unwrap_err().starts_with("line 3: a second header"));
    assert!(read("김,1\n이름,금액\n이,2\n").unwrap()[0].warnings[0].starts_with("line 1: the row looks like data"));
    assert_eq!(read("사람,돈\n이름,금액\n이,2\n").unwrap()[0].warnings, [""; 0]);
    for (typed, value) in [(" \"1,200\"", "1,200"), (" \"큰\" 것", " \"큰\" 것"), ("1\x0B2", "1\n2")] {
        assert_eq!(read_wide(&format!("\n김,{typed},\n")).unwrap()[0].data.text("금액"), Some(value));
    }
}
