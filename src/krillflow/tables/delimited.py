"""Delimited text, split into rows and cells."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pyarrow as pa

from krillflow.errors import InputError
from krillflow.tables import limits
from krillflow.tables.grid import Grid, Row, trimmed
from krillflow.tables.headers import SEARCHED_ROWS

# Commas come last: they also occur inside numbers and names, which the others seldom do.
_DELIMITERS = "\t;|,"
_BLOCK_BYTES = 1 << 18


def _lines(text: bytes) -> Iterator[str]:
    stream = io.BytesIO(text)
    while line := stream.readline(limits.LINE_BYTES + 1):
        limits.check(len(line), limits.LINE_BYTES, "bytes in a line")
        yield line.decode()


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Whether a cell holds whole rows, as between two ditto marks that pass for quotes."""
    return any(
        "\n" in cell and cell.count(delimiter) == cell.count("\n") * (len(row) - 1) for cell in row
    )


def _rows(text: bytes, delimiter: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            if strict and reader.line_num > line and _swallows_rows(row, delimiter):
                raise csv.Error(f"it runs on to row {reader.line_num}")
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
    limits.check(text.count(b"\n"), limits.ROWS, "rows")
    grids = []
    for delimiter in _DELIMITERS:
        filled = (row for row in _rows(text, delimiter, strict=False) if row[1])
        grids.append(Grid.from_rows(islice(filled, SEARCHED_ROWS), delimiter))
    return grids


def _blocks(text: bytes) -> Iterator[np.ndarray]:
    """Runs of whole lines, each ending in a newline and small enough for the processor's cache."""
    start = 0
    while start < len(text):
        end = text.find(b"\n", start + _BLOCK_BYTES) + 1 or len(text)
        yield np.frombuffer(text[start:end].removesuffix(b"\n") + b"\n", np.uint8)
        start = end


def _split(block: np.ndarray, delimiter: str) -> tuple[pa.Array, np.ndarray] | None:
    """The cells and the rows' widths, or None unless each quote encloses a cell on one line."""
    is_edge = (block == ord(delimiter)) | (block == ord("\n"))
    edges, quotes = np.flatnonzero(is_edge), np.flatnonzero(block == ord('"'))
    dropped = np.arange(len(edges))  # bytes before each edge that belong to no cell
    if len(quotes):
        opening, closing = quotes[::2], quotes[1::2]
        enclosed = np.searchsorted(quotes, edges) % 2 == 1
        beside = np.concatenate([opening - 1, closing + 1])
        stray = ~is_edge[beside] & (block[beside] != ord('"'))
        if stray.any() or (block[edges[enclosed]] == ord("\n")).any():
            return None
        marks = np.setdiff1d(quotes, closing + 1, assume_unique=True)  # of "", one is text
        is_edge[edges[enclosed]], is_edge[marks] = False, True
        edges = edges[~enclosed]
        dropped = dropped[: len(edges)] + np.searchsorted(marks, edges)
    buffers = map(pa.py_buffer, (np.append(0, edges - dropped), block[~is_edge]))
    cells = pa.LargeStringArray.from_buffers(len(edges), *buffers)
    return trimmed(cells), np.diff(np.flatnonzero(block[edges] == ord("\n")), prepend=-1)


def read_delimited(text: bytes, delimiter: str) -> Grid:
    """All rows of UTF-8 text whose lines end in newlines.

    Where each row is one line, array operations split it several times faster than `csv` does.
    """
    limits.check(text.count(delimiter.encode()) + text.count(b"\n"), limits.CELLS, "cells")
    parts = []
    for block in _blocks(text):
        limits.check(len(block) - _BLOCK_BYTES - 1, limits.LINE_BYTES, "bytes in a line")
        if (part := _split(block, delimiter)) is None:
            return Grid.from_rows(_rows(text, delimiter, strict=True), delimiter)
        parts.append(part)
    cells, widths = pa.concat_arrays([p[0] for p in parts]), np.concatenate([p[1] for p in parts])
    limits.check(widths.max(), limits.COLUMNS, "columns")
    return Grid.from_cells(cells, widths, np.arange(len(widths)) + 1, delimiter)
