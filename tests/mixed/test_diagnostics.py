import numpy as np
import pytest
from arviz_stats.base import array_stats
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter

from krillflow.mixed.diagnostics import bulk_ess, diagnose, hpd


def autoregressive(seed, phi, shape):
    return lfilter([1], [1, -phi], np.random.default_rng(seed).standard_normal(shape))


@settings(max_examples=150, deadline=None, derandomize=True)
@given(
    seed=st.integers(0, 999),
    phi=st.sampled_from([-0.9, -0.3, 0, 0.5, 0.95, 1]),
    chains=st.integers(2, 5),
    steps=st.integers(4, 300),
    decimals=st.sampled_from([1, 12]),  # a Metropolis chain repeats its values
    apart=st.sampled_from([0, 2]),
)
def test_all_three_equal_those_of_arviz(seed, phi, chains, steps, decimals, apart):
    draws = autoregressive(seed, phi, (3, chains, steps)).round(decimals)
    draws[:, 0] += apart
    ess, rhat = diagnose(dict(zip("abc", draws, strict=True)))
    expected = array_stats.ess(draws, method="bulk")
    assert list(ess.values()) == pytest.approx(expected, rel=1e-9)
    assert bulk_ess(draws[0]) == pytest.approx(expected[0], rel=1e-9)
    assert list(rhat.values()) == pytest.approx(array_stats.rhat(draws, method="rank"), rel=1e-9)
    assert np.array_equal(hpd(draws), array_stats.hdi(draws, prob=0.95, axis=-1))


@pytest.mark.parametrize("phi", [-0.3, 0, 0.8])
def test_ess_of_an_autoregression_is_its_closed_form(phi):
    ess = bulk_ess(autoregressive(1, phi, (4, 50_000)))
    assert ess == pytest.approx(200_000 * (1 - phi) / (1 + phi), rel=0.05)


def test_stuck_missing_or_too_few_draws_pass_no_check():
    good = autoregressive(2, 0, (4, 100))
    missing = good.copy()
    missing[1, 7] = np.nan
    stuck = np.repeat(good[:, :1], 100, axis=1)
    ess, rhat = diagnose({"good": good, "missing": missing, "stuck": stuck, "constant": 0 * good})
    assert [name for name in rhat if rhat[name] < 1.05] == ["good"]
    assert np.isnan(ess["missing"])
    assert ess["stuck"] < 10
    assert np.isnan([bulk_ess(good[:, :3]), diagnose({"short": good[:, :3]})[1]["short"]]).all()
