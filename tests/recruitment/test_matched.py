import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, special, stats

from krillflow.recruitment.distributions import DISTRIBUTIONS, Gamma, InverseBeta, Lognormal
from krillflow.recruitment.matched import fit_matched, proportion_moments
from krillflow.recruitment.target import InfeasibleError, Target, largest_cv


def towards_edge(mean, fraction, classes=7):
    return Target(mean, fraction * largest_cv(mean), classes)


@pytest.mark.parametrize("shape", [0.001, 0.1, 3, 10_000])
@pytest.mark.parametrize("classes", [2, 7, 30])
def test_gamma_recruits_with_no_deaths_give_a_beta(shape, classes):
    expected = stats.beta(shape, (classes - 1) * shape).stats()
    assert proportion_moments(Gamma(shape**-0.5), 0, classes) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("log_sd", [0.01, 0.5, 3, 30])
def test_two_lognormal_classes_give_a_logit_normal(log_sd):
    def moment(power):
        def integrand(z):
            return special.expit(1.5 + math.sqrt(2) * log_sd * z) ** power * math.exp(-z * z / 2)

        return integrate.quad(integrand, -9, 9, points=[0], epsrel=1e-12)[0] / math.sqrt(math.tau)

    expected = moment(1), moment(2) - moment(1) ** 2
    assert proportion_moments(Lognormal(log_sd), 1.5, 2) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("recruits", "reference"),
    [
        (Gamma(0.5), stats.gamma(4, scale=1 / 4)),
        (Gamma(2), stats.gamma(1 / 4, scale=4)),
        (Lognormal(1.2), stats.lognorm(1.2, scale=math.exp(-0.72))),
        (InverseBeta(1), stats.betaprime(2, 3)),
    ],
)
def test_draws_follow_the_named_distribution(recruits, reference):
    logs = recruits.sample_logs(np.random.default_rng(1), (1, 50_000))[0]
    assert stats.kstest(np.exp(logs), reference.cdf).pvalue > 0.001
    assert (1, recruits.cv) == pytest.approx((reference.mean(), reference.std()))
    assert recruits.log_sd == pytest.approx(logs.std(), rel=0.03)


@pytest.mark.parametrize(
    ("distribution", "mean", "fraction"),
    [
        *[("gamma", m, f) for m in (1 / 7, 0.219, 0.557, 0.9) for f in (0.001, 0.4, 0.8, 0.99)],
        *[("lognormal", m, f) for m in (0.15, 0.5, 0.85) for f in (0.1, 0.7, 0.96)],
        *[("inverse-beta", m, f) for m in (0.15, 0.5, 0.85) for f in (0.1, 0.42)],
    ],
)
def test_fresh_series_have_both_moments_within_one_per_cent(distribution, mean, fraction):
    target = towards_edge(mean, fraction)
    series = fit_matched(target, distribution).simulate(np.random.default_rng(2), 1_500_000)
    assert series.proportion.mean() == pytest.approx(target.mean, rel=0.01)
    assert series.proportion.var() == pytest.approx(target.variance, rel=0.01)
    assert series.recruits.min() > 0


@settings(derandomize=True, deadline=None, max_examples=90)
@given(
    st.sampled_from([("gamma", 0.98), ("lognormal", 0.9), ("inverse-beta", 0.35)]),
    st.floats(0, 0.99),
    st.floats(0.02, 1),
    st.integers(2, 14),
)
def test_the_solver_reaches_the_whole_region(reach, height, width, classes):
    distribution, edge = reach
    target = towards_edge(1 / classes + height * (1 - 1 / classes), width * edge, classes)
    model = fit_matched(target, distribution)
    assert model.mortality >= 0
    moments = proportion_moments(model.recruits, model.mortality, classes)
    assert moments == pytest.approx((target.mean, target.variance), rel=1e-3)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_a_refusal_names_the_true_edge(distribution):
    with pytest.raises(InfeasibleError, match="feasible range ends") as refusal:
        fit_matched(towards_edge(0.3, 0.99999), distribution)
    edge = float(re.search(r"ends at a CV of (\d+\.\d+)", str(refusal.value))[1])
    inside = fit_matched(Target(0.3, edge * 0.9999, 7), distribution)
    assert inside.recruits.spread > 0.9 * inside.recruits.WIDEST
    with pytest.raises(InfeasibleError):
        fit_matched(Target(0.3, edge * 1.0001, 7), distribution)


def test_a_tiny_cv_is_centred_on_the_mean():
    series = fit_matched(Target(0.4, 1e-6, 7)).simulate(np.random.default_rng(3), 200_000)
    assert series.proportion.mean() == pytest.approx(0.4, rel=1e-7)
    assert series.proportion.std() == pytest.approx(0.4e-6, rel=0.01)
