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
    Where most records stop as soon as they reach the last stage, those animals stay in it.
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
        stopped = by[by == visits.time.groupby(animal).max()]
        if 2 * len(stopped) > np.isfinite(by).sum():  # by design, and not as a study ends
            counts[stages[-1]] += np.searchsorted(np.sort(stopped), counts.index)
        return cls(pd.concat(parts, ignore_index=True), Counts(counts))

    def of(self, stage: str) -> pd.DataFrame:
        """The spells of one stage."""
        return self.spells[self.spells.stage == stage]

    def _between_visits(self, after: pd.Series, by: pd.Series) -> pd.Series:
        """Whether no time at which other animals were visited lies between the bounds."""
        times = self.counts.times
        return after >= np.append(-np.inf, times)[np.searchsorted(times, by)]

    def on_schedule(self, spells: pd.DataFrame) -> pd.DataFrame:
        """The spells that neither began nor ended across a missed visit."""
        began = self._between_visits(spells.entered_after, spells.entered_by)
        ended = self._between_visits(spells.left_after, spells.left_by)
        return spells[began & (np.isinf(spells.left_by) | ended)]

    @cached_property
    def share_visits(self) -> bool:
        """Whether the animals were visited together, but for the odd missed visit."""
        ended = self.spells[np.isfinite(self.spells.left_by)]
        seen = self._between_visits(ended.left_after, ended.left_by)
        return bool(ended.animals[seen].sum() >= 0.9 * ended.animals.sum())
