"""The paper's Table 1, and how it depends on the choices that the paper leaves open."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from krillflow import seeds
from krillflow.config import Settings
from krillflow.recruitment.cases import paper_cases
from krillflow.recruitment.moments import estimate_moments
from krillflow.recruitment.paper import BiasEquation, fit_paper
from krillflow.recruitment.population import MEAN_RECRUITS


def _rows(
    study: Settings,
    seed: int,
    runs: int,
    age_classes: int,
    equation: BiasEquation,
    extra_classes: int = 0,  # in eq. 5, beyond the population's
) -> Iterator[dict[str, Any]]:
    trials = study["table1"]["trials"]
    for case, target in paper_cases(study, age_classes).items():
        model = fit_paper(target, equation, age_classes + extra_classes)
        # The stream is named without the bias term, so both are tried on the same draws.
        rng = seeds.generator(seed, "recruitment", "table1", case, age_classes, runs)
        series = model.simulate(rng, trials, runs)
        proportion, recruits = map(estimate_moments, (series.proportion, series.recruits))
        for quantity, estimate, intended, exact in [
            ("mean_proportion", proportion["mean"], target.mean, math.nan),
            ("cv_proportion", proportion["cv"], target.cv, math.nan),
            ("mean_recruits", recruits["mean"], MEAN_RECRUITS, model.mean_recruits),
            ("cv_recruits", recruits["cv"], math.nan, model.cv_recruits),
        ]:
            yield {
                "case": case,
                "quantity": quantity,
                "age_classes": age_classes,
                "survival_classes": age_classes + extra_classes,
                "bias_equation": equation,
                "intended": intended,
                "trials": trials,
                "one_run": estimate.one_run,
                "one_run_se": estimate.one_run_se,
                "runs": runs,
                "estimate": estimate.value,
                "se": estimate.se,
                "exact": exact,
                "beta_b": model.b,
            }


def table1(study: Settings, seed: int) -> pd.DataFrame:
    """Each number of Table 1 from one run of the paper's length, and from many such runs."""
    own = study["table1"]
    return pd.DataFrame(_rows(study, seed, own["runs"], study["age_classes"], own["bias_equation"]))


def table1_choices(study: Settings, seed: int) -> pd.DataFrame:
    """Table 1 by number of age classes: with each bias term, and with eq. 5 one class out.

    One class more is eq. 5 as printed, for recruits of age 1.
    """
    own = study["table1"]
    readings: list[tuple[BiasEquation, int]] = [(25, 0), (26, 0)]
    readings += [(own["bias_equation"], extra) for extra in (1, -1)]
    return pd.DataFrame(
        row
        for equation, extra in readings
        for age_classes in sorted(own["compared_age_classes"])
        for row in _rows(study, seed, own["compared_runs"], age_classes, equation, extra)
    )
