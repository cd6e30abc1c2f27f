"""Reading net hauls in any of KRILLBASE's layouts (Atkinson et al. 2017) into one tidy table."""

import hashlib
from collections.abc import Collection
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from krillflow.errors import warn
from krillflow.tables.cells import quoted
from krillflow.tables.dates import Window, calendar_dates, swapped
from krillflow.tables.reader import Table, read_table

ARCHIVE_MEMBER = "krillbase_data.csv"  # in the publisher's zip

# Tidy name -> the publisher's header, then those of the column guide and the web export.
_HEADERS = {
    "station": (),
    "record_type": (),
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "long"),
    "season": (),
    "day_of_season": ("days_from_1st_oct",),
    "date": (),
    "net_type": (),
    "mouth_area_m2": ("mouth_area_of_net_m2",),
    "day_night": (),
    "top_depth_m": ("top_sampling_depth_m",),
    "bottom_depth_m": ("bottom_sampling_depth_m",),
    "water_depth_m": ("water_dep_mean_within_10km", "water_depth_mean_within_10km"),
    "temperature": ("climatological_temperature",),
    "krill_per_m2": ("number_of_krill_under_1m2", "no_of_krill_under_1m2"),
    "standardised_krill_per_m2": ("standardised_krill_under_1m2", "standardized_krill_under_1m2"),
    "salps_per_m2": ("number_of_salps_under_1m2", "no_of_salps_under_1m2"),
}
_NAMES = {column: (*headers, column) for column, headers in _HEADERS.items()}
_ALWAYS = ("latitude", "longitude", "season", "date")
_TEXT = ("station", "record_type", "net_type", "day_night")
_KEYWORDS = {
    "record_type": ("haul", "stratified haul", "stratified pooled haul", "survey mean"),
    "day_night": ("day", "night"),
}

# What the ocean allows. The bounds also catch codes for a missing value, such as -999.
_DEPTH = {"minimum": 0, "maximum": 11_100, "missing": True}
_AMOUNT = {"minimum": 0, "missing": True}
_NUMBERS: dict[str, dict[str, Any]] = {
    "latitude": {"minimum": -90, "maximum": 90},
    "longitude": {"minimum": -180, "maximum": 360},
    "season": {"minimum": 1800, "maximum": 2200, "whole": True},
    "day_of_season": {"minimum": 0, "maximum": 367, "missing": True},
    "mouth_area_m2": _AMOUNT,
    "top_depth_m": _DEPTH,
    "bottom_depth_m": _DEPTH,
    "water_depth_m": _DEPTH,
    "temperature": {"minimum": -5, "maximum": 45, "missing": True},
    "krill_per_m2": _AMOUNT,
    "standardised_krill_per_m2": _AMOUNT,
    "salps_per_m2": _AMOUNT,
}
_SLACK_DAYS = 2  # a day count may start at 0, or overlook a leap day

_EDITION_NUMBERS = [
    "latitude",
    "longitude",
    "season",
    "top_depth_m",
    "bottom_depth_m",
    "water_depth_m",
    "temperature",
    "standardised_krill_per_m2",
]
_PAPER_EDITION = "e6c46def799d67a3e5508c9308b87f9d2b9aacd00ce5b1445b9b6fd184886c43"


def _warn_of(table: Table, rows: pd.Series | np.ndarray, problem: str) -> None:
    if len(lines := table.lines[np.asarray(rows)]):
        warn(f"{table.path}: {len(lines):,} row(s), first row {lines[0]}: {problem}")


def _window(season: np.ndarray, day_of_season: np.ndarray) -> Window:
    """Season 1926 runs from 1 October 1925, which is its day 1, to 30 September 1926."""
    start, end = (calendar_dates(year, np.array(10), np.array(1)) for year in (season - 1, season))
    day = start + (day_of_season - 1).astype("timedelta64[D]")
    slack, unknown = np.timedelta64(_SLACK_DAYS, "D"), np.isnan(day_of_season)
    return Window(
        first=np.where(unknown, start, day - slack),
        last=np.where(unknown, end - np.timedelta64(1, "D"), day + slack),
    )


