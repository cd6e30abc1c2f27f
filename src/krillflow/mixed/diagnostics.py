"""Summaries of draws, from arviz-stats. The last two axes of `draws` are chain and step.

Draws are rank-normalised here, all quantities at once and once for both checks, which is four
times as quick. The tests hold the results equal to arviz-stats' own "bulk" and "rank" methods.
"""

from typing import Any

import numpy as np
from scipy.special import ndtri


def _arviz() -> Any:
    from arviz_stats.base import array_stats  # takes a second, and likelihood fits do without

    return array_stats


def _halves(draws: np.ndarray) -> np.ndarray:
    """Without the middle step of an odd number, which splitting a chain leaves out."""
    steps = draws.shape[-1]
    return np.delete(draws, steps // 2, axis=-1) if steps % 2 else draws


def _normal_scores(draws: np.ndarray) -> np.ndarray:
    from scipy.stats import rankdata  # as slow to import as arviz-stats, which needs it too

    pooled = draws.reshape(*draws.shape[:-2], -1)
    size = pooled.shape[-1]
    scores = ndtri((np.arange(2 * size + 1) / 2 - 3 / 8) / (size + 1 / 4))  # at each half rank
    twice = np.nan_to_num(2 * rankdata(pooled, axis=-1)).astype(int)
    return scores[twice].reshape(draws.shape)


def bulk_ess(draws: np.ndarray) -> np.ndarray:
    """The bulk effective sample size (Vehtari et al. 2021)."""
    return np.asarray(_arviz().ess(draws, method="bulk"))


def diagnose(draws: dict[str, np.ndarray]) -> tuple[dict[str, float], dict[str, float]]:
    """Each named quantity's bulk ESS, and its rank-normalised, folded and split R-hat."""
    if not draws:
        return {}, {}
    stacked = _halves(np.stack(list(draws.values())))
    scores = _normal_scores(stacked)
    folded = _normal_scores(np.abs(stacked - np.median(stacked, axis=(1, 2), keepdims=True)))
    ess = _arviz().ess(scores, method="mean")
    rhat = np.maximum(*(_arviz().rhat(x, method="split") for x in (scores, folded)))
    return dict(zip(draws, ess.tolist(), strict=True)), dict(zip(draws, rhat.tolist(), strict=True))


def hpd(draws: np.ndarray, probability: float = 0.95) -> np.ndarray:
    """The shortest interval that holds `probability` of the draws along the last axis."""
    return np.asarray(_arviz().hdi(draws, prob=probability, axis=-1))
