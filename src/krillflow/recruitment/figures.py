"""Figures of series, distributions, Table 1's open choices and the family of functions."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from krillflow import plotting
from krillflow.plotting import Drawing, legend_below, level_line, panels
from krillflow.recruitment.family import AS_PRINTED, CORRECTED
from krillflow.recruitment.map_figure import draw_map
from krillflow.tables.store import Tables

SHOWN_YEARS, SHOWN_REPLICATES = 200, 4
RECRUITS, PROPORTION = "Recruits (100 intended)", "Proportion of recruits"
METHODS = {
    "beta": ("As published", plotting.VERMILION),
    "gamma": ("Matched, gamma", plotting.BLUE),
    "lognormal": ("Matched, lognormal", plotting.GREEN),
    "inverse-beta": ("Matched, inverse beta", plotting.PINK),
}


def _case_title(tables: Tables, case: str) -> str:
    row = tables["cases"].query("case == @case").iloc[0]
    return f"{case.capitalize()} case: mean {row['mean']:.3g}, CV {row['cv']:.3g}"


def draw_series(tables: Tables) -> Figure:
    """The start of a user's series."""
    series, parameters = tables["series"], tables["parameters"]
    shown = series[(series.year <= SHOWN_YEARS) & (series.replicate <= SHOWN_REPLICATES)]
    figure, (top, bottom) = panels(2, 1, height=4.2, sharex=True)
    for replicate, years in shown.groupby("replicate"):
        style = {"linewidth": 0.8, "marker": ".", "markersize": 2.5}
        top.plot(years.year, years.recruits, label=f"Replicate {replicate}", **style)
        bottom.plot(years.year, years.proportion, **style)
    title = METHODS[parameters.distribution.iloc[0]][0]
    if series.year.iloc[-1] > SHOWN_YEARS:
        title += f"; first {SHOWN_YEARS} of {series.year.iloc[-1]:,} years"
    if len(parameters) > SHOWN_REPLICATES:
        title += f"; first {SHOWN_REPLICATES} of {len(parameters):,} replicates"
    if len(parameters) > 1:
        legend_below(figure, top)
    top.set(title=title, ylabel=RECRUITS)
    bottom.set(xlabel="Year", ylabel=PROPORTION)
    bottom.xaxis.set_major_locator(MaxNLocator(integer=True))
    level_line(top)
    level_line(bottom)
    figure.align_ylabels()
    return figure


def draw_examples(tables: Tables) -> Figure:
    """Series from both methods in the two CCAMLR cases."""
    figure, axes = panels(2, 2, height=4.2, sharex=True)
    axes[0, 1].set_yscale("symlog", linthresh=10)
    for (top, bottom), case in zip(axes.T, ["base", "hard"], strict=True):
        for distribution in ("beta", "gamma"):
            label, colour = METHODS[distribution]
            years = tables["example_series"].query(
                "case == @case and distribution == @distribution"
            )
            top.plot(years.year, years.recruits, color=colour, linewidth=0.9, label=label)
            bottom.plot(years.year, years.proportion, color=colour, linewidth=0.9)
        top.set_title(_case_title(tables, case))
        bottom.set_xlabel("Year")
        level_line(top)
        level_line(bottom)
    axes[0, 0].set_ylabel(RECRUITS)
    axes[1, 0].set_ylabel(PROPORTION)
    legend_below(figure, axes[0, 0])
    return figure


