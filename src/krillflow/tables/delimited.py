"""Delimited text: its encoding, its delimiter and its rows."""

import codecs
import csv
import io
from collections.abc import Iterator
from itertools import islice

from krillflow.errors import InputError
from krillflow.tables import limits
from krillflow.tables.grid import Grid, Row
from krillflow.tables.headers import SEARCHED_ROWS

# Commas come last: they also occur inside numbers and names, which the others seldom do.
_DELIMITERS = "\t;|,"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return [encoding]
    start = content[:1000]
    for offset, encoding in enumerate(["utf-16-be", "utf-16-le"]):
        if start[offset::2].count(0) > len(start) / 4:
            return [encoding]
    return ["utf-8", "cp1252"]


def as_utf8(content: bytes) -> bytes:
    """Text in any supported encoding, as UTF-8 without a byte-order mark."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("an .xls or password-protected workbook; save it as .xlsx or .csv")
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        if (
            text[:1000]
            .lstrip()
            .lower()
            .startswith(("<!doctype", "<html", "<?xml", "<head", "<body"))
        ):
            raise InputError("a web page or XML, not a table")
        return content if encoding == "utf-8" else text.encode()
    raise InputError(
        "not a table: neither xlsx, Parquet, nor whole text in UTF-8, UTF-16 or cp1252"
    )


def _lines(text: bytes) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(text), encoding="utf-8", newline=None)
    while line := stream.readline(limits.LINE_CHARACTERS + 1):
        limits.check(len(line), limits.LINE_CHARACTERS, "characters in a line")
        yield line


def _rows(text: bytes, delimiter: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(
                f"row {line} has a quotation mark that is not closed at the end of its cell, "
                f"or the file is cut off ({error})"
            ) from None


def previews(text: bytes) -> list[Grid]:
    """The first rows as each delimiter would split them, the least ambiguous delimiter first."""
    return [
        Grid.from_rows(islice(_rows(text, delimiter, strict=False), 2 * SEARCHED_ROWS), delimiter)
        for delimiter in _DELIMITERS
    ]


def read_delimited(text: bytes, delimiter: str) -> Grid:
    """All rows of UTF-8 text."""
    limits.check(max(text.count(b"\n"), text.count(b"\r") // 2), limits.ROWS, "rows")
    limits.check(text.count(delimiter.encode()), limits.CELLS, "cells")
    return Grid.from_rows(_rows(text, delimiter, strict=True), delimiter)
