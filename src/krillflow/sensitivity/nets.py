"""Why the choice of nets matters: other catches, or other cell-years?"""

import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.inference import Fitter, changes_table
from krillflow.sensitivity.plan import baseline
from krillflow.sensitivity.variants import summary_for
from krillflow.trend.cell_years import choose_means
from krillflow.trend.means import Means
from krillflow.trend.models import MODELS


def net_coverage(variants: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Model 7 by REML on all nets, then only where scientific nets fished, then on those nets."""
    trend = settings["trend"]
    if set(variants.nets) != {"all", "scientific"}:
        raise InputError("the grid does not try both choices of nets")
    every, scientific = (
        choose_means(summary_for(variants, baseline(trend) | {"nets": nets}), trend["means"])
        for nets in ("all", "scientific")
    )
    shared = every.merge(scientific.loc[scientific.modelled, ["cell", "season"]])
    subsets = {"all_nets": every, "same_cell_years": shared, "scientific_nets": scientific}
    rows = [
        {"subset": name, **row}
        for name, cell_years in subsets.items()
        for row in Fitter(settings).change(Means.of(cell_years, 1), MODELS["7"], "reml")
    ]
    return changes_table(rows, ["subset"], trend["change"])
