import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from krillflow.durations import FAMILIES, Duration
from krillflow.errors import InputError

every_family = pytest.mark.parametrize("family", FAMILIES)


def from_scipy(family, mean, sd):
    if family == "normal":
        return stats.truncnorm(-mean / sd, np.inf, mean, sd)
    if family == "gamma":
        return stats.gamma((mean / sd) ** 2, scale=sd**2 / mean)
    ratio = 1 + (sd / mean) ** 2
    return stats.lognorm(np.sqrt(np.log(ratio)), scale=mean / np.sqrt(ratio))


@every_family
@pytest.mark.parametrize("cv", [0.005, 0.1, 0.5, 1.5])
def test_agrees_with_scipy(family, cv):
    ours, theirs = Duration(family, 4.0, 4.0 * cv), from_scipy(family, 4.0, 4.0 * cv)
    p = np.array([0.001, 0.2, 0.5, 0.9, 0.9999])
    time = theirs.ppf(p)
    assert ours.pdf(time) == pytest.approx(theirs.pdf(time), rel=1e-7)
    assert ours.cdf(time) == pytest.approx(p, rel=1e-7)
    assert ours.sf(time) == pytest.approx(1 - p, rel=1e-7)
    assert ours.quantile(p) == pytest.approx(time, rel=1e-7)
    assert ours.moments == pytest.approx((theirs.mean(), theirs.std()))
    parts = theirs.expect(lb=theirs.ppf(1e-12), ub=time[1]), theirs.mean()
    below, above = ours.partial_means(time[1])
    assert (below, below + above) == pytest.approx(parts, rel=1e-5)


@every_family
def test_nobody_moults_before_zero_and_everybody_in_the_end(family):
    duration = Duration(family, 1.0, 0.8)
    assert duration.cdf([-1, 0, np.inf]).tolist() == [0, 0, 1]
    assert duration.pdf(-1) == 0
    assert np.isnan(duration.cdf(np.nan))


def test_exponential_pmr_is_the_same_at_every_age():
    pmr = Duration("gamma", 5.0, 5.0).pmr([0, 1, 100, 1e4, 1e6], 2.0)
    assert pmr == pytest.approx(1 - np.exp(-2 / 5), rel=1e-9)


def test_gamma_tail_matches_the_erlang_closed_form_after_underflow():
    x = np.array([500.0, 600.0, 800.0, 5000.0])
    exact = -x + np.log(1 + x + x**2 / 2 + x**3 / 6)
    assert Duration("gamma", 4.0, 2.0).log_sf(x) == pytest.approx(exact, rel=1e-13)


def test_normal_pmr_follows_the_asymptotic_hazard_100_sds_out():
    assert Duration("normal", 10, 1).pmr(110, 1e-4) == pytest.approx(-np.expm1(-0.010001), rel=1e-5)


@every_family
def test_a_tiny_cv_gives_a_nearly_fixed_duration(family):
    duration = Duration(family, 20.0, 2e-5)
    assert duration.cdf(20 + 2e-5) == pytest.approx(stats.norm.cdf(1), abs=1e-5)
    assert duration.pdf(20.0) * 2e-5 == pytest.approx(stats.norm.pdf(0), rel=1e-5)
    assert duration.pmr([0, 18.5, 19.5, 30], 1.0).tolist() == [0, 0, 1, 1]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.sampled_from(FAMILIES), st.floats(0.01, 500), st.floats(1e-6, 3), st.floats(1e-3, 50))
def test_pmr_is_a_probability_that_rebuilds_the_survival_curve(family, mean, cv, step):
    duration = Duration(family, mean, mean * cv)
    ages = step * np.arange(300)
    pmr = duration.pmr(ages, step)
    assert ((pmr >= 0) & (pmr <= 1)).all()
    assert np.cumprod(1 - pmr) == pytest.approx(duration.sf(ages + step), abs=1e-7)


@every_family
@pytest.mark.parametrize("cv", [1e-4, 0.3, 1.0])
def test_samples_follow_their_distributions(family, cv):
    duration, rng = Duration(family, 3.0, 3.0 * cv), np.random.default_rng(1)
    biased = duration.sample_length_biased(rng, (200, 200))
    mean, sd = duration.moments
    assert biased.shape == (200, 200)
    assert biased.mean() == pytest.approx(mean + sd**2 / mean, abs=4 * biased.std() / 200)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [(("weibull", 1, 1), "weibull"), (("gamma", 0, 1), "mean"), (("normal", 1, np.nan), "SD")],
)
def test_bad_parameters_are_named(arguments, named):
    with pytest.raises(InputError, match=named):
        Duration(*arguments)
