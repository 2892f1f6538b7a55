"""Spelling the data of a form for the native module."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

PICTURE = "$picture"


def spell(data: Mapping[str, object]) -> tuple[str, list[bytes]]:
    """The data as JSON, and its pictures, which the JSON names by their positions.

    What JSON has no form for, such as a date or a decimal, is spelled by `str`.
    """
    pictures: list[bytes] = []

    def numbered(picture: object) -> object:
        if isinstance(picture, os.PathLike):
            picture = Path(picture).read_bytes()
        if not isinstance(picture, bytes | bytearray | memoryview):
            # A text could be taken for a position.
            return picture and f"text {picture}"
        pictures.append(bytes(picture))
        return str(len(pictures) - 1)

    def plain(value: object, depth: int) -> object:
        if depth > 64:
            return value  # This is a circle, which `json` names as one.
        if isinstance(value, bytes | bytearray | memoryview):
            return {PICTURE: numbered(value)}
        if isinstance(value, dict):
            return {key: numbered(own) if key == PICTURE else plain(own, depth + 1) for key, own in value.items()}
        return [plain(item, depth + 1) for item in value] if isinstance(value, list | tuple) else value

    return json.dumps(plain(dict(data), 0), default=str, allow_nan=False), pictures
