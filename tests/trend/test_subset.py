import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from krillflow.config import resolve
from krillflow.errors import InputError, InputWarning
from krillflow.trend.analysis import read_subset
from krillflow.trend.cell_years import choose_means, summarise
from krillflow.trend.krillbase import read_hauls
from krillflow.trend.subset import subset
from krillflow.trend.summary import read_summary

DEFAULT = resolve()["trend"]


def study(**changes):
    return DEFAULT | {section: DEFAULT[section] | keys for section, keys in changes.items()}


@pytest.fixture(scope="module")
def hauls(example_hauls):
    return read_hauls(example_hauls)


def with_first(hauls, **values):
    changed = hauls.copy()
    for column, value in values.items():
        changed.loc[0, column] = value
    return changed


@pytest.mark.parametrize(
    ("values", "fate"),
    [
        ({"season": 1975}, "outside the seasons"),
        ({"season": 2016}, "kept"),
        ({"date": pd.Timestamp("1980-05-01")}, "outside the months"),
        ({"date": pd.Timestamp("1980-04-30")}, "kept"),
        ({"longitude": -19.9}, "outside the sector"),
        ({"longitude": -20.0}, "kept"),
        ({"krill_per_m2": np.nan, "standardised_krill_per_m2": np.nan}, "no density"),
        ({"standardised_krill_per_m2": np.nan}, "no standardised density"),
        ({"bottom_depth_m": 49.0}, "haul too shallow"),
        ({"bottom_depth_m": np.nan}, "no bottom depth"),
        ({"top_depth_m": 20.0}, "kept"),
        ({"top_depth_m": 21.0}, "haul starts too deep"),
        ({"water_depth_m": np.nan}, "no water depth"),
        ({"latitude": -51.0}, "too few stations in the cell"),
    ],
)
def test_each_record_keeps_its_reason(values, fate, hauls):
    records, steps = subset(with_first(hauls, **values), DEFAULT)
    assert records.fate[0] == fate
    assert steps.dropped.sum() == (records.fate != "kept").sum() == (fate != "kept")


@pytest.mark.parametrize(
    ("edge", "cell"), [("south", "60S-62.5S oceanic"), ("north", "57.5S-60S oceanic")]
)
def test_a_haul_on_an_edge(edge, cell, hauls):
    on_edge = with_first(hauls, latitude=-60.0, water_depth_m=1000.0)
    first = subset(on_edge, study(cells={"band_edge": edge}))[0].iloc[0]
    assert (first.cell, first.region) == (cell, edge)


def test_a_sector_may_cross_the_date_line(hauls):
    sector = {"south": -70, "north": -50, "west": 170, "east": -50}
    records, _ = subset(hauls, study(hauls={"sector": sector}, cells={"min_stations": 1}))
    assert (records.fate == "kept").equals(hauls.longitude <= -50)


def test_an_empty_subset_names_the_file_and_the_step(example_hauls):
    with pytest.raises(InputError, match=r"hauls\.csv: no record is left after the step 'summer'"):
        read_subset(example_hauls, study(hauls={"months": [7]}))


@settings(max_examples=10, deadline=None, derandomize=True)
@given(first=st.integers(1976, 2000), width=st.sampled_from([0.7, 2.5, 4]), seed=st.integers(0, 9))
def test_every_record_is_counted_in_any_order(first, width, seed, hauls):
    own = study(hauls={"first_season": first}, cells={"band_degrees": width, "min_stations": 12})
    records, steps = subset(hauls, own)
    summary = summarise(records, own)
    assert steps.dropped.sum() + summary.n.sum() == len(hauls)
    shuffled = subset(hauls.sample(frac=1, random_state=seed), own)[0]
    pd.testing.assert_frame_equal(summarise(shuffled, own), summary, check_exact=True)


@pytest.mark.parametrize(
    ("rule", "means", "first_variance"),
    [
        ("drop", [10, np.nan, 1, np.nan], 0.25),
        ("half_smallest", [10, 0.5, 1, np.nan], 0.25),
        ("add_constant", [10.1, 0.1, 1.1, np.nan], 25 / 10.1**2),
    ],
)
def test_the_rules_for_a_mean_of_zero(rule, means, first_variance):
    summary = pd.DataFrame(
        {"n": [4, 3, 2, 1], "mean": [10, 0, 1, 0.2], "variance": [100, 0, 2, np.nan]}
    )
    table = choose_means(summary, DEFAULT["means"] | {"all_zero": rule})
    assert (10**table.log10_mean).to_list() == pytest.approx(means, nan_ok=True)
    relative = table.sampling_variance * np.log(10) ** 2
    assert relative[:2].to_list() == pytest.approx(
        [first_variance, np.nan if rule == "drop" else 1], nan_ok=True
    )
    assert table.fate[3] == "too few hauls"


@pytest.mark.parametrize(
    "changes", [{}, {"hauls": {"first_season": 1990}, "cells": {"min_stations": 100}}]
)
def test_the_bundled_summary_regenerates(changes, shared_data):
    own = study(**changes)
    records, _ = read_subset(shared_data / "krillbase" / "krillbase.csv", own)
    pd.testing.assert_frame_equal(summarise(records, own), read_summary(own), rtol=1e-12)


@pytest.mark.parametrize(
    "changes", [{"cells": {"band_degrees": 5}}, {"hauls": {"first_season": 1930}}]
)
def test_the_summary_refuses_what_it_cannot_know(changes):
    with pytest.raises(InputError, match=r"trend\.\w+\.\w+ needs the haul file"):
        read_summary(study(**changes))


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"drop_record_types": ["survey means"]}, "record_type 'survey means'"),
        ({"nets": "scientific", "scientific_nets": ["rmt8", "RMT-8"]}, "net_type 'RMT-8',"),
    ],
)
def test_a_name_that_matches_no_record_warns(hauls, keys, name):
    with pytest.warns(InputWarning, match=name):
        subset(hauls, study(hauls=keys, cells={"min_stations": 1}))
