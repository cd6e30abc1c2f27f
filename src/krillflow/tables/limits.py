"""How large an input may be. KRILLBASE has 14,543 rows of 29 columns in 4 MB."""

from krillflow.errors import InputError

FILE_BYTES = 1_000_000_000
UNPACKED_BYTES = 1_000_000_000
WORKBOOK_BYTES = 250_000_000  # unpacked; a workbook is some fifty times slower to read than text
ROWS = 5_000_000
COLUMNS = 20_000  # a spreadsheet has at most 16,384
CELLS = 100_000_000
LINE_BYTES = 1_000_000
ARCHIVE_DEPTH = 3


def check(amount: int, limit: int, what: str) -> None:
    """Refuse an input that has more than `limit` of `what`."""
    if amount > limit:
        raise InputError(f"too large: the limit is {limit:,} {what}")


def check_shape(rows: int, columns: int, cells: int) -> None:
    """Refuse a table that is too long, too wide or too full."""
    check(rows, ROWS, "rows")
    check(columns, COLUMNS, "columns")
    check(cells, CELLS, "cells")
