"""The posterior of a mixed model: run the chains until they pass their checks, or say not."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from krillflow.mixed.design import Design, Variances
from krillflow.mixed.diagnostics import diagnose
from krillflow.mixed.priors import Prior
from krillflow.mixed.sampler import Draws, Sampler
from krillflow.mixed.threads import one_thread

_GROWTH = 6  # each kernel may run this many times as long as it first did
_THIN = 8  # steps of the random walk for each draw kept


@dataclass(frozen=True)
class Effort:
    """How long the chains run: `draws` in all, and then more until the two checks are met."""

    chains: int = 4
    draws: int = 8000
    min_ess: int = 4000
    max_rhat: float = 1.01


@dataclass(frozen=True)
class Posterior:
    """Draws from the posterior. Arrays of draws have chain and step as their first two axes."""

    design: Design
    draws: dict[str, np.ndarray]  # the fixed effects and variance parameters, by name
    effects: np.ndarray  # every effect, in the design's order
    variances: Variances  # with the chains laid end to end
    ess: dict[str, float]  # bulk
    rhat: dict[str, float]  # rank-normalised and split
    converged: bool  # whether every parameter met the effort's two checks
    kernel: str
    acceptance: float

    def predict(self, rows: np.ndarray) -> np.ndarray:
        """Draws (chain x step x row) for rows made by `Design.population_rows`."""
        return self.effects @ rows.T


def _assess(sampler: Sampler, chain: Draws, effort: Effort, kernel: str) -> Posterior:
    design, shape = sampler.coordinates.design, chain.moved.shape
    variances = sampler.coordinates.variances(chain.points.reshape(math.prod(shape), -1))
    fixed = np.moveaxis(chain.effects[..., design.fixed], -1, 0)
    draws = dict(zip(design.model.fixed, fixed, strict=True))
    draws |= {name: values.reshape(shape) for name, values in design.named(variances).items()}
    ess, rhat = diagnose(draws)
    return Posterior(
        design=design,
        draws=draws,
        effects=chain.effects,
        variances=variances,
        ess=ess,
        rhat=rhat,
        converged=all(ess[x] >= effort.min_ess and rhat[x] < effort.max_rhat for x in draws),
        kernel=kernel,
        acceptance=float(chain.moved.mean()),
    )


def _run(
    sampler: Sampler, advance: Callable[[int], Draws], effort: Effort, kernel: str
) -> Posterior:
    first = math.ceil(max(effort.draws, 1.5 * effort.min_ess) / effort.chains)
    chain = advance(first)
    while not (posterior := _assess(sampler, chain, effort, kernel)).converged:
        steps = chain.moved.shape[1]
        needed = 1.15 * steps * effort.min_ess / np.nan_to_num(min(posterior.ess.values()), nan=1)
        if max(needed, steps + 1) > _GROWTH * first:
            break
        more = advance(math.ceil(max(needed - steps, steps / 2)))
        chain = Draws(*(np.concatenate(pair, axis=1) for pair in zip(chain, more, strict=True)))
    return posterior


def fit_posterior(
    design: Design, prior: Prior, rng: np.random.Generator, effort: Effort | None = None
) -> Posterior:
    """Sample the posterior. Check `converged` on the result: it is returned either way.

    Independence chains come first. If they mix badly, they start again from a better proposal,
    and after that a random walk takes over.
    """
    effort = effort or Effort()
    with one_thread(), np.errstate(all="ignore"):
        sampler = Sampler(design, prior, effort.chains, rng)
        for rounds in (1 if effort.draws < 3000 else 3, 5):
            sampler.adapt(rounds)
            posterior = _run(sampler, sampler.independent, effort, "independence")
            if posterior.converged:
                return posterior
        sampler.walk(50, _THIN)
        walked = _run(sampler, lambda steps: sampler.walk(steps, _THIN), effort, "random walk")
    return max(walked, posterior, key=lambda fit: (fit.converged, min(fit.ess.values())))
