"""The labels and colours that the study's figures share."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from krillflow import plotting

TEMPERATURE, IMP, BIAS = "Temperature (°C)", "Inter-moult period (d)", "Bias in the IMP (%)"
CLASSES = {
    "juvenile": "Juvenile",
    "immature_female": "Immature female",
    "mature_female": "Mature female",
    "male": "Male",
}
SEXES: dict[str, dict[str, Any]] = {
    "mature_female": {"color": plotting.VERMILION, "linestyle": "--"},
    "male": {"color": plotting.BLUE, "linestyle": ":"},
}
ESTIMATORS: dict[str, dict[str, Any]] = {
    "uniform": {"label": "Uniform (P/d)", "color": plotting.BLUE, "marker": "o"},
    "geometric": {"label": "Geometric", "color": plotting.VERMILION, "marker": "s"},
    "adjusted": {"label": "Adjusted", "color": plotting.GREEN, "marker": "^"},
    "logistic": {"label": "Logistic", "color": plotting.PINK, "marker": "D", "mfc": "none"},
}


def shades(count: int) -> np.ndarray:
    """Colours for the values of an ordered quantity."""
    return mpl.colormaps["viridis"](np.linspace(0, 0.85, count))


def level_line(axes: Axes, height: float = 0) -> None:
    """Mark the value that a perfect estimator would have."""
    axes.axhline(height, color=plotting.GREY, linewidth=0.5, zorder=0)


def legend_below(figure: Figure, axes: Axes, columns: int = 7, title: str | None = None) -> None:
    """One legend for the figure, from the labels of one of its panels."""
    entries = axes.get_legend_handles_labels()
    figure.legend(*entries, loc="outside lower center", ncols=columns, title=title)
