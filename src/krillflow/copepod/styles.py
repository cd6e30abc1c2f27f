"""What the study's figures share."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from krillflow import plotting

FAMILY_STYLES: dict[str, dict[str, Any]] = {
    "normal": {"color": plotting.BLUE, "linestyle": "-"},
    "gamma": {"color": plotting.VERMILION, "linestyle": "--"},
    "lognormal": {"color": plotting.GREEN, "linestyle": ":"},
    "mixture": {"color": plotting.BLACK, "linestyle": "-."},
}
FAMILY_MARKERS = {"normal": "o", "gamma": "s", "lognormal": "^", "mixture": "x"}


def shared_legend(figure: Figure, axes: Axes, columns: int = 9) -> None:
    """One legend under the figure, with each of a panel's labels once."""
    handles, labels = axes.get_legend_handles_labels()
    entries = dict(zip(labels, handles, strict=True))
    ncols = min(len(entries), columns)
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=ncols)
