"""Priors on the variance parameters, and the unbounded coordinates in which they are sampled.

A random term's coordinates are its log SDs and then, for correlated effects, the inverse tanh of
its partial correlations. The log residual SDs follow, and logit phi, whose prior is uniform.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, log_expit

from krillflow.mixed.design import Design, Variances


def _pairs(size: int) -> list[tuple[int, int]]:
    return [(row, column) for row in range(size) for column in range(row)]


def _log_sech2(x: np.ndarray) -> np.ndarray:
    """log(1 - tanh(x)^2), less a constant, with no loss for large x."""
    return -2 * (np.abs(x) + np.log1p(np.exp(-2 * np.abs(x))))


def _factor(own: np.ndarray, size: int) -> np.ndarray:
    """The Cholesky factors of one term's covariance, from its coordinates."""
    factor = np.zeros((len(own), size, size))
    left = np.exp(own[:, :size])  # the length that each row has yet to spend
    for index, (row, column) in enumerate(_pairs(size), start=size):
        factor[:, row, column] = left[:, row] * np.tanh(own[:, index])
        left[:, row] /= np.cosh(own[:, index])
    np.einsum("bii->bi", factor)[:] = left
    return factor


def _uniform_correlation(own: np.ndarray, size: int, power: float = 0) -> np.ndarray:
    """The log density of det(R)^power over correlation matrices R, in these coordinates."""
    terms = (
        ((size - column) / 2 + power) * _log_sech2(own[:, index])
        for index, (_, column) in enumerate(_pairs(size), start=size)
    )
    return sum(terms, np.zeros(len(own)))


@dataclass(frozen=True)
class InverseWishart:
    """MCMCglmm's prior with V = `variance` and nu = `belief`, for every random term and residual.

    The scale matrix is belief * variance * I. For one variance this is the inverse gamma with
    shape belief / 2 and scale belief * variance / 2. Fixed effects are N(0, `fixed_variance`).
    """

    variance: float = 1.0
    belief: float = 0.002
    fixed_variance: float = 1e10

    def log_density(self, own: np.ndarray, size: int) -> np.ndarray:
        """Up to a constant, at a batch of one term's coordinates."""
        if size == 1:
            trace = np.exp(-2 * own[:, 0])
        else:
            factor, trace = _factor(own, size), np.zeros(len(own))
            for column in range(size):  # the inverse factor, by forward substitution
                solved = {column: 1 / factor[:, column, column]}
                for row in range(column + 1, size):
                    known = sum(factor[:, row, index] * value for index, value in solved.items())
                    solved[row] = -known / factor[:, row, row]
                trace += sum(value**2 for value in solved.values())
        density = -self.belief * (sum(own[:, :size].T) + self.variance * trace / 2)
        return density + _uniform_correlation(own, size, -(self.belief + size + 1) / 2)

    def log_marginal(self, log_sd: np.ndarray, size: int) -> np.ndarray:
        """Up to a constant, the log density of one log SD in a term of `size` effects."""
        return self.log_density(log_sd[:, None], 1) + (size - 1) * log_sd


@dataclass(frozen=True)
class HalfT:
    """A half-t prior on every SD (Gelman 2006), and a uniform one on correlation matrices.

    It suits predictors that are standardised. Fixed effects are N(0, `fixed_variance`).
    """

    scale: float = 1.0
    degrees: float = 3.0
    fixed_variance: float = 1e10

    def log_density(self, own: np.ndarray, size: int) -> np.ndarray:
        """Up to a constant, at a batch of one term's coordinates."""
        density = sum(
            log_sd
            - (self.degrees + 1) / 2 * np.log1p(np.exp(2 * log_sd) / self.scale**2 / self.degrees)
            for log_sd in own[:, :size].T
        )
        return density + _uniform_correlation(own, size)

    def log_marginal(self, log_sd: np.ndarray, size: int) -> np.ndarray:
        """Up to a constant, the log density of one log SD, whatever the `size` of its term."""
        return self.log_density(log_sd[:, None], 1)


Prior = InverseWishart | HalfT


class Coordinates:
    """The map from a batch of points to a design's variances, and the prior density there."""

    def __init__(self, design: Design, prior: Prior) -> None:
        self.design, self.prior = design, prior
        residual = np.array([design.scale / np.sqrt(np.mean(1 / design.weights))])
        units = [design.scale / block.spread / 3 for block in design.blocks]
        start: list[float] = []
        self._terms = []  # where each term's coordinates lie, and its number of effects
        for unit in units + [0.7 * residual] * len(design.residual_names):
            own = [*np.log(unit), *[0.0] * len(_pairs(len(unit)))]
            self._terms.append((slice(len(start), len(start) + len(own)), len(unit)))
            start += own
        # For each correlated pair of effects: the coordinates of its SDs and of its correlation.
        self.pairs = [
            (at.start + row, at.start + column, at.start + size + index)
            for at, size in self._terms
            for index, (row, column) in enumerate(_pairs(size))
        ]
        self.start = np.array(start + [-1.0] * bool(design.series))

    def variances(self, points: np.ndarray) -> Variances:
        blocks = len(self.design.blocks)
        first, last = self._terms[blocks][0].start, self._terms[-1][0].stop
        return Variances(
            [_factor(points[:, at], size) for at, size in self._terms[:blocks]],
            np.exp(2 * points[:, first:last]),
            expit(points[:, -1]) if self.design.series else None,
        )

    def log_prior(self, points: np.ndarray) -> np.ndarray:
        density = np.zeros(len(points))
        for at, size in self._terms:
            density += self.prior.log_density(points[:, at], size)
        if self.design.series:
            density += log_expit(points[:, -1]) + log_expit(-points[:, -1])
        return np.where(np.isnan(density), -np.inf, density)
