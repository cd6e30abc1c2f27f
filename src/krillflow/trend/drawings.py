"""The study's figures by name, and which of them a set of tables can give."""

from krillflow import catalogue
from krillflow.plotting import Drawing
from krillflow.tables.store import Tables
from krillflow.trend import check_figures, figures

FIGURES: dict[str, Drawing] = {
    "fig1_cell_means": figures.cell_means,
    "fig2_cell_temperatures": figures.cell_temperatures,
    "fig3_temperature": figures.temperature_curve,
    "fig4_trend": figures.season_curves,
    "map": figures.haul_map,
    "residuals": check_figures.residual_plots,
    "traces": check_figures.trace_plots,
    "ranks": check_figures.rank_plots,
}


def drawable(tables: Tables) -> dict[str, Drawing]:
    """The figures that have something to show, when only some models were fitted."""
    entries = catalogue.entries("trend", "figures")
    empty = {
        "fig2_cell_temperatures": tables["cells"].temperature.isna().all(),
        "fig3_temperature": "temperature" not in set(tables["curves"].along),
    }
    return {
        name: drawing
        for name, drawing in FIGURES.items()
        if set(entries[name]["tables"]) <= set(tables) and not empty.get(name)
    }
