"""Searching, reviewing, building and scrubbing. The Rust tests have the details."""

import re
from datetime import datetime, timezone

import pytest

import hwpbridge
from hwpbridge import Border, Document, mm

NOON = datetime(2026, 3, 2, 12, 30, tzinfo=timezone.utc)


def lines(*texts):
    document = Document()
    for text in texts:
        document.add_paragraph(text)
    return document


def test_sub_takes_what_re_does():
    document = lines("😀 2026-03-02 Kim", "12명")
    assert document.sub(r"(\d{4})-(?P<month>\d\d)(?=-)", r"\1/\g<month>") == 1
    assert document.paragraphs[0].sub(re.compile("kim", re.IGNORECASE), "김") == 1
    assert document.sub(r"(\d+)명", lambda match: f"{int(match[1]) * 2}명") == 1
    with pytest.raises(ZeroDivisionError):
        document.sub(r"\d+", lambda match: str(1 // (int(match[0]) - 24)))
    assert document.text == "😀 2026/03-02 김\n24명\n"


def test_a_match_stops_at_objects_and_is_a_range():
    document = Document()
    document.add_paragraph("제1조와 ").add_equation("x").add_text(" 제2조")
    assert [match.text for match in document.search(".*")] == ["제1조와 ", " 제2조"]
    first, second = document.search(r"제(?P<number>\d)조")
    assert (first[1], second.group("number"), second.groups(), first.groupdict()) == ("1", "2", ("2",), {"number": "1"})
    assert first.replace("제10조").format(bold=True).link("#열").text_format["bold"]
    memo = second.add_memo("확인", "김하늘", NOON)
    assert (memo.text, memo.author, memo.date, memo.about) == ("확인", "김하늘", NOON, "제2조")
    assert document.memos == [memo] and memo.paragraph == first.paragraph
    first.paragraph.text = "전혀 다른 글"
    with pytest.raises(hwpbridge.DeletedError):
        second.format(bold=True)


def test_edits_are_tracked_inside_the_statement():
    document = lines("예산 100")
    with document.tracking("김하늘", NOON):
        document.replace("100", "200")
    document.add_paragraph("끝")
    deleted, inserted = document.changes
    assert (deleted.kind, deleted.text, inserted.author, inserted.date) == ("delete", "100", "김하늘", NOON)
    inserted.accept()
    document.reject_changes()
    assert (document.text, document.changes) == ("예산 100200\n끝\n", [])


def test_a_spot_takes_whatever_a_document_does(png):
    document = lines("가", "{{자리}}")
    document.add_paragraph().add_field("칸").add_bookmark("표시")
    spot = document.paragraphs[0].spot_after()
    spot.add_table([["표"]])
    assert spot.add_markdown("□ 항목") == []
    document.search("{{자리}}")[0].into_spot().add_document(lines("다른 문서"))
    document.field("칸").set_picture(png, width=mm(5))
    document.spot_at_bookmark("표시").add_heading("끝")
    assert document.shown_text().split() == ["가", "표", "□", "항목", "다른", "문서", "끝"]
    assert document.extract(*document.paragraphs[2:4]).text == "항목\n다른 문서\n"


def test_columns_cells_and_their_formats():
    table = Document().add_table([["가", "나"], [1, 2]])
    assert [cell.text for cell in table.add_column(["다"])] == ["다", ""]
    table.remove_column(0)
    assert len(table.cell(0, 0).merge(table.cell(0, 1)).split()) == 2 and len(table.cell(1, 0).split(rows=2)) == 2
    table.crossing = "between_rows"
    assert (table.shape, table.crossing, len(table.widths)) == ((3, 2), "between_rows", 2)
    table.cell(0, 0).format(shade="#EEEEEE", bold=True)
    table.cell(0, 1).format(**table.cell(0, 0).cell_format)
    assert table.cell(0, 1).cell_format.items() >= {"shade": "#EEEEEE", "bold": True}.items()


def test_a_report_is_built_and_is_sound_in_every_format(png):
    document = Document()
    document.add_contents()
    document.sections[0].set_outline(document.add_list(labels=["Ⅰ."]))
    document.add_paragraph("개요", "개요 1")
    document.add_list(["배경"], outline=True)
    chart = document.add_chart("line", ["1월", "2월"], {"값": [1, None]}, title="추이", width=mm(80))
    chart.set_caption("추이")
    paragraph = document.add_paragraph("그림 ").add_reference(chart)
    assert paragraph.add_picture(png).float(x=mm(10), wrap="behind_text").placement["wrap"] == "behind_text"
    paragraph.add_shape("ellipse", mm(20), mm(10), fill="#FFEECC", line=Border(0.4)).text = "원"
    paragraph.add_text_box("상자", mm(20), mm(10)).text_box().add_paragraph("둘째 줄")
    assert document.shown_text().startswith("차례\nI. 개요\n\nI. 개요\n□ 배경\n")
    for format in ["hwp5", "hwpx", "hml", "hwp3"]:
        file = document.to_bytes(format)
        assert hwpbridge.validate(file) == []
        (chart,) = hwpbridge.open(file).charts
        assert (chart.title, chart.categories, chart.series) == ("추이", ["1월", "2월"], {"값": [1, None]})
    chart.set_values(["3월"], {"가": [2], "나": [3]})
    assert chart.series == {"가": [2], "나": [3]}
    with pytest.raises(ValueError, match="expected one of column"):
        document.add_chart("radar", [1], {"값": [1]})


def test_scrubbing_leaves_no_preview_and_reports(png):
    document = lines("Hong 010-1234-5678")
    document.author = "Hong"
    document.add_picture(png)
    report = document.scrub(redact=re.compile("hong", re.IGNORECASE), presets=["phone"])
    assert (report.removed, report.masked) == ({"author": 1, "preview": 1}, 2)
    assert [(each.location.paragraph, each.what) for each in report.remaining] == [(2, "a picture")]
    assert "preview" not in document.to_dict() and b"Hong" not in document.to_bytes("hml")
    with pytest.raises(hwpbridge.InvalidValueError):
        document.scrub(redact="(?<=a)b")


def test_a_list_of_paragraphs_is_given_again_only_while_that_cannot_be_told():
    document = lines("가", "나")
    first = document.paragraphs[0]
    again = document.paragraphs[0]
    assert first is again
    document.paragraphs.pop()
    held = document.paragraphs
    document.paragraphs.reverse()
    assert [each.text for each in held] == [each.text for each in document.paragraphs] == ["가", "나"]
    held[0].insert_after("새")
    assert (len(held), len(document.paragraphs)) == (2, 3)
