"""Fitting the models and gathering their tables."""

from collections import defaultdict
from collections.abc import Collection

import pandas as pd
from tqdm import tqdm

from krillflow.config import Settings
from krillflow.errors import InputError, warn
from krillflow.mixed import Posterior
from krillflow.seeds import generator
from krillflow.threads import one_thread
from krillflow.trend.checks import chains, residuals
from krillflow.trend.curves import curves
from krillflow.trend.estimates import summarise_fit
from krillflow.trend.fits import Fitted, designs, fit_model
from krillflow.trend.models import MODELS

_FITS = {
    "model": "str",
    "method": "str",
    "means": "int64",
    "converged": "bool",
    "boundary": "str",
    **dict.fromkeys(["aic", "dic", "dic_mc_se", "dic_sd_per_draw"], "float64"),
    "draws": "Int64",
    **dict.fromkeys(["acceptance", "min_ess", "max_rhat"], "float64"),
}


def check_seasons(cell_years: pd.DataFrame, change: Settings) -> None:
    """Refuse reference seasons out of order, and warn where they lie outside a region's data."""
    first, last = change["from_season"], change["to_season"]
    if first >= last:
        raise InputError("config: trend.change.from_season must come before to_season")
    for region, seasons in cell_years[cell_years.modelled].groupby("region").season:
        if first < seasons.min() or last > seasons.max():
            warn(
                f"the change from {first} to {last} is extrapolated in region '{region}', whose "
                f"means run from {seasons.min()} to {seasons.max()}; see trend.change in the config"
            )


def model_tables(
    cell_years: pd.DataFrame, study: Settings, seed: int, models: Collection[str] = tuple(MODELS)
) -> dict[str, pd.DataFrame]:
    """Every table that needs the fits themselves."""
    check_seasons(cell_years, study["change"])
    parts, planned = defaultdict(list), designs(cell_years, study["models"], models)
    with one_thread():
        for name, means, design in tqdm(planned, unit="model", disable=None, delay=1):
            fit = fit_model(name, design, study["models"], seed)
            fitted = Fitted(name, means, fit)
            own = summarise_fit(fitted, study["change"], generator(seed, "trend replicates", name))
            own["curves"] = curves(fitted)
            if name in MODELS:
                own["residuals"] = residuals(fitted)
                own |= chains(fit) if isinstance(fit, Posterior) else {}
            else:
                own["further_estimates"] = own.pop("estimates")
            for key, table in own.items():
                parts[key].append(table.assign(model=name))
    tables = {key: pd.concat(found, ignore_index=True) for key, found in parts.items()}
    tables["fits"] = tables["fits"].reindex(columns=list(_FITS)).astype(_FITS)
    return {key: table[["model", *table.columns.drop("model")]] for key, table in tables.items()}
