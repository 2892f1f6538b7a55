//! The blank document that Hancom Office starts with.

use crate::*;

impl Document {
    /// A blank A4 document with Hancom's usual fonts and styles, and one empty paragraph.
    pub fn new() -> Self {
        let lined =
            BorderFill { diagonal: Border { style: LineStyle::SOLID, ..Border::default() }, ..Default::default() };
        let clear = SolidFill { hatch_color: Color(0x99_9999), ..SolidFill::default() };
        Self {
            fonts: PerLanguage::all(vec![Font::named("함초롬돋움"), Font::named("함초롬바탕")]),
            border_fills: vec![
                lined.clone(),
                BorderFill { fill: Fill { solid: Some(clear), ..Fill::default() }, ..lined },
            ],
            char_shapes: char_shapes(),
            tab_sets: [(false, false), (true, false), (false, true)]
                .map(|(auto_left, auto_right)| TabSet { auto_left, auto_right, ..TabSet::default() })
                .into(),
            numberings: vec![Numbering::outline()],
            para_shapes: para_shapes(),
            styles: styles(),
            sections: vec![Section::new()],
            ..Self::default()
        }
    }
}

impl Section {
    /// An A4 section with one column and one empty paragraph.
    pub fn new() -> Self {
        let setup = SectionSetup { outline: NumberingId(1), ..SectionSetup::default() };
        let content = vec![Inline::SectionSetup(Box::new(setup)), Inline::Columns(Box::default())];
        let paragraph = Paragraph { runs: vec![Run::of(CharShapeId(0), content)], ..Paragraph::default() };
        Self { paragraphs: vec![paragraph], ..Self::default() }
    }
}

impl Numbering {
    /// Hancom's usual outline: `1.`, `가.`, `1)`, `가)`, `(1)`, `(가)`, `①`, `㉮`.
    pub fn outline() -> Self {
        use NumberFormat as Format;
        let levels = [
            ("^1.", Format::DIGIT),
            ("^2.", Format::HANGUL_SYLLABLE),
            ("^3)", Format::DIGIT),
            ("^4)", Format::HANGUL_SYLLABLE),
            ("(^5)", Format::DIGIT),
            ("(^6)", Format::HANGUL_SYLLABLE),
            ("^7", Format::CIRCLED_DIGIT),
            ("^8", Format::CIRCLED_HANGUL_SYLLABLE),
            ("", Format::HANGUL_JAMO),
            ("", Format::ROMAN_SMALL),
        ];
        let level = |(template, format): (&str, Format)| NumberingLevel {
            template: template.into(),
            label: ListLabel { format, ..ListLabel::default() },
            ..NumberingLevel::default()
        };
        Self { levels: levels.map(level).into(), ..Self::default() }
    }
}

fn char_shapes() -> Vec<CharShape> {
    let shape = |font, size| CharShape {
        fonts: PerLanguage::all(FontId(font)),
        size: Length(size),
        border_fill: BorderFillId(2),
        ..CharShape::default()
    };
    let (sans, serif) = (0, 1);
    vec![
        shape(serif, 1000),
        shape(sans, 1000),
        shape(sans, 900),
        shape(serif, 900),
        CharShape { spacings: PerLanguage::all(-5), ..shape(sans, 900) },
        CharShape { color: Color(0x2E_74B5), ..shape(sans, 1600) },
        shape(sans, 1100),
    ]
}

fn para_shapes() -> Vec<ParaShape> {
    let length = |value| Measure::from(Length(value));
    let spaced = |value| ParaShape {
        line_spacing: LineSpacing { value, ..LineSpacing::default() },
        border: ParaBorder { border_fill: BorderFillId(2), ..ParaBorder::default() },
        ..ParaShape::default()
    };
    let by_word = |value| ParaShape { align: Align::LEFT, break_by_letter: false, ..spaced(value) };
    let outline = |level: u8| ParaShape {
        heading: Heading { kind: HeadingKind::OUTLINE, level, ..Heading::default() },
        left: length(1000 * (i32::from(level) + 1)),
        tabs: TabSetId(1),
        condense: if level < 7 { 20 } else { 0 },
        ..spaced(160)
    };
    let contents =
        |level: i32| ParaShape { tabs: TabSetId(2), left: length(1100 * level), after: length(700), ..by_word(160) };
    let mut shapes = vec![spaced(160), ParaShape { left: length(1500), ..spaced(160) }];
    shapes.extend((0..10).map(outline));
    shapes.extend([
        ParaShape { break_by_letter: false, ..spaced(150) },
        ParaShape { indent: length(-1310), ..spaced(130) },
        by_word(130),
        ParaShape { tabs: TabSetId(1), condense: 20, before: length(1200), after: length(300), ..by_word(160) },
    ]);
    shapes.extend((0..3).map(contents));
    shapes.push(ParaShape { after: length(800), ..spaced(150) });
    shapes
}

fn styles() -> Vec<Style> {
    let style = |name: &str, english_name: &str, para_shape, char_shape| Style {
        name: name.into(),
        english_name: english_name.into(),
        para_shape: ParaShapeId(para_shape),
        char_shape: CharShapeId(char_shape),
        ..Style::default()
    };
    let mut styles = vec![style("바탕글", "Normal", 0, 0), style("본문", "Body", 1, 0)];
    styles.extend((1..=10).map(|level| style(&format!("개요 {level}"), &format!("Outline {level}"), level + 1, 0)));
    styles.extend([
        Style { kind: StyleKind::CHAR, ..style("쪽 번호", "Page Number", 0, 1) },
        style("머리말", "Header", 12, 2),
        style("각주", "Footnote", 13, 3),
        style("미주", "Endnote", 13, 3),
        style("메모", "Memo", 14, 4),
        style("차례 제목", "TOC Heading", 15, 5),
    ]);
    styles.extend((1..=3).map(|level| style(&format!("차례 {level}"), &format!("TOC {level}"), level + 15, 6)));
    styles.push(style("캡션", "Caption", 19, 0));
    for (index, style) in styles.iter_mut().enumerate().filter(|(_, style)| style.kind == StyleKind::PARA) {
        style.next = StyleId::from_index(index);
    }
    styles
}
