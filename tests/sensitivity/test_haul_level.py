import math

import numpy as np
import pandas as pd
import pytest

from krillflow.errors import InputError, InputWarning
from krillflow.sensitivity.haul_level import haul_level
from krillflow.sensitivity.haul_terms import with_terms
from krillflow.sensitivity.influence import influence
from krillflow.sensitivity.nets import net_coverage
from krillflow.sensitivity.standardisation import TERMS, standardisation
from krillflow.sensitivity.two_part import two_part
from krillflow.sensitivity.variants import haul_variants
from krillflow.trend.analysis import read_subset
from krillflow.trend.cell_years import choose_means, summarise
from krillflow.trend.krillbase import read_hauls
from krillflow.trend.means import Means


@pytest.fixture(scope="module")
def simulated(example_hauls, config):
    records, _ = read_subset(example_hauls, config["trend"])
    return records, Means.of(
        choose_means(summarise(records, config["trend"]), config["trend"]["means"]), 1
    )


@pytest.fixture(scope="module")
def variants(example_hauls, config):
    choices = dict.fromkeys(config["specifications"]["choices"], ()) | {"nets": ["scientific"]}
    narrow = config | {"specifications": config["specifications"] | {"choices": choices}}
    return haul_variants(read_hauls(example_hauls), narrow)


@pytest.fixture(scope="module")
def tables(simulated, variants, config):
    return haul_level(simulated[0], variants, simulated[1], config)


def test_nets_that_only_lose_cell_years_are_told_from_nets_that_catch_less(variants, config):
    every = variants[variants.nets == "all"]
    late = every.season > 2000
    lost, halved = every[~late], every.assign(mean=every["mean"] / (1 + late))
    for scientific, equal_to in [(lost, "scientific_nets"), (halved, "all_nets")]:
        both = pd.concat([every, scientific.assign(nets="scientific")])
        found = net_coverage(both, config).query("region == 'north'").set_index("subset").log_ratio
        assert found["same_cell_years"] == pytest.approx(found[equal_to])
        assert abs(found["all_nets"] - found["scientific_nets"]) > 0.01


def test_the_standardisation_finds_the_simulated_effects(tables):
    terms = tables["standardisation_terms"].set_index("term")
    truth = [math.log10(0.5) * (term == "by_day") for term in TERMS]
    assert ((terms.estimate - truth).abs() < 3.5 * terms.se).all()
    means = tables["standardisation"]
    error = means.own_log10_mean - means.log10_mean
    # The file's own standardisation is exact, so what is left is the prediction error.
    assert (error.abs() < 4 * np.sqrt(means.prediction_variance)).all()
    assert np.mean(error**2) > 0.02 * means.prediction_variance.mean()


def test_a_constant_is_added_to_our_own_means_too(simulated, config):
    rules = config["trend"]["means"] | {"all_zero": "add_constant", "constant": 1000}
    trend, hauls = config["trend"] | {"means": rules}, with_terms(simulated[0], config)
    means = Means.of(choose_means(summarise(simulated[0], trend), rules), 1)
    table = standardisation(hauls, means, trend)["standardisation"]
    assert table.own_log10_mean.to_numpy() == pytest.approx(table.log10_mean, abs=0.05)


def test_the_standardisation_names_a_column_that_it_lacks(simulated, config):
    hauls = with_terms(simulated[0].assign(mouth_area_m2=np.nan), config)
    with pytest.raises(InputError, match="no haul has a value for mouth_area_m2"):
        standardisation(hauls, simulated[1], config["trend"])


def test_the_two_part_model_finds_the_simulated_change(tables):
    table = tables["two_part"].set_index(["part", "region"])
    truths = {
        ("overall", "north"): -0.8 * math.log(10),
        ("overall", "south"): 0,
        ("presence", "north"): 0,
    }
    for key, truth in truths.items():
        assert abs(table.log_ratio[key] - truth) < 3.5 * table.se[key]
    assert table.upper["overall", "north"] < 0


def test_copies_of_a_season_do_not_narrow_the_interval(simulated, tables, config):
    hauls = with_terms(simulated[0], config)
    copied = two_part(hauls.iloc[np.repeat(hauls.index, 3)].reset_index(drop=True), config["trend"])
    assert copied.se.to_list() == pytest.approx(tables["two_part"].se.to_list(), rel=1e-4)


def test_an_analysis_that_cannot_be_made_says_why(simulated, variants, config):
    records, means = simulated
    with pytest.warns(InputWarning, match="failed"):
        tables = haul_level(
            records.assign(net_type="Bongo", mouth_area_m2=8.0), variants, means, config
        )
    assert tables["two_part"].empty
    assert "cannot separate log_mouth_area" in tables["haul_level"].status[0]


def test_influence_finds_a_spoilt_season(simulated, config):
    means = simulated[1]
    data = means.data[means.data.season.isin([1984, 1990, 1996, 2000, 2004, 2008])]
    spoilt = data.assign(log10_mean=data.log10_mean + 3 * (data.season == 1984))
    table = influence(Means(spoilt, means.centre, 1), config).query("region == 'south'")
    assert len(table) == 8 + 6
    assert table.left_out[table.log_ratio.idxmax()] == "1984"
