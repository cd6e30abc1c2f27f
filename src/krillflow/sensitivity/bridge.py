"""From Model 3 to Model 7 one step at a time: where the wider interval comes from."""

import itertools
import math

import numpy as np
import pandas as pd

from krillflow.sensitivity.inference import OK, Fitter, changes_table
from krillflow.sensitivity.model_7 import Model7
from krillflow.trend.models import Form, Shape

STEPS = ("known_variances", "northern_variance", "temperature", "splines", "prior")


def _form(taken: tuple[str, ...]) -> Form:
    shape: Shape = "spline" if "splines" in taken else "linear"
    return Form(
        errors="known" if "known_variances" in taken else "n",
        regional="northern_variance" in taken,
        temperature=shape if "temperature" in taken else "none",
        trend=shape,
    )


def shapley(values: dict[frozenset[str], float], step: str) -> float:
    """What a step adds, averaged over every order in which the steps could be taken."""
    count = len(max(values, key=len))
    return sum(
        (values[before | {step}] - value) / (count * math.comb(count - 1, len(before)))
        for before, value in values.items()
        if step not in before
    )


def bridge(model_7: Model7) -> dict[str, pd.DataFrame]:
    """The fits along one path, and each step's part in the widening.

    Every subset of the steps is fitted: by REML until the prior is taken.
    """
    means, settings, fitter = model_7.means, model_7.settings, model_7.fitter
    fits = {frozenset(STEPS): model_7.change("paper", means.years_per_unit)}
    for size in range(len(STEPS)):
        for taken in itertools.combinations(STEPS, size):
            inference = "paper" if "prior" in taken else "reml"
            # A fit off the path only enters an average, so it may be rougher.
            own = fitter if taken == STEPS[:size] else Fitter(settings)
            fits[frozenset(taken)] = own.change(means, _form(taken), inference, "bridge", *taken)
    path = {"model_3": fitter.change(means, _form(()), "ml"), "reml": fits[frozenset()]}
    path |= {step: fits[frozenset(STEPS[: index + 1])] for index, step in enumerate(STEPS)}
    rows = [{"step": step, **row} for step, found in path.items() for row in found]

    parts = []
    for index, region in enumerate(means.regions):
        log_se = {
            taken: math.log(found[index].get("se", math.nan)) for taken, found in fits.items()
        }
        along = [log_se[frozenset(STEPS[:size])] for size in range(len(STEPS) + 1)]
        averaged = np.array([shapley(log_se, step) for step in STEPS])
        own_parts = {
            "region": region,
            "step": STEPS,
            "widening_in_order": np.exp(np.diff(along)),
            "widening": np.exp(averaged),
            "share": averaged / averaged.sum(),
            "converged": all(found[index]["status"] == OK for found in fits.values()),
        }
        parts.append(pd.DataFrame(own_parts))
    table = changes_table(rows, ["step"], settings["trend"]["change"])
    return {"bridge": table, "bridge_shares": pd.concat(parts)}
