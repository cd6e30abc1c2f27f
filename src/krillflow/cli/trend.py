"""`krillflow trend`: the trend models on a file of net hauls."""

from pathlib import Path

import click

from krillflow.cli.output import deliver, out_option


@click.command("trend")
@click.argument("hauls", type=click.Path(path_type=Path))
@click.option("--models", default="1,2,3,4,5,6,7", show_default=True, help="Which models to fit.")
@click.option(
    "--years-per-unit",
    type=float,
    metavar="N",
    help="The unit of time: 10 counts it in decades.  [default: 1]",
)
@click.option(
    "--config",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="YAML with the keys to change: another sector, period, dividing latitude or response.",
)
@out_option
def command(
    hauls: Path, models: str, years_per_unit: float | None, config: Path | None, out: Path
) -> None:
    """Fit the trend models of Candy (2021) to HAULS, a file laid out like KRILLBASE.

    Writes the subsetting, the cell-by-year means, the estimates, the changes and the figures.

    \b
    Examples:
      krillflow trend krillbase.csv --out trend
      krillflow trend krillbase.csv --config salps.yaml --models 3,4 --out salps
    """
    from krillflow.config import read_changes, resolve
    from krillflow.trend.analysis import fit_trend
    from krillflow.trend.drawings import drawable

    settings = resolve(read_changes(config), str(config)) if config else resolve()
    if years_per_unit is not None:
        settings["trend"]["models"]["years_per_unit"] = years_per_unit
    tables = fit_trend(hauls, models=models.split(","), config=settings)
    deliver(out, "trend", tables, drawable(tables))
    steps, cell_years, change = (
        tables["subsetting"],
        tables["cell_years"],
        settings["trend"]["change"],
    )
    click.echo(
        f"Kept {steps.records.iloc[-1]:,} of {len(tables['records']):,} records, and modelled "
        f"{cell_years.modelled.sum():,} of their {len(cell_years):,} cell-by-year means.\n"
        f"Density in {change['to_season']} over density in {change['from_season']}:"
    )
    shown = tables["changes"].dropna(subset="ratio")
    columns = ["model", "region", "ratio", "log_ratio", "log_ratio_se", "p_value"]
    click.echo(shown[columns].to_string(index=False, float_format="{:.3g}".format))
