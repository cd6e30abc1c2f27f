"""The two kinds of observation of a cohort, in the form that the fits use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from krillflow.durations.families import Floats

BOUNDS = ["entered_after", "entered_by", "left_after", "left_by"]


@dataclass(frozen=True)
class Counts:
    """The animals found in each stage (columns, in order) at each time (rows, ascending)."""

    table: pd.DataFrame

    @property
    def stages(self) -> list[str]:
        """The stages that can be left: all but the last."""
        return list(self.table.columns[:-1])

    @property
    def times(self) -> Floats:
        """When the samples were taken."""
        return self.table.index.to_numpy(float)

    @cached_property
    def sizes(self) -> Floats:
        """The animals in each sample."""
        return self.table.sum(axis=1).to_numpy(float)

    def remaining(self, stage: str) -> Floats:
        """The animals in each sample that have not yet left a stage."""
        return self.table.to_numpy(float).cumsum(axis=1)[:, self.table.columns.get_loc(stage)]


@dataclass(frozen=True)
class Records:
    """Animals that were followed one by one.

    `spells` counts the `animals` that share a `stage` and the four `BOUNDS`: the visits between
    which they entered it, and between which they left it. A bound is -inf if the move came before
    the animal's first visit, and inf if its record ended first. `counts` holds the living.
    """

    spells: pd.DataFrame
    counts: Counts

    @classmethod
    def from_visits(cls, visits: pd.DataFrame, stages: list[str]) -> "Records":
        """Summarise rows of `id`, `time` and `rank`: the stage's place in `stages`, or NaN."""
        animal = visits.id.factorize()[0]
        bounds = np.zeros((2, animal.max() + 1))  # the first stage is entered at time 0
        parts = []
        for rank, stage in enumerate(stages[:-1]):
            after = visits.time.where(visits["rank"] <= rank, -np.inf).groupby(animal).max()
            by = visits.time.where(visits["rank"] > rank, np.inf).groupby(animal).min()
            spells = pd.DataFrame(dict(zip(BOUNDS, [*bounds, after, by], strict=True)))
            parts.append(spells.groupby(BOUNDS).size().reset_index(name="animals"))
            parts[-1].insert(0, "stage", stage)
            bounds = np.array([after, by])
        counts = pd.crosstab(visits.time, visits["rank"])
        counts = counts.reindex(columns=range(len(stages)), fill_value=0).set_axis(stages, axis=1)
        return cls(pd.concat(parts, ignore_index=True), Counts(counts))

    def of(self, stage: str) -> pd.DataFrame:
        """The spells of one stage."""
        return self.spells[self.spells.stage == stage]

    def on_schedule(self, spells: pd.DataFrame) -> pd.DataFrame:
        """The spells that did not end across a time at which only other animals were visited."""
        times = self.counts.times
        previous = np.append(-np.inf, times)[np.searchsorted(times, spells.left_by)]
        return spells[np.isinf(spells.left_by) | (spells.left_after == previous)]

    @cached_property
    def share_visits(self) -> bool:
        """Whether the animals were visited together, but for the odd missed visit."""
        ended = self.spells[np.isfinite(self.spells.left_by)]
        return bool(self.on_schedule(ended).animals.sum() >= 0.9 * ended.animals.sum())
