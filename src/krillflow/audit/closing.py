"""The end of a run: clear away what it did not make, and sum it up for the terminal."""

from collections.abc import Collection
from pathlib import Path

from krillflow import catalogue
from krillflow.audit.papers import STUDIES, VERDICTS, VOID
from krillflow.tables.store import read_result


def remove_leftovers(results: Path, made: Collection[Path]) -> list[Path]:
    """Delete a killed job's scraps, and outputs of an earlier run that had other input files.

    Only names that the workflow itself writes are touched. Returns the outputs that went.
    """
    for scrap in results.rglob(".*.part"):
        scrap.unlink()
    patterns = {"tables": ["{}.parquet"], "figures": ["figures/{}.png", "figures/{}.pdf"]}
    known = [
        results / study / pattern.format(name)
        for study in STUDIES
        for kind in patterns
        for name, entry in catalogue.entries(study, kind).items()
        for pattern in patterns[kind]
        if "step" in entry
    ]
    stale = [path for path in known if path not in made and path.exists()]
    for path in stale:
        path.unlink()
    return stale


def summary(results: Path) -> str:
    """The scorecard, and any reason why its verdicts do not test a paper."""
    counts = read_result(results / "audit" / "scorecard.parquet")
    lines = []
    for kind, title in [("number", "Printed numbers"), ("statement", "Statements")]:
        wide = counts[counts.kind == kind].pivot(index="verdict", columns="study", values="claims")
        wide = wide.loc[list(VERDICTS), counts.study.unique()].assign(all=wide.sum(axis=1))
        lines += ["", wide.rename_axis(index=None, columns=title).to_string()]
    departures = read_result(results / "audit" / "departures.parquet")
    for study, changes in departures[departures.voids_verdicts].groupby("study").change:
        lines += ["", f"Warning: the {study} verdicts {VOID}: {'; '.join(changes)}."]
    return "\n".join([*lines, ""])
