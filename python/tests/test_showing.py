"""What a reader sees: labels, grids, equations and web pages."""

import pytest

import hwpbridge


@pytest.fixture
def plan():
    return hwpbridge.Document.from_markdown("1. 목적\n   1. 범위 \U000f012b\n2. 적용 $\\frac{a}{b}$\n")


def test_shown_text_has_labels_and_symbols_and_text_stays_as_stored(plan):
    assert plan.shown_text() == "1. 목적\n가. 범위 (인)\n2. 적용 {a} over {b}\n"
    assert plan.shown_text(equations="latex").endswith("2. 적용 $\\frac{a}{b}$\n")
    assert plan.text == "목적\n범위 \U000f012b\n적용 {a} over {b}\n"
    assert plan.paragraphs[1].shown_text() == "가. 범위 (인)"
    with pytest.raises(ValueError, match="latex"):
        plan.shown_text(equations="tex")


def test_labels_follow_edits(plan):
    first, _, last = plan.paragraphs
    assert [paragraph.label for paragraph in plan.paragraphs] == ["1.", "가.", "2."]
    added = first.insert_after("정의")
    assert (added.label, last.label) == ("2.", "3.")
    assert hwpbridge.Document().paragraphs[0].label is None


def test_a_grid_has_a_slot_for_each_covered_cell():
    html = '<table><tr><td rowspan="2">구분</td><td>등본</td></tr><tr><td>초본</td></tr></table>'
    table = hwpbridge.Document.from_markdown(html).tables[0]
    assert table.texts == [["구분", "등본"], ["초본"]]
    assert table.grid() == [["구분", "등본"], ["", "초본"]]
    assert table.grid(repeat_merged=True) == [["구분", "등본"], ["구분", "초본"]]
    assert table.cell(1, 0).shown_text() == "구분"


def test_latex_goes_in_and_out():
    document = hwpbridge.Document()
    paragraph = document.add_paragraph("").add_latex(r"\sqrt{x}")
    assert document.to_bytes("md", equations="latex", verify=True) == b"$\\sqrt{x}$\n"
    with pytest.raises(hwpbridge.InvalidValueError, match=r"\\foo"):
        paragraph.add_latex(r"\foo")


def test_a_document_is_a_web_page(plan):
    assert plan.to_bytes("html", verify=True).startswith(b"<!DOCTYPE html>")
    fragment = plan._repr_html_()
    assert "목적" in fragment
    assert "<mfrac>" in fragment
    assert "<body" not in fragment


def test_a_diff_is_a_web_page(plan):
    changed = plan.copy()
    changed.replace("목적", "목표")
    page = hwpbridge.diff_html(plan, changed, names=("before", "after"))
    assert "<del>목적</del>" in page
    assert "<ins>목표</ins>" in page
    assert ">after<" in page
