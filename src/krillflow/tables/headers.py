"""Comparing column names, and finding the header among a file's first rows."""

import re
import unicodedata
from collections.abc import Sequence, Set
from dataclasses import dataclass
from statistics import median_high

import numpy as np

from krillflow.tables.grid import Grid

SEARCHED_ROWS = 100

_VALUE = re.compile(r"[-+\u2212]?[.,]?\d[\d.,]*(e[-+]?\d+)?|nan?|n/a", re.IGNORECASE)


def normalise(name: str) -> str:
    """A name without case, spacing or punctuation: `Top depth (m)` gives `topdepthm`.

    Signs that change the meaning are kept, so that `moulted %` is not `moulted`.
    """
    return re.sub(r"[^\w%+<>]|_", "", unicodedata.normalize("NFKC", name).casefold())


@dataclass(frozen=True)
class Header:
    """Where a table starts in a grid, and what its columns are called."""

    names: list[str]  # empty text for a column without a name
    first_row: int  # of the data
    matches: int  # how many of the names were expected

    @property
    def is_data(self) -> bool:
        """Whether the row that stands where the header should holds only numbers."""
        return _is_data(self.names)


def _is_data(row: list[str]) -> bool:
    return all(_VALUE.fullmatch(cell) for cell in row if cell)


def data_above(header: Header, grid: Grid) -> list[int]:
    """The lines above the header that are as wide as the table and mostly numbers."""
    width = len(header.names)
    return [
        int(grid.lines[index])
        for index in range(header.first_row - 1)
        if len(row := grid.row(index)) >= width
        and sum(bool(_VALUE.fullmatch(cell)) for cell in row) > width / 2
    ]


def _first_of_table(rows: list[list[str]], lines: np.ndarray, width: int) -> int:
    """The first row that is no title, comment or note, judged by the shape of the rows alone."""
    for index, row in enumerate(rows[:-1]):
        below, filled = rows[index + 1], sum(map(bool, row))
        narrow = len(row) < width or filled < width / 2
        set_apart = filled == 1 and lines[index + 1] > lines[index] + 1
        remark = set_apart or row[0].startswith(("#", "sep="))
        if _is_data(row) or (not narrow and (_is_data(below) or not remark)):
            return index
    return len(rows) - 1


def find_header(grid: Grid, expected: Set[str], headerless: Sequence[str]) -> Header:
    """The first row with the most `expected` names, or else the first as wide as the table."""
    rows = [grid.row(index) for index in range(min(len(grid), SEARCHED_ROWS))]
    width = median_high(map(len, rows[len(rows) // 2 :]))
    known = {cell for cell in set().union(*rows) if normalise(cell) in expected}
    matches = [len(known.intersection(row)) for row in rows]
    if best := max(matches):
        tied = [index for index, count in enumerate(matches) if count == best]
        index = next((index for index in tied if len(rows[index]) >= width), tied[0])
        return Header(rows[index], index + 1, best)
    index = _first_of_table(rows, grid.lines, width)
    if width == len(headerless) and any(map(_VALUE.fullmatch, rows[index])):
        return Header(list(headerless), index, 0)
    # A header that lacks a name is narrow too; the checks of the rows will then say so.
    if index and _is_data(rows[index]) and len(rows[index - 1]) > 1:
        index -= 1
    return Header(rows[index], index + 1, 0)
