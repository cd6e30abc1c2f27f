"""Residual, trace and rank plots."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from krillflow.plotting import GREY, panels
from krillflow.tables.store import Tables
from krillflow.trend.figures import REGION_COLOURS, REGION_NAMES, last_model

_AGAINST = {
    "fitted": "Fitted log₁₀ density (per m²)",
    "season": "Season",
    "n": "Hauls in the mean",
    "normal_quantile": "Normal quantile",
}


def residual_plots(tables: Tables) -> Figure:
    """The residuals of the last model fitted by likelihood, and of the last one sampled."""
    residuals = tables["residuals"]
    models = residuals.model.groupby(residuals.model > "3").max()
    height = 1.9 * len(models) + 0.4
    figure, axes = panels(len(models), 4, height=height, sharex="col", sharey=True, squeeze=False)
    for row, model in zip(axes, models, strict=True):
        for ax, column in zip(row, _AGAINST, strict=True):
            for region, own in residuals[residuals.model == model].groupby("region"):
                style = {"color": REGION_COLOURS[region], "markersize": 2.2, "markeredgewidth": 0}
                marker = "^" if region == "north" else "o"
                ax.plot(own[column], own.residual, marker, label=REGION_NAMES[region], **style)
        for ax in row[:3]:
            ax.axhline(0, color=GREY, linewidth=0.6)
        row[3].axline((0, 0), slope=1, color=GREY, linewidth=0.6)
        row[0].set_ylabel(f"Model {model}: residual (SDs)")
    for ax, label in zip(axes[-1], _AGAINST.values(), strict=True):
        ax.set_xlabel(label)
    axes[0, 2].set_xscale("log")
    axes[0, 2].xaxis.set_major_formatter("{x:g}")
    axes[0, 2].minorticks_off()
    figure.legend(
        *axes[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=2, markerscale=2
    )
    return figure


def _by_term(table: pd.DataFrame, along: str, value: str) -> tuple[Figure, list[Axes]]:
    """A panel for each term of the last model, with a line for each chain."""
    model = last_model(table)
    terms = list(table[table.model == model].groupby("term", sort=False))
    rows = math.ceil(len(terms) / 4)
    figure, axes = panels(rows, 4, height=1.05 * rows + 0.5, sharex=True, sharey=value != "value")
    for ax, (term, own) in zip(axes.flat, terms, strict=False):
        lines = own.pivot(index=along, columns="chain", values=value)
        ax.plot(lines.index, lines.to_numpy(), linewidth=0.3 if value == "value" else 0.8)
        ax.set_title(term, size=7.5)
        ax.yaxis.set_major_locator(MaxNLocator(3))
        ax.xaxis.set_major_locator(MaxNLocator(3, integer=True))
    for index in range(len(terms), axes.size):
        axes.flat[index].set_visible(False)
        axes.flat[index - 4].tick_params(labelbottom=True)
    figure.suptitle(f"Model {model}: one colour for each chain", x=0.01, ha="left", size=8.5)
    return figure, list(axes.flat)


def trace_plots(tables: Tables) -> Figure:
    """The first steps of each chain."""
    figure, _ = _by_term(tables["traces"], "step", "value")
    figure.supxlabel("Step")
    figure.supylabel("Value, in the term's unit")
    return figure


def rank_plots(tables: Tables) -> Figure:
    """Each chain's share of each part of the pooled ranks. Chains that agree stay near 1."""
    figure, axes = _by_term(tables["ranks"], "rank_bin", "relative_count")
    low, high = axes[0].get_ylim()
    axes[0].set_ylim(min(low, 0.5), max(high, 1.5))
    figure.supxlabel("Rank among the draws of all chains (twentieths)")
    figure.supylabel("Draws, relative to an even share")
    return figure
