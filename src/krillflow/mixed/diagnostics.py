"""Summaries of draws, from arviz-stats. The last two axes of `draws` are chain and step."""

from typing import Any

import numpy as np


def _arviz() -> Any:
    from arviz_stats.base import array_stats  # takes a second, and likelihood fits do without

    return array_stats


def bulk_ess(draws: np.ndarray) -> np.ndarray:
    """The bulk effective sample size (Vehtari et al. 2021)."""
    return np.asarray(_arviz().ess(draws, method="bulk"))


def rank_rhat(draws: np.ndarray) -> np.ndarray:
    """The rank-normalised, folded and split R-hat (Vehtari et al. 2021)."""
    return np.asarray(_arviz().rhat(draws, method="rank"))


def hpd(draws: np.ndarray, probability: float = 0.95) -> np.ndarray:
    """The shortest interval that holds `probability` of the draws along the last axis."""
    return np.asarray(_arviz().hdi(draws, prob=probability, axis=-1))


def diagnose(draws: dict[str, np.ndarray]) -> tuple[dict[str, float], dict[str, float]]:
    """The bulk ESS and the R-hat of each named quantity."""
    if not draws:
        return {}, {}
    stacked = np.stack(list(draws.values()))
    ess, rhat = bulk_ess(stacked).tolist(), rank_rhat(stacked).tolist()
    return dict(zip(draws, ess, strict=True)), dict(zip(draws, rhat, strict=True))
