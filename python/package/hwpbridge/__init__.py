"""Reads, writes and converts Hangul word processor documents without loss.

>>> import hwpbridge
>>> document = hwpbridge.Document()
>>> paragraph = document.add_paragraph("안녕하세요", bold=True)
>>> hwpbridge.open(document.to_bytes("hwpx")).paragraphs[0].text
'안녕하세요'

본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.
"""

from hwpbridge._native import VERSION as __version__
from hwpbridge._native import (
    Border,
    Cell,
    Container,
    Document,
    Field,
    Length,
    List,
    Paragraph,
    Picture,
    Row,
    Section,
    Story,
    Table,
    convert,
    diff,
    mm,
    open,
    pt,
    roundtrip,
    validate,
    write_atomically,
)
from hwpbridge.errors import (
    DamagedError,
    DeletedError,
    EditError,
    Error,
    InvalidDocumentError,
    InvalidValueError,
    LimitError,
    LossError,
    NotFoundError,
    OutOfRangeError,
    PasswordError,
    PasswordRequiredError,
    ReadError,
    UnknownFormatError,
    UnsupportedError,
    WriteError,
    WrongPasswordError,
)
from hwpbridge.reports import Check, Difference, FillReport, Finding, Location, Loss, LossReport

__all__ = [
    "Border",
    "Cell",
    "Check",
    "Container",
    "DamagedError",
    "DeletedError",
    "Difference",
    "Document",
    "EditError",
    "Error",
    "Field",
    "FillReport",
    "Finding",
    "InvalidDocumentError",
    "InvalidValueError",
    "Length",
    "LimitError",
    "List",
    "Location",
    "Loss",
    "LossError",
    "LossReport",
    "NotFoundError",
    "OutOfRangeError",
    "Paragraph",
    "PasswordError",
    "PasswordRequiredError",
    "Picture",
    "ReadError",
    "Row",
    "Section",
    "Story",
    "Table",
    "UnknownFormatError",
    "UnsupportedError",
    "WriteError",
    "WrongPasswordError",
    "__version__",
    "convert",
    "diff",
    "mm",
    "open",
    "pt",
    "roundtrip",
    "validate",
    "write_atomically",
]
