import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from krillflow.errors import InputError
from krillflow.tables.cells import CellError
from krillflow.tables.numbers import parse_numbers
from krillflow.tables.reader import read_table


def parse(cells, whole=False, mark=None):
    return parse_numbers(pa.array(cells, pa.large_string()), whole, lambda: mark).tolist()


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["+1", ".5", "5.", "1e-3", "1E3"], [1, 0.5, 5, 0.001, 1000]),
        (["\u22122,5", "\u20131", "1,5e2"], [-2.5, -1, 150]),
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1.234", "0.5"], [1.234, 0.5]),
        (["1,234.5", "2,000"], [1234.5, 2000]),
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1\u00a0234,5", "1'000"], [1234.5, 1000]),
    ],
)
def test_a_column_proves_its_own_decimal_mark(cells, values):
    assert parse(cells) == values


@pytest.mark.parametrize(
    "cell", ["about 5", "<0.1", "5 m", "5%", "inf", "0x10", "1_000", "1.2.3", "(5)", "5-", "-"]
)
def test_text_is_not_a_number(cell):
    with pytest.raises(CellError, match="is not a number") as caught:
        parse(["2.5", cell])
    assert caught.value.index == 1


@pytest.mark.parametrize(
    ("cells", "whole", "mark", "message"),
    [
        (["0.5", "1.5", "2,5"], False, ".", "'2,5' does not have the decimal point of '0.5'"),
        (["1,234", "7"], False, None, "could have a decimal mark or a thousands separator"),
        (["1,234", "0.5"], False, ".", "could have a decimal mark or a thousands separator"),
        (["1.000", "96"], True, ".", "could have a decimal mark or a thousands separator"),
        (["2.5"], True, ".", "is not a whole number"),
        (["1e999"], False, ".", "is too large"),
        (["1e30"], True, ".", "is too large"),
    ],
)
def test_doubt_is_refused(cells, whole, mark, message):
    with pytest.raises(CellError, match=message):
        parse(cells, whole, mark)


def test_a_count_may_have_a_thousands_separator():
    assert parse(["1,234", "96"], whole=True, mark=".") == [1234, 96]


def test_other_columns_settle_a_doubtful_one(save):
    assert read_table(save("a;b\n1,234;0,5\n")).numbers("a").tolist() == [1.234]
    assert read_table(save("a,b\n1.234,7\n")).numbers("a").tolist() == [1.234]
    with pytest.raises(InputError, match="thousands separator"):
        read_table(save("a;b\n1.234;7\n")).numbers("a")


@settings(derandomize=True, deadline=None, max_examples=100)
@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1), st.sampled_from(".,")
)
def test_any_floats_read_back_exactly_with_either_mark(values, mark):
    assert parse([repr(value).replace(".", mark) for value in values], mark=mark) == values
