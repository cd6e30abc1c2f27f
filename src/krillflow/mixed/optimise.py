"""Newton's method for a function that is cheap to evaluate at many points at once.

SciPy's optimisers ask for one point at a time, and here a call costs far more than a point. So
each step sends the finite differences of every start in one batch.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

_STEP = 5e-4  # for finite differences; parameters are scaled to be of order one
_MAX_STEPS = 200

Objective = Callable[[np.ndarray], np.ndarray]


class Minimum(NamedTuple):
    """Where each start ended; the first axis runs over the starts."""

    point: np.ndarray
    value: np.ndarray
    hessian: np.ndarray
    converged: np.ndarray


@cache
def _stencil(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    axes, (first, second) = np.eye(size), np.triu_indices(size, 1)
    offsets = np.vstack([np.zeros(size), axes, -axes, axes[first] + axes[second]])
    return offsets * _STEP, first, second


def _derivatives(objective: Objective, points: np.ndarray) -> tuple[np.ndarray, ...]:
    """Value, gradient and Hessian. The value is infinite unless all three are finite."""
    count, size = points.shape
    offsets, first, second = _stencil(size)
    values = objective((points[:, None] + offsets).reshape(-1, size)).reshape(count, -1)
    broken = ~np.isfinite(values).all(axis=1)
    values[broken] = 0
    rises = values[:, 1:] - values[:, :1]
    up, down, both = rises[:, :size], rises[:, size : 2 * size], rises[:, 2 * size :]
    hessian = (up + down)[:, None] * np.eye(size)
    hessian[:, first, second] = hessian[:, second, first] = both - up[:, first] - up[:, second]
    return np.where(broken, np.inf, values[:, 0]), (up - down) / (2 * _STEP), hessian / _STEP**2


def minimise(objective: Objective, starts: np.ndarray, tolerance: float, reach: float) -> Minimum:
    """Descend from each start until a step could gain less than `tolerance`.

    `reach` is the first limit on a step along any principal axis. It grows while steps succeed.
    """
    point = starts.copy()
    value, gradient, hessian = _derivatives(objective, point)
    limit = np.full((len(point), 1), reach)
    converged = np.zeros(len(point), dtype=bool)
    for _ in range(_MAX_STEPS):
        curvature, axes = np.linalg.eigh(hessian)
        slope = (gradient[:, None] @ axes)[:, 0]
        length = np.abs(slope) / np.maximum(np.abs(curvature), 1e-8)
        # A variance near zero can sit on a saddle, with no slope to follow: step off it.
        length = np.minimum(
            np.where(curvature < -1e-2, np.maximum(length, limit / 4), length), limit
        )
        gain = np.sum(length * (np.abs(slope) - curvature * length / 2), axis=1)
        # A small gain counts when the slope is small too, not when only the limit is.
        settled = gain < tolerance
        converged = settled & (
            np.abs(slope) < 0.01 + np.sqrt(2 * tolerance * np.abs(curvature))
        ).all(axis=1)
        active = np.flatnonzero(~settled & np.isfinite(value))
        if not active.size:
            break
        step = (axes @ np.copysign(length, -slope)[..., None])[..., 0]
        trial = point[active] + step[active]
        new_value, new_gradient, new_hessian = _derivatives(objective, trial)
        achieved = (value[active] - new_value) / gain[active]
        longest = length[active].max(axis=1)
        limit[active, 0] = np.where(
            achieved > 0.25, np.maximum(limit[active, 0], 1.5 * longest), longest / 3
        )
        better = achieved > 0
        moved = active[better]
        point[moved], value[moved] = trial[better], new_value[better]
        gradient[moved], hessian[moved] = new_gradient[better], new_hessian[better]
    return Minimum(point, value, hessian, converged & np.isfinite(value))
