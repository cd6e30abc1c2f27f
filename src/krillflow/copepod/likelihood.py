"""Maximum likelihood for a time that is known only to lie within a window."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import optimize, special

from krillflow.durations import Duration
from krillflow.durations.families import Floats

CV_RANGE = (0.005, 3.0)
LOCATION, SPREAD = 0, 1  # places in a fit's parameters
TINY = 1e-300


@dataclass(frozen=True)
class Curve:
    """The distribution of a time: weighted durations, and a share `early` at or before zero."""

    parts: tuple[tuple[float, Duration], ...]
    early: float = 0.0

    def sf(self, time: ArrayLike) -> Floats:
        """The share that is later than `time`."""
        later = sum(weight * duration.sf(time) for weight, duration in self.parts)
        return later + self.early * np.less(time, 0)


@dataclass(frozen=True)
class Windows:
    """Groups of `animals` whose time lies in (after, by].

    Each group is a row. Its columns are alternatives, with `weights` that sum to one: the
    possible starts of a stage, where that too is uncertain.
    """

    after: Floats
    by: Floats
    weights: Floats
    animals: Floats

    @classmethod
    def from_zero(cls, after: ArrayLike, by: ArrayLike, animals: ArrayLike) -> "Windows":
        """Windows for a time that starts at zero."""
        columns = np.array([after, by, animals], dtype=float)
        lower, upper, count = columns[:, columns[2] > 0]
        return cls(lower[:, None], upper[:, None], np.ones((len(count), 1)), count)

    @cached_property
    def _distinct(self) -> tuple[Floats, NDArray[np.intp]]:
        times, places = np.unique([self.after, self.by], return_inverse=True)
        return times, places.reshape(2, *self.after.shape)

    @property
    def times(self) -> Floats:
        """The distinct bounds that are finite and above zero."""
        times = self._distinct[0]
        return times[np.isfinite(times) & (times > 0)]

    @property
    def resolved(self) -> bool:
        """Whether the data show any spread: no single time would suit every window."""
        return bool(self.after.max() > self.by[self.by > 0].min())

    def log_likelihood(self, curve: Curve) -> float:
        """The log-likelihood, from log survival so that neither tail cancels to zero."""
        times, places = self._distinct
        chance = curve.early * (self.after < 0)
        for weight, duration in curve.parts:
            after, by = duration.log_sf(times)[places]
            chance = chance - weight * np.exp(after) * np.expm1(by - after)
        return float(self.animals @ np.log(np.maximum((chance * self.weights).sum(axis=1), TINY)))


def minimum(
    cost: Callable[[Floats], float], start: Floats, tolerance: float = 1e-6
) -> tuple[Floats, float]:
    """The lowest point near `start`, by methods that flat ground does not trouble."""
    if len(start) == 1:
        centre = start[0] - 1  # Brent's tolerance is relative, so search around 1
        found = optimize.minimize_scalar(
            lambda x: cost(np.array([centre + x])), bracket=(1, 1.05), tol=tolerance
        )
        return np.array([centre + found.x]), found.fun
    simplex = np.vstack([start, start + 0.2 * np.eye(len(start))])
    options = {"initial_simplex": simplex, "xatol": 1000 * tolerance, "fatol": tolerance}
    found = optimize.minimize(cost, start, method="Nelder-Mead", options=options)
    return found.x, found.fun


class Fit:
    """One family fitted to windows.

    The parameters are the logarithms of the `location` and of the CV. If some animals had already
    left at time zero, a third gives their share, which must be below a half.
    """

    def __init__(self, family: str, windows: Windows, location: Literal["median", "mean"]) -> None:
        self.family, self.windows, self._location = family, windows, location
        times = windows.times
        early = [(-12.0, 12.0)] if (windows.by == 0).any() else []
        reach = (times[0] / 1e3, times[-1] * 1e3)
        self._bounds = np.array([np.log(reach), np.log(CV_RANGE), *early]).T
        starts = list(product(np.quantile(times, np.linspace(0, 1, 7)), (0.15, 0.6)))
        if not windows.resolved:  # every time in the gap is as likely; take its middle
            gap = max(windows.after.max(), 0), windows.by[windows.by > 0].min()
            starts.insert(0, (np.mean(gap), CV_RANGE[0]))
        start = min((np.append(np.log(s), [0.0] * len(early)) for s in starts), key=self._cost)
        best, cost = minimum(self._cost, start)
        self.parameters, self.log_likelihood = np.clip(best, *self._bounds), -cost
        self.curve = self._curve(self.parameters)

    @property
    def duration(self) -> Duration:
        """The fitted distribution of the times above zero."""
        return self.curve.parts[0][1]

    def _curve(self, parameters: Floats) -> Curve:
        location, cv = np.exp(parameters[:2])
        early = special.expit(parameters[2]) / 2 if len(parameters) > 2 else 0.0
        unit = Duration(self.family, 1.0, cv)
        if self._location == "mean":
            scale = location / unit.moments[0]
        else:
            scale = location / float(unit.quantile((0.5 - early) / (1 - early)))
        return Curve(((1 - early, Duration(self.family, scale, cv * scale)),), early)

    def _cost(self, parameters: Floats) -> float:
        inside = np.minimum(np.maximum(parameters, self._bounds[0]), self._bounds[1])
        beyond = float(np.abs(parameters - inside).sum())  # leads a search back from the bounds
        return beyond - self.windows.log_likelihood(self._curve(inside))

    def interval(self, which: int, level: float) -> tuple[float, float, float]:
        """The `LOCATION` or the `SPREAD` (a CV), with its profile-likelihood limits.

        A limit that the data do not set is 0 or infinity.
        """
        critical, best = special.ndtri((1 + level) / 2), self.parameters[which]
        others = np.arange(len(self.parameters)) != which
        solved = {best: self.parameters[others]}

        @cache
        def excess(value: float) -> float:
            def cost(rest: Floats) -> float:
                parameters = np.full(len(others), value)
                parameters[others] = rest
                return self._cost(parameters)

            if value == best:
                return -critical
            nearest = min(solved, key=lambda tried: abs(tried - value))
            solved[value], least = minimum(cost, solved[nearest], 1e-4)
            return math.sqrt(2 * max(self.log_likelihood + least, 0)) - critical

        def limit(bound: float, sign: int) -> float:
            inner, stride = best, 0.1
            while inner != bound:
                outer = inner + sign * stride if stride < abs(bound - inner) else bound
                if excess(outer) > 0:
                    return math.exp(optimize.brentq(excess, inner, outer, xtol=1e-4))
                # The root of the deviance is nearly straight, so aim just past the limit.
                growth = 1.1 * critical / max(excess(outer) + critical, critical / 4) - 1
                inner, stride = outer, growth * abs(outer - best)
            return math.exp(sign * math.inf)

        lower, upper = self._bounds[:, which]
        values = math.exp(best), limit(lower, -1), limit(upper, 1)
        if which == LOCATION:
            return values
        estimate, low, high = map(self._actual_cv, values)
        return estimate, low, high

    def _actual_cv(self, cv: float) -> float:
        """The CV once a normal is cut off at zero."""
        if not 0 < cv < math.inf:
            return cv
        mean, sd = Duration(self.family, 1.0, cv).moments
        return sd / mean
