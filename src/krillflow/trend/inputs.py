"""The checks that run before any job starts."""

from collections.abc import Mapping
from pathlib import Path

from krillflow.config import Settings
from krillflow.trend.analysis import read_subset
from krillflow.trend.cell_years import choose_means, summarise
from krillflow.trend.fits import designs
from krillflow.trend.models import MODELS
from krillflow.trend.results import check_change
from krillflow.trend.summary import read_summary


def check_inputs(settings: Settings, paths: Mapping[str, Path]) -> None:
    """Raise `InputError` unless every model can be set up from the hauls, or from the summary."""
    study = settings["trend"]
    if "hauls" not in paths and settings["download"]:
        return  # the hauls are yet to come
    if "hauls" in paths:
        summary = summarise(read_subset(paths["hauls"], study)[0], study)
    else:
        summary = read_summary(study)
    cell_years = choose_means(summary, study["means"])
    check_change(study["change"])
    designs(cell_years, study["models"], MODELS)
