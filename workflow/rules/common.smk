# The checked config, the input files, and the functions from which rules are built.

from pathlib import Path

from krillflow import catalogue
from krillflow.config import resolve, select
from krillflow.errors import plain_messages
from krillflow.files import PACKAGE, PROJECT
from krillflow.pipeline.inputs import find_inputs
from krillflow.pipeline.interpreter import name_python_for_a_shell
from krillflow.pipeline.records import find_records
from krillflow.pipeline.sources import code_behind, fingerprint


def near(path):
    """A path from the working folder where it lies inside, so a moved project reruns nothing."""
    return path.relative_to(HERE) if path.is_relative_to(HERE) else path


HERE = Path.cwd()
DATA = near(PROJECT / "data")
ENVIRONMENT = str(PROJECT / "envs" / "environment.yaml")
REPORT = Path("results/report.html")
MANIFEST = Path("results/manifest.json")

name_python_for_a_shell()

with plain_messages():
    SETTINGS = resolve(config)
    INPUTS = find_inputs(SETTINGS)
    find_records(MANIFEST)


def files(*names):
    """Those of the named input files that this run has."""
    return {name: str(near(INPUTS.paths[name])) for name in names if name in INPUTS.paths}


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
    png, pdf = ([f"results/{study}/figures/{n}.{kind}" for n in names] for kind in ("png", "pdf"))
    if step:  # these are outputs, so `snakemake --report` can show them
        png = [report(path, category=study, labels={"figure": Path(path).stem}) for path in png]
    return {"png": png, "pdf": pdf}


def drawn_from(study, step):
    """The tables behind the figures that a step draws."""
    entries = catalogue.entries(study, "figures")
    names = catalogue.planned(study, "figures", INPUTS.paths, step)
    return results(study, *sorted({table for name in names for table in entries[name]["tables"]}))


def code(script):
    """A rule's script, the modules behind it, its tables' descriptions, and the package lock."""
    paths = code_behind(PROJECT / "scripts" / f"{script}.py")
    paths += [catalogue.path(script.split("_")[0], "tables"), PROJECT / "envs" / "lock.txt"]
    if PACKAGE / "claims.py" in paths:
        paths.append(PACKAGE / "claims.yaml")
    return [str(near(path)) for path in paths if path.exists()]


def contents(script, *paths):
    """A hash of a rule's code and of the outside files that it reads.

    Listing them under `input` is not enough: Snakemake misses an edit with an old timestamp.
    It is a function so that a job which waits for a download records the file that came.
    """
    return lambda wildcards: fingerprint(Path(path) for path in (*code(script), *paths))


def settings(*keys):
    """A rule's own config keys. Snakemake reruns the rule when their values change."""
    return select(SETTINGS, *keys)


def read_by(study):
    """The outside files, named in the config or bundled, that a study's rules read."""
    names = {path: name for name, path in files(*INPUTS.paths).items()}
    return {
        names.get(path, Path(path).name): str(path)
        for job in workflow.rules
        if job.name.startswith(f"{study}_")
        for path in job.input
        if isinstance(path, str) and (path in names or path.startswith(f"{DATA}/"))
    }


def code_of_rules():
    """The code behind all the rules so far."""
    return {str(path) for job in workflow.rules for path in job.input.get("code", [])}
