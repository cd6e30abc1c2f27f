"""The checked config, the input files, and the functions from which rules are built."""

from pathlib import Path

from krillflow import catalogue
from krillflow.config import resolve, select
from krillflow.errors import plain_messages
from krillflow.files import PROJECT
from krillflow.pipeline.inputs import find_inputs
from krillflow.pipeline.sources import code_behind, fingerprint

with plain_messages():
    SETTINGS = resolve(config)
    INPUTS = find_inputs(SETTINGS)

DATA = PROJECT / "data"
ENVIRONMENT = str(PROJECT / "envs" / "environment.yaml")


def files(*names):
    """Those of the named input files that this run has."""
    return {name: str(INPUTS.paths[name]) for name in names if name in INPUTS.paths}


def results(study, *names):
    """A study's tables by name, less those that need an input which this run lacks."""
    made = catalogue.planned(study, "tables", INPUTS.paths)
    if unknown := set(names) - set(catalogue.entries(study, "tables")):
        raise KeyError(f"{study}/tables.yaml has no {sorted(unknown)}")
    return {name: f"results/{study}/{name}.parquet" for name in names or made if name in made}


def tables(study, step):
    """The tables that a step writes."""
    names = catalogue.planned(study, "tables", INPUTS.paths, step)
    return {name: f"results/{study}/{name}.parquet" for name in names}


def figures(study, step=None):
    """The figures that a step draws, or all of a study's."""
    names = catalogue.planned(study, "figures", INPUTS.paths, step)
    stems = [f"results/{study}/figures/{name}" for name in names]
    return {kind: [f"{stem}.{kind}" for stem in stems] for kind in ("png", "pdf")}


def drawn_from(study, step):
    """The tables behind the figures that a step draws."""
    entries = catalogue.entries(study, "figures")
    names = catalogue.planned(study, "figures", INPUTS.paths, step)
    return results(study, *sorted({table for name in names for table in entries[name]["tables"]}))


def code(script):
    """A rule's script, the library modules behind it, and its study's table descriptions."""
    paths = code_behind(PROJECT / "scripts" / f"{script}.py")
    described = catalogue.path(script.split("_")[0], "tables")
    return [str(path) for path in (*paths, described) if path.exists()]


def contents(script, *paths):
    """A hash of a rule's code and of the outside files that it reads.

    Listing them under `input` misses an edit with an old timestamp, and this hash misses one
    when .snakemake/ is gone, so each rule has both.
    """
    return fingerprint(Path(path) for path in (*code(script), *paths))


def settings(*keys):
    """A rule's own config keys. Snakemake reruns the rule when their values change."""
    return select(SETTINGS, *keys)
