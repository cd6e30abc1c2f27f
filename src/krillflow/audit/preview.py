"""For the author of a chapter: `python -m krillflow.audit.preview STUDY RUN_FOLDER [CONFIG]`."""

from pathlib import Path

import click
import pandas as pd

from krillflow.audit.papers import PAPERS, STUDIES
from krillflow.audit.report import environment
from krillflow.audit.verdicts import judge, read_published
from krillflow.config import read_changes, resolve
from krillflow.files import PROJECT
from krillflow.tables.store import read_result


@click.command()
@click.argument("study", type=click.Choice(list(STUDIES)))
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("config", type=click.Path(path_type=Path), required=False)
def preview(study: str, folder: Path, config: Path | None) -> None:
    """Print a study's verdicts, and write its chapter alone to FOLDER/preview.html."""
    results = folder / "results"
    claims = pd.DataFrame()
    if study in PAPERS:
        published = read_published(PROJECT / "data" / "published.csv")
        own = published[published.claim_id.str.startswith(f"{study}.")]
        claims = judge(own, [read_result(results / study / "claims.parquet")])
        shown = ["claim_id", "printed_text", "computed", "tolerance", "agrees", "verdict"]
        click.echo(claims[shown].to_string(index=False))
    files = [*results.glob("*/*.parquet"), *results.glob("*/figures/*.png")]
    templates = environment(files, claims, resolve(read_changes(config) if config else None))
    page = templates.get_template("preview.html.j2").render(study=study)
    (folder / "preview.html").write_text(page, encoding="utf-8")
    click.echo(f"Wrote {folder / 'preview.html'}")


if __name__ == "__main__":
    preview()