def _dates(table: Table, window: Window) -> pd.Series:
    dates = table.dates("date", window=window).dt.normalize()
    outside = ~window.holds(dates.to_numpy())
    reversed_ = outside & window.holds(swapped(dates.to_numpy()))
    if reversed_.sum() > outside.sum() / 2:
        problem = "fits its season and day of season only with day and month swapped"
        table.refuse(reversed_, "date", problem)
    rule = "season 1926 is 1 October 1925 (day 1) to 30 September 1926"
    _warn_of(table, outside, f"the date does not fit the season or day of season; {rule}")
    return dates


def _longitudes(table: Table, longitude: pd.Series) -> pd.Series:
    """Degrees from -180 to 180. A file may count from 0 to 360 instead, but not do both."""
    beyond = longitude > 180
    if (longitude < 0).any():
        table.refuse(beyond, _NAMES["longitude"], "must be at most 180")
    _warn_of(table, beyond, "a longitude over 180 is read as degrees east, from 0 to 360")
    return longitude.mask(beyond, (longitude - 360).round(10))


def _keywords(table: Table, column: str, text: pd.Series) -> pd.Series:
    """Lower case. A misspelt word would slip past a screen, so one that is unknown is named."""
    words, known = text.str.lower(), _KEYWORDS[column]
    if (unknown := words.notna() & ~words.isin(known)).any():
        word = quoted(text[unknown].iloc[0])
        _warn_of(table, unknown, f"{table.header(column)} {word} is none of: {', '.join(known)}")
    return words


def _column(table: Table, column: str) -> pd.Series:
    if not table.has(name := _NAMES[column]):
        return pd.Series(index=range(len(table)), dtype="str" if column in _TEXT else float)
    if column in _TEXT:
        text = table.text(name, missing=True)
        return _keywords(table, column, text) if column in _KEYWORDS else text
    return table.numbers(name, **_NUMBERS[column])


def read_hauls(path: str | PathLike[str], required: Collection[str] = ()) -> pd.DataFrame:
    """One row per record of a haul file, in the file's order, with its `line` in the file.

    Args:
        path: A table with KRILLBASE's headers or with the tidy names.
        required: Tidy columns that the file must have, besides latitude, longitude, season and
            date. Any other that it lacks comes back with every value missing.

    Raises:
        InputError: A required column is absent, or a value is unreadable or impossible.
    """
    table = read_table(path, list(_NAMES.values()), member=ARCHIVE_MEMBER)
    for column in (*_ALWAYS, *required):
        table.header(_NAMES[column])
    hauls = pd.DataFrame({column: _column(table, column) for column in _NAMES if column != "date"})
    hauls["line"] = table.lines
    hauls["longitude"] = _longitudes(table, hauls["longitude"])
    if (upside_down := hauls["bottom_depth_m"] < hauls["top_depth_m"]).any():
        table.refuse(upside_down, _NAMES["bottom_depth_m"], "is above the top of the haul")
    window = _window(hauls["season"].to_numpy(), hauls["day_of_season"].to_numpy())
    hauls["date"] = _dates(table, window)

    if (repeated := hauls["station"].notna() & hauls["station"].duplicated()).any():
        station = quoted(hauls["station"][repeated].iloc[0])
        _warn_of(table, repeated, f"duplicate station, such as {station}; every row is kept")
    if (hauls["latitude"] < 0).any():
        _warn_of(table, hauls["latitude"] > 0, "the latitude is north; south is negative")
    return hauls[["line", *_NAMES]]


def content_digest(hauls: pd.DataFrame) -> str:
    """A SHA-256 of the columns that Candy (2021) used, whatever the order of the rows.

    Numbers count in single precision, so the digits that a re-saving adds or drops do not.
    """
    numbers = hauls[_EDITION_NUMBERS].fillna(np.inf).to_numpy(float)
    days = hauls["date"].to_numpy().astype("datetime64[D]").astype(np.int64)
    nets, net_names = pd.factorize(hauls["net_type"].fillna("").str.lower(), sort=True)
    rows = np.column_stack([numbers, days, nets]).astype("<f4")
    return hashlib.sha256(
        rows[np.lexsort(rows.T)].tobytes() + "\n".join(net_names).encode()
    ).hexdigest()


def is_paper_edition(hauls: pd.DataFrame) -> bool:
    """Whether these are the 14,543 records from which Table 1 of Candy (2021) is reproduced."""
    return content_digest(hauls) == _PAPER_EDITION
