"""Keep Snakemake's record of how each output was made beside the outputs themselves.

Snakemake notes each job's settings, inputs and whether it finished in `.snakemake/`. With that
folder gone it trusts timestamps alone, and calls results up to date under any config. So the
notes live in `results/.records/`, and `.snakemake/` holds links to them.
"""

import shutil
from contextlib import suppress
from pathlib import Path

from krillflow.errors import InputError

_STATE = Path(".snakemake")
_RECORDS = Path("results/.records")
_KINDS = ("metadata", "incomplete")


def _link(kind: str) -> None:
    link = _STATE / kind
    if link.is_symlink():
        return
    shutil.rmtree(link, ignore_errors=True)
    _STATE.mkdir(exist_ok=True)
    link.symlink_to(".." / _RECORDS / kind, target_is_directory=True)


def _can_link() -> bool:
    """False on a file system without symbolic links, where the records stay in `.snakemake/`."""
    probe = _STATE / "link"
    probe.unlink(missing_ok=True)
    with suppress(OSError):
        probe.symlink_to(".")
        probe.unlink()
        return True
    return False


def find_records(proof_of_a_run: Path) -> None:
    """Point Snakemake at the records of an earlier run. Nothing under `results/` changes."""
    for kind in _KINDS:
        if (_RECORDS / kind).is_dir():
            _link(kind)
        elif (_STATE / kind).is_symlink():
            (_STATE / kind).unlink()
    if proof_of_a_run.exists() and not (_STATE / "metadata").is_dir():
        raise InputError(
            f"{_RECORDS} is gone, so nothing shows whether results/ is up to date: "
            "move results/ away or delete it, and run again"
        )


def keep_records() -> None:
    """Before the first job in a folder, move the records into `results/`."""
    for kind in _KINDS:
        if not (_STATE / kind).is_symlink() and _can_link():
            shutil.copytree(_STATE / kind, _RECORDS / kind, dirs_exist_ok=True)
            _link(kind)
