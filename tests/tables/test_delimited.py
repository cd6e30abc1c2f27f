"""The array splitter, against the standard library's writer and reader."""

import csv
import io
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from krillflow.errors import InputError
from krillflow.tables import delimited

CELLS = st.text('ab,;"é\t ', max_size=5)


def split(text, delimiter):
    with patch.object(delimited, "_BLOCK_BYTES", 8):
        grid = delimited.read_delimited(text.encode(), delimiter)
    return {
        int(line): grid.cells[start : start + width].to_pylist()
        for line, start, width in zip(grid.lines, grid.starts, grid.widths, strict=True)
    }


def filled(numbered_rows):
    trimmed = {line: [cell.strip() for cell in row] for line, row in numbered_rows}
    return {line: row for line, row in trimmed.items() if any(row)}


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.lists(st.lists(CELLS, max_size=4), min_size=1, max_size=6),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_csv_writes_is_split_without_the_slow_reader(rows, delimiter, quoting):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
    with patch.object(delimited, "_rows", side_effect=AssertionError):
        assert split(text.getvalue(), delimiter) == filled(enumerate(rows, start=1))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text('a,"\n ', min_size=1, max_size=16))
def test_any_text_is_split_as_csv_splits_it_or_refused(text):
    try:
        rows = list(split(text, ",").values())
    except InputError:
        assert '"' in text
        return
    expected = csv.reader(io.StringIO(text), skipinitialspace=True, strict=True)
    assert rows == list(filled(enumerate(expected)).values())


def test_rows_after_a_line_break_in_a_cell_keep_their_numbers():
    rows = split('a,b\n"two\nlines",1\n5" net,2\n', ",")
    assert rows == {1: ["a", "b"], 2: ["two\nlines", "1"], 4: ['5" net', "2"]}
