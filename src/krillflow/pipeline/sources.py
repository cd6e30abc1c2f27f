"""Which files decide a rule's result, so that Snakemake reruns it when one of them changes."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from krillflow.files import PACKAGE, checksum

# The project uses absolute imports only, as ruff formats them. A pattern finds those several
# times faster than a parser would, and this runs each time that the Snakefile is read.
_IMPORT = re.compile(
    r"^\s*(?:from (krillflow[\w.]*) import (\([^)]*\)|.*)|import (krillflow[\w.]*))", re.MULTILINE
)


@cache
def _files_of(module: str) -> tuple[Path, ...]:
    """The files that importing `module` runs: its own, and its packages' `__init__.py`."""
    parent, _, _ = module.rpartition(".")
    base = PACKAGE.joinpath(*module.split(".")[1:])
    own = [path for path in (base / "__init__.py", base.with_suffix(".py")) if path.is_file()]
    return (*(_files_of(parent) if parent else ()), *own)


@cache
def _imported_by(path: Path) -> set[Path]:
    modules = []
    for package, names, module in _IMPORT.findall(path.read_text(encoding="utf-8")):
        modules += [package or module, *(f"{package}.{name}" for name in re.findall(r"\w+", names))]
    return {file for module in modules for file in _files_of(module)}


def code_behind(script: Path) -> list[Path]:
    """A script, and every krillflow module that it imports, directly or not."""
    found, pending = {script}, [script]
    while pending:
        new = _imported_by(pending.pop()) - found
        found |= new
        pending += new
    return sorted(found)


_checksum = cache(checksum)


def fingerprint(paths: Iterable[Path]) -> str:
    """One hash of the files' names and contents. Unlike a timestamp, it cannot miss an edit."""
    parts = sorted((path.name, _checksum(path)) for path in paths if path.is_file())
    return hashlib.sha256(repr(parts).encode()).hexdigest()
