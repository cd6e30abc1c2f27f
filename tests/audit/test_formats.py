import math

import numpy as np
import pandas as pd
import pytest

from krillflow.audit import formats
from krillflow.audit.report import environment


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (-0.12345, "", "−0.123"),
        (12345.6, "", "12,346"),
        (-3.67e-5, ".2g", "−3.7×10⁻⁵"),
        (1996, "", "1996"),
        (np.int64(7328), "", "7,328"),
        (-0.001, ".1f", "0.0"),
        (-math.inf, ".1f", "−∞"),
        (pd.NA, ".1f", "–"),
        (np.True_, "", "yes"),
        ("one-sided", ".1f", "one-sided"),
    ],
)
def test_num(value, spec, text):
    assert formats.num(value, spec) == text


@pytest.mark.parametrize(
    ("value", "printed", "text"),
    [(7328.0, "7328", "7328"), (13.46, "13", "13.5"), (678.232, "678.3", "678.23")],
)
def test_a_computed_value_shows_one_more_digit_than_the_printed_one(value, printed, text):
    assert formats.beside(value, printed) == text


def test_row_refuses_to_choose_among_several():
    table = pd.DataFrame({"stage": ["c1", "c1", "c2"], "days": [1, 2, 3]})
    assert formats.row(table, stage="c2")["days"] == 3
    with pytest.raises(LookupError, match="2 rows"):
        formats.row(table, stage="c1")


def test_a_prefix_matches_whole_parts_of_an_id():
    claims = pd.DataFrame({"claim_id": ["a.case1.x", "a.case10.x"], "kind": "number"})
    assert [row["claim_id"] for row in formats.under(claims, "a.case1", "number")] == ["a.case1.x"]


def test_names_from_a_users_file_stay_text_in_the_page():
    source = '{% import "macros.html.j2" as m %}{{ m.table(t, {"name": "Name"}, "Names.", "a/b") }}'
    template = environment([], pd.DataFrame(), {}).from_string(source)
    page = template.render(t=pd.DataFrame({"name": ["<b>{{ 1 + 1 }}"]}))
    assert "&lt;b&gt;{{ 1 + 1 }}" in page


def test_footnotes_say_each_sentence_once():
    notes = {
        "a": "As Cox et al. say. See eq. 5.",
        "b": "",
        "c": "As Cox et al. say. See eq. 5. It is 2.",
    }
    claims = [{"claim_id": name, "note": note} for name, note in notes.items()]
    assert formats.footnotes(claims) == [(notes["a"], ["a", "c"]), ("It is 2.", ["c"])]


def test_rows_that_only_later_columns_have_keep_their_places():
    columns = {"1": ["aic", "slope", "sd"], "2": ["dic", "slope", "limit", "sd", "last"]}
    cells = [(row, column) for column, rows in columns.items() for row in rows]
    assert formats.interleaved(cells) == ["aic", "dic", "slope", "limit", "sd", "last"]
