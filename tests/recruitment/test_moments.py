import numpy as np
import pytest

from krillflow.recruitment.moments import estimate_moments
from krillflow.recruitment.paper import fit_paper
from krillflow.recruitment.target import Target


def test_pooled_values_and_jackknife_equal_the_long_way_round():
    values = np.random.default_rng(1).gamma(2, size=(12, 50))
    statistics = {"mean": np.mean, "variance": np.var, "cv": lambda x: x.std() / x.mean()}
    for name, estimate in estimate_moments(values).items():
        statistic = statistics[name]
        left_out = np.array([statistic(np.delete(values, run, axis=0)) for run in range(12)])
        assert estimate.value == pytest.approx(statistic(values))
        assert estimate.one_run == pytest.approx(statistic(values[0]))
        assert estimate.se == pytest.approx(np.sqrt(11 * left_out.var()))


@pytest.mark.parametrize("quantity", ["proportion", "recruits"])
def test_errors_match_the_scatter_of_repeated_studies(quantity):
    model, rng = fit_paper(Target(0.3, 0.333, 7)), np.random.default_rng(2)
    studies = [
        estimate_moments(getattr(model.simulate(rng, 500, 20), quantity)) for _ in range(300)
    ]
    for name in ("mean", "cv"):
        scatter = np.std([study[name].value for study in studies])
        assert np.mean([study[name].se for study in studies]) == pytest.approx(scatter, rel=0.15)
        one_run = np.mean([study[name].one_run_se for study in studies])
        assert one_run == pytest.approx(scatter * 20**0.5, rel=0.15)


def test_proportions_are_far_from_independent():
    runs = fit_paper(Target(0.3, 0.333, 7)).simulate(np.random.default_rng(3), 2500, 50).proportion
    assert estimate_moments(runs)["mean"].one_run_se < 0.25 * runs.std() / 2500**0.5
