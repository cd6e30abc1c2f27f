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
_FLOOR = 0.08  # the least by which the t's density is multiplied
_TRUSTED = 3.0  # in caps: the most that a guess counts for, beside its upper quartile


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


@dataclass(frozen=True)
class Proposal:
    """A t, thinned toward `guess`. `level` is the log of the mean ratio of the two.

    The t's density is multiplied by at most `cap`, which is also the tries for each point kept.
    """

    base: StudentT
    guess: LogDensity
    level: float
    cap: float

    @classmethod
    def fitted(
        cls, base: StudentT, guess: LogDensity, cap: float, rng: np.random.Generator
    ) -> "Proposal":
        """Move the t to the moments of `guess`."""

        def weighed(around: StudentT) -> tuple[np.ndarray, np.ndarray]:
            points, density = around.draw(int(250 * cap), rng)
            ratios = np.nan_to_num(guess(points) - density, nan=-1e300, neginf=-1e300)
            return points, np.minimum(
                ratios, np.sort(ratios)[len(ratios) * 3 // 4] + np.log(_TRUSTED * cap)
            )

        for _ in range(2):
            base = base.toward(*weighed(base))
        ratios = weighed(base)[1]
        return cls(base, guess, ratios.max() + np.log(np.mean(np.exp(ratios - ratios.max()))), cap)

    def draw(self, count: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """Independent points, and their log densities up to one constant."""
        points, densities, found = [], [], 0
        while found < count:
            tried, density = self.base.draw(
                min(2000, int(1.2 * self.cap * (count - found)) + 50), rng
            )
            ratio = np.nan_to_num(self.guess(tried) - density - self.level, nan=-np.inf)
            ratio = np.clip(ratio, np.log(_FLOOR), np.log(self.cap))
            kept = np.flatnonzero(rng.random(len(ratio)) * self.cap < np.exp(ratio))
            points.append(tried[kept])
            densities.append(density[kept] + ratio[kept])
            found += len(kept)
        return np.vstack(points)[:count], np.concatenate(densities)[:count]
