"""Fitting the models and gathering their tables."""

from collections import defaultdict
from collections.abc import Collection

import pandas as pd
from tqdm import tqdm

from krillflow.config import Settings
from krillflow.errors import InputError, warn
from krillflow.mixed import Design, Posterior
from krillflow.seeds import generator
from krillflow.threads import one_thread
from krillflow.trend.checks import chains, residuals
from krillflow.trend.curves import curves
from krillflow.trend.estimates import summarise_fit
from krillflow.trend.fits import Fitted, designs, fit_model
from krillflow.trend.means import Means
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


def check_change(change: Settings) -> None:
    """Refuse reference seasons that are out of order."""
    if change["from_season"] >= change["to_season"]:
        raise InputError("config: trend.change.from_season must come before to_season")


def _warn_of_extrapolation(planned: list[tuple[str, Means, Design]], change: Settings) -> None:
    affected = defaultdict(list)
    for name, means, _ in planned:
        if name in MODELS:
            for region, seasons in means.extrapolated(change).items():
                affected[region, *seasons].append(name)
    for (region, first, last), names in affected.items():
        warn(
            f"the change from {change['from_season']} to {change['to_season']} is extrapolated in "
            f"region '{region}', whose means run from {first} to {last} in Model(s) "
            f"{', '.join(names)}; see trend.change in the config"
        )


def model_tables(
    cell_years: pd.DataFrame, study: Settings, seed: int, models: Collection[str] = tuple(MODELS)
) -> dict[str, pd.DataFrame]:
    """Every table that needs the fits themselves."""
    check_change(study["change"])
    parts, planned = defaultdict(list), designs(cell_years, study["models"], models)
    _warn_of_extrapolation(planned, study["change"])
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
