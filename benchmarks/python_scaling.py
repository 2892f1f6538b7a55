"""How the time of loops in Python grows with ten times the paragraphs: `python benchmarks/python_scaling.py`."""

import time
from collections.abc import Callable

from hwpbridge import Document

COUNT = 5000
LOOPS: dict[str, Callable[[Document, int], object]] = {
    "doc.paragraphs[i].text": lambda document, index: document.paragraphs[index].text,
    "doc.paragraphs[i].replace(…)": lambda document, index: document.paragraphs[index].replace("내용", "새 내용"),
    "doc.fields[i].value": lambda document, index: document.fields[index].value,
    "doc.field(name)": lambda document, index: document.field(str(index)),
}


def seconds(step: Callable[[Document, int], object], count: int) -> float:
    document = Document()
    for index in range(count):
        document.add_paragraph("항목의 내용 ").add_field(str(index))
    start = time.perf_counter()
    for index in range(count):
        step(document, index)
    return time.perf_counter() - start


if __name__ == "__main__":
    for name, step in LOOPS.items():
        small, large = (min(seconds(step, count) for _ in range(3)) for count in (COUNT, 10 * COUNT))
        print(f"{name:32}{large / small:5.1f}")
