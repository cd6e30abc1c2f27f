"""The posterior of a mixed model: run the chains until they pass their checks, or say not."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from krillflow.mixed.design import Design, Variances
from krillflow.mixed.diagnostics import diagnose
from krillflow.mixed.priors import Prior
from krillflow.mixed.sampler import Care, Draws, Sampler
from krillflow.threads import one_thread

_QUICK, _USUAL, _THOROUGH = Care(1, 30, 5.0), Care(2, 40, 6.0), Care(4, 100, 40.0)
_MARGIN = 1.3  # the lowest of many estimated ESSs falls about this far short of the true one
_GROWTH = 4  # each kernel may run this many times as long as it first did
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
    """Lengthen the chains until they pass, or would have to grow too much."""
    first = math.ceil(max(effort.draws, 1.5 * effort.min_ess) / effort.chains)
    chain = advance(first)
    while True:
        steps, ess = chain.moved.shape[1], chain.distinct() / _MARGIN
        # The real checks cost as much as the draws, so they wait until they have a chance.
        posterior = _assess(sampler, chain, effort, kernel) if ess >= effort.min_ess else None
        if posterior:
            ess = np.nan_to_num(np.min(list(posterior.ess.values())), nan=1)
        needed = max(1.1 * steps * effort.min_ess / ess, (1.3 if posterior else 1.1) * steps)
        if needed > _GROWTH * first or (posterior and posterior.converged):
            return posterior or _assess(sampler, chain, effort, kernel)
        chain = chain.then(advance(math.ceil(needed - steps)))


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
        for care in (_QUICK if effort.draws < 2000 else _USUAL, _THOROUGH):
            sampler.adapt(care)
            posterior = _run(sampler, sampler.independent, effort, "independence")
            if posterior.converged:
                return posterior
        sampler.walk(50, _THIN)
        walked = _run(sampler, lambda steps: sampler.walk(steps, _THIN), effort, "random walk")
    return max(walked, posterior, key=lambda fit: (fit.converged, min(fit.ess.values())))
