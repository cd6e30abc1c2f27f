"""Families of recruitment functions that carry the surveys' sampling error (eqs 27 and 28)."""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np
import pandas as pd

from krillflow import seeds
from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.recruitment.paper import fit_paper
from krillflow.recruitment.target import InfeasibleError, Target

Model = TypeVar("Model")

MOST_TRIES = 200  # for one member of a family
AS_PRINTED, CORRECTED = "V", "V/N"  # the variance with which eq. 28 draws the mean


def draw_moments(
    observed: Target, surveys: int, rng: np.random.Generator, mean_variance: str = CORRECTED
) -> tuple[float, float]:
    """A variance from eq. 27, and then a mean from eq. 28. They may be infeasible."""
    variance = observed.variance * rng.chisquare(surveys - 1) / (surveys - 1)
    divisor = {AS_PRINTED: 1, CORRECTED: surveys}[mean_variance]
    return rng.normal(observed.mean, math.sqrt(variance / divisor)), variance


def draw_member(
    fit: Callable[[Target], Model],
    observed: Target,
    surveys: int,
    rng: np.random.Generator,
    mean_variance: str = CORRECTED,
) -> tuple[Model, int]:
    """One member of the family, and the number of infeasible draws that came before it.

    Both moments are drawn again after a refusal, since some variances leave no feasible mean.
    """
    for rejected in range(MOST_TRIES):
        mean, variance = draw_moments(observed, surveys, rng, mean_variance)
        cv = math.sqrt(variance) / mean
        try:
            return fit(Target(mean, cv, observed.age_classes)), rejected
        except InfeasibleError as error:
            last = error
    raise InputError(
        f"{MOST_TRIES} draws in a row around mean {observed.mean:g} and CV {observed.cv:g} were "
        f"infeasible. The last: {last}"
    )


def family_table(observed: Target, settings: Settings, seed: int) -> pd.DataFrame:
    """How the mortalities in a family spread, for each form of eq. 28 and number of surveys."""
    converged = fit_paper(observed).mortality
    rows = []
    for mean_variance in (AS_PRINTED, CORRECTED):
        for surveys in sorted(settings["surveys"]):
            rng = seeds.generator(seed, "recruitment", "family", surveys)
            members = [
                draw_member(fit_paper, observed, surveys, rng, mean_variance)
                for _ in range(settings["members"])
            ]
            mortality = np.array([model.mortality for model, _ in members])
            squares = (mortality - converged) ** 2
            rmse = math.sqrt(squares.mean())
            quantiles = np.quantile(mortality, [0.025, 0.25, 0.5, 0.75, 0.975])
            names = ["lower", "lower_quartile", "median", "upper_quartile", "upper"]
            rows.append(
                {
                    "mean_variance": mean_variance,
                    "surveys": surveys,
                    "members": len(members),
                    "rejected_draws": sum(rejected for _, rejected in members),
                    "mortality_per_year": converged,
                    **{f"{name}_per_year": q for name, q in zip(names, quantiles, strict=True)},
                    "rmse_per_year": rmse,
                    "rmse_se_per_year": squares.std(ddof=1) / math.sqrt(len(members)) / (2 * rmse),
                }
            )
    return pd.DataFrame(rows)
