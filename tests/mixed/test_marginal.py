import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import block_diag

from krillflow.mixed import Design, fit_likelihood
from krillflow.mixed.marginal import Marginal
from krillflow.mixed.priors import Coordinates, HalfT

CASES = st.sampled_from(["lme4", "nlme_car1", "metafor", "crossed_car1", "everything"])


def somewhere(design, seed, spread):
    coordinates = Coordinates(design, HalfT())
    offset = np.random.default_rng(seed).normal(0, spread, len(coordinates.start))
    return coordinates.variances((coordinates.start + offset)[None])


@settings(max_examples=30, deadline=None, derandomize=True)
@given(case=CASES, seed=st.integers(0, 999), spread=st.sampled_from([0.3, 2.0]))
def test_equals_the_dense_formulas(case, seed, spread, data, models, dense):
    design = Design(models[case], data)
    variances = somewhere(design, seed, spread)
    x, z, g, r = dense(design, variances, data)
    v = z @ g @ z.T + r
    information = x.T @ np.linalg.solve(v, x)
    left = design.response - x @ np.linalg.solve(
        information, x.T @ np.linalg.solve(v, design.response)
    )
    expected = [
        np.linalg.slogdet(v)[1],
        np.linalg.slogdet(information)[1],
        left @ np.linalg.solve(v, left),
    ]
    assert np.ravel(Marginal(design)(variances)[:3]) == pytest.approx(expected, rel=1e-7, abs=1e-6)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(case=CASES, seed=st.integers(0, 999))
def test_effects_have_their_exact_mean_and_covariance(case, seed, data, models, dense):
    design = Design(models[case], data)
    variances = somewhere(design, seed, 0.5)
    x, z, g, r = dense(design, variances, data)
    w = np.hstack([z[:, : design.fixed.start], x, z[:, design.fixed.start :]])
    start = design.fixed.start
    prior = block_diag(g[:start, :start], 2.0 * np.eye(x.shape[1]), g[start:, start:])
    covariance = np.linalg.inv(w.T @ np.linalg.solve(r, w) + np.linalg.inv(prior))

    noise = np.eye(design.width + 1, design.width, -1)
    effects = Marginal(design, 2.0)(variances.take(np.zeros(len(noise), int)), noise).effects
    root = effects[1:] - effects[0]
    assert effects[0] == pytest.approx(
        covariance @ w.T @ np.linalg.solve(r, design.response), abs=1e-7
    )
    assert np.allclose(root.T @ root, covariance, atol=1e-8)
    assert np.allclose(design.fitted(effects[:1])[0], w @ effects[0])


@pytest.mark.parametrize("case", ["metafor", "nlme_car1"])
def test_no_matrix_is_rows_by_rows(case, data, models):
    many = pd.concat([data.assign(site=data.site + 20 * copy) for copy in range(60)])
    tracemalloc.start()
    fit = fit_likelihood(Design(models[case], many))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert fit.converged
    assert peak < 8 * len(many) ** 2 / 10