def draw_distributions(tables: Tables) -> Figure:
    """Histograms of recruits and proportions in the two CCAMLR cases."""
    figure, axes = panels(2, 2, height=4.2)
    for panel in axes[:, 1]:
        panel.set(yscale="log", ylim=(0.01, 100))
        panel.yaxis.set_major_formatter("{x:g}")
    for column, case in zip(axes.T, ["base", "hard"], strict=True):
        bins = tables["histograms"].query("case == @case")
        for panel, quantity in zip(column, ["recruits", "proportion"], strict=True):
            for distribution, rows in bins[bins.quantity == quantity].groupby("distribution"):
                label, colour = METHODS[distribution]
                edges = [*rows.bin_start, rows.bin_end.iloc[-1]]
                panel.stairs(100 * rows.share, edges, baseline=None, color=colour, label=label)
            panel.set(
                xlabel=RECRUITS if quantity == "recruits" else PROPORTION,
                ylabel="Years in bin (%)",
            )
            panel.axvspan(edges[0], 0, color="0.93", zorder=0)
            if quantity == "proportion":
                panel.axvspan(1, edges[-1], color="0.93", zorder=0)
            panel.margins(x=0)
        column[0].set_title(_case_title(tables, case))
    legend_below(figure, axes[0, 0])
    return figure


def draw_choices(tables: Tables) -> Figure:
    """Table 1's numbers of recruits against the number of age classes, for each bias term."""
    figure, axes = panels(1, 2, height=2.8)
    choices = tables["table1_choices"].query("survival_classes == age_classes")
    for panel, quantity in zip(axes, ["mean_recruits", "cv_recruits"], strict=True):
        by_case = choices[choices.quantity == quantity].groupby("case")
        for colour, (case, rows) in zip(plotting.COLOURS, by_case, strict=False):
            for equation, dashes in [(26, "-"), (25, "--")]:
                line = rows[rows.bias_equation == equation]
                label = f"Case {case[-1]}" if equation == 26 else None
                panel.plot(
                    line.age_classes, line.exact, dashes, color=colour, marker=".", label=label
                )
        panel.set_xlabel("Age classes")
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    for label, dashes in [("Eq. 26", "-"), ("Eq. 25", "--")]:
        axes[0].plot([], [], dashes, color=plotting.GREY, label=label)
    axes[0].axhline(choices.intended.max(), color=plotting.GREY, linewidth=0.6, zorder=0)
    axes[0].set_ylabel("Mean recruits (100 intended)")
    axes[1].set_ylabel("CV of recruits")
    legend_below(figure, axes[0])
    return figure


def _intervals(axes: Axes, places: pd.Index, rows: pd.DataFrame, colour: str) -> None:
    axes.vlines(places, rows.lower_per_year, rows.upper_per_year, colour, linewidth=1)
    quartiles = (rows.lower_quartile_per_year, rows.upper_quartile_per_year)
    axes.vlines(places, *quartiles, colour, linewidth=5)
    axes.plot(places, rows.median_per_year, "o", color=colour, markerfacecolor="white")


def draw_family(tables: Tables) -> Figure:
    """The spread of mortality in a family, as surveys accumulate."""
    figure, (spread, error) = panels(1, 2, height=2.9)
    family = tables["family"]
    for form, label, colour, offset in [
        (AS_PRINTED, "Eq. 28 as printed, with V", plotting.VERMILION, -0.14),
        (CORRECTED, "Eq. 28 with V/N", plotting.BLUE, 0.14),
    ]:
        rows = family[family.mean_variance == form].reset_index(drop=True)
        _intervals(spread, rows.index + offset, rows, colour)
        error.loglog(rows.surveys, rows.rmse_per_year, "o-", color=colour, label=label)
    spread.axhline(rows.mortality_per_year[0], color=plotting.GREY, linewidth=0.6, zorder=0)
    labels = [f"{surveys:,}" for surveys in rows.surveys]
    spread.set_xticks(rows.index, labels)
    spread.set(xlabel="Surveys", ylabel="Natural mortality (per year)")
    error.set_xticks(rows.surveys, labels)
    error.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    error.minorticks_off()
    error.yaxis.set_major_formatter("{x:g}")
    error.set(xlabel="Surveys", ylabel="RMS error of mortality (per year)")
    legend_below(figure, error)
    return figure


FIGURES: dict[str, Drawing] = {
    "table1_choices": draw_choices,
    "error_map": draw_map,
    "example_series": draw_examples,
    "distributions": draw_distributions,
    "family": draw_family,
}
