"""The checks that run before any job starts."""

from collections.abc import Mapping
from pathlib import Path

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.plan import levels


def check_inputs(settings: Settings, paths: Mapping[str, Path]) -> None:
    """Raise `InputError` if no choice has a second level. The trend study checks the data."""
    found = levels(settings, "hauls" in paths or settings["download"])
    if all(len(own) == 1 for own in found.values()):
        raise InputError("config: specifications.choices leaves this run nothing to vary")
