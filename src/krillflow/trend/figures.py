"""The paper's four figures, and the map."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from krillflow.plotting import BLACK, BLUE, GREY, HALF_WIDTH, VERMILION, panels
from krillflow.tables.store import Tables
from krillflow.trend.models import BY_CELL, MODELS, NO_TREND
from krillflow.trend.subset import KEPT

DENSITY = "log₁₀ mean density (per m²)"
TEMPERATURE = "Climatological temperature (°C)"
REGION_COLOURS = {"north": VERMILION, "south": BLUE, "all": BLUE}
REGION_NAMES = {"north": "North", "south": "South", "all": "Whole sector"}
_ZONES = {
    "shelf": {"color": BLUE, "marker": "o"},
    "oceanic": {"color": VERMILION, "marker": "s", "markerfacecolor": "white"},
}
_MAX_BANDS = 24  # panels in Fig. 1


def last_model(table: pd.DataFrame) -> str:
    """The highest of the numbered models in a table."""
    return max(set(table.model) & set(MODELS))


def _band(cell: str) -> str:
    return cell.rpartition(" ")[0].replace("S", "°S").replace("N", "°N").replace("-", "–")


def cell_means(tables: Tables) -> Figure:
    """Fig. 1."""
    means, curves = tables["cell_years"].query("modelled"), tables["curves"]
    bands = list(means.groupby("mid_latitude", sort=False))
    shown = sorted(bands, key=lambda band: -len(band[1]))[:_MAX_BANDS]
    shown.sort(key=lambda band: -band[0])
    columns = 1 if len(shown) == 1 else 2 if len(shown) <= 8 else 3
    rows = math.ceil(len(shown) / columns)
    figure, axes = panels(
        rows, columns, height=1.55 * rows + 0.6, sharex=True, sharey=True, squeeze=False
    )
    handles = {}
    for ax, (_, band) in zip(axes.flat, shown, strict=False):
        for (zone, cell), own in band.groupby(["zone", "cell"]):
            bars = 2 * np.sqrt(own.sampling_variance)
            style = {"linestyle": "", "markersize": 2.8, "elinewidth": 0.5, "markeredgewidth": 0.7}
            handles[zone] = ax.errorbar(own.season, own.log10_mean, bars, **style, **_ZONES[zone])
            curve = curves[(curves.model == BY_CELL) & (curves.cell == cell)]
            line = "-" if zone == "shelf" else "--"
            ax.plot(curve.season, curve["median"], line, color=_ZONES[zone]["color"])
        ax.set_title(_band(band.cell.iloc[0]))
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    for index in range(len(shown), axes.size):
        axes.flat[index].set_visible(False)
        axes.flat[index - columns].tick_params(labelbottom=True)
    title = (
        f"The {len(shown)} best sampled of {len(bands)} bands" if len(shown) < len(bands) else None
    )
    labels = [zone.capitalize() for zone in handles]
    figure.legend(handles.values(), labels, loc="outside upper right", ncols=2, title=title)
    figure.supxlabel("Season")
    figure.supylabel(DENSITY)
    return figure


def cell_temperatures(tables: Tables) -> Figure:
    """Fig. 2."""
    figure, ax = panels(width=HALF_WIDTH)
    for zone, own in tables["cells"].groupby("zone"):
        style = {"linestyle": "", "elinewidth": 0.8, "capsize": 2, **_ZONES[zone]}
        bars = 2 * own.temperature_se
        ax.errorbar(own.mid_latitude, own.temperature, bars, label=zone.capitalize(), **style)
    ax.set(xlabel="Middle of the cell's band (degrees of latitude)", ylabel=TEMPERATURE)
    ax.legend()
    return figure


def _ribbon(ax: Axes, curve: pd.DataFrame, along: str, colour: str, label: str) -> None:
    ax.fill_between(curve[along], curve.lower, curve.upper, color=colour, alpha=0.18, linewidth=0)
    ax.plot(curve[along], curve["median"], color=colour, label=label)


def temperature_curve(tables: Tables) -> Figure:
    """Fig. 3."""
    curves = tables["curves"].query("along == 'temperature'")
    model = last_model(curves)
    figure, ax = panels(width=HALF_WIDTH)
    for region, curve in curves[curves.model == model].groupby("region"):
        _ribbon(ax, curve, "temperature", REGION_COLOURS[region], REGION_NAMES[region])
    ax.set(xlabel=TEMPERATURE, ylabel=DENSITY, title=f"Model {model}, with 90% bounds")
    ax.legend()
    return figure


def season_curves(tables: Tables) -> Figure:
    """Fig. 4."""
    curves = tables["curves"].query("along == 'season'")
    model = last_model(curves)
    regions = list(curves[curves.model == model].groupby("region"))
    figure, axes = panels(1, len(regions), sharex=True, sharey=True, squeeze=False)
    for ax, (region, curve) in zip(axes.flat, regions, strict=True):
        _ribbon(ax, curve, "season", REGION_COLOURS[region], f"Model {model}, with 90% bounds")
        flat = curves[(curves.model == NO_TREND) & (curves.region == region)]
        if len(flat):
            ax.plot(
                flat.season, flat["median"], "--", color=BLACK, label="No trend, with 90% bounds"
            )
            ax.plot(flat.season, flat[["lower", "upper"]], "--", color=BLACK, linewidth=0.5)
        held = curve.temperature.iloc[0]
        ax.set(xlabel="Season", title=REGION_NAMES[region] + f", at {held:.2f} °C" * pd.notna(held))
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
        ax.legend(loc="lower left")
    axes[0, 0].set_ylabel(DENSITY)
    return figure


def haul_map(tables: Tables) -> Figure:
    """The hauls of each cell, and the records among them that a later step dropped."""
    records, cells = tables["records"], tables["cells"]
    kept = records[records.fate == KEPT]
    figure, ax = panels(height=4.0)
    dots = {
        "linestyle": "",
        "marker": ".",
        "markersize": 2.2,
        "markeredgewidth": 0,
        "rasterized": True,
    }
    for zone, own in kept.groupby("zone"):
        ax.plot(
            own.longitude,
            own.latitude,
            color=_ZONES[zone]["color"],
            label=zone.capitalize(),
            **dots,
        )
    ax.set(
        xlim=ax.get_xlim(),
        ylim=ax.get_ylim(),
        xlabel="Longitude (degrees)",
        ylabel="Latitude (degrees)",
    )
    others = records[(records.fate != KEPT) & (records.fate != "outside the seasons")]
    ax.plot(others.longitude, others.latitude, color="#BBBBBB", label="Not used", zorder=1, **dots)
    bands = list(cells.groupby("mid_latitude"))
    for middle, band in bands if len(bands) <= 12 else []:
        counts = "\n".join(f"{x.hauls:,} {x.zone}" for x in band.itertuples())
        ax.annotate(counts, (1.01, middle), xycoords=("axes fraction", "data"), va="center", size=7)
        for edge in band.cell.iloc[0].rpartition(" ")[0].split("-"):
            latitude = float(edge[:-1]) * (-1 if edge.endswith("S") else 1)
            ax.axhline(latitude, color=GREY, linewidth=0.4, zorder=0)
    ax.set_aspect(1 / np.cos(np.radians(kept.latitude.mean())))
    figure.legend(markerscale=4, loc="outside upper center", ncols=3)
    return figure
