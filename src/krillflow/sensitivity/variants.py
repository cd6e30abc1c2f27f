"""The cell-by-year summary under each combination of the choices about hauls."""

import itertools

import numpy as np
import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.plan import HAUL_CHOICES, RESPONSES, Specification, levels
from krillflow.trend.cell_years import summarise
from krillflow.trend.subset import subset
from krillflow.trend.summary import read_summary


def _study(settings: Settings, chosen: Specification) -> Settings:
    trend = settings["trend"]
    screen = (
        trend["hauls"]["drop_record_types"] or settings["specifications"]["screened_record_types"]
    )
    hauls = {
        "drop_record_types": screen if chosen["record_types"] == "screened" else [],
        "nets": chosen["nets"],
        "response": RESPONSES[chosen["density"]],
        "first_season": chosen["first_season"],
    }
    cells = {"band_edge": chosen["band_edge"]}
    return {"hauls": trend["hauls"] | hauls, "cells": trend["cells"] | cells}


def _summary(hauls: pd.DataFrame | None, study: Settings) -> pd.DataFrame:
    if hauls is None:
        return read_summary(study)
    if study["hauls"]["drop_record_types"] and hauls.record_type.isna().all():
        raise InputError("the hauls have no record types to screen")
    return summarise(subset(hauls, study)[0], study)


def haul_variants(hauls: pd.DataFrame | None, settings: Settings) -> pd.DataFrame:
    """The summaries, one under the other. One that cannot be made is a row with its `failure`."""
    found, parts = levels(settings, hauls is not None), []
    for values in itertools.product(*(found[name] for name in HAUL_CHOICES)):
        chosen = dict(zip(HAUL_CHOICES, values, strict=True))
        try:
            part = _summary(hauls, _study(settings, chosen)).assign(failure="")
        except InputError as error:
            part = pd.DataFrame({"failure": [str(error)]})
        parts.append(part.assign(**chosen))
    return pd.concat(parts, ignore_index=True).astype({"season": "Int64", "n": "Int64"})


def summary_for(variants: pd.DataFrame, chosen: Specification) -> pd.DataFrame:
    """One specification's rows of `haul_variants`."""
    own = variants[np.all([variants[name] == chosen[name] for name in HAUL_CHOICES], axis=0)]
    if failure := own.failure.iloc[0]:
        raise InputError(failure)
    return own.drop(columns=[*HAUL_CHOICES, "failure"]).astype({"season": int, "n": int})
