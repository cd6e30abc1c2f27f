"""What a script in `scripts/` sees of its rule."""

import gc
import sys
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from krillflow.errors import plain_messages
from krillflow.tables.store import Tables, read_result, write_table


@dataclass(frozen=True)
class Job:
    """A rule's named inputs and outputs, and its own part of the config."""

    inputs: Mapping[str, Any]
    outputs: Mapping[str, Any]
    params: Mapping[str, Any]
    wildcards: Mapping[str, str]
    threads: int

    @property
    def settings(self) -> dict[str, Any]:
        """The keys that the rule asked for, nested as in the config."""
        return self.params["settings"]

    def path(self, name: str) -> Path:
        """The input file of that name."""
        return Path(self.inputs[name])

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The inputs that are tables written by other rules, by name."""
        return {
            name: read_result(Path(path))
            for name, path in self.inputs.items()
            if isinstance(path, str) and path.startswith("results/") and path.endswith(".parquet")
        }

    @property
    def figures(self) -> tuple[Path, list[str]]:
        """The folder and the names of the figures that the rule must draw."""
        paths = [Path(path) for path in self.outputs["png"]]
        return paths[0].parent, [path.stem for path in paths]

    def write(self, tables: Tables) -> None:
        """Write each of the rule's output tables, `results/<study>/...`, from `tables`."""
        for name, path in self.outputs.items():
            if isinstance(path, str) and path.endswith(".parquet"):
                write_table(tables[name], Path(path), Path(path).parts[1], name)


def run(main: Callable[[Job], None], snakemake: Any) -> None:
    """Call `main` for a rule. Warnings and errors go to the terminal and to the rule's log."""
    gc.freeze()  # searching the imported modules for garbage is an eighth of a short job
    parts = (snakemake.input, snakemake.output, snakemake.params, snakemake.wildcards)
    with Path(snakemake.log[0]).open("w", encoding="utf-8") as log:

        def say(line: str) -> None:
            print(line, file=log, flush=True)
            print(line, file=sys.stderr)

        try:
            with plain_messages(say):
                inputs, outputs, params, wildcards = (dict(part.items()) for part in parts)
                main(Job(inputs, outputs, params, wildcards, snakemake.threads))
        except Exception:
            traceback.print_exc(file=log)  # Snakemake sends the user here
            raise
