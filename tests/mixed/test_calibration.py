"""Simulation-based calibration (Talts et al. 2018): draw the truth from the prior, simulate data,
and rank the truth among the posterior's draws. For an exact sampler the ranks are uniform."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from krillflow.mixed import (
    Design,
    Effort,
    Grouped,
    HalfT,
    InverseWishart,
    Model,
    Residual,
    fit_posterior,
)

MODEL = Model(
    "y",
    {"b0": "1", "b1": "x"},
    (Grouped("g", {"level": "1", "slope": "x"}), Grouped("h", {"h": "1"})),
    Residual(known_variance="known"),
)
WISHART, HALF_T = InverseWishart(0.3, 4.0, 1.0), HalfT(0.6, 4.0, 1.0)
G, H, X = np.repeat(range(6), 5), np.tile(range(5), 6), np.cos(np.arange(30) * 2.0)
KNOWN = np.linspace(0.02, 0.2, 30)
FAMILY_ERROR = 0.001  # the chance that an exact sampler fails a test


def from_prior(prior, rng):
    """The two correlated SDs, their correlation, and the two other SDs, drawn by SciPy."""
    if prior is HALF_T:
        sds = 0.6 * np.abs(rng.standard_t(4, 4))
        return *sds[:2], rng.uniform(-1, 1), *sds[2:]
    pair = stats.invwishart(4, 1.2 * np.eye(2)).rvs(random_state=rng)
    sds = np.sqrt(np.diag(pair))
    return *sds, pair[0, 1] / sds.prod(), *np.sqrt(stats.invgamma(2, scale=0.6).rvs(2, rng))


def smallest_p(true_prior, fitted_prior, sets):
    rng, ranks = np.random.default_rng(7), []
    for _ in range(sets):
        truth = [*rng.normal(size=2), *from_prior(true_prior, rng)]
        b0, b1, level, slope, cor, sd_h, sigma = truth
        u, v = rng.normal(size=(2, 6))[:, G]
        y = b0 + level * u + (b1 + slope * (cor * u + np.sqrt(1 - cor**2) * v)) * X
        y += sd_h * rng.normal(size=5)[H] + np.sqrt(sigma**2 + KNOWN) * rng.normal(size=30)
        rows = pd.DataFrame({"y": y, "x": X, "g": G, "h": H, "known": KNOWN})
        posterior = fit_posterior(Design(MODEL, rows), fitted_prior, rng, Effort(4, 400, 50, 1.2))
        pairs = zip(posterior.draws.values(), truth, strict=True)
        ranks.append([np.mean(draws < value) for draws, value in pairs])
    # A wrong centre shows in the ranks, and a wrong spread in their distance from a half.
    both = np.hstack([ranks, np.abs(2 * np.array(ranks) - 1)])
    return both.shape[1] * stats.kstest(both, "uniform", axis=0).pvalue.min()


@pytest.mark.parametrize("prior", [WISHART, HALF_T], ids=["inverse Wishart", "half-t"])
def test_ranks_are_uniform(prior):
    assert smallest_p(prior, prior, 200) > FAMILY_ERROR


def test_the_wrong_prior_is_caught():
    assert smallest_p(HALF_T, WISHART, 80) < FAMILY_ERROR
