"""What each study writes: the `tables.yaml` and `figures.yaml` in its package.

`tables.yaml` has `columns` (name: [unit, description], shared by the study's tables) and
`tables` (name: `about`, the `step` that writes it, and any `columns` that mean something else
there). `figures.yaml` gives each figure's `step`, `tables` and `caption`. An entry with `needs`
is made only when that input is present; one without `step` is written only by a command.
"""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any

from krillflow.files import PACKAGE, read_yaml

Entry = dict[str, Any]


def path(study: str, kind: str) -> Path:
    """The file that lists a study's "tables" or "figures"."""
    return PACKAGE / study / f"{kind}.yaml"


@cache
def _read(study: str, kind: str) -> Entry:
    return read_yaml(path(study, kind))


def entries(study: str, kind: str) -> dict[str, Entry]:
    """All of a study's "tables" or "figures", by name."""
    return _read(study, kind)[kind]


def labels(study: str) -> dict[str, str]:
    """The words for a study's codes, under `labels` in its `figures.yaml`."""
    return _read(study, "figures")["labels"]


def planned(
    study: str, kind: str, available: Collection[str], step: str | None = None
) -> list[str]:
    """The names that the workflow makes, in one step or in all, from the available inputs."""
    return [
        name
        for name, entry in entries(study, kind).items()
        if "step" in entry
        and step in (None, entry["step"])
        and ("needs" not in entry or entry["needs"] in available)
    ]


def columns(study: str, table: str) -> dict[str, list[str]]:
    """The unit and description of each column that a table may have."""
    own = entries(study, "tables")[table].get("columns", {})
    of_claims = read_yaml(PACKAGE / "claims.yaml") if table == "claims" else {}
    return {**_read(study, "tables")["columns"], **of_claims, **own}
