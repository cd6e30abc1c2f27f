"""A proposal that follows the posterior's skew, learnt from a few hundred likelihoods.

A regression on those likelihoods gives a stand-in that costs a fiftieth as much. A multivariate t
is then thinned by rejection, toward the stand-in times the exact prior. The thinning is bounded
on both sides, so the tails stay the t's. A poor stand-in costs speed, never correctness: the
sampler weighs every point with the true likelihood.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

LogDensity = Callable[[np.ndarray], np.ndarray]

_DEGREES = 5
_FLOOR, _CAP = 0.08, 4.0  # the least and the most by which the t's density is multiplied
_KNOTS = np.array([-3.0, -1.8, -0.9, 0.0, 0.9, 1.8, 3.0])  # in SDs from the centre
_BEND = 3.0  # products of coordinates stop growing this many SDs out
_RELEVANT = 12.0  # a point this far below the typical log posterior counts half in the regression


@dataclass(frozen=True)
class StudentT:
    """A multivariate t with scale matrix `root @ root.T`."""

    centre: np.ndarray
    root: np.ndarray

    def draw(self, count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """Points, stored so that each coordinate is contiguous, and their log densities."""
        unit = rng.standard_normal((len(self.centre), count))
        unit *= np.sqrt(_DEGREES / rng.chisquare(_DEGREES, count))
        squares = np.einsum("ij,ij->j", unit, unit)
        density = -(_DEGREES + len(self.centre)) / 2 * np.log1p(squares / _DEGREES)
        return (self.root @ unit + self.centre[:, None]).T, density

    def toward(self, points: np.ndarray, log_weights: np.ndarray) -> "StudentT":
        """Move toward the weighted points' moments, the further the more points count."""
        weights = np.exp(log_weights - log_weights.max())
        weights = np.minimum(weights, weights.mean() * np.sqrt(len(weights)))
        weights /= weights.sum()
        trust = 1 / (1 + 2 * len(self.centre) * (weights @ weights))
        mean = weights @ points
        centred = (points - mean).T
        # A scale a little under the covariance, since the t's own tails add to it.
        scale = (
            0.85 * trust * (centred * weights) @ centred.T + (1 - trust) * self.root @ self.root.T
        )
        return StudentT(trust * mean + (1 - trust) * self.centre, np.linalg.cholesky(scale))


class StandIn:
    """The log likelihood as a quadratic plus a broken line in each coordinate."""

    def __init__(
        self, around: StudentT, points: np.ndarray, values: np.ndarray, priors: np.ndarray
    ) -> None:
        self._centre, self._sd = around.centre, np.linalg.norm(around.root, axis=1)
        usable = np.isfinite(values + priors)
        values, totals = values[usable], (values + priors)[usable]
        weights = 1 / (1 + (np.maximum(np.quantile(totals, 0.7) - totals, 0) / _RELEVANT * 2) ** 4)
        scaled = self._scaled(points[usable])
        bent, size = np.clip(scaled, -_BEND, _BEND), len(scaled)
        first, second = np.triu_indices(size)
        hinges = np.abs(scaled - _KNOTS[:, None, None]).reshape(-1, len(values))
        features = np.vstack([np.ones(len(values)), scaled, bent[first] * bent[second], hinges])
        ridge = np.full(len(features), 1e-3)
        ridge[-len(hinges) :] = 0.03
        level = np.median(values)
        weighted = features * weights
        fitted = np.linalg.solve(
            weighted @ features.T + np.diag(ridge), weighted @ (values - level)
        )
        self._level, self._linear = level + fitted[0], fitted[1 : 1 + size]
        self._quadratic = np.zeros((size, size))
        self._quadratic[first, second] = fitted[1 + size : -len(hinges)]
        self._hinges = fitted[-len(hinges) :].reshape(len(_KNOTS), size)
        self._ceiling = values.max() + 2  # far from the points, the regression may run away

    def _scaled(self, points: np.ndarray) -> np.ndarray:
        return (points.T - self._centre[:, None]) / self._sd[:, None]

    def __call__(self, points: np.ndarray) -> np.ndarray:
        scaled = self._scaled(points)
        bent = np.clip(scaled, -_BEND, _BEND)
        value = self._linear @ scaled + np.einsum("ij,ij->j", self._quadratic @ bent, bent)
        for knot, slopes in zip(_KNOTS, self._hinges, strict=True):
            value += slopes @ np.abs(scaled - knot)
        return np.minimum(value + self._level, self._ceiling)


@dataclass(frozen=True)
class Proposal:
    """A t, thinned toward `guess`. `level` is the log of the mean ratio of the two."""

    base: StudentT
    guess: LogDensity
    level: float

    @classmethod
    def fitted(cls, base: StudentT, guess: LogDensity, rng: np.random.Generator) -> "Proposal":
        """Move the t to the moments of `guess`."""
        for _ in range(2):
            points, density = base.draw(1500, rng)
            base = base.toward(points, guess(points) - density)
        points, density = base.draw(1000, rng)
        ratios = guess(points) - density
        ratios = np.minimum(ratios, top := np.quantile(ratios, 0.99))
        return cls(base, guess, top + np.log(np.mean(np.exp(ratios - top))))

    def draw(self, count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """Independent points, and their log densities up to one constant."""
        points, densities, found = [], [], 0
        while found < count:
            tried, density = self.base.draw(min(4000, int(1.2 * _CAP * (count - found)) + 50), rng)
            ratio = np.nan_to_num(self.guess(tried) - density - self.level, nan=-np.inf)
            ratio = np.clip(ratio, np.log(_FLOOR), np.log(_CAP))
            kept = np.flatnonzero(rng.random(len(ratio)) * _CAP < np.exp(ratio))
            points.append(tried[kept])
            densities.append(density[kept] + ratio[kept])
            found += len(kept)
        return np.vstack(points)[:count], np.concatenate(densities)[:count]
