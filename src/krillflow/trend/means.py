"""The modelled means with their predictors, and the contrasts that measure a change."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.mixed import Design
from krillflow.trend.models import Form, declare

MIN_CELLS, MIN_SEASONS = 2, 3  # in all, and in each region


def _require_enough(data: pd.DataFrame, which: str = "") -> None:
    if (cells := data.cell.nunique()) < MIN_CELLS:
        raise InputError(
            f"{cells} cell(s) have a mean{which} to model, and the models need {MIN_CELLS}; "
            "see trend.cells and trend.means in the config"
        )
    for region, seasons in data.groupby("region").season.nunique().items():
        if seasons < MIN_SEASONS:
            raise InputError(
                f"region '{region}' has means{which} in {seasons} season(s), and a trend needs "
                f"{MIN_SEASONS}; add seasons, or move trend.cells.dividing_latitude"
            )


@dataclass(frozen=True)
class Means:
    """The rows that the models see. Their `time` is (season - centre) / years_per_unit."""

    data: pd.DataFrame
    centre: float
    years_per_unit: float

    @classmethod
    def of(cls, cell_years: pd.DataFrame, years_per_unit: float) -> "Means":
        """The season is centred on its mean over the hauls, not over the means."""
        centre = float(np.average(cell_years.season, weights=cell_years.n))
        data = cell_years[cell_years.modelled]
        _require_enough(data)
        n = data.n.astype(float)
        data = data.assign(
            south=(data.region == "south").astype(float),
            weight_n=n,
            weight_n_squared=n**2,
        )
        return cls(data, centre, 1).in_unit(years_per_unit)

    @cached_property
    def regions(self) -> list[str]:
        """North before south."""
        return sorted(self.data.region.unique())

    def time(self, seasons: np.ndarray) -> np.ndarray:
        """Seasons on the scale of the `time` column."""
        return (seasons - self.centre) / self.years_per_unit

    def in_unit(self, years_per_unit: float) -> "Means":
        """The same means, with time counted in another unit."""
        data = self.data.assign(time=(self.data.season - self.centre) / years_per_unit)
        return replace(self, data=data, years_per_unit=years_per_unit)

    def usable_for(self, form: Form) -> "Means":
        """Without the means that lack a temperature, if the model has one."""
        known = self.data.temperature.notna()
        if form.temperature == "none" or known.all():
            return self
        if not known.any():
            raise InputError("no modelled haul has a value in column 'CLIMATOLOGICAL_TEMPERATURE'")
        _require_enough(self.data[known], " with a temperature")
        return replace(self, data=self.data[known])

    def extrapolated(self, change: Settings) -> dict[str, tuple[int, int]]:
        """The first and last season of each region whose means do not span the change."""
        seasons, regions = self.data.season.to_numpy(), self.data.region.to_numpy()
        own = {region: seasons[regions == region] for region in self.regions}
        return {
            region: (x.min(), x.max())
            for region, x in own.items()
            if change["from_season"] < x.min() or change["to_season"] > x.max()
        }

    def design(self, form: Form, knots: Settings) -> Design:
        """The model of that form on these means."""
        return Design(declare(form, knots, len(self.regions)), self.data)

    def log_ratio_rows(self, design: Design, change: Settings) -> np.ndarray:
        """For each region, the contrast ln(density at to_season / density at from_season)."""
        times = self.time(np.array([change["from_season"], change["to_season"]]))
        region = np.repeat(self.regions, 2)
        at = {
            "region": region,
            "south": (region == "south").astype(float),
            "time": np.tile(times, len(self.regions)),
            "temperature": 0.0,  # any value: it cancels
        }
        rows = design.population_rows(pd.DataFrame(at))
        return np.log(10) * (rows[1::2] - rows[::2])
