//! Photos and seals.

use hwpbridge::authoring::fill;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Object, Wrap};

use super::{form, labels, text};
use crate::{assert_survives, picture};

fn placed(form: &mut Editor, key: &str, width: Option<Length>) -> Object {
    fill::fill(form, Data::new().set_picture(key, picture(300, 400), width), labels().with_strict(true)).unwrap();
    assert_survives(form.document());
    let shape = form.pictures()[0];
    form.get(shape).unwrap().object.clone()
}

#[test]
fn a_photo_is_fitted_to_its_cell() {
    for (lines, key) in [("사 진|성명", "사진"), ("{{얼굴}}|성명", "얼굴"), ("증명|", "증명")] {
        let mut form = form(lines);
        let table = form.tables()[0];
        form.edit(table).unwrap().row(0).unwrap().set_height(mm(41));
        let photo = placed(&mut form, key, None);
        assert!(photo.position.inline && !form.text().contains('{'));
        assert_eq!([photo.size.width, photo.size.height].map(|side| side.millimetres().round()), [30.0, 40.0], "{key}");
    }
}

#[test]
fn a_seal_floats_over_its_mark_and_leaves_the_text() {
    const LINE: &str = "신청인 :                (인)";
    for key in ["신청인", "신청인.인"] {
        let mut form = form(LINE);
        let seal = placed(&mut form, key, Some(mm(12)));
        assert_eq!((&*text(&form), seal.position.inline, seal.wrap), (LINE, false, Wrap::IN_FRONT_OF_TEXT));
        // At 10 points, three syllables, a colon and 17 spaces come before the mark, which is 17 points wide.
        let centre = (seal.position.offset.x + seal.size.width / 2).points();
        assert!((125.0..129.0).contains(&centre), "{centre}");
    }
}

#[test]
fn data_names_pictures_but_opens_no_file() {
    let mut data = Data::from_json(r#"{"가": {"$picture": "a.gif", "$width": 20}, "나": [{"$picture": ""}]}"#).unwrap();
    let mut asked = Vec::new();
    let mut load = |source: &str| Ok::<_, String>(picture(1, 1)).inspect(|_| asked.push(source.to_owned()));
    data.load_pictures(&mut load).unwrap();
    let mut expected = Data::new();
    expected.set_picture("가", picture(1, 1), Some(mm(20))).set_list("나", [Data::from([("", "")])]);
    assert_eq!((data, asked), (expected, vec!["a.gif".to_owned()]));
    let error = Data::from([("가.$picture", "b.png")]).load_pictures(&mut |_| Err("no such file")).unwrap_err();
    assert_eq!(error.to_string(), r#"the picture "b.png" of "가": no such file"#);
}
