//! Bounds on what a file may make a reader do.

use hwpbridge::{ErrorKind, Limits};

use crate::*;

const READABLE: [Format; 4] = [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Json];

fn read_within(file: &[u8], change: impl Fn(&mut Limits)) -> hwpbridge::Result<Document> {
    let mut options = ReadOptions::default();
    change(&mut options.limits);
    hwpbridge::from_bytes_with(file, &options)
}

#[track_caller]
fn assert_past(result: hwpbridge::Result<Document>, words: &str) {
    let Err(error) = result else { panic!("the document was read") };
    assert!(error.kind() == ErrorKind::Limit && error.cause().contains(words), "{error:?}");
}

#[test]
fn the_inflated_size_is_limited() {
    for format in BOTH {
        let large = file(&saying(&"a".repeat(300_000)), format);
        assert!(large.len() < 100_000 && read_within(&large, |limits| limits.inflated_bytes = 1 << 20).is_ok());
        assert_past(read_within(&large, |limits| limits.inflated_bytes = 200_000), "200000 inflated bytes");
    }
}

#[test]
fn a_file_past_the_size_is_refused_unread() {
    let large = tempfile::NamedTempFile::new().unwrap();
    large.as_file().set_len(Limits::default().inflated_bytes as u64 + 1).unwrap();
    assert_past(hwpbridge::open(large.path()), "bytes");
}

#[test]
fn the_number_of_records_and_elements_is_limited() {
    let document = document_of((0..1000).map(|_| vec![text("a")]));
    for format in READABLE {
        assert!(read_within(&file(&document, format), |limits| limits.nodes = 5000).is_ok());
        assert_past(read_within(&file(&document, format), |limits| limits.nodes = 2500), "2500 records or elements");
    }
}

#[test]
fn the_dimensions_of_tables_are_limited() {
    let mut vast = table_of(1, [text("a")]);
    let Inline::Table(table) = &mut vast else { panic!() };
    (table.rows[0].cells[0].row_span, table.rows[0].cells[0].column_span) = (u16::MAX, u16::MAX);
    let json = file(&document_of([vec![vast]]), Format::Json);
    assert_past(hwpbridge::from_bytes(&json), "table cells");

    let two = document_of([vec![table_of(3, vec![text("a"); 6]); 2]]);
    for format in READABLE {
        assert!(read_within(&file(&two, format), |limits| limits.table_cells = 12).is_ok());
        assert_past(read_within(&file(&two, format), |limits| limits.table_cells = 11), "11 table cells");
    }
}

#[test]
fn the_work_of_deriving_a_key_is_limited() {
    let locked = file_with(&saying("a"), Format::Hwpx, Encryption::Set("a".into()));
    let slow = with_replaced(&locked, "META-INF/manifest.xml", "count=\"1024\"", "count=\"4000000000\"");
    assert_past(hwpbridge::from_bytes_with(slow, &with_password("a")), "limit");
}

#[test]
fn entities_are_not_expanded_in_hwpx() {
    let levels: String = (1..30).map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};&e{0};\">", n - 1)).collect();
    let declared = format!("<!DOCTYPE sec [<!ENTITY e0 \"ha\">{levels}]><hs:sec ");
    let hwpx = with_replaced(&file(&saying("LAUGH"), Format::Hwpx), SECTION_PART, "<hs:sec ", &declared);
    assert_eq!(read(&with_replaced(&hwpx, SECTION_PART, "LAUGH", "&e29;")).text().trim(), "&e29;");
}

fn in_cell(inner: Inline) -> Inline {
    table_of(1, [inner])
}

fn in_note(inner: Inline) -> Inline {
    let mut note = Box::<Note>::default();
    note.list.paragraphs.push(paragraph_of(vec![inner]));
    Inline::Footnote(note)
}

fn in_text_box(inner: Inline) -> Inline {
    let mut shape = Box::<Shape>::default();
    shape.figure = Figure::Rectangle(Default::default());
    shape.text.get_or_insert_default().list.paragraphs.push(paragraph_of(vec![inner]));
    Inline::Shape(shape)
}

