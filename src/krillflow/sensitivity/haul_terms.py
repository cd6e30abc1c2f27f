"""What the two haul-level analyses share: the hauls that they can use, and their predictors."""

import numpy as np
import pandas as pd

from krillflow.config import Settings
from krillflow.trend.subset import KEPT

SAMPLING = ["log_bottom_depth", "by_day", "day", "day_squared"]


def with_terms(records: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The kept hauls with their raw density, and predictors that are zero for the standard haul.

    A predictor is missing where the file does not give it, or gives a size of zero.
    """
    hauls, standard = records[records.fate == KEPT], settings["specifications"]["standard_haul"]
    animal = "salps" if settings["trend"]["hauls"]["response"] == "salps" else "krill"
    day = (hauls.day_of_season - standard["day_of_season"]) / 100

    def log_ratio(column: str) -> pd.Series:
        return np.log10(hauls[column].where(hauls[column] > 0) / standard[column])

    terms = hauls.assign(
        density=hauls[f"{animal}_per_m2"],
        log_mouth_area=log_ratio("mouth_area_m2"),
        log_bottom_depth=log_ratio("bottom_depth_m"),
        by_day=hauls.day_night.map({"day": 1.0, "night": 0.0}).astype(float),
        day=day,
        day_squared=day**2,
    )
    # A file's row order must not matter, even in the last digit.
    order = ["cell", "season", "density", "latitude", "longitude", "log_mouth_area", *SAMPLING]
    return terms.sort_values(order, ignore_index=True)
