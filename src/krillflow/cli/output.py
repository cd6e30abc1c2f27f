"""The --out folder that the study commands share."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import click

from krillflow.errors import InputError

if TYPE_CHECKING:
    from krillflow.plotting import Drawing
    from krillflow.tables.store import Tables

out_option = click.option(
    "--out",
    required=True,
    metavar="DIR",
    type=click.Path(file_okay=False, path_type=Path),
    help="Folder for the tables (Parquet and CSV) and the figures (PNG and PDF).",
)


def deliver(out: Path, study: str, tables: Tables, drawings: Mapping[str, Drawing]) -> None:
    """Write a command's tables and figures. `out` changes only once all of them are made."""
    from krillflow import catalogue
    from krillflow.plotting import save_figures
    from krillflow.tables.store import write_csv, write_table

    try:
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=out, prefix=".part-") as scratch:
            folder = Path(scratch)
            for name, table in tables.items():
                write_table(table, folder / f"{name}.parquet", study, name)
                write_csv(table, folder / f"{name}.csv")
            save_figures(drawings, tables, folder, drawings)
            for path in folder.iterdir():
                path.replace(out / path.name)
    except OSError as error:
        raise InputError(f"cannot write into {out}: {error.strerror}") from None
    click.echo(f"Wrote {len(tables)} table(s) and {len(drawings)} figure(s) into {out}")
    earlier = [
        f"{name}.{suffix}"
        for kind, suffix, made in [("tables", "parquet", tables), ("figures", "png", drawings)]
        for name in catalogue.entries(study, kind)
        if name not in made and (out / f"{name}.{suffix}").exists()
    ]
    if earlier:
        click.echo(f"Warning: left from an earlier run in {out}: {', '.join(earlier)}", err=True)
