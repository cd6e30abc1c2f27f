"""How well a fit describes the data: AIC, and a chi-square test that allows for deaths.

The test's classes are binomial trials: of the animals at risk, how many moulted? An animal that
dies is at risk until its last visit and no longer. Without deaths, and in large samples, this is
Pearson's test of the histogram.
"""

import math

import numpy as np
import pandas as pd
from scipy import special

from krillflow.copepod.likelihood import TINY, Curve
from krillflow.durations.families import Floats


def trials(at_risk: Floats, moulted: Floats, chance: Floats) -> Floats:
    """A row for each class: those at risk, those that moulted, and the mean and variance due."""
    return np.column_stack([at_risk, moulted, at_risk * chance, at_risk * chance * (1 - chance)])


def visit_trials(
    spells: pd.DataFrame, starts: Floats, weights: Floats, times: Floats, curve: Curve
) -> Floats:
    """One class for each number of visits, from none up, at which an animal was in the stage.

    `starts` and `weights` give each spell's possible moments of entry, and `times` the visits.
    """
    totals = np.zeros((len(times), 4))
    ended, animals = np.isfinite(spells.left_by.to_numpy()), spells.animals.to_numpy()
    seen = np.where(ended, spells.left_by, spells.left_after)
    entries = np.column_stack([spells.entered_after, spells.entered_by])
    for entry in np.unique(entries, axis=0):
        entered_by = entry[1]
        rows = np.flatnonzero((entries == entry).all(axis=1) & (seen >= entered_by))
        visits = times[(times >= entered_by) & (times <= seen[rows].max(initial=-np.inf))]
        if len(visits):
            staying = curve.sf(visits[:, None] - starts[rows[0]]) @ weights[rows[0]]
            chance = 1 - staying / np.maximum(np.append(1.0, staying[:-1]), TINY)
            last = np.searchsorted(visits, seen[rows])
            at_risk = np.bincount(last, animals[rows])[::-1].cumsum()[::-1]
            moulted = np.bincount(last, animals[rows] * ended[rows]).astype(float)
            totals[: len(visits)] += trials(at_risk, moulted, chance.clip(0, 1))
    return totals[totals[:, 0] > 0]


def _pooled(classes: Floats, min_variance: float) -> Floats:
    """Each pool's excess of moults and its variance. What is left over joins the last pool."""
    pools, pool = [], np.zeros(2)
    for _, moulted, expected, variance in classes:
        pool = pool + np.array([moulted - expected, variance])
        if pool[1] >= min_variance:
            pools.append(pool)
            pool = np.zeros(2)
    if pools:
        pools[-1] = pools[-1] + pool
    return np.reshape(pools, (-1, 2)).T


def goodness(
    log_likelihood: float, parameters: int, classes: Floats | None, min_variance: float
) -> dict[str, float]:
    """A row of the comparison of fits. The test is NaN where no degree of freedom is left."""
    excess, variance = np.empty((2, 0)) if classes is None else _pooled(classes, min_variance)
    df = max(len(excess) - parameters, 0)
    statistic = float((excess**2 / variance).sum()) if df else math.nan
    return {
        "parameters": parameters,
        "log_likelihood": log_likelihood,
        "aic": 2 * parameters - 2 * log_likelihood,
        "chi_square": statistic,
        "df": df,
        "p": float(special.chdtrc(df, statistic)),
    }
