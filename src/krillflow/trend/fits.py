"""Fitting the models: Models 1 to 3 by maximum likelihood, and the rest by their posteriors."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError, warn
from krillflow.mixed import (
    Design,
    Effort,
    InverseWishart,
    LikelihoodFit,
    Posterior,
    fit_likelihood,
    fit_posterior,
)
from krillflow.seeds import generator
from krillflow.trend.means import MIN_SEASONS, Means
from krillflow.trend.models import BY_CELL, COMES_WITH, FURTHER, MODELS, declare_by_cell

# Fig. 1's model has a dozen columns for each cell, and its cost grows with their cube.
MAX_CELL_CURVES = 24


@dataclass(frozen=True)
class Fitted:
    """A model's name, the means that it was fitted to, and the fit."""

    name: str
    means: Means
    fit: LikelihoodFit | Posterior


def _by_cell(means: Means, knots: Settings) -> Iterator[tuple[str, Means, Design]]:
    data = means.data[means.data.groupby("cell").season.transform("size") >= MIN_SEASONS]
    indicators = pd.get_dummies(data.cell, dtype=float)
    if not 0 < indicators.shape[1] <= MAX_CELL_CURVES:
        warn(
            f"Fig. 1 has no curves: they are fitted for 1 to {MAX_CELL_CURVES} cells with "
            f"{MIN_SEASONS} or more means, and there are {indicators.shape[1]}"
        )
        return
    own = replace(means, data=data.join(indicators))
    yield BY_CELL, own, Design(declare_by_cell(list(indicators), knots), own.data)


def designs(
    cell_years: pd.DataFrame, rules: Settings, models: Collection[str]
) -> list[tuple[str, Means, Design]]:
    """Each model and further fit on its data. This finds a design's faults, and fits nothing."""
    means = Means.of(cell_years, rules["years_per_unit"])
    found: list[tuple[str, Means, Design]] = []
    names = [name for name in MODELS if name in models]
    for name in names + [name for name, model in COMES_WITH.items() if model in models]:
        try:
            if name == BY_CELL:
                found += _by_cell(means, rules["knots"])
                continue
            form = (MODELS | FURTHER)[name]
            own = means.usable_for(form)
            found.append((name, own, own.design(form, rules["knots"])))
        except InputError as error:
            raise InputError(f"Model '{name}' cannot be fitted: {error}") from None
        if lost := len(means.data) - len(own.data):
            warn(f"Model '{name}' leaves out {lost} mean(s) that have no temperature")
    return found


def fit_model(name: str, design: Design, rules: Settings, seed: int) -> LikelihoodFit | Posterior:
    """Fit one of the `designs`, and warn if it misses. `rules` is `trend.models` of the config."""
    if design.known is None:
        fit = fit_likelihood(design, "ML")
        if not fit.converged:
            warn(f"Model '{name}': the search for the likelihood's maximum did not converge")
        return fit
    effort = Effort(**rules["sampler"])
    if name not in MODELS:  # these only give a figure its lines
        effort = replace(effort, draws=min(effort.draws, 2 * effort.min_ess))
    rng = generator(seed, "trend", name)
    posterior = fit_posterior(design, InverseWishart(**rules["prior"]), rng, effort)
    if not posterior.converged:
        warn(
            f"Model '{name}' missed its checks: lowest bulk ESS {min(posterior.ess.values()):.0f} "
            f"(needs {effort.min_ess}), highest R-hat {max(posterior.rhat.values()):.3f} "
            f"(needs under {effort.max_rhat})"
        )
    return posterior
