//! Headers whose entries are not in the order in which Hancom writes them.

use hwpbridge::diff::diff;
use hwpbridge::model::Walk;
use serde_json::json;

use crate::*;

#[test]
fn the_levels_of_a_numbering_go_by_their_numbers() {
    let hwpx = r#"<hh:numbering id="1"><hh:paraHead level="4">넷</hh:paraHead><hh:paraHead level="1">하나</hh:paraHead></hh:numbering>"#;
    let hwpx = spliced(&blank(), HEADER, ["<hh:numbering ", "</hh:numbering>"], hwpx);
    let hml = String::from_utf8(file(&Document::new(), Format::Hml)).unwrap();
    let (start, end) = (hml.find("<PARAHEAD").unwrap(), hml.find("</NUMBERING>").unwrap());
    let hml = [&hml[..start], r#"<PARAHEAD Level="4">넷</PARAHEAD><PARAHEAD Level="1">하나</PARAHEAD>"#, &hml[end..]]
        .concat();
    let templates =
        |document: &Document| Vec::from_iter(document.numberings[0].levels.iter().map(|it| it.template.clone()));
    for bytes in [&hwpx, hml.as_bytes()] {
        let mut document = read(bytes);
        assert_eq!(templates(&document), ["하나", "", "", "넷"]);
        document.numberings[0].levels[1].template = "둘".into();
        assert_eq!(templates(&read(&file(&document, document.origin.format))), ["하나", "둘", "", "넷"]);
    }
}

#[test]
fn a_change_has_the_author_with_its_id() {
    for (ids, reference, name) in
        [([0, 1], 1, "가"), ([1, 0], 1, "나"), ([1, 2], 1, "가"), ([7, 3], 3, "나"), ([1, 0], 0, "나")]
    {
        let tables = format!(
            r#"<hh:trackChanges><hh:trackChange type="Insert" authorID="{reference}" id="1"/></hh:trackChanges><hh:trackChangeAuthors>
            <hh:trackChangeAuthor name="가" id="{}"/><hh:trackChangeAuthor name="나" id="{}"/></hh:trackChangeAuthors></hh:refList>"#,
            ids[0], ids[1]
        );
        let tracking = read(&replaced(&blank(), HEADER, "</hh:refList>", &tables)).tracking;
        assert_eq!(tracking.authors[usize::from(tracking.changes[0].author) - 1].name, name, "{ids:?} {reference}");
    }
}

#[test]
fn the_records_of_doc_info_may_come_in_any_order() {
    let mut document = Document::new();
    document.settings = serde_json::from_value(json!({
        "forbidden_words": ["", "", ")", "("], "print": {}, "compatibility": {"target": "ms_word"}, "start_numbers": {"page": 4},
    }))
    .unwrap();
    let usual = file(&document, Format::Hwp5);
    let records = stored::records(&usual, "DocInfo");
    let (properties, mappings, forbidden) = (16, 17, 94);
    let end_of_tables = records.iter().skip(2).position(|record| record.level == 0).unwrap() + 2;
    assert_eq!([records[0].tag, records[1].tag], [properties, mappings]);

    let mut reversed_tables = records.clone();
    reversed_tables[2..end_of_tables].sort_by_key(|record| std::cmp::Reverse(record.tag));
    let mut interleaved = records.clone();
    interleaved[2..end_of_tables].sort_by_key(|record| record.tag == 25);
    let first_para_shape = interleaved.iter().position(|record| record.tag == 25).unwrap();
    interleaved[2..=first_para_shape].rotate_right(1);
    let mut words_first = records.clone();
    let words = words_first.remove(records.iter().position(|record| record.tag == forbidden).unwrap());
    words_first.insert(2, words);
    let mut tables_last = records.clone();
    tables_last.rotate_left(end_of_tables);
    let mut properties_last = records.clone();
    properties_last.rotate_left(1);

    for changed in [reversed_tables, interleaved, words_first, tables_last, properties_last] {
        let mut found = read(&stored::with_records(&usual, "DocInfo", &changed));
        assert_eq!((&found.settings, losses(&found, Format::Hwpx)), (&document.settings, vec![]));
        assert!(diff(&document, &found).is_empty() && found.para_shapes == document.para_shapes);
        found.para_shapes.push(Default::default());
        let last = found.para_shapes.len() as u32 - 1;
        found.sections.for_each_paragraph_mut(|paragraph| paragraph.shape.0 = last);
        assert_eq!(read(&file(&found, Format::Hwp5)).para_shapes, found.para_shapes);
    }
}
