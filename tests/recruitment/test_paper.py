import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from krillflow.errors import InputError
from krillflow.recruitment import paper
from krillflow.recruitment.population import project, project_logs
from krillflow.recruitment.target import InfeasibleError, Target


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-6, 1), st.integers(2, 50))
def test_survival_inverts_equation_4(survival, classes):
    proportion = 1 / sum(survival**age for age in range(classes))
    assert paper.equilibrium_survival(proportion, classes) == pytest.approx(survival, rel=1e-8)


def test_two_classes_by_hand():
    # Mean + variance is 0.8, so S = T = 0.25, and eq. 20 halves the variance.
    model = paper.fit_paper(Target(0.75, math.sqrt(0.05) / 0.75, 2))
    assert model.mortality == pytest.approx(math.log(4))
    assert (model.a, model.b) == pytest.approx((4.875, 1.625))
    assert model.bias == pytest.approx(0.025 * 64 * 0.75)
    assert paper.fit_paper(model.target, 25).bias == pytest.approx(0.025 * 64)


def test_beta_shapes_give_the_moments_back():
    assert stats.beta(*paper.beta_shapes(0.3, 0.02)).stats() == pytest.approx((0.3, 0.02))


def test_equations_16_and_20_hold_for_small_variance():
    history = np.random.default_rng(1).normal(1, 0.01, 400_000)
    variance = project(history, 0.6, 7).proportion.var()
    fixed_elders = history / (history + sum(0.6**age for age in range(1, 7)))
    assert paper.recruit_variance(variance, 0.6, 7) == pytest.approx(1e-4, rel=0.01)
    assert paper.intrinsic_variance(variance, 0.6, 7) == pytest.approx(fixed_elders.var(), rel=0.01)


def test_exact_moments_are_those_of_a_shifted_beta_prime():
    model = paper.fit_paper(Target(0.4, 0.6, 7))
    scale = model.shapes["scale"]
    recruits = stats.betaprime(model.a, model.b, loc=-scale * model.bias, scale=scale)
    assert model.mean_recruits == pytest.approx(recruits.mean())
    assert model.cv_recruits == pytest.approx(recruits.std() / recruits.mean())
    assert model.negative_share == pytest.approx(recruits.cdf(0))
    drawn = model.simulate(np.random.default_rng(2), 50_000).recruits[0]
    assert stats.kstest(drawn, recruits.cdf).pvalue > 0.001


def test_heavy_tails_have_no_variance_and_then_no_mean():
    wide, wider = (paper.fit_paper(Target(0.4, cv, 7)) for cv in (0.7, 1.0))
    assert wider.b < 1 < wide.b < 2
    assert math.isfinite(wide.mean_recruits)
    assert wide.cv_recruits == wider.mean_recruits == math.inf


def test_overflow_is_refused():
    with pytest.raises(InfeasibleError, match="infinite recruits"):
        paper.fit_paper(Target(0.999, 0.03, 7)).simulate(np.random.default_rng(3), 1000)


def test_projection_follows_cohorts_year_by_year():
    history = np.random.default_rng(4).gamma(2, size=30)
    numbers, expected = np.zeros(4), []
    for recruits in history:
        numbers = np.r_[recruits, 0.7 * numbers[:-1]]
        expected.append(numbers[0] / numbers.sum())
    for series in project(history, 0.7, 4), project_logs(np.log(history), -math.log(0.7), 4):
        assert series.proportion == pytest.approx(expected[3:])
        assert series.recruits == pytest.approx(history[3:])


def test_proportions_do_not_depend_on_the_scale_of_recruits():
    logs = np.random.default_rng(5).normal(0, 20, (3, 40))
    near, far = (project_logs(logs + shift, 0.4, 7).proportion for shift in (0, -5000))
    assert far == pytest.approx(near, rel=1e-9, abs=0)


def test_proportions_survive_underflow():
    series = project_logs(np.array([-2000.0, -2000.0, 0.0, -2000.0]), math.log(2), 2)
    assert series.proportion == pytest.approx([2 / 3, 1, 0])
    assert (series.recruits > 0).all()


@pytest.mark.parametrize(
    ("mean", "cv", "classes", "message"),
    [
        (0, 0.2, 7, r"not between 0 and 1.*1/7 = 0\.1429 to below 1"),
        (1, 0.2, 7, "not between 0 and 1"),
        (math.nan, 0.2, 7, "not between 0 and 1"),
        (0.1, 0.2, 8, r"survival above 1.*1/8 = 0\.125"),
        (0.2, 2.0, 7, "more than a proportion can have.*below 2,"),
        (0.5, 0, 7, "feasible range of the CV"),
        (0.5, math.nan, 7, "feasible range of the CV"),
        (0.5, 0.2, 1, "age classes must number"),
    ],
)
def test_impossible_targets_give_the_feasible_range(mean, cv, classes, message):
    with pytest.raises(InputError, match=message):
        Target(mean, cv, classes)