fn in_group(inner: Inline) -> Inline {
    let Inline::Shape(member) = inner else { return in_text_box(inner) };
    let mut group = Box::<Shape>::default();
    group.figure = Figure::Group(vec![*member]);
    Inline::Shape(group)
}

fn on_stack<T: Send>(mebibytes: usize, work: impl FnOnce() -> T + Send) -> T {
    let builder = std::thread::Builder::new().stack_size(mebibytes << 20);
    std::thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

/// The most deeply nested file of its kind that can be read.
fn deepest(nest: fn(Inline) -> Inline, format: Format) -> Vec<u8> {
    let nested = |depth| file(&document_of([vec![(0..depth).fold(text("core"), |inner, _| nest(inner))]]), format);
    let depths: Vec<usize> = (0..2 * Limits::default().depth).collect();
    let too_deep = depths.partition_point(|depth| hwpbridge::from_bytes(&nested(*depth)).is_ok());
    assert!(too_deep > 20, "{format} holds only {too_deep} levels");
    assert_past(hwpbridge::from_bytes(&nested(too_deep)), "levels of nesting");
    nested(too_deep - 1)
}

#[test]
fn nesting_at_the_limit_fits_the_stack_of_a_worker_thread() {
    for nest in [in_cell, in_note, in_text_box, in_group] {
        for format in READABLE.into_iter().chain([Format::Hwp3]) {
            let deepest = on_stack(64, || deepest(nest, format));
            on_stack(2, || {
                let document = read(&deepest);
                assert!(document.text().contains("core") && document.clone() == document);
                assert!(hwpbridge::inspect::inspect(&document).contents["paragraphs"] > 2);
                for target in Format::ALL {
                    assert!(!file(&document, *target).is_empty());
                }
            });
        }
    }
}

#[test]
fn unknown_elements_may_nest_without_end() {
    let hwpx = with_markup(&file(&saying("a"), Format::Hwpx), &["<x>".repeat(50_000), "</x>".repeat(50_000)].concat());
    on_stack(2, || assert!(file(&read(&hwpx), Format::Hwpx) == hwpx));
}

#[test]
fn the_memory_that_nodes_take_is_limited() {
    let document = document_of((0..2000).map(|_| vec![text("a")]));
    for format in READABLE.into_iter().chain([Format::Hwp3]) {
        assert!(read_within(&file(&document, format), |limits| limits.memory = 4 << 20).is_ok());
        assert_past(read_within(&file(&document, format), |limits| limits.memory = 400_000), "400000 bytes in memory");
    }
}

#[test]
fn what_is_kept_of_bare_elements_and_odd_characters_counts_as_memory() {
    let hwpx = file(&saying("a"), Format::Hwpx);
    let bare = [
        "<hp:tbl/>".repeat(1000),
        format!("<hp:p><hp:t>{}</hp:t></hp:p>", "a\t".repeat(20_000)),
        "<x/>".repeat(50_000),
    ];
    let mut files = bare.map(|markup| with_markup(&hwpx, &markup)).to_vec();
    files.push(file(&saying(&"\n".repeat(50_000)), Format::Hwp5));
    files.push(str::from_utf8(&file(&saying("@"), Format::Hml)).unwrap().replace('@', &"a\t".repeat(20_000)).into());
    files.push(format!(r#"{{"paragraphs": [{}""]}}"#, "\"\",".repeat(20_000)).into());
    for file in files {
        assert!(hwpbridge::from_bytes(&file).is_ok());
        assert_past(read_within(&file, |limits| limits.memory = 1 << 20), "bytes in memory");
    }
}

#[test]
fn the_attributes_of_an_element_are_limited() {
    let attributes: String = (0..=1000).map(|number| format!(" a{number}=\"\"")).collect();
    let hwpx = with_markup(&file(&saying("a"), Format::Hwpx), &format!("<hp:tbl{attributes}/>"));
    assert_past(hwpbridge::from_bytes(&hwpx), "1000 attributes");
}
