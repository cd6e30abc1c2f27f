"""Comparing column names, and finding the header among a file's first rows."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from statistics import median_high

from krillflow.tables.grid import Grid

SEARCHED_ROWS = 200

_NUMBER = re.compile(r"[-+\u2212]?[.,]?\d[\d.,]*([eE][-+]?\d+)?")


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
    usual_width: int  # of the rows

    @property
    def is_data(self) -> bool:
        """Whether the row that stands where the header should holds only numbers."""
        return all(_NUMBER.fullmatch(name) for name in self.names if name)


def _is_title(row: list[str], below: list[list[str]], usual_width: int) -> bool:
    """Whether a row with no expected name in it stands above the table, and is not its header."""
    filled = sum(map(bool, row))
    if row[0].startswith("#") or len(row) < usual_width or filled < usual_width / 2:
        return True
    if filled == 1 and below:  # as wide as the table only if that has one or two columns
        return not any(map(_NUMBER.fullmatch, [*row, *below[0]]))
    return False


def find_header(grid: Grid, expected: Collection[str], headerless: Collection[str]) -> Header:
    """The first row with the most `expected` names, or else the first as wide as the table."""
    rows = [grid.row(index) for index in range(min(len(grid), SEARCHED_ROWS))]
    usual_width = median_high(map(len, rows[len(rows) // 2 :]))
    matches = [
        len({normalise(cell) for cell in row} & set(expected)) if expected else 0 for row in rows
    ]
    if best := max(matches):
        tied = [index for index, count in enumerate(matches) if count == best]
        index = next((index for index in tied if len(rows[index]) >= usual_width), tied[0])
        return Header(rows[index], index + 1, best, usual_width)
    index = next(
        (i for i, row in enumerate(rows) if not _is_title(row, rows[i + 1 : i + 2], usual_width)), 0
    )
    header = Header(rows[index], index + 1, 0, usual_width)
    if header.is_data and len(header.names) == len(headerless):
        # A short row of numbers above it is damaged data, not a title.
        while index and all(map(_NUMBER.fullmatch, rows[index - 1])):
            index -= 1
        return Header(list(headerless), index, 0, usual_width)
    return header
