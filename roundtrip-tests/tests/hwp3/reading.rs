//! What the parts of a file mean, and that they come back.

use hwpbridge::model::*;
use hwpbridge::{ErrorKind, LossCode};

use crate::fixture::{self, everything};
use crate::{all, open, save, through_json};

#[test]
fn a_file_with_everything_comes_back_through_json() {
    let (bytes, report) = hwpbridge::to_bytes(&through_json(&open(&everything())), Format::Hwp3).unwrap();
    assert!(bytes == everything());
    assert_eq!(report.losses, []);
}

#[test]
fn extras_do_not_hold_the_text() {
    let json = String::from_utf8(save(&open(&everything()), Format::Json)).unwrap();
    for word in ["typed", "noted", "a over b", "boxed", "caption\"", "Title"] {
        let edited = json
            .replace(&format!(":\"{word}"), &format!(":\"X{word}"))
            .replace(&format!(": \"{word}"), &format!(": \"X{word}"));
        let bytes = save(&open(edited.as_bytes()), Format::Hwp3);
        let wanted = fixture::ascii(&format!("X{}", word.trim_end_matches('"')));
        assert!(bytes.windows(wanted.len()).any(|window| window == wanted), "{word}");
    }
}

#[test]
fn a_changed_word_changes_only_its_paragraph() {
    let with = |word| {
        [fixture::text("before"), fixture::text(word), fixture::text("after")].map(|it| fixture::paragraph(&[it]))
    };
    let mut document = open(&fixture::file(&with("old"), &[]));
    document.sections[0].paragraphs[1].runs[0].content = vec![Inline::Text("newer".into())];
    // It loses its lines, and no longer repeats the para shape of the one before.
    let mut wanted = with("newer");
    wanted[1].splice(43..43 + 187 + 14, fixture::words(&[0, 0, 250, 0, 0, 0, 0]));
    wanted[1][0] = 1;
    assert!(save(&document, Format::Hwp3) == fixture::file(&wanted, &[]));
}

#[test]
fn fields_and_bookmarks() {
    let document = open(&everything());
    assert_eq!(document.sections[0].paragraphs[0].text(), "typed1997-03-07 Fri 3:04 p.m.{{name}}12");
    let fields = all!(document, FieldStart);
    let kinds = [
        FieldKind::CLICK_HERE,
        FieldKind::DATE,
        FieldKind::MAIL_MERGE,
        FieldKind::CROSS_REFERENCE,
        FieldKind::BOOKMARK,
    ];
    assert_eq!(fields.iter().map(|field| field.kind).collect::<Vec<_>>(), kinds);
    assert_eq!([fields[0].name.clone(), fields[0].guide(), fields[0].help()], ["who", "guide", "help"]);
    assert_eq!([&fields[2].command, &fields[3].link().anchor, &fields[4].name], ["name", "here", "block"]);
    assert!(all!(document, FieldEnd).iter().map(|end| end.field).eq(fields.iter().map(|field| field.id)));
    assert!(all!(document, Bookmark).iter().map(|it| &it.name).eq(["here", "spot"]));
}

#[test]
fn small_controls() {
    let document = open(&everything());
    assert_eq!([&document.metadata.title, &document.metadata.keywords], ["Title", "\nsecond"]);
    assert_eq!((all!(document, Tab)[0].width, all!(document, Tab)[0].leader), (Length(2800), LineStyle::DASH));
    assert_eq!(all!(document, HiddenComment)[0].list.text(), "hidden");
    assert_eq!((all!(document, Footer)[0].pages, all!(document, Footer)[0].list.text()), (Pages::ODD, "foot".into()));
    assert_eq!((all!(document, Footnote)[0].number, all!(document, Footnote)[0].list.text()), (3, "noted".into()));
    assert_eq!(all!(document, AutoNumber)[0].style.suffix, ')'.into());
    assert_eq!((all!(document, NewNumber)[0].series, all!(document, NewNumber)[0].number), (Series::PAGE, 5));
    assert_eq!(all!(document, PageNumber)[0].format, NumberFormat::ROMAN_SMALL);
    assert_eq!(all!(document, PageParity)[0].pages, Pages::ODD);
    let hiding = all!(document, PageHiding)[0];
    assert_eq!([hiding.header, hiding.footer, hiding.page_number], [true, false, true]);
    assert_eq!(all!(document, Overlap)[0].text, "AB");
    assert_eq!([&all!(document, IndexMark)[0].first, &all!(document, IndexMark)[0].second], ["key", "sub"]);
    assert_eq!(all!(document, TitleMark).len(), 1);
}

#[test]
fn breaks_columns_and_outlines() {
    let document = open(&everything());
    let paragraphs = &document.sections[0].paragraphs;
    assert!(paragraphs.iter().map(|it| it.page_break).eq([false, false, true, false, false]));
    assert!(all!(document, Columns).iter().map(|it| (it.count, it.gap.0)).eq([(1, 0), (2, 400), (1, 0)]));
    let [first, second] = [2, 3].map(|index| document.para_shapes[paragraphs[index].shape.0 as usize].heading);
    assert_eq!((first.kind, first.level, second.level, second.numbering), (HeadingKind::NUMBER, 0, 1, first.numbering));
    let level = &document.numberings[0].levels[1];
    assert_eq!((&*level.template, level.label.format), ("^2.", NumberFormat::HANGUL_SYLLABLE));
}

