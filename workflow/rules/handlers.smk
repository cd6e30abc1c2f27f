# What happens before the first job and after the last. A dry run does neither.

import gc
import json
import subprocess
import sys

from krillflow.audit.papers import STUDIES, TO_GET_THE_REST, WITHOUT
from krillflow.pipeline.records import keep_records


def manifest_time():
    return MANIFEST.stat().st_mtime_ns if MANIFEST.exists() else None


EARLIER_MANIFEST = manifest_time()

# These two save a third of a run that has nothing to do. Snakemake imports pandas, where it can,
# only to ask whether a param is a data frame. None is, so pandas is hidden until the first job.
if "snakemake.cli" in sys.modules:  # and not in a program that calls Snakemake's API
    sys.modules.setdefault("pandas", None)
    gc.freeze()


def say(*lines):
    print(*lines, sep="\n", file=sys.stderr, flush=True)


def say_what_is_missing():
    if INPUTS.missing:
        say(*(f"Note: {WITHOUT[name]}" for name in INPUTS.missing), TO_GET_THE_REST, "")


def check_inputs():
    """Stop on a user's mistake now: Snakemake deletes a job's old outputs as it starts it."""
    to_run = {job.rule.name.partition("_")[0] for job in workflow.dag.needrun_jobs()}
    if not (studies := [study for study in STUDIES if study in to_run]):
        return
    run = {"studies": studies, "settings": SETTINGS, "paths": files(*INPUTS.paths)}
    command = [sys.executable, str(PROJECT / "scripts" / "check_inputs.py")]
    if status := subprocess.run(command, input=json.dumps(run), text=True).returncode:
        raise SystemExit(status)


def start():
    if sys.modules.get("pandas") is None:
        sys.modules.pop("pandas", None)
    check_inputs()
    keep_records()
    say_what_is_missing()
    # One line per job, in place of its long list of code files. A dry run still gives the list.
    for job in workflow.rules:
        job.message = f"{job.name} {{wildcards}}"


def finish():
    if manifest_time() == EARLIER_MANIFEST:  # a target short of the whole audit was asked for
        say_what_is_missing()
        return
    from krillflow.audit.closing import remove_leftovers, summary

    if stale := remove_leftovers(MANIFEST.parent, set(map(Path, MADE))):
        say(f"Removed {len(stale)} outputs of an earlier run, which had files that this one lacks.")
    print(summary(MANIFEST.parent), flush=True)
    say_what_is_missing()
    print(f"Report: {REPORT.resolve()}", flush=True)
