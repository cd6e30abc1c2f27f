"""The whole study on a haul file, without Snakemake."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import pandas as pd

from krillflow.config import Settings, resolve
from krillflow.errors import InputError
from krillflow.trend.cell_years import choose_means, describe_cells, summarise
from krillflow.trend.changes import changes
from krillflow.trend.krillbase import read_hauls
from krillflow.trend.models import MODELS
from krillflow.trend.results import model_tables
from krillflow.trend.subset import required_columns, subset


def read_subset(path: str | PathLike[str], study: Settings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """`subset` of the hauls in a file."""
    hauls = read_hauls(path, required_columns(study))
    try:
        return subset(hauls, study)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def fit_trend(
    hauls: str | PathLike[str],
    *,
    models: Iterable[int | str] = (1, 2, 3, 4, 5, 6, 7),
    config: Mapping[str, Any] | None = None,
) -> dict[str, pd.DataFrame]:
    """Fit the trend models of Candy (2021) to net hauls.

    Args:
        hauls: A file in any of KRILLBASE's layouts.
        models: Which of Models 1 to 7 to fit.
        config: Changes to the default config, nested as in `config/config.yaml`. The keys `seed`
            and `trend` are the ones that count.

    Returns:
        The result tables by name: `subsetting`, `cell_years`, `estimates`, `changes` and more.

    Raises:
        InputError: The file or a setting is unusable, or the data are too few for a model.
    """
    names = [str(model).strip() for model in models]
    if not names or set(names) - set(MODELS):
        raise InputError(f"models must be some of 1 to 7, not '{','.join(names)}'")
    settings = resolve(config)
    study = settings["trend"]
    records, steps = read_subset(hauls, study)
    cell_years = choose_means(summarise(records, study), study["means"])
    try:
        fitted = model_tables(cell_years, study, settings["seed"], names)
    except InputError as error:
        raise InputError(f"{hauls}: {error}") from None
    return {
        "records": records,
        "subsetting": steps,
        "cell_years": cell_years,
        "cells": describe_cells(cell_years),
        **fitted,
        "changes": changes(fitted["estimates"], study["change"]),
    }
