"""Writes hauls.csv: simulated net hauls in which log10 density falls 0.04 a year in the north and
is level in the south. Hauls by day catch half as much, and the standardised density undoes that.
"""

from pathlib import Path

import numpy as np
import pandas as pd

rng, parts = np.random.default_rng(1), []
seasons = np.arange(1980, 2012, 2)
year_effects = dict(zip(seasons, rng.normal(0, 0.15, len(seasons)), strict=True))
for latitude in (-55.0, -57.5, -60.0, -62.5):
    for water_depth in (400, 3000):
        level, slope = rng.normal(1, 0.3), -0.04 * (latitude > -60)
        for season in seasons:
            n = rng.integers(4, 13)
            mean = level + slope * (season - 1995) + year_effects[season] + rng.normal(0, 0.2)
            density = 10 ** rng.normal(mean, 0.4, n) * (rng.random(n) < 0.85)
            day, by_day = rng.integers(60, 170, n), rng.random(n) < 0.6
            latitudes = latitude - rng.uniform(0.05, 2.45, n)
            hauls = {
                "record_type": "haul",
                "latitude": latitudes.round(2),
                "longitude": rng.uniform(-65, -35, n).round(2),
                "season": season,
                "day_of_season": day,
                "date": np.datetime64(f"{season - 1}-09-30") + day,
                "day_night": np.where(by_day, "day", "night"),
                "net_type": rng.choice(["RMT8", "Bongo"], n, p=[0.8, 0.2]),
                "mouth_area_m2": rng.choice([2, 8], n),
                "top_depth_m": 0,
                "bottom_depth_m": rng.choice([120, 200], n),
                "water_depth_m": water_depth,
                "temperature": (0.4 * (latitudes + 64) + rng.normal(0, 0.5, n)).round(2),
                "krill_per_m2": (density * np.where(by_day, 0.5, 1)).round(3),
                "standardised_krill_per_m2": density.round(3),
            }
            parts.append(pd.DataFrame(hauls))
pd.concat(parts).to_csv(Path(__file__).with_name("hauls.csv"), index=False)
