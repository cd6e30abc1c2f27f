"""Model 7 on the trend study's means, under each prior and in any unit of time."""

from functools import cache

from krillflow.config import Settings
from krillflow.sensitivity.inference import Fit, Fitter, Row
from krillflow.sensitivity.plan import baseline, paper_level
from krillflow.trend.means import Means
from krillflow.trend.models import MODELS


class Model7:
    """Makes each fit once, with the seed that the grid gives it, so that all tables agree."""

    def __init__(self, means: Means, settings: Settings) -> None:
        self.means, self.settings = means, settings
        self.fitter = Fitter(settings, "precise")
        self.fit = cache(self._fit)

    def _fit(self, prior: str, years_per_unit: float) -> Fit:
        """`prior` is "paper" or "half_t". The half-t has one random stream for all units."""
        inference = paper_level(years_per_unit) if prior == "paper" else prior
        chosen = baseline(self.settings["trend"]) | {"inference": inference}
        means = self.means.in_unit(years_per_unit)
        return self.fitter.fit(means, MODELS["7"], inference, *chosen.values())

    def change(self, prior: str, years_per_unit: float) -> list[Row]:
        """A row for each region."""
        return self.fitter.rows(self.means.regions, lambda: self.fit(prior, years_per_unit))
