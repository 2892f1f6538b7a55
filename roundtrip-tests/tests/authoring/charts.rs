//! Native charts.

use hwpbridge::Format;
use hwpbridge::authoring::prelude::*;
use hwpbridge_codec::Budget;
use hwpbridge_codec::compound::{Entry, read_tree};
use hwpbridge_roundtrip_tests::corpus;

use crate::{assert_survives, through};

fn values() -> ChartValues {
    ChartValues::new([1, 2]).series("<가> & 나", [1.5, f64::NAN])
}

fn rows(editor: &mut Editor) -> String {
    let first = editor.charts()[0];
    let data = editor.edit(first).unwrap().chart_data().unwrap();
    Vec::from_iter([data.title.clone()].into_iter().chain(data.rows().iter().map(|row| row.join("|")))).join("/")
}

#[test]
fn each_kind_of_chart_is_sound_and_can_be_changed_in_every_format() {
    use ChartStyle::*;
    for style in [Columns, StackedColumns, Bars, StackedBars, Line, Pie, Scatter] {
        let mut editor = Editor::new();
        editor
            .add_chart(style, &values())
            .unwrap()
            .set_chart_title("제목 <1>")
            .unwrap()
            .set_width(mm(80))
            .set_caption("그림");
        assert_survives(editor.document());
        for format in [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Hwp3] {
            let mut editor = Editor::from(through(editor.document(), format));
            assert_eq!(rows(&mut editor), "제목 <1>/|<가> & 나/1|1.5/2|", "{format}");
            let (first, new) = (editor.charts()[0], ChartValues::new([7]).series("다", [3]).series("라", [4]));
            editor.edit(first).unwrap().set_chart_values(&new).unwrap().set_chart_title("").unwrap();
            assert_eq!(editor.document().binaries.len(), 1);
            assert_eq!(rows(&mut Editor::from(through(editor.document(), format))), "/|다|라/7|3|4", "{format}");
        }
    }
}

#[test]
fn a_chart_that_a_writer_stores_has_the_class_of_charts() {
    let mut editor = Editor::new();
    editor.add_chart(ChartStyle::Pie, &values()).unwrap().modify(|shape| {
        let hwpbridge::model::Figure::Ole(ole) = &mut shape.figure else { panic!() };
        ole.binary = hwpbridge::model::BinaryId::NONE;
    });
    let entries =
        read_tree(&through(editor.document(), Format::Hwp5).binaries[0].data[4..], &Budget::unlimited()).unwrap();
    assert!(matches!(entries[0].1, Entry::Storage([0x37, 0xA1, 0x3D, 0x4C, ..])));
}

#[test]
fn values_that_make_no_chart_are_refused() {
    let mut editor = Editor::new();
    for (style, values, cause) in [
        (ChartStyle::Line, ChartValues::new(["가"]), "needs a category and a series"),
        (ChartStyle::Line, values().series("다", [1]), "has 1 values for 2 categories"),
        (ChartStyle::Line, values().series("다", [1.0, f64::INFINITY]), "infinite"),
        (ChartStyle::Pie, values().series("다", [1, 2]), "only one series"),
        (ChartStyle::Scatter, ChartValues::new(["가"]).series("다", [1]), "are numbers"),
    ] {
        assert!(editor.add_chart(style, &values).unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert_eq!(*editor.document(), Document::new());
}

#[test]
#[ignore = "needs the corpus"]
fn real_charts_take_other_values() {
    let changed = std::cell::Cell::new(0);
    corpus::check_each(&Vec::from_iter(corpus::all().into_iter().filter(|it| !it.locked)), |sample| {
        let mut editor = Editor::from(sample.open());
        for (index, chart) in editor.charts().into_iter().enumerate() {
            let mut chart = editor.edit(chart).unwrap();
            let with = |count| (0..count).fold(ChartValues::new([5, 6]), |all, at| all.series("새", [at, 9]));
            let count = chart.chart_data().unwrap().series.len() as u32;
            let count = [count + 1, count].into_iter().find(|count| chart.set_chart_values(&with(*count)).is_ok());
            let Some(count) = count else { continue };
            let data = chart.set_chart_title("새 제목").unwrap().chart_data().unwrap();
            assert_eq!((&*data.title, data.series.len(), &*data.rows()[2][1]), ("새 제목", count as usize, "9"));
            let mut again = Editor::from(through(editor.document(), sample.format));
            let chart = again.charts()[index];
            assert_eq!(again.edit(chart).unwrap().chart_data(), Some(data));
            changed.set(changed.get() + 1);
        }
        Ok(())
    });
    assert!(changed.get() > 50, "{changed:?}");
}
