"""The one reader of users' tables.

    table = read_table(path, expect=["animals", "moulted", ("days", "duration")])
    animals = table.numbers("animals", minimum=1, whole=True)
    moulted = table.numbers("moulted", minimum=0, whole=True)
    days = table.numbers(("days", "duration"), above=0)
    table.refuse(moulted > animals, "moulted", "is more than the number of animals")

Wherever a column is named, a tuple gives its aliases, the preferred one first. Case, spacing and
punctuation do not count. Columns come back as Series indexed 0, 1, 2, ... in the file's order.
"""

import difflib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from krillflow.errors import InputError, warn
from krillflow.tables.cells import CellError, is_missing, listed, quoted, refuse
from krillflow.tables.dates import Window, parse_dates
from krillflow.tables.grid import Grid
from krillflow.tables.headers import normalise
from krillflow.tables.layout import locate
from krillflow.tables.numbers import parse_numbers, proven_marks

Name = str | tuple[str, ...]


def _aliases(name: Name) -> tuple[str, ...]:
    return (name,) if isinstance(name, str) else tuple(name)


class Table:
    """A user's table, whose columns are checked as they are asked for.

    Attributes:
        path: The file.
        headers: The columns' names as written, from left to right.
        normalised: The same names without case, spacing or punctuation.
        lines: Each row's number in the file, as an editor or a spreadsheet shows it.
    """

    def __init__(self, path: Path, names: Sequence[str], rows: Grid) -> None:
        self.path = path
        self.headers = [name for name in names if name]
        self.normalised = [normalise(name) for name in self.headers]
        self.lines = rows.lines
        self._positions = [position for position, name in enumerate(names) if name]
        self._rows = rows

    def __len__(self) -> int:
        return len(self.lines)

    def has(self, name: Name) -> bool:
        """Whether the table has this column."""
        return any(normalise(alias) in self.normalised for alias in _aliases(name))

    def header(self, name: Name) -> str:
        """The column's name as written. If it is absent, the error suggests the nearest."""
        keys = [normalise(alias) for alias in _aliases(name)]
        for key in keys:
            found = [h for h, k in zip(self.headers, self.normalised, strict=True) if k == key]
            if len(found) > 1:
                raise self.error(f"{len(found)} columns are named {quoted(found[0])}; keep one")
            if found:
                return found[0]
        near = [n for key in keys for n in difflib.get_close_matches(key, self.normalised, n=1)]
        if near:
            hint = f"the nearest is {quoted(self.headers[self.normalised.index(near[0])])}"
        else:
            more = ", ..." * (len(self.headers) > 30)
            hint = f"the columns are {listed(self.headers[:30])}{more}"
        raise self.error(f"no column {quoted(_aliases(name)[0])}; {hint}")

    def error(self, problem: str, row: int | None = None, column: Name | None = None) -> InputError:
        """An error to raise that names the file, and a row (by position, from 0) and a column."""
        place = [str(self.path)]
        if row is not None:
            place.append(f"row {self.lines[row]}")
        if column is not None:
            place.append(f"column {quoted(self.header(column))}")
        return InputError(f"{', '.join(place)}: {problem}")

    def refuse(self, bad: ArrayLike, column: Name, problem: str) -> None:
        """If any row is `bad`, raise "file, row 7, column 'x': '<its cell>' <problem>"."""
        with self._cells(column, missing=True) as cells:
            refuse(cells, np.asarray(bad, bool), problem)

    def text(self, name: Name, *, missing: bool = False) -> pd.Series:
        """A column of trimmed text. `missing` allows blank, NA and NaN cells, and gives NaN."""
        with self._cells(name, missing) as cells:
            text = pd.Series(cells.to_pandas(), dtype="str")
            if not pc.all(pc.string_is_ascii(cells)).as_py():  # names that look alike must be equal
                text = text.str.normalize("NFC").str.replace("\u00a0", " ")
            return text.mask(is_missing(cells))

    def numbers(
        self,
        name: Name,
        *,
        minimum: float | None = None,
        maximum: float | None = None,
        above: float | None = None,
        below: float | None = None,
        whole: bool = False,
        missing: bool = False,
    ) -> pd.Series:
        """A column of finite floats, or of integers if `whole` and not `missing`.

        `minimum` and `maximum` are allowed values; `above` and `below` are not.
        """
        with self._cells(name, missing) as cells:
            values = parse_numbers(cells, whole, self._decimal_mark)
            for bound, breaks, rule in [
                (minimum, np.less, "at least"),
                (maximum, np.greater, "at most"),
                (above, np.less_equal, "above"),
                (below, np.greater_equal, "below"),
            ]:
                if bound is not None:
                    refuse(cells, breaks(values, bound), f"must be {rule} {bound:.10g}")
        return pd.Series(values.astype(np.int64) if whole and not missing else values)

    def dates(
        self, name: Name, *, missing: bool = False, window: Window | None = None
    ) -> pd.Series:
        """A column of dates, with any times of day. A `window` settles order and century."""
        with self._cells(name, missing) as cells:
            return pd.Series(parse_dates(cells, window))

    @contextmanager
    def _cells(self, name: Name, missing: bool) -> Iterator[pa.Array]:
        """Yield a column's cells, and give a `CellError` its place in the file."""
        cells = self._rows.column(self._positions[self.headers.index(self.header(name))])
        try:
            if not missing:
                refuse(cells, is_missing(cells), "is a missing value, and one is needed here")
            yield cells
        except CellError as error:
            raise self.error(str(error), error.index, name) from None

    def _decimal_mark(self) -> str | None:
        """The mark that the file's columns of numbers agree on, or that its format implies."""
        marks = set().union(*(proven_marks(self._rows.column(i)) for i in self._positions))
        if not marks and self._rows.delimiter != ";":
            return "."
        return marks.pop() if len(marks) == 1 else None


def read_table(
    path: str | PathLike[str],
    expect: Sequence[Name] = (),
    *,
    headerless: Sequence[str] = (),
    member: str = "",
) -> Table:
    """Read delimited text, xlsx or Parquet, which may be inside gzip or zip.

    Args:
        path: The file. Its content decides the format, not its name.
        expect: Names that may be in the header. They help to find it below title rows and
            among sheets; a column is required only once it is asked for.
        headerless: Names for the columns of a file that has just this many, and no header.
        member: The file to take from a zip that holds several, in lower case.

    Raises:
        InputError: The file holds no whole table.
    """
    path = Path(path)
    expected = {normalise(alias) for name in expect for alias in _aliases(name)}
    try:
        header, rows = locate(path, expected, headerless, member)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for position, name in enumerate(header.names):
        if name or is_missing(rows.column(position)).all():
            continue
        problem = f"{path}: column {position + 1} has values but no name"
        if not header.matches:  # the caller goes by position, which would now be wrong
            raise InputError(f"{problem}; name it or remove it")
        if position:  # R and pandas write row numbers in a first column without a name
            warn(f"{problem}, and is not used")
    return Table(path, header.names, rows)
