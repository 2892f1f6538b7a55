"""Filling by labels, with pictures, and through templates."""

import datetime

import pytest

import hwpbridge


def form(*lines):
    document = hwpbridge.Document()
    for line in lines:
        document.add_paragraph(line)
    return document


def test_labels_take_dates_ticks_and_seals(png):
    blank = form("20  년  월  일", "□ 방문 □ 우편", "성명 :        (인)", "주소 :", "주소 :")
    keys = {"날짜": "", "방문": False, "우편": False, "성명": "", "성명.인": None, "주소#1": "", "주소#2": ""}
    assert blank.form_data(labels=True) == keys
    report = blank.fill({"날짜": datetime.date(2026, 3, 2), "우편": True, "성명.인": png, "주소": "서울"}, labels=True)
    assert blank.text.startswith("2026년 3월 2일\n□ 방문 ☑ 우편\n")
    assert (report.ambiguous, len(blank.pictures)) == ({"주소": ["주소#1", "주소#2"]}, 1)


def test_a_picture_is_bytes_or_a_path_and_never_a_text(png, tmp_path):
    (tmp_path / "seal.png").write_bytes(png)
    blank = form("{{가}}{{나}}")
    blank.fill({"가": png, "나": {"$picture": tmp_path / "seal.png", "$width": 20}}, strict=True)
    assert (blank.text, len(blank.pictures)) == ("\n", 2)
    for value in [b"no picture", {"$picture": str(tmp_path / "seal.png")}]:
        with pytest.raises(hwpbridge.InvalidValueError):
            form("{{가}}").fill({"가": value})


def test_rows_are_merged_through_a_template():
    template = form("{{ 이름 }}{% if 금액 > 5000 %}: {{ 금액 | comma }}{% endif %}")
    merged = template.merge([{"이름": "김", "금액": 30000}, {"이름": "이", "금액": 10}], jinja=True, strict=True)
    assert (merged.text, len(merged.sections)) == ("김: 30,000\n이\n", 2)
    with pytest.raises(hwpbridge.InvalidValueError, match="paragraph 1"):
        form("{% if 참 %}").fill({}, jinja=True)
