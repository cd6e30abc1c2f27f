"""Table 1: which records are used, the cell that each falls in, and why the others are not."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError, warn
from krillflow.tables.cells import listed

KEPT = "kept"
ONE_REGION = "all"

# A step of Table 1, and for each reason to drop a record there, the records that it applies to.
Screen = tuple[str, dict[str, pd.Series]]


def response_column(study: Settings) -> str:
    """The haul column that is modelled."""
    return f"{study['hauls']['response']}_per_m2"


def required_columns(study: Settings) -> list[str]:
    """The haul columns without which these settings cannot be applied."""
    rules = study["hauls"]
    return [
        response_column(study),
        *("top_depth_m", "bottom_depth_m", "water_depth_m"),
        *["record_type"] * bool(rules["drop_record_types"]),
        *["net_type"] * (rules["nets"] == "scientific"),
    ]


def is_among(column: pd.Series, names: list[str]) -> pd.Series:
    """Whether each entry is one of `names`, whatever its case."""
    return column.str.lower().isin([name.lower() for name in names])


def _named(column: pd.Series, names: list[str]) -> pd.Series:
    """`is_among` names from the config. A name that is misspelt would screen nothing."""
    present = set(column.dropna().drop_duplicates().str.lower())
    if absent := [name for name in names if name.lower() not in present]:
        warn(f"the config names the {column.name} {listed(absent, ' or ')}, and no record has it")
    return is_among(column, names)


def _screens(hauls: pd.DataFrame, study: Settings) -> Iterator[Screen]:
    rules, sector = study["hauls"], study["hauls"]["sector"]
    in_period = hauls.season.between(rules["first_season"], rules["last_season"])
    yield "seasons", {"outside the seasons": ~in_period}
    yield "summer", {"outside the months": ~hauls.date.dt.month.isin(rules["months"])}
    eastward, westward = hauls.longitude >= sector["west"], hauls.longitude <= sector["east"]
    # A western edge that lies east of the eastern one means a sector across the date line.
    inside = eastward & westward if sector["west"] <= sector["east"] else eastward | westward
    inside &= hauls.latitude.between(sector["south"], sector["north"])
    yield "sector", {"outside the sector": ~inside}
    density = hauls[response_column(study)]
    # The paper asks here for a raw density. Most that lack a standardised one fail on depth.
    if rules["response"] == "standardised_krill":
        density = density.fillna(hauls.krill_per_m2)
    yield "has_density", {"no density": density.isna()}
    bottom, top = hauls.bottom_depth_m, hauls.top_depth_m
    shallow, deep = bottom < rules["min_bottom_depth_m"], top > rules["max_top_depth_m"]
    yield "bottom_depth", {"no bottom depth": bottom.isna(), "haul too shallow": shallow}
    yield "top_depth", {"no top depth": top.isna(), "haul starts too deep": deep}
    if types := rules["drop_record_types"]:
        yield "record_type", {"record type screened out": _named(hauls.record_type, types)}
    if rules["nets"] == "scientific":
        yield "nets", {"not a scientific net": ~_named(hauls.net_type, rules["scientific_nets"])}


def _degrees(latitude: float) -> str:
    return f"{abs(round(latitude, 6)):g}{'N' if latitude > 0 else 'S'}"


def _cells(hauls: pd.DataFrame, rules: Settings) -> pd.DataFrame:
    """Each haul's cell, with its region, zone and the latitude of the middle of its band."""
    origin, width = rules["dividing_latitude"] or 0, rules["band_degrees"]
    southward = ((origin - hauls.latitude.to_numpy()) / width).round(9)
    band = np.floor(southward) if rules["band_edge"] == "south" else np.ceil(southward) - 1
    oceanic = hauls.water_depth_m.to_numpy() >= rules["shelf_depth_m"]
    keys, index = np.unique(2 * band.astype(int) + oceanic, return_inverse=True)
    edges, zones = origin - keys // 2 * width, np.where(keys % 2, "oceanic", "shelf")
    divided = rules["dividing_latitude"] is not None
    cells = {
        "cell": [
            f"{_degrees(edge)}-{_degrees(edge - width)} {zone}"
            for edge, zone in zip(edges, zones, strict=True)
        ],
        "region": np.where(keys >= 0, "south", "north") if divided else ONE_REGION,
        "zone": zones,
        "mid_latitude": edges - width / 2,
    }
    return pd.DataFrame(cells).iloc[index].set_axis(hauls.index)


def subset(hauls: pd.DataFrame, study: Settings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every record with its cell and its `fate`, and the number left after each step."""
    fates, fate, steps = [KEPT], np.zeros(len(hauls), dtype=int), []

    def apply(step: str, reasons: dict[str, pd.Series]) -> None:
        before = int((fate == 0).sum())
        for reason, dropped in reasons.items():
            fate[(fate == 0) & dropped.to_numpy()] = len(fates)
            fates.append(reason)
        if fate.all():
            raise InputError(
                f"no record is left after the step '{step}', which dropped the last {before:,} "
                f"({' or '.join(reasons)}); see trend.hauls and trend.cells in the config"
            )
        steps.append((step, int((fate == 0).sum()), before - int((fate == 0).sum())))

    for screen in _screens(hauls, study):
        apply(*screen)
    unusable = {
        "no standardised density": hauls[response_column(study)].isna(),
        "no water depth": hauls.water_depth_m.isna(),
    }
    placed = (fate == 0) & ~np.logical_or(*unusable.values())
    cells = _cells(hauls[placed], study["cells"])
    cells["stations"] = cells.groupby("cell").cell.transform("size")
    cells = cells.reindex(hauls.index)
    small = cells.pop("stations") < study["cells"]["min_stations"]
    apply("cell_size", {**unusable, "too few stations in the cell": small})
    records = hauls.join(cells).assign(fate=pd.array(fates, dtype="str").take(fate))
    return records, pd.DataFrame(steps, columns=["step", "records", "dropped"])


def net_counts(records: pd.DataFrame, study: Settings) -> pd.DataFrame:
    """The kept hauls by type of net."""
    kept = records.net_type[records.fate == KEPT].fillna("not recorded")
    table = kept.groupby(kept).size().rename("hauls").reset_index()
    return table.assign(scientific=is_among(table.net_type, study["hauls"]["scientific_nets"]))
