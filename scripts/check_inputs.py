"""Check a run's config and input files, given as JSON on standard input, before any job starts."""

import gc
import importlib
import json
import sys
import warnings
from pathlib import Path

from krillflow.errors import plain_messages


def main() -> None:
    run = json.load(sys.stdin)
    # A file that is yet to be downloaded is checked by the job that reads it.
    paths = {name: Path(path) for name, path in run["paths"].items() if Path(path).is_file()}
    warnings.simplefilter("ignore")  # the jobs give the same warnings, and log them
    for study in run["studies"]:
        importlib.import_module(f"krillflow.{study}.inputs").check_inputs(run["settings"], paths)
    gc.freeze()  # every job waits for this process, so spare it a last search for garbage


if __name__ == "__main__":
    with plain_messages():
        main()