#[test]
fn what_is_not_understood_shows_and_is_reported() {
    let document = open(&everything());
    assert_eq!(document.origin.warnings[0], "the character code 0x7FFE has no known meaning");
    let (hwpx, report) = hwpbridge::to_bytes(&document, Format::Hwpx).unwrap();
    assert_eq!(open(&hwpx).sections[0].paragraphs[3].text(), "가伽①①\u{FFFD}");
    let character = report.losses.iter().find(|loss| loss.detail.as_deref() == Some("the character code 0x7FFE"));
    assert_eq!(character.map(|loss| loss.code), Some(LossCode::Character));
    assert!(report.losses.iter().any(|loss| loss.code == LossCode::UnknownPart));
}

#[test]
fn cells_become_a_grid() {
    let document = open(&everything());
    let table = all!(document, Table)[0];
    let cells: Vec<_> = table
        .cells()
        .map(|it| (it.list.text(), [it.row, it.column, it.row_span, it.column_span], it.size.width.0))
        .collect();
    let wanted =
        [("a", [0, 0, 1, 2], 2400), ("b", [0, 2, 2, 1], 1200), ("c", [1, 0, 1, 1], 1200), ("d", [1, 1, 1, 1], 1200)];
    assert_eq!(cells, wanted.map(|(text, place, width)| (text.to_owned(), place, width)));
    let (first, caption) = (&table.rows[0].cells[0], table.object.caption.as_ref().unwrap());
    assert_eq!((&*first.name, caption.side, caption.list.text()), ("sum", CaptionSide::TOP, "caption".into()));
    let look = &document.border_fills[first.border_fill.index().unwrap()];
    assert_eq!((look.right.width, look.bottom.style), (LineWidth::MM_0_4, LineStyle::DOUBLE_SLIM));
    assert_eq!((look.backslash.kind, &look.fill), (DiagonalKind::CENTER, &Fill::color(Color(0xFF_FFE5))));
}

#[test]
fn a_new_row_moves_the_cells_below_it() {
    let mut document = open(&everything());
    document.sections.for_each_inline_mut(|inline| {
        let Inline::Table(table) = inline else { return };
        table.cells_mut().for_each(|cell| cell.row += 1);
        let mut row = Row::default();
        row.cells.push(table.rows[0].cells[0].clone());
        (row.cells[0].row, row.cells[0].column_span) = (0, 3);
        table.rows.insert(0, row);
    });
    let places = |document: &Document| -> Vec<_> {
        all!(document, Table)[0].cells().map(|it| [it.row, it.column, it.row_span, it.column_span]).collect()
    };
    assert_eq!(places(&open(&save(&document, Format::Hwp3))), places(&document));
}

#[test]
fn objects() {
    let document = open(&everything());
    assert_eq!(all!(document, Equation)[0].script, "a over b");
    let [button, embedded, linked, rule, drawing] = all!(document, Shape)[..] else { panic!("five shapes") };
    assert_eq!(Link::parse(&button.link).path, "http://example.org");
    let [Figure::Picture(picture), Figure::Picture(far)] = [&embedded.figure, &linked.figure] else {
        panic!("pictures")
    };
    assert_eq!(&*document.binary(picture.image.binary).unwrap().data, fixture::GIF);
    assert_eq!(picture.natural_size, Size::new(Length(600), Length(300)));
    assert_eq!(document.binary(far.image.binary).unwrap().path, "C:\\far.pcx");
    let Object { position, wrap, .. } = embedded.object;
    assert_eq!(
        (position.horizontal_align, position.offset.y, wrap),
        (HorizontalAlign::CENTER, Length(400), Wrap::SQUARE)
    );
    assert_eq!((&rule.fill, rule.original_size.height), (&Fill::color(Color(0xFF_0000)), Length(28)));

    let Figure::Group(members) = &drawing.figure else { panic!("a group") };
    let texts: Vec<_> = members.iter().flat_map(|member| &member.text).map(|text| text.list.text()).collect();
    assert_eq!(texts, ["boxed", "round"]);
    assert!(matches!(&members[1].figure, Figure::Polygon(points) if points.len() == 4 && points[0] == points[3]));
    assert!(matches!([&members[2].figure, &members[3].figure], [Figure::Arc(_), Figure::Ellipse(_)]));
    assert_eq!((members[1].offset.x, &members[1].fill), (Length(2000), &Fill::color(Color(0xFF_0000))));
}

#[test]
fn older_versions_are_refused_by_name() {
    for version in ["2.10", "2.00", "1.20"] {
        let error = hwpbridge::from_bytes(format!("HWP Document File V{version} \x1A\x01\x02").as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.cause().contains(&format!("HWP {}", &version[..1])), "{error}");
    }
}
