//! Markdown in and out.

use std::fs;

use hwpbridge::authoring::prelude::*;
use hwpbridge::{ErrorKind, Format, LossCode, ReadOptions};
use proptest::prelude::*;

use crate::{assert_survives, gif};

fn read(text: &str) -> Document {
    hwpbridge::markdown::read(text.as_bytes(), None, None, &ReadOptions::default()).unwrap()
}

fn write(document: &Document) -> String {
    String::from_utf8(hwpbridge::to_bytes(document, Format::Markdown).unwrap().0).unwrap()
}

const EVERYTHING: &str = r#"# 제목

보통 **굵게** *기울임* ***둘 다*** ~~지움~~ `a<b` H<sub>2</sub>O[^1] [**굵은** 링크](https://example.org/?a=1&b=2#c)<br>다음 줄

## 목록

3. 셋
   - 점
     1) 하나
     2) 둘
4. 넷

> 인용

```
fn main() {

	탭
}
```

| 왼쪽 | 가운데 | 오른쪽 |
| --- | :-: | --: |
| a\|b | **c** | 1<br>2 |

<table>
<tr><th colspan="2">머리 &amp; 꼬리</th></tr>
<tr><td rowspan="2">세로</td><td>

**굵게**[^2]

</td></tr>
<tr><td>끝</td></tr>
</table>

[^1]: 첫 *주석*

    둘째 문단

[^2]: 표 안의 주석
"#;

#[test]
fn every_construct_comes_back() {
    let document = read(EVERYTHING);
    assert_survives(&document);
    assert_eq!(write(&crate::through(&document, Format::Hwp5)), EVERYTHING);
    let mut editor = Editor::from(document);
    let styles: Vec<_> = editor.paragraphs().into_iter().map(|it| editor.edit(it).unwrap().style_name()).collect();
    assert_eq!([&styles[0], &styles[2], &styles[8], &styles[9]], ["제목 1", "제목 2", "인용", "코드"]);
    let merged = editor.tables()[1];
    let spans: Vec<_> = editor.get(merged).unwrap().cells().map(|cell| (cell.row_span, cell.column_span)).collect();
    assert_eq!(spans, [(1, 2), (2, 1), (1, 1), (1, 1)]);
}

#[test]
fn korean_habits_are_understood() {
    assert_eq!(
        write(&read("**12%**를 3~5월, ~6월~ List<String> 2 ** 3 ** 4")),
        "<b>12%</b>를 3\\~5월, \\~6월\\~ List&lt;String\\> 2 \\*\\* 3 \\*\\* 4\n"
    );
    let document = read("---\ntitle: \"보고\"\n---\n- [x] 끝\r\n\r\n[^a]: 홀로");
    assert_eq!((&*document.metadata.title, &*document.text()), ("보고", "☑ 끝\n"));
    assert_eq!(document.origin.warnings, ["line 6: nothing refers to the note [^a]"]);
}

#[test]
fn pictures_are_read_from_disk_and_written_beside_the_text() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("그림 1.gif"), gif(8, 4)).unwrap();
    let text =
        "![설명](그림%201.gif)\n\n![웹](https://example.invalid/a.png) ![](//example.invalid/a.png) ![없음](x.png)";
    fs::write(folder.path().join("in.md"), text).unwrap();
    let document = hwpbridge::open(folder.path().join("in.md")).unwrap();
    let warnings = &document.origin.warnings;
    assert!(warnings.len() == 3 && warnings[..2].iter().all(|it| it.ends_with("only files on this computer are read")));

    hwpbridge::save(&document, folder.path().join("새 글.md")).unwrap();
    let written = fs::read_to_string(folder.path().join("새 글.md")).unwrap();
    assert!(
        written.starts_with("![설명](새%20글_files/image1.gif)\n\n[웹](https://example.invalid/a.png)"),
        "{written}"
    );
    assert_eq!(fs::read(folder.path().join("새 글_files/image1.gif")).unwrap(), gif(8, 4));
    let (_, report) = hwpbridge::to_bytes(&document, Format::Markdown).unwrap();
    assert!(report.losses.iter().any(|loss| loss.code == LossCode::Object));
}

#[test]
fn a_template_gives_its_styles_and_pages_but_not_its_text() {
    let mut template = Editor::new();
    template.define_style("제목 1", &TextFormat::new().size(pt(33)), &ParaFormat::new());
    template.section().set_page(&PageSetup::new().paper(paper::B5)).unwrap().header().add_paragraph("머리말");
    template.add_heading(1, "옛 글");
    template.add_picture(&crate::picture(3, 3));
    let options = ReadOptions::default();
    let document =
        hwpbridge::markdown::read("글\n# 새 글".as_bytes(), None, Some(template.document()), &options).unwrap();
    assert_eq!((&*document.text(), document.binaries.len()), ("글\n머리말\n새 글\n", 0));
    let mut editor = Editor::from(document);
    assert_eq!(editor.section().page().size, paper::B5);
    let sizes: Vec<_> = editor.paragraphs().into_iter().map(|it| editor.edit(it).unwrap().text_format().size).collect();
    assert_eq!(sizes, [Some(pt(10)), Some(pt(33))]);
}

#[test]
fn deep_nesting_is_refused_and_scripts_are_not_linked() {
    for text in [">".repeat(10_000), "<b>".repeat(10_000), "<table><tr><td>".repeat(10_000)] {
        let refusal = hwpbridge::markdown::read(text.as_bytes(), None, None, &ReadOptions::default()).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Limit);
    }
    assert_eq!(write(&read("[a](javascript:x) b[^n]\n\n[^n]: 다시[^n]")), "<u>a</u> b[^1]\n\n[^1]: 다시\\[^n\\]\n");
}

proptest! {
    #![proptest_config(crate::random::seeded(200))]

    #[test]
    fn text_stays_text(pieces in prop::collection::vec((r"[-a1가 *_`~#>|<&;:.()!=+\[\]\\]{1,6}", 0..8_u8), 1..5)) {
        let mut editor = Editor::new();
        let mut paragraph = editor.add_paragraph("");
        for (text, look) in &pieces {
            paragraph.add_styled(text, &TextFormat::new().bold(look & 1 > 0).italic(look & 2 > 0).strike(look & 4 > 0));
        }
        let written = write(editor.document());
        let (before, after) = (editor.text(), read(&written).text());
        prop_assert_eq!(after.trim(), before.trim(), "{}", written);
    }

    #[test]
    fn any_markup_gives_a_sound_document(
        text in r"(<table>|</table>|<tr>|<td rowspan=2>|<td colspan=2>|<th>|<li>|<b>|\n|\n\n|- |> |# |\*\*|가|\[\^a\]|: |\|a\||\n\|-\|\n){1,30}",
    ) {
        let mut document = read(&text);
        document.origin.warnings.clear();
        assert_survives(&document);
    }
}
