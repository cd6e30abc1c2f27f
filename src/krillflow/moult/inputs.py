"""Checks of the study's files, and of its config where the schema cannot make them."""

from collections.abc import Mapping
from pathlib import Path

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.moult.digitised import read_figures

MOST_ANIMALS, MOST_ROWS = 20_000_000, 2_000_000  # held in memory at once


def check_inputs(settings: Settings, paths: Mapping[str, Path]) -> None:
    """Raise `InputError` for an unusable reading of a figure, or a simulation too large to hold."""
    read_figures(paths)
    curves, simulation = settings["moult"]["curves"], settings["moult"]["simulation"]
    if curves["coldest_c"] >= curves["warmest_c"]:
        raise InputError("config: moult.curves: coldest_c must be below warmest_c")
    surveys, regression = simulation["surveys"], simulation["regression"]
    experiments = surveys["repeats"] * surveys["experiments"]
    groups = regression["repeats"] * surveys["experiments"] * len(regression["lengths_mm"])
    for section, product, size, most in [
        (
            "surveys",
            "repeats × experiments × animals",
            experiments * surveys["animals"],
            MOST_ANIMALS,
        ),
        ("surveys", "repeats × experiments", experiments, MOST_ROWS),
        ("regression", "repeats × experiments × lengths", groups, MOST_ROWS),
    ]:
        if size > most:
            raise InputError(
                f"config: moult.simulation.{section}: {product} must not exceed {most:,}"
            )
