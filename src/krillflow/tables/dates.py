"""Dates in the forms that people and spreadsheets write, in one order of day and month."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from krillflow.tables.cells import is_missing, quoted, refuse

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: str(number)
    for number, name in enumerate(_MONTHS.split(), start=1)
    for length in (3, 4, 9)
}
_CLOCK = (
    r"(?:t|,?\s+)(?P<h>\d\d?):(?P<m>\d\d)(?::(?P<s>\d\d(?:\.\d+)?))?\s*(?P<half>[ap]m)?"
    r"\s*(?:z|utc|gmt|[-+]\d\d:?\d\d)?$"
)
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_CERTAIN = [
    r"(?P<year>\d{4})[-/. ](?P<month>\d\d?|[a-z]+)[-/. ](?P<day>\d\d?)",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    rf"{_DAY}[-/. ]*(?P<month>[a-z]+)[-/., ]*{_YEAR}",
    rf"(?P<month>[a-z]+)[-/. ]+{_DAY}[-/., ]+{_YEAR}",
]
_ORDERS = {
    "day/month/year": rf"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.]{_YEAR}",
    "month/day/year": rf"(?P<month>\d\d?)[-/.](?P<day>\d\d?)[-/.]{_YEAR}",
    "year-month-day": r"(?P<year>\d\d)-(?P<month>\d\d)-(?P<day>\d\d)",
}
_SERIAL = r"^(?P<days>(?:[5-9]|[1-7]\d)\d{3}(?:[.,]\d+)?)$"  # 1913 to 2119, so a year is not one
_EXCEL_EPOCH = np.datetime64("1899-12-30", "s")
_MID_CENTURY = 2018.5  # with no window, two digits mean 1969 to 2068, as in POSIX
_NO_DATE = np.datetime64("NaT", "s")
_ADVICE = "write dates as 2008-01-15"


@dataclass(frozen=True)
class Window:
    """The first and last days on which each row's date is expected, from its other columns."""

    first: np.ndarray
    last: np.ndarray

    def holds(self, dates: np.ndarray) -> np.ndarray:
        """Whether each date is in its window."""
        days = dates.astype("datetime64[D]")
        return (self.first <= days) & (days <= self.last)


def calendar_dates(year: np.ndarray, month: np.ndarray, day: np.ndarray) -> np.ndarray:
    """Dates from their parts; NaT where a part is NaN or there is no such day."""
    known = (year >= 1000) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(known, (year - 1970) * 12 + month - 1, 0).astype(int).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + np.where(known, day - 1, 0).astype(int)
    return np.where(known & (dates.astype("datetime64[M]") == months), dates, _NO_DATE)


def _fields(texts: pa.Array, pattern: str) -> dict[str, np.ndarray]:
    """The named groups of a pattern as numbers; NaN where a text or a group does not match."""
    found = pc.extract_regex(texts, pattern)
    words = _MONTH_NUMBERS | {"am": "0", "pm": "12"}
    fields = {}
    for field, group in zip(found.type, found.flatten(), strict=True):
        coded = group.fill_null("").dictionary_encode()
        distinct = [
            words.get(text, text).replace(",", ".") for text in coded.dictionary.to_pylist()
        ]
        values = [float(text) if text[:1].isdigit() else np.nan for text in distinct]
        fields[field.name] = np.array(values, float)[coded.indices.to_numpy()]
    return fields


def _dates(texts: pa.Array, rows: np.ndarray, pattern: str, window: Window | None) -> np.ndarray:
    """Each row's date by one pattern. A two-digit year takes the century nearest its window."""
    parts = {name: values[rows] for name, values in _fields(texts, f"^{pattern}$").items()}
    year = parts["year"]
    if np.isnan(year).all():
        return np.full(len(rows), _NO_DATE)
    near = _MID_CENTURY if window is None else pd.DatetimeIndex(window.first).year.to_numpy()
    year = np.where(year < 100, year + 100 * np.round((near - year) / 100), year)
    return calendar_dates(year, parts["month"], parts["day"])


def _either(dates: np.ndarray, others: np.ndarray) -> np.ndarray:
    return np.where(np.isnat(dates), others, dates)


def _seconds(clock: dict[str, np.ndarray]) -> np.ndarray:
    """The time of day; NaN if impossible."""
    hours, minutes, seconds = (np.nan_to_num(clock[part]) for part in "hms")
    possible = (hours <= 24) & (minutes < 60) & (seconds <= 60)
    hours = np.where(np.isnan(clock["half"]), hours, hours % 12 + clock["half"])
    return np.where(possible, 3600 * hours + 60 * minutes + seconds, np.nan)


def _choose(cells: pa.Array, readings: dict[str, np.ndarray], window: Window | None) -> np.ndarray:
    """The one order of day and month that fits every cell, and the windows if two do."""
    readable = {order: ~np.isnat(dates) for order, dates in readings.items()}
    wanted = np.any(list(readable.values()), axis=0)
    best = max(readable, key=lambda order: readable[order].sum())
    refuse(cells, wanted & ~readable[best], f"is not {best}, as other rows are; {_ADVICE}")
    orders = [order for order in readings if readable[order][wanted].all()]
    if window is not None:
        # An order is ruled out only by one that fits wherever it does, and somewhere else too.
        held = {order: window.holds(readings[order]) for order in orders}
        anywhere = np.any(list(held.values()), axis=0)
        orders = [order for order in orders if (held[order] == anywhere).all()] or orders
    for other in orders[1:]:
        differ = wanted & (readings[orders[0]] != readings[other])
        refuse(cells, differ, f"could be {orders[0]} or {other}; {_ADVICE}")
    return readings[orders[0]]


def parse_dates(cells: pa.Array, window: Window | None = None) -> np.ndarray:
    """Dates with their times of day, to the second; NaT for missing values."""
    coded = pc.utf8_lower(cells).dictionary_encode()
    rows = coded.indices.to_numpy()
    seconds = _seconds(_fields(coded.dictionary, _CLOCK))[rows]
    texts = pc.replace_substring_regex(coded.dictionary, _CLOCK, "")

    serial = _fields(texts, _SERIAL)["days"][rows]
    certain = _EXCEL_EPOCH + np.round(serial * 86400).astype("timedelta64[s]")
    for pattern in _CERTAIN:
        certain = _either(certain, _dates(texts, rows, pattern, window))
    readings = {order: _dates(texts, rows, pattern, window) for order, pattern in _ORDERS.items()}
    ordered = ~np.all([np.isnat(dates) for dates in readings.values()], axis=0)
    unread = (np.isnat(certain) & ~ordered) | np.isnan(seconds)
    refuse(cells, unread & ~is_missing(cells), f"is not a date; {_ADVICE}")

    if ordered.any():
        # A spreadsheet set to the other order converts the dates that it can, swapping them.
        day, month = pd.DatetimeIndex(certain).day, pd.DatetimeIndex(certain).month
        if not (day > 12).any():
            suspect = (day <= 12) & (day != month)
            if window is not None:
                suspect &= ~window.holds(certain) | window.holds(swapped(certain))
            example = quoted(cells[int(ordered.argmax())])
            problem = f"is written unlike {example}, so its day and month may be swapped; {_ADVICE}"
            refuse(cells, suspect, problem)
        certain = _either(certain, _choose(cells, readings, window))
    return certain + np.round(seconds).astype("timedelta64[s]")


def swapped(dates: np.ndarray) -> np.ndarray:
    """The dates with day and month exchanged; NaT where that gives no date."""
    parts = pd.DatetimeIndex(dates)
    return calendar_dates(parts.year.to_numpy(), parts.day.to_numpy(), parts.month.to_numpy())
