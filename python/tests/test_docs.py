"""The examples in the manual and the docstrings."""

import doctest
import inspect
import re
from pathlib import Path

import pytest

import hwpbridge


@pytest.mark.parametrize(
    ("name", "output", "word"),
    [
        ("python", "order.hwpx", "총무과"),
        ("editing", "contract.hwpx", "45일"),
        ("reports", "report.hwpx", "추진 배경"),
        ("scrub", "public.hwpx", "***"),
    ],
)
def test_the_examples_of_the_manual_run_in_order(tmp_path, monkeypatch, png, name, output, word):
    page = (Path(__file__).parents[2] / f"docs/{name}.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    Path("chart.png").write_bytes(png)
    exec("".join(examples), {})
    assert word in hwpbridge.open(output).text


def test_the_example_of_the_package_runs():
    failed, tried = doctest.testmod(hwpbridge)
    assert tried and not failed


def test_everything_public_has_a_docstring():
    public = [getattr(hwpbridge, name) for name in hwpbridge.__all__ if not name.startswith("_")]
    members = [
        member for each in public if inspect.isclass(each) for name, member in vars(each).items() if name[0] != "_"
    ]
    described = public + [
        member for member in members if inspect.isroutine(member) or inspect.isgetsetdescriptor(member)
    ]
    assert [each for each in described if not each.__doc__] == []
