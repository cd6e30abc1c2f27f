"""Delimited text, split into rows and cells."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from krillflow.errors import InputError
from krillflow.tables import limits
from krillflow.tables.grid import Grid, Row, trimmed
from krillflow.tables.headers import SEARCHED_ROWS

# Commas come last: they also occur inside numbers and names, which the others seldom do.
_DELIMITERS = "\t;|,"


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


def read_delimited(text: bytes, delimiter: str) -> Grid:
    """All rows of UTF-8 text whose lines end in newlines."""
    limits.check(text.count(delimiter.encode()), limits.CELLS, "cells")
    if b'"' in text:
        return Grid.from_rows(_rows(text, delimiter, strict=True), delimiter)
    # Without quotes a row is a line, and Arrow splits those several times faster.
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").flatten()
    rows = pc.split_pattern(lines, delimiter)
    widths = pc.list_value_length(rows).to_numpy().astype(int)
    limits.check(widths.max(), limits.COLUMNS, "columns")
    return Grid.from_cells(trimmed(rows.flatten()), widths, np.arange(len(rows)) + 1, delimiter)
