"""Our own two-part model of single hauls, in the manner of Cox et al. (2018).

One part is a logistic regression for whether a haul caught anything, and the other a linear one
for its log density if it did. Hauls of one season are not independent, so standard errors come
from leaving out each season in turn.
"""

import warnings

import numpy as np
import pandas as pd
from scipy.special import expit, stdtrit
from statsmodels.discrete.discrete_model import Logit
from statsmodels.regression.linear_model import OLS

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.haul_terms import SAMPLING
from krillflow.trend.subset import ONE_REGION, is_among

_COVARIATES = [*SAMPLING, "temperature", "log_water_depth"]
_PARTS = ["presence", "density_where_present", "overall"]
_MIN_SEASONS = 5


class _TwoPart:
    """The model with an intercept and a slope for each level of `groups`."""

    def __init__(self, hauls: pd.DataFrame, groups: pd.Series, change: Settings) -> None:
        inside = pd.get_dummies(groups, dtype=float)
        self.regions, self._inside = list(inside), inside.to_numpy()
        varied = hauls[_COVARIATES].loc[:, lambda table: table.nunique() > 1].to_numpy()
        self._x, self._from, self._to = (
            np.column_stack(
                [
                    self._inside * np.reshape(season - change["from_season"], (-1, 1)) / 10,
                    self._inside,
                    varied,
                ]
            )
            for season in (hauls.season.to_numpy(), change["from_season"], change["to_season"])
        )
        self._density, self._start = hauls.density.to_numpy(), None

    def log_ratios(self, used: np.ndarray) -> np.ndarray:
        """Part x region, from a fit to the `used` hauls. Predictions average over all the hauls."""
        caught = used & (self._density > 0)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                presence = Logit(caught[used].astype(float), self._x[used]).fit(self._start, disp=0)
        except (Warning, np.linalg.LinAlgError):
            raise InputError(
                "presence cannot be fitted: some hauls always or never catch"
            ) from None
        self._start = presence.params
        amount = OLS(np.log(self._density[caught]), self._x[caught]).fit().params

        def parts(x: np.ndarray) -> np.ndarray:
            chance, size = expit(x @ presence.params), np.exp(x @ amount)
            return np.log(np.array([chance, size, chance * size]) @ self._inside)

        return parts(self._to) - parts(self._from)


def two_part(hauls: pd.DataFrame, trend: Settings) -> pd.DataFrame:
    """The change in raw density on the scientific nets: with one trend, and with one per region."""
    nets = hauls[is_among(hauls.net_type, trend["hauls"]["scientific_nets"])]
    nets = nets.assign(log_water_depth=np.log10(nets.water_depth_m.where(nets.water_depth_m > 0)))
    used = nets.dropna(subset=["density", *_COVARIATES])
    if used.empty or used.groupby("region").season.nunique().min() < _MIN_SEASONS:
        raise InputError(
            f"it needs scientific nets, with every covariate, in {_MIN_SEASONS} seasons a region"
        )
    seasons, parts = np.unique(used.season), []
    whole = pd.Series(ONE_REGION, used.index)
    for groups in [whole, used.region][: 1 + (used.region.nunique() > 1)]:
        model = _TwoPart(used, groups, trend["change"])
        estimate = model.log_ratios(np.ones(len(used), dtype=bool)).ravel()
        without = [model.log_ratios(used.season.to_numpy() != season).ravel() for season in seasons]
        se = np.sqrt((len(seasons) - 1) * np.var(without, axis=0))
        index = pd.MultiIndex.from_product([_PARTS, model.regions], names=["part", "region"])
        table = pd.DataFrame({"log_ratio": estimate, "se": se}, index).reset_index()
        own = used.groupby(groups).season
        parts.append(
            table.assign(
                hauls=table.region.map(own.size()), seasons=table.region.map(own.nunique())
            )
        )
    table = pd.concat(parts)
    half = stdtrit(table.seasons - 1, 0.975) * table.se
    return table.assign(
        lower=table.log_ratio - half,
        upper=table.log_ratio + half,
        hauls_left_out=len(nets) - len(used),
    )
