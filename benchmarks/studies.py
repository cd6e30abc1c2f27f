"""The simulators of the other three studies. They have no peer."""

from collections.abc import Iterator

import numpy as np
from measure import Row, timed

from krillflow import simulate_recruits
from krillflow.copepod.individual_model import simulate
from krillflow.durations import Duration
from krillflow.moult.renewal import Cohort, count_moults
from krillflow.recruitment.matched import fit_matched
from krillflow.recruitment.target import Target


def simulators() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    stages = [Duration("gamma", days, 0.3 * days) for days in (2.25, 2.06, 2.51, 3.13)]
    works = {
        "A million krill incubated": lambda: count_moults(
            Cohort("gamma", 0.1).waits(rng, (10_000, 100)), 20, 5
        ),
        "A million copepods through four stages": lambda: simulate(stages, 0.1, 10**6, rng),
        "Ten million years of recruits": lambda: simulate_recruits(0.557, 0.226, years=10**7),
        "One `matched` solve": lambda: fit_matched(Target(0.557, 0.226, 7)),
    }
    for name, work in works.items():
        yield Row(name, f"{timed(work)[1]:.2g} s")
