"""The whole workflow on two cores, by the clock on the wall."""

import os
import re
import resource
import statistics
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from measure import Row

from krillflow.files import PROJECT


def _run(folder: Path, cores: set[int], *arguments: str) -> float:
    command = [Path(sys.executable).with_name("snakemake"), "--directory", folder, *arguments]
    start = time.perf_counter()
    subprocess.run(
        command,
        cwd=PROJECT,
        check=True,
        capture_output=True,
        preexec_fn=lambda: os.sched_setaffinity(0, cores),
    )
    return time.perf_counter() - start


def pipeline(folder: Path, cores: set[int]) -> Iterator[Row]:
    """The default run, a run with nothing to do, and the trend study alone."""
    yield Row(
        "The whole default run from hauls", f"{_run(folder / 'all', cores, '--cores', '8'):.0f} s"
    )
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    yield Row("Its largest job", f"{peak:,.0f} MB")
    again = statistics.median(_run(folder / "all", cores, "--cores", "8") for _ in range(5))
    yield Row("A run with nothing to do", f"{again:.1f} s")
    yield Row(
        "The trend study alone", f"{_run(folder / 'trend', cores, '--cores', '8', 'trend'):.0f} s"
    )
    added = _run(folder / "trend", cores, "--cores", "8", "sensitivity")
    yield Row("The default sensitivity study, after it", f"{added:.0f} s")


def by_rule(folder: Path, cores: set[int]) -> Iterator[Row]:
    """Each rule's time when the jobs run one after another, to the second that the log gives."""
    _run(folder / "serial", cores, "--cores", "1")
    log = next((folder / "serial" / ".snakemake" / "log").iterdir()).read_text()
    spent, before = Counter[str](), None
    for stamp, rule in re.findall(r"\[(\w{3} \w{3} .*?)\]\n(?:Finished .*?Rule: (\w+))?", log):
        now = time.mktime(time.strptime(stamp))
        if rule and before:
            spent[rule] += int(now - before)
        before = now
    for rule, seconds in spent.most_common():
        yield Row(f"Rule `{rule}`", f"{seconds} s")
