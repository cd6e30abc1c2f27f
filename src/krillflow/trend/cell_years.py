"""The mean density of each cell in each season, and which of those means are modelled."""

import numpy as np
import pandas as pd

from krillflow.config import Settings
from krillflow.trend.subset import KEPT, response_column

CELL = ["cell", "region", "zone", "mid_latitude"]


def summarise(records: pd.DataFrame, study: Settings) -> pd.DataFrame:
    """The kept hauls' number, mean, sample variance and mean temperature, by cell and season."""
    density = response_column(study)
    # Sums depend on their order in the last digit, and a file's row order must not matter.
    hauls = records.loc[records.fate == KEPT, [*CELL, "season", density, "temperature"]]
    groups = hauls.sort_values([density, "temperature"]).groupby([*CELL, "season"])
    table = groups[density].agg(n="size", mean="mean", variance="var")
    table = table.join(groups.temperature.mean()).reset_index().astype({"season": "int64"})
    order = ["mid_latitude", "zone", "season"]
    return table.sort_values(order, ascending=[False, True, True], ignore_index=True)


def choose_means(summary: pd.DataFrame, rules: Settings) -> pd.DataFrame:
    """Add the response, log10 of the mean, and its sampling variance (Section 2).

    A mean of zero has no logarithm. It is dropped, or set to half the smallest positive mean,
    or a constant is added to every mean. Where it is kept, it gets the variance of a cell-year
    in which one haul alone caught anything: 1 / ln(10)^2, the most that the formula can give.
    """
    enough, zero = summary.n >= rules["min_hauls"], summary["mean"] == 0
    kept_as = {
        "drop": summary["mean"].mask(zero),
        "half_smallest": summary["mean"].mask(zero, summary["mean"][enough & ~zero].min() / 2),
        "add_constant": summary["mean"] + rules["constant"],
    }
    mean = kept_as[rules["all_zero"]].where(enough)
    relative = (summary.variance / mean**2 / summary.n).mask(zero, 1.0).where(mean.notna())
    return summary.assign(
        modelled=mean.notna(),
        fate=np.select([~enough, mean.isna()], ["too few hauls", "every haul zero"], KEPT),
        log10_mean=np.log10(mean),
        sampling_variance=relative / np.log(10) ** 2,
    )


def describe_cells(cell_years: pd.DataFrame) -> pd.DataFrame:
    """Each cell's hauls and modelled means, and those means' mean temperature (Fig. 2)."""
    modelled = cell_years.assign(temperature=cell_years.temperature.where(cell_years.modelled))
    cells = modelled.groupby(CELL, sort=False).agg(
        hauls=("n", "sum"),
        means=("modelled", "sum"),
        temperature=("temperature", "mean"),
        temperature_se=("temperature", "sem"),
    )
    return cells.reset_index()
