"""Finding the table in a file: its format, its sheet or delimiter, its header and its rows."""

from collections.abc import Sequence, Set
from pathlib import Path

import numpy as np

from krillflow.errors import InputError, warn
from krillflow.tables.binary import read_parquet, read_workbook
from krillflow.tables.cells import listed, quoted
from krillflow.tables.delimited import previews, read_delimited
from krillflow.tables.encoding import as_utf8
from krillflow.tables.grid import Grid
from krillflow.tables.headers import Header, data_above, find_header, normalise
from krillflow.tables.unpack import is_zip, unpack

_SUMMARIES = {"total", "totals", "grandtotal", "sum", "mean", "average", "median"}
# These may follow a summary, but alone they could be names: CV is a copepod's stage.
_COMPANIONS = {"sd", "stdev", "std", "se", "cv", "var", "variance", "min", "max", "n", "count"}


def _merit(header: Header, grid: Grid) -> tuple[int, bool, bool, bool]:
    """How much a sheet, or a way of splitting lines, looks like the table that is wanted."""
    splits_rows = bool(np.median(grid.widths[min(header.first_row, len(grid) - 1) :]) > 1)
    return (
        header.matches,
        not header.is_data,
        splits_rows and len(header.names) > 1,
        splits_rows and bool(grid.widths[header.first_row - 1] > 1),  # one column, then empty ones
    )


def _candidates(path: Path, member: str) -> tuple[dict[str, Grid], bytes | None]:
    """The sheets or splittings to choose among, and the text if these are only its first rows."""
    content = unpack(path, member)
    if is_zip(content):
        return read_workbook(content, path), None
    if content.startswith(b"PAR1\x15"):
        return {"": read_parquet(content)}, None
    text = as_utf8(content, path)
    return {grid.delimiter: grid for grid in previews(text)}, text


def _check_rows(header: Header, rows: Grid) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    width = len(header.names)
    if header.is_data:
        raise InputError("there is no header: add a first row that names the columns")
    if not len(rows):
        raise InputError("there are no rows below the header")
    if (long := rows.filled_beyond(width)).any():
        hint = "; a decimal comma or a comma in a name needs quotes" * (rows.delimiter == ",")
        raise InputError(
            f"row {rows.lines[long][0]} has {len(rows.row(int(long.argmax())))} cells, "
            f"but the header names {width} columns{hint}"
        )
    if rows.delimiter and (short := rows.widths < width).any():
        raise InputError(
            f"row {rows.lines[short][0]} has {rows.widths[short][0]} of the {width} columns: "
            "it is cut off, lacks a cell, or is a note that must be removed"
        )
    for last in range(-1, -min(len(rows), len(_COMPANIONS)), -1):
        label = next(filter(None, rows.row(last)))
        if normalise(label) in _SUMMARIES and label not in rows.row(last - 1):
            raise InputError(
                f"row {rows.lines[last]}, {quoted(label)}, summarises the others; "
                "remove or rename it"
            )
        if normalise(label) not in _COMPANIONS:
            break


def locate(
    path: Path, expected: Set[str], headerless: Sequence[str], member: str
) -> tuple[Header, Grid]:
    """The header of the table in a file, and the rows below it."""
    grids, text = _candidates(path, member)
    headers = {key: find_header(grid, expected, headerless) for key, grid in grids.items() if grid}
    if not headers:
        raise InputError("the file is empty")
    merits = {key: _merit(header, grids[key]) for key, header in headers.items()}
    best, *alike = [key for key in merits if merits[key] == max(merits.values())]
    if text is None and alike:
        warn(f"{path}: sheet {quoted(best)} is read, and not {listed(alike)}")
    grid = grids[best] if text is None else read_delimited(text, best)
    header, rows = headers[best], grid[headers[best].first_row :]
    _check_rows(header, rows)
    if skipped := data_above(header, grid):
        warn(f"{path}: row {skipped[0]} looks like data, but is above the header and is not used")
    return header, rows
