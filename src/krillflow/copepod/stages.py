"""Development times, stage durations and moulting rates from a table of stages."""

import math
from collections.abc import Sequence
from os import PathLike

import numpy as np
import pandas as pd

from krillflow.config import defaults
from krillflow.copepod.count_durations import ALL_STAGES, fit_count_durations
from krillflow.copepod.development import fit_development
from krillflow.copepod.layout import Layout
from krillflow.copepod.observations import Counts, Records
from krillflow.copepod.reading import read_stages
from krillflow.copepod.recipe import fit_recipes
from krillflow.copepod.record_durations import fit_record_durations
from krillflow.copepod.results import Choices, Results
from krillflow.durations import Duration
from krillflow.errors import InputError, warn
from krillflow.tables.cells import listed, quoted
from krillflow.threads import one_thread

__all__ = ["fit_stages"]

MOULTED = 0.9999  # the PMR table runs until this share has moulted
MOST_AGES = 100_000
REJECTED = 0.01


def _add_pmr(durations: dict[tuple[str, str], Duration], step: float, results: Results) -> None:
    for (stage, family), duration in durations.items():
        classes = math.ceil(duration.quantile(MOULTED) / step)
        if classes > MOST_AGES:
            warn(
                f"The {family} PMR of stage {quoted(stage)} stops after {MOST_AGES:,} steps, "
                "before all have moulted; a longer --step reaches further."
            )
        ages = step * np.arange(min(classes, MOST_AGES), dtype=float)
        columns = {"age": ages, "cdf": duration.cdf(ages), "pmr": duration.pmr(ages, step)}
        results.add("pmr", stage=stage, family=family, step=float(step), **columns)


def _warn_of_misfit(comparison: pd.DataFrame) -> None:
    single = comparison[comparison.family != "mixture"]
    best = single.groupby(["quantity", "stage"], sort=False).p.max()
    for quantity, stage in best.index[best < REJECTED]:
        what = "development time" if quantity == "development" else "duration"
        where = "all stages together" if stage == ALL_STAGES else f"stage {quoted(stage)}"
        warn(
            f"No family fits the {what} of {where} (chi-square p < {REJECTED}), so the "
            "intervals may be too narrow."
        )


def _warn_of_open_limits(durations: pd.DataFrame) -> None:
    for condition, problem in [
        ("cv_lower == 0", "no lower limit to the CV, which shapes the PMR,"),
        ("mean_upper == inf", "no upper limit to the duration"),
    ]:
        if len(stages := durations.query(condition).stage.unique()):
            warn(f"The data give {problem} of stage {listed(stages)}.")


def analyse(data: Counts | Records, choices: Choices, step: float) -> dict[str, pd.DataFrame]:
    """Every fit to one set of observations."""
    results = Results()
    development = fit_development(data, choices, results)
    if not development:
        raise InputError("No stage has a median development time; the warnings say why.")
    if isinstance(data, Counts):
        durations = fit_count_durations(data, development, choices, results)
        fit_recipes(data, results)
    else:
        durations = fit_record_durations(data, development, choices, results)
        if data.share_visits:
            fit_recipes(data.counts, results)
        else:
            warn(
                "The animals were not visited at the same times, so there are no chi-square "
                "tests, histograms or fits by the paper's recipe."
            )
    _add_pmr(durations, step, results)
    tables = results.tables()
    _warn_of_misfit(tables["comparison"])
    if durations:
        _warn_of_open_limits(tables["durations"])
    return tables


def fit_stages(
    path: str | PathLike[str],
    *,
    step: float = 1.0,
    level: float = 0.95,
    time_column: str | None = None,
    id_column: str | None = None,
    stage_column: str | None = None,
    stages: Sequence[str] = (),
    end_codes: Sequence[str] | None = None,
    offset: float = 0.0,
) -> dict[str, pd.DataFrame]:
    """Fit normal, gamma and lognormal times to stage counts, or to records of single animals.

    Args:
        path: A table with a time column and a count column for each stage, or with a row for each
            animal and visit. Results are in the unit of its times.
        step: The time step of the PMR table.
        level: The coverage of the intervals.
        time_column: The column of times, where its name is not a usual one.
        id_column: Likewise, the column that names the animals.
        stage_column: Likewise, the column of their stages.
        stages: The stages in order. By default, the columns of counts from left to right, or the
            order in which the animals passed through them.
        end_codes: Entries in the stage column that mean a death or loss.
        offset: The animals' age at time 0, which is added to every time.

    Returns:
        The tables that `krillflow stages` writes, by name.

    Raises:
        InputError: An argument or the table cannot be used.
    """
    if not 0 < step < math.inf:
        raise InputError(f"--step must be above zero, not {step}")
    if not 0 < level < 1:
        raise InputError(f"--level must lie between 0 and 1, not {level}")
    if not math.isfinite(offset):
        raise InputError(f"--offset must be a number, not {offset}")
    layout = Layout(time_column, id_column, stage_column, stages, end_codes, offset)
    choices = Choices(**defaults()["copepod"]["fits"] | {"level": level})
    with one_thread():
        data = read_stages(path, layout)
        tables = analyse(data, choices, step)
    first = (data.counts if isinstance(data, Records) else data).stages[0]
    if offset > 0 and "durations" in tables and (tables["durations"].stage == first).any():
        warn(
            f"The duration and PMR of stage {quoted(first)} run from age 0, so they include "
            f"--offset. They are right only if {quoted(first)} began at that age."
        )
    return tables
