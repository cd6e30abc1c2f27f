import math

import pandas as pd
import pytest

from krillflow.audit.snapshot import Kept, compare, extract

KEPT = Kept(
    keys=["term"],
    exact=["records"],
    numbers=["aic"],
    simulated={"mean": "sd / sqrt(draws)"},
    decisions={"verdict": "margin < 1"},
)
ROW = {
    "term": "slope",
    "records": 1_000_000,
    "aic": 678.232,
    "mean": 1.0,
    "sd": 1.0,
    "draws": 10_000,
    "verdict": "reproduced",
    "margin": 2,
}


def differences(now, before=None):
    tables = [pd.DataFrame([ROW | changes for changes in rows]) for rows in (now, before or [{}])]
    return compare(*(extract(table, KEPT) for table in tables), KEPT)


@pytest.mark.parametrize("change", [{}, {"aic": 678.2321}, {"mean": 1.07}, {"mean": 0.93}])
def test_rounding_and_monte_carlo_error_pass(change):
    assert differences([change]) == {}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"records": 1_000_001}, "records is 1000001, not 1000000"),
        ({"aic": 678.25}, "aic is 678.25, not 678.232 ± 0.0068"),
        ({"aic": math.nan}, "aic is empty, not 678.232"),
        ({"mean": 1.08}, "mean is 1.08, not 1 ± 0.071"),
        ({"mean": 1.08, "sd": 100}, "mean is 1.08, not 1 ± 0.071"),
        ({"verdict": "differs", "margin": 0}, "verdict is differs, not reproduced"),
    ],
)
def test_a_real_change_is_named(change, message):
    assert differences([change]) == {"slope": message}


def test_no_finite_value_passes_for_an_infinite_one():
    assert differences([{}], [{"aic": math.inf}]) == {"slope": "aic is 678.232, not inf"}


def test_a_decision_within_monte_carlo_error_of_its_threshold_may_flip():
    assert differences([{"verdict": "differs"}], [{"margin": 0}]) == {}


def test_missing_new_and_repeated_rows_are_named():
    assert differences([{"term": "other"}]) == {
        "slope": "row is missing",
        "other": "not in the snapshot",
    }
    assert differences([{}, {}]) == {"slope (again)": "not in the snapshot"}
