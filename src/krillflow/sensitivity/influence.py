"""Model 7 without each cell in turn, and without each season."""

from dataclasses import replace

import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.inference import Fitter, changes_table, failed
from krillflow.trend.means import Means
from krillflow.trend.models import MODELS


def influence(means: Means, settings: Settings) -> pd.DataFrame:
    """The change in density with each one left out. The centre of time stays where it was."""
    fitter, rows = Fitter(settings), []
    for kind in ("cell", "season"):
        levels = means.data[kind].unique()
        for level in sorted(levels) if kind == "season" else levels:
            rest = replace(means, data=means.data[means.data[kind] != level])
            found = fitter.change(rest, MODELS["7"], "paper", "influence", str(level))
            lost = [region for region in means.regions if region not in rest.regions]
            found += failed(lost, InputError("the region has no other means"))
            rows += [{"kind": kind, "left_out": str(level), **row} for row in found]
    return changes_table(rows, ["kind", "left_out"], settings["trend"]["change"])
