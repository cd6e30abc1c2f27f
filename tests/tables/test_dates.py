from datetime import date, datetime

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from krillflow.tables.cells import CellError
from krillflow.tables.dates import Window, parse_dates


def parse(cells, first=None, last=None):
    days = (np.array(edge, "datetime64[D]") for edge in (first, last or first))
    window = Window(*days) if first else None
    return parse_dates(pa.array(cells, pa.large_string()), window).tolist()


@pytest.mark.parametrize(
    "cell",
    [
        *("15/1/2008", "15/01/2008", "1/15/2008", "15.01.2008", "2008-01-15", "2008/1/15"),
        *("20080115", "15-Jan-2008", "15-JAN-08", "15 January 2008", "Jan 15th, 2008", "1/15/08"),
        *("39462", "39462.0", "2008-01-15 00:00:00", "1/15/2008 12:00 AM"),
    ],
)
def test_forms_of_one_day(cell):
    assert parse([cell, "NA"]) == [datetime(2008, 1, 15), None]


@pytest.mark.parametrize("cell", ["2008-01-15T18:00:00Z", "15/1/2008 6:00 PM", "39462,75"])
def test_the_time_of_day_is_kept(cell):
    assert parse([cell]) == [datetime(2008, 1, 15, 18)]


@pytest.mark.parametrize(
    "cell", ["31/02/2008", "2007-02-29", "13/13/2008", "2008", "summer", "2008-01-15 25:00"]
)
def test_what_is_no_date(cell):
    with pytest.raises(CellError, match="is not a date"):
        parse([cell])


def test_one_row_decides_the_order_for_its_column():
    assert parse(["3/2/2008", "15/1/2008"])[0] == datetime(2008, 2, 3)
    assert parse(["3/2/2008", "1/15/2008"])[0] == datetime(2008, 3, 2)


def test_a_column_may_not_change_its_order():
    with pytest.raises(CellError, match="'1/17/2008' is not day/month/year, as other rows are"):
        parse(["15/1/2008", "16/1/2008", "1/17/2008"])


def test_an_order_in_doubt_is_refused_unless_a_window_settles_it():
    assert parse(["3/2/2008"], ["2008-02-03"]) == [datetime(2008, 2, 3)]
    assert parse(["3/2/2008"], ["2008-03-02"]) == [datetime(2008, 3, 2)]
    for window in ([], [["2007-10-01"], ["2008-09-30"]], [["2008-06-06"]]):
        with pytest.raises(CellError, match="could be day/month/year or month/day/year"):
            parse(["3/2/2008"], *window)


def test_windows_that_contradict_each_other_settle_nothing():
    with pytest.raises(CellError, match="could be"):
        parse(["3/2/2008"] * 3, ["2008-02-03", "2008-02-03", "2008-03-02"])


def test_the_window_gives_a_two_digit_year_its_century():
    assert parse(["15/1/26"] * 2, ["1926-01-15", "2026-01-15"]) == [
        datetime(1926, 1, 15),
        datetime(2026, 1, 15),
    ]


def test_a_column_that_a_spreadsheet_half_converted_is_refused():
    # Set to month/day, it turned 3/2/2008 into 2 March and left the other as text.
    with pytest.raises(CellError, match="its day and month may be swapped"):
        parse(["2008-03-02", "15/1/2008"])


@settings(derandomize=True, deadline=None, max_examples=100)
@given(
    st.lists(st.dates(date(1969, 1, 1), date(2068, 12, 31)), min_size=1, max_size=4),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y", "%m/%d/%y", "%d-%m-%y", "%y-%m-%d"]),
)
def test_a_date_is_right_or_refused_and_its_window_settles_it(days, form):
    cells = [day.strftime(form) for day in days]
    assert [read.date() for read in parse(cells, days)] == days
    try:
        unaided = [read.date() for read in parse(cells)]
    except CellError:
        return
    assert unaided == days
