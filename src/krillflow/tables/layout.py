"""Finding the table in a file: its format, its sheet or delimiter, its header and its rows."""

from collections.abc import Collection, Sequence
from pathlib import Path

from krillflow.errors import InputError, warn
from krillflow.tables.cells import quoted
from krillflow.tables.delimited import as_utf8, previews, read_delimited
from krillflow.tables.grid import Grid
from krillflow.tables.headers import Header, find_header
from krillflow.tables.unpack import is_zip, unpack


def _merit(header: Header) -> tuple[int, bool, bool]:
    """How much a sheet, or a way of splitting lines, looks like the table that is wanted."""
    return header.matches, not header.is_data, min(len(header.names), header.usual_width) > 1


def _candidates(content: bytes) -> tuple[dict[str, Grid], bytes | None]:
    """The sheets or splittings to choose among, and the text if these are only its first rows."""
    if is_zip(content) or content.startswith(b"PAR1\x15"):
        from krillflow.tables.binary import read_parquet, read_workbook

        return read_workbook(content) if is_zip(content) else {"": read_parquet(content)}, None
    text = as_utf8(content)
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


def locate(
    path: Path, expected: Collection[str], headerless: Sequence[str], member: str
) -> tuple[Header, Grid]:
    """The header of the table in a file, and the rows below it."""
    grids, text = _candidates(unpack(path, member))
    headers = {key: find_header(grid, expected, headerless) for key, grid in grids.items() if grid}
    if not headers:
        raise InputError("the file is empty")
    best = max(headers, key=lambda key: _merit(headers[key]))
    header = headers[best]
    alike = [key for key in headers if _merit(headers[key]) == _merit(header)]
    if text is None and len(alike) > 1:
        warn(f"{path}: of the sheets {', '.join(map(quoted, alike))}, only the first is read")
    rows = (grids[best] if text is None else read_delimited(text, best))[header.first_row :]
    _check_rows(header, rows)
    return header, rows
