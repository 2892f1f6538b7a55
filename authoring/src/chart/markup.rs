//! The DrawingML of a new chart, with the elements and the values that Hancom Office gives one.

use hwpbridge_model::account::words::column_name;

use super::{ChartStyle, ChartValues};
use crate::items::clean_name;

pub(super) const CHART_NAMESPACE: &str = "http://schemas.openxmlformats.org/drawingml/2006/chart";
pub(super) const DRAWING_NAMESPACE: &str = "http://schemas.openxmlformats.org/drawingml/2006/main";
const FONT: &str = "함초롬돋움";
/// The ids of the axis of categories and of the axis of values.
const AXES: [u32; 2] = [1, 2];

/// Elements that have only a `val`.
pub(super) fn settings(pairs: &[(&str, &dyn std::fmt::Display)]) -> String {
    pairs.iter().map(|(name, value)| format!(r#"<c:{name} val="{value}"/>"#)).collect()
}

fn element(name: &str, content: &str) -> String {
    format!("<c:{name}>{content}</c:{name}>")
}

pub(super) fn escaped(text: &str) -> String {
    quick_xml::escape::partial_escape(clean_name(&text.replace(['\t', '\n'], " "))).into()
}

/// Cells of the sheet that Hancom Office shows for editing. With a number format they are numbers, and otherwise texts.
fn cells(column: usize, first_row: usize, format: Option<&str>, texts: Vec<Option<String>>) -> String {
    let (column, last_row) = (column_name(column), first_row + texts.len() - 1);
    let end = if first_row == 1 { String::new() } else { format!(":${column}${last_row}") };
    let head = format.map(|format| element("formatCode", &escaped(format))).unwrap_or_default();
    let point = |(index, text): (usize, &Option<String>)| {
        Some(format!(r#"<c:pt idx="{index}">{}</c:pt>"#, element("v", &escaped(text.as_ref()?))))
    };
    let points =
        settings(&[("ptCount", &texts.len())]) + &String::from_iter(texts.iter().enumerate().filter_map(point));
    let kind = if format.is_some() { "num" } else { "str" };
    let place = element("f", &format!("Sheet1!${column}${first_row}{end}"));
    element(&format!("{kind}Ref"), &(place + &element(&format!("{kind}Cache"), &(head + &points))))
}

/// The elements of a series that hold its data.
pub(super) struct SeriesData {
    pub name: String,
    /// The categories and then the values.
    pub points: String,
}

impl SeriesData {
    pub fn of(values: &ChartValues, index: usize, is_scatter: bool, number_format: &str) -> Self {
        let (name, numbers) = &values.series[index];
        let category = |text: &String| Some(if is_scatter { text.trim() } else { text }.to_owned());
        let categories = cells(0, 2, is_scatter.then_some("General"), values.categories.iter().map(category).collect());
        let numbers = numbers.iter().map(|number| (!number.is_nan()).then(|| number.to_string())).collect();
        let [across, up] = if is_scatter { ["xVal", "yVal"] } else { ["cat", "val"] };
        Self {
            name: element("tx", &cells(index + 1, 1, None, vec![Some(name.clone())])),
            points: element(across, &categories) + &element(up, &cells(index + 1, 2, Some(number_format), numbers)),
        }
    }
}

fn series(style: ChartStyle, values: &ChartValues, index: usize) -> String {
    let SeriesData { name, points } = SeriesData::of(values, index, style == ChartStyle::Scatter, "General");
    let straight = settings(&[("smooth", &0)]);
    let (look, ending) = match style {
        ChartStyle::Line => (element("marker", &settings(&[("size", &7)])), straight),
        ChartStyle::Scatter => (element("spPr", r#"<a:ln w="28575"><a:noFill/></a:ln>"#), straight),
        ChartStyle::Pie => (settings(&[("explosion", &0)]), String::new()),
        _ => (settings(&[("invertIfNegative", &0)]), String::new()),
    };
    element("ser", &[settings(&[("idx", &index), ("order", &index)]), name, look, points, ending].concat())
}

/// One of the two axes, on a side of the plot.
fn axis(index: usize, side: &str, has_numbers: bool) -> String {
    let start = settings(&[("axId", &AXES[index])]) + &element("scaling", &settings(&[("orientation", &"minMax")]));
    let grid = if index == 1 { "<c:majorGridlines/>" } else { "" };
    let format = if has_numbers { r#"<c:numFmt formatCode="General" sourceLinked="1"/>"# } else { "" };
    let marks = settings(&[("majorTickMark", &"out"), ("minorTickMark", &"none"), ("tickLblPos", &"nextTo")]);
    let crossing = settings(&[("crossAx", &AXES[1 - index]), ("crosses", &"autoZero")]);
    let (name, ending) = match has_numbers {
        true => ("valAx", settings(&[("crossBetween", &"between")])),
        false => ("catAx", settings(&[("auto", &1), ("lblAlgn", &"ctr"), ("lblOffset", &100), ("noMultiLvlLbl", &0)])),
    };
    let place = settings(&[("delete", &0), ("axPos", &side)]);
    element(name, &[&start, &place, grid, format, &marks, &crossing, &ending].concat())
}

fn plot(style: ChartStyle, values: &ChartValues) -> String {
    use ChartStyle::*;
    let (is_level, is_stacked) = (matches!(style, Bars | StackedBars), matches!(style, StackedColumns | StackedBars));
    let (name, before, after) = match style {
        Line => ("lineChart", settings(&[("grouping", &"standard")]), settings(&[("marker", &1), ("smooth", &0)])),
        Pie => ("pieChart", String::new(), settings(&[("firstSliceAng", &0)])),
        Scatter => ("scatterChart", settings(&[("scatterStyle", &"marker")]), String::new()),
        _ => {
            let (grouping, overlap) = if is_stacked { ("stacked", 100) } else { ("clustered", 0) };
            let before = settings(&[("barDir", &if is_level { "bar" } else { "col" }), ("grouping", &grouping)]);
            ("barChart", before, settings(&[("gapWidth", &150), ("overlap", &overlap)]))
        }
    };
    let all = String::from_iter((0..values.series.len()).map(|index| series(style, values, index)));
    let content = [before, settings(&[("varyColors", &u8::from(style == Pie))]), all, after].concat();
    if style == Pie {
        return element(name, &content);
    }
    let [across, up] = if is_level { ["l", "b"] } else { ["b", "l"] };
    let plot = element(name, &(content + &settings(&[("axId", &AXES[0]), ("axId", &AXES[1])])));
    [plot, axis(0, across, style == Scatter), axis(1, up, true)].concat()
}

pub(super) fn chart(style: ChartStyle, values: &ChartValues) -> String {
    let area = element("plotArea", &format!("<c:layout/>{}<c:spPr><a:noFill/></c:spPr>", plot(style, values)));
    let legend = [&settings(&[("legendPos", &"r")]), "<c:layout/>", &settings(&[("overlay", &0)])].concat();
    let blanks = settings(&[("plotVisOnly", &0), ("dispBlanksAs", &"gap")]);
    let chart = [settings(&[("autoTitleDeleted", &1)]), area, element("legend", &legend), blanks].concat();
    let fonts = ["latin", "ea", "cs", "sym"].map(|script| format!(r#"<a:{script} typeface="{FONT}"/>"#)).concat();
    let text = format!(r#"<a:bodyPr/><a:p><a:pPr><a:defRPr sz="1000">{fonts}</a:defRPr></a:pPr><a:endParaRPr/></a:p>"#);
    let theme = r#"<ho:hncChartStyle xmlns:ho="http://schemas.haansoft.com/office/8.0" layoutIndex="-1" colorIndex="0" styleIndex="0"/>"#;
    [
        r#"<?xml version="1.0" encoding="UTF-8" standalone="yes" ?>"#.into(),
        format!(r#"<c:chartSpace xmlns:a="{DRAWING_NAMESPACE}" xmlns:c="{CHART_NAMESPACE}">"#),
        settings(&[("date1904", &0), ("roundedCorners", &0), ("style", &2)]),
        element("chart", &chart),
        element("txPr", &text),
        element("extLst", &format!(r#"<c:ext uri="CC8EB2C9-7E31-499d-B8F2-F6CE61031016">{theme}</c:ext>"#)),
        "</c:chartSpace>".into(),
    ]
    .concat()
}
