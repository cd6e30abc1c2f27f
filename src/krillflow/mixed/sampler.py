"""Metropolis-Hastings for the variance parameters, with the effects integrated out.

Both kernels leave the exact posterior unchanged. Adaptation ends before any draw is kept.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from krillflow.errors import InputError
from krillflow.mixed.design import Design
from krillflow.mixed.marginal import Marginal
from krillflow.mixed.optimise import minimise
from krillflow.mixed.priors import Coordinates, Prior
from krillflow.mixed.proposal import Proposal, StudentT
from krillflow.mixed.stand_in import StandIn

_GOOD_ENOUGH = 0.6  # the efficiency of importance weights at which adaptation stops
_WIDEN = 1.35  # the first pilot reaches beyond the normal approximation, to see the tails
_REMEMBERED = 100
_BURN_IN = 8  # steps of an independence chain, which forgets its start at its first move


class Care(NamedTuple):
    """How much work goes into the proposal."""

    rounds: int  # of pilot samples, at most
    pilot: int  # likelihoods per coordinate in each round
    cap: float  # see `Proposal`


class Draws(NamedTuple):
    """States of the chains. The first two axes are chain and step."""

    points: np.ndarray
    effects: np.ndarray
    moved: np.ndarray

    def then(self, later: "Draws") -> "Draws":
        """The same chains, gone on."""
        return Draws(*(np.concatenate(pair, axis=1) for pair in zip(self, later, strict=True)))

    def distinct(self) -> float:
        """The ESS if each move were to an independent state: a bound that costs nothing."""
        stays = np.diff(np.flatnonzero(self.moved.ravel()), prepend=0, append=self.moved.size)
        return float(self.moved.size**2 / (stays @ stays))


class Sampler:
    """Chains for one design and prior. Each call goes on from where the last one ended."""

    def __init__(self, design: Design, prior: Prior, chains: int, rng: np.random.Generator) -> None:
        self.coordinates, self.chains, self.rng = Coordinates(design, prior), chains, rng
        self._marginal = Marginal(design, prior.fixed_variance)
        self._around = self._laplace()
        self._seen: list[tuple[np.ndarray, np.ndarray]] = []

    def _log_likelihood(self, points: np.ndarray) -> np.ndarray:
        return self._marginal(self.coordinates.variances(points)).log_marginal

    def _log_posterior(self, points: np.ndarray) -> np.ndarray:
        return self._log_likelihood(points) + self.coordinates.log_prior(points)

    def _guess(self, stand_in: StandIn, points: np.ndarray) -> np.ndarray:
        return stand_in(points) + self.coordinates.log_prior(points)

    def _laplace(self) -> StudentT:
        start = self.coordinates.start[None]
        mode = minimise(lambda x: -self._log_posterior(x), start, tolerance=0.1, reach=1.5)
        if not np.isfinite(mode.value[0]):
            raise InputError(
                "the posterior cannot be computed: the data are too few or too regular"
            )
        curvature, axes = np.linalg.eigh(mode.hessian[0])
        return StudentT(mode.point[0], _WIDEN * axes / np.sqrt(np.maximum(curvature, 0.3)))

    def adapt(self, care: Care) -> None:
        """Learn the proposal from all the likelihoods seen so far, and start the chains afresh."""
        log_prior, size = self.coordinates.log_prior, care.pilot * (len(self._around.centre) + 1)
        source: StudentT | Proposal = self._around
        for _ in range(care.rounds):
            points, density = source.draw(size, self.rng)
            self._seen.append((points, values := self._log_likelihood(points)))
            seen, seen_values = (np.concatenate(part) for part in zip(*self._seen, strict=True))
            sd = np.linalg.norm(self._around.root, axis=1)
            stand_in = StandIn(self._around.centre, sd, self.coordinates.pairs)
            stand_in.fit(seen, seen_values, log_prior(seen))
            ratios = values + log_prior(points) - density
            weights = np.exp(ratios - ratios.max())
            source = self._proposal = Proposal.fitted(
                self._around, partial(self._guess, stand_in), care.cap, self.rng
            )
            self._around = source.base
            if weights.sum() ** 2 > _GOOD_ENOUGH * size * (weights @ weights):
                break
        self._state = np.tile(self._around.centre, (self.chains, 1))
        self._log_weight = np.full(self.chains, -np.inf)
        self._burn_in = _BURN_IN

    def independent(self, steps: int) -> Draws:
        """Independence Metropolis: every proposal is made first, and all are weighed at once."""
        design, chains = self.coordinates.design, self.chains
        total = steps + self._burn_in
        fresh, density = self._proposal.draw(chains * total, self.rng)
        points = np.vstack([self._state, fresh])
        noise = self.rng.standard_normal((len(points), design.width))
        parts = self._marginal(self.coordinates.variances(points), noise)
        values = parts.log_marginal[chains:]
        weights = np.r_[self._log_weight, values + self.coordinates.log_prior(fresh) - density]
        # Should these chains fail, the points that they stuck on are what the proposal lacked.
        heaviest = np.argsort(weights[chains:])[-_REMEMBERED:]
        self._seen.append((fresh[heaviest], values[heaviest]))
        hurdles = (weights + self.rng.standard_exponential(len(weights))).tolist()
        listed, held = weights.tolist(), []
        for chain in range(chains):
            current, first = chain, chains + chain * total
            for offered in range(first, first + total):
                if hurdles[offered] > listed[current]:
                    current = offered
                held.append(current)
        index = np.reshape(held, (chains, total))[:, self._burn_in :]
        moved = index == np.arange(chains, len(points)).reshape(chains, total)[:, self._burn_in :]
        self._state, self._log_weight, self._burn_in = (
            points[index[:, -1]],
            weights[index[:, -1]],
            0,
        )
        # A chain that stays put keeps its effects too: they were proposed with its variances.
        return Draws(points[index], parts.effects[index], moved)

    def walk(self, steps: int, thin: int) -> Draws:
        """The fallback: random-walk Metropolis, which needs no proposal to cover the posterior."""
        state, size = self._state.copy(), self._state.shape[1]
        value, root = self._log_posterior(state), self._around.root * 2.4 / np.sqrt(size)
        kept, moved = np.empty((steps, *state.shape)), np.zeros((steps, self.chains), dtype=bool)
        for step in range(steps * thin):
            # Steps of several lengths, for a posterior whose scale changes from place to place.
            length = np.exp(self.rng.normal(-0.3, 0.7, (self.chains, 1)))
            offered = state + length * self.rng.standard_normal(state.shape) @ root.T
            offered_value = self._log_posterior(offered)
            accept = offered_value + self.rng.standard_exponential(self.chains) > value
            state[accept], value[accept] = offered[accept], offered_value[accept]
            kept[step // thin] = state
            moved[step // thin] |= accept
        self._state, points = state, kept.transpose(1, 0, 2)
        noise = self.rng.standard_normal((steps * self.chains, self.coordinates.design.width))
        effects = self._marginal(
            self.coordinates.variances(points.reshape(-1, size)), noise
        ).effects
        return Draws(points, effects.reshape(self.chains, steps, -1), moved.T)
