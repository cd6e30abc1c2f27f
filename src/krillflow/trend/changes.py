"""Table 3: the change in density between two seasons, from a table of estimates (Section 2.2)."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from krillflow.config import Settings
from krillflow.errors import warn


def percent_change(slope: ArrayLike, years: float) -> np.ndarray:
    """P(S, dS): the change over `years` when log10 density has this slope per year."""
    return 100 * np.expm1(np.log(10) * np.asarray(slope) * years)


def one_sided_p(log_ratio: pd.Series, se: pd.Series) -> pd.Series:
    """The paper's test of a decline, which takes the log ratio to be normal."""
    return ndtr(log_ratio / se)


def significant(p_value: pd.Series, change: Settings) -> pd.Series:
    """Whether the test finds a decline; missing where there is no p."""
    return (p_value < change["significance"]).astype("boolean").where(p_value.notna())


def power(se: ArrayLike, change: Settings) -> np.ndarray:
    """The chance that a one-sided test finds the stated decline, if the log ratio is normal."""
    return ndtr(ndtri(change["significance"]) - np.log1p(-change["decline"]) / np.asarray(se))


def changes(estimates: pd.DataFrame, change: Settings) -> pd.DataFrame:
    """One row per model and region, and per replicate if the estimates have them.

    The percentage change is for straight lines only; its SE is the paper's first-order one.
    """
    keys = [key for key in ("model", "replicate") if key in estimates]

    def regional(prefix: str) -> pd.DataFrame:
        rows = estimates[estimates.term.str.startswith(prefix)]
        return rows.assign(region=rows.term.str.removeprefix(prefix)).set_index([*keys, "region"])

    slope, ratio, years = regional("slope_"), regional("log_ratio_"), change["span_years"]
    first, last = change["from_season"], change["to_season"]
    if len(slope) and abs(last - first - years) > 1:
        warn(
            f"'ratio' is for {first} to {last}, but 'change' is for {years:g} years; "
            "see trend.change.span_years in the config"
        )
    percent = percent_change(slope.estimate, years)
    linear = {"change": percent, "change_se": years * np.log(10) * (percent + 100) * slope.se}
    between = {
        "ratio": np.exp(ratio.estimate),
        "log_ratio": ratio.estimate,
        "log_ratio_se": ratio.se,
        "p_value": one_sided_p(ratio.estimate, ratio.se),
        "power": power(ratio.se, change),
    }
    table = pd.DataFrame(linear).join(pd.DataFrame(between), how="outer").reset_index()
    return table.assign(significant=significant(table.p_value, change))


def atkinson_change(change: Settings) -> pd.DataFrame:
    """The percentage change that the slopes of Atkinson et al. (2019) imply."""
    given = change["atkinson_slopes"]
    shares = {"north": 0, "south": 1, "average": 0.5}
    slopes = [given["north"] + share * given["south_minus_north"] for share in shares.values()]
    percent = percent_change(slopes, change["span_years"])
    return pd.DataFrame({"region": list(shares), "slope_per_year": slopes, "change": percent})
