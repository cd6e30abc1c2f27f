"""Reading a user's table of stage counts, or of animals and visits."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike

import numpy as np
import pandas as pd

from krillflow.copepod.observations import Counts, Records
from krillflow.copepod.stage_order import ADVICE, MOST_STAGES, check_column_order, stage_order
from krillflow.errors import InputError, warn
from krillflow.tables.cells import quoted
from krillflow.tables.headers import normalise
from krillflow.tables.reader import Name, Table, read_table

ID = ("id", "animal", "individual", "animal id")
STAGE = ("stage", "instar")
TIME = ("time", "days", "day", "age", "time days", "age days", "hours", "ddeg", "degree days")
END_CODES = ("x", "k", "dead", "died", "killed", "lost")
TOTAL = ("total", "sum")
_SEXES = ("female", "(?<!fe)male")
# One letter could name a stage, so those end codes do not count here.
NOT_COUNTS = (
    *("replicate", "temperature", "treatment", "date", "notes", "remarks"),
    *(code for code in END_CODES if len(code) > 1),
)


@dataclass(frozen=True)
class Layout:
    """What a user said about their table. See `fit_stages`."""

    time_column: str | None = None
    id_column: str | None = None
    stage_column: str | None = None
    stages: Sequence[str] = ()
    end_codes: Sequence[str] | None = None
    offset: float = 0.0

    @property
    def names(self) -> tuple[Name, Name, Name]:
        """The columns of ids, times and stages."""
        return self.id_column or ID, self.time_column or TIME, self.stage_column or STAGE


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names))


def _ages(table: Table, column: Name, offset: float) -> pd.Series:
    ages = table.numbers(column).astype(float) + offset
    table.refuse(ages < 0, column, "is before time 0; --offset adds the animals' starting age")
    return ages


def _reached(table: Table, stages: list[str], last_seen: int) -> list[str]:
    """The stages up to the last one that any animal was seen in."""
    if last_seen == 0:
        raise table.error(f"stage {quoted(stages[0])} is never left, so there is nothing to fit")
    if unreached := stages[last_seen + 1 :]:
        warn(
            f"{table.path}: stage {quoted(stages[last_seen])} is never left, so there is no "
            f"estimate for it or for {_listed(unreached)}."
        )
    return stages[: last_seen + 1]


def _plainly_no_stage(header: str, time: str | None = None) -> bool:
    """A total, a recoded time, or a column such as `replicate`."""
    recoded = time is not None and header.casefold().startswith(f"{time}_".casefold())
    return recoded or normalise(header) in (*TOTAL, *NOT_COUNTS)


def _others(table: Table, stages: Sequence[str], time: str | None = None) -> list[str]:
    """The headers that are not accounted for."""
    named = {time, *(table.header(stage) for stage in stages)}
    return [h for h in table.headers if h not in named and not _plainly_no_stage(h, time)]


def _stage_columns(table: Table, time: str) -> dict[str, pd.Series]:
    """Every column but the time, a total, and those that are plainly something else."""
    unused = [h for h in table.headers if h != time and _plainly_no_stage(h, time)]
    counts = {
        header: table.numbers(header, minimum=0, whole=True)
        for header in table.headers
        if header not in (time, *unused)
    }
    everything = sum(counts.values())
    if len(counts) > 2 and len(table) > 2:
        unused += [
            h for h, count in counts.items() if count.any() and (2 * count).equals(everything)
        ]
    counts = {header: count for header, count in counts.items() if header not in unused}
    for header, count in counts.items():
        if len(table) > 3 and count.nunique() == 1 and count.any():
            raise table.error(
                "is the same in every row; name the stages with --stages", None, header
            )
    if unused:
        warn(f"{table.path}: not taken as stages: {_listed(unused)}. --stages names the stages.")
    return counts


def _time_column(table: Table, layout: Layout) -> str:
    if layout.time_column or table.has(TIME):
        return table.header(layout.names[1])
    candidates = _others(table, layout.stages) if layout.stages else table.headers[:1]
    if len(candidates) != 1:
        raise table.error("it is not clear which column is the time; name it with --time-column")
    return candidates[0]


def _named_stages(table: Table, time: str, stages: Sequence[str]) -> dict[str, pd.Series]:
    if unused := _others(table, stages, time):
        warn(
            f"{table.path}: not among --stages, so no animal in them is counted: "
            f"{_listed(unused)}. Leaving out a stage biases the others; add it to a neighbour."
        )
    return {table.header(stage): table.numbers(stage, minimum=0, whole=True) for stage in stages}


def _check_stages(table: Table, counts: pd.DataFrame) -> None:
    if not 2 <= counts.shape[1] <= MOST_STAGES:
        raise table.error(
            f"needs a time column and 2 to {MOST_STAGES} columns of counts, or else the columns "
            "'id', 'time' and 'stage'"
        )
    sexes = [[name for name in counts if re.search(sex, normalise(name))] for sex in _SEXES]
    if all(sexes):
        pair = _listed([names[0] for names in sexes])
        raise table.error(f"{pair} are not one after the other; add them into one column")
    if table.has(TOTAL):
        differs = np.flatnonzero(table.numbers(TOTAL, missing=True) != counts.sum(axis=1))
        if len(differs):
            problem = f"is not the sum of the stages ({len(differs)} such row(s)); the sum is used"
            warn(str(table.error(problem, differs[0], TOTAL)))


def read_counts(table: Table, layout: Layout) -> Counts:
    """A time column and a count column for each stage. Rows with the same time are added up."""
    time = _time_column(table, layout)
    ages = _ages(table, time, layout.offset)
    counts = pd.DataFrame(
        _named_stages(table, time, layout.stages) if layout.stages else _stage_columns(table, time)
    )
    _check_stages(table, counts)
    table.refuse(
        (ages == 0) & counts.iloc[:, 1:].any(axis=1),
        time,
        "is the start of the first stage, yet this sample holds later stages; --offset adds the "
        "animals' starting age",
    )
    sampled = counts.any(axis=1)
    if ages[sampled].nunique() < 2:
        raise table.error("needs animals at two or more times")
    if not sampled.all():
        warn(f"{table.path}: {(~sampled).sum()} row(s) hold no animals, and are not used.")
    stages = _reached(table, list(counts), np.flatnonzero(counts.any()).max())
    by_time = counts.loc[sampled, stages].groupby(ages).sum()
    if not layout.stages:
        check_column_order(by_time, table)
    return Counts(by_time)


def _refuse_visit(table: Table, visits: pd.DataFrame, bad: pd.Series, problem: str) -> None:
    """Name the first bad visit's animal. `problem` may hold its {stage} and the one {before}."""
    if bad.any():
        row = bad.idxmax()
        animal, stage = visits.id[row], visits.stage[row]
        before = visits.groupby("id").stage.shift()[row]
        count = visits.id[bad].nunique()
        others = f" ({count:,} such animals)" if count > 1 else ""
        problem = problem.format(stage=quoted(stage), before=quoted(before))
        raise table.error(f"animal {quoted(animal)} {problem}{others}", row)


def _ended(table: Table, visits: pd.DataFrame, layout: Layout) -> pd.Series:
    """Whether each visit found the animal's record at an end."""
    codes = END_CODES if layout.end_codes is None else layout.end_codes
    ended = visits.stage.str.casefold().isin([code.casefold() for code in codes])
    ended &= ~visits.stage.isin(layout.stages)
    if ended.all():
        raise table.error("no row holds a stage")
    revived = ~ended & ended.groupby(visits.id).cummax()
    _refuse_visit(table, visits, revived, "is in stage {stage} after {before} ended its record")
    if layout.end_codes is None and ended.any():
        warn(
            f"{table.path}: {_listed(visits.stage[ended].unique())} taken as a death or loss, "
            f"which ends the records of {visits.id[ended].nunique():,} animal(s). "
            "--end-codes names the codes."
        )
    return ended


def read_visits(table: Table, layout: Layout) -> tuple[pd.DataFrame, list[str]]:
    """The visits, as `Records.from_visits` takes them, and the stages in order."""
    animal, time, stage = layout.names
    rest = [h for h in table.headers if h not in (table.header(animal), table.header(stage))]
    if not layout.time_column and len(rest) == 1:
        time = rest[0]
    columns = {
        "id": table.text(animal),
        "time": _ages(table, time, layout.offset),
        "stage": table.text(stage, missing=True),
    }
    visits = pd.DataFrame(columns).sort_values(["id", "time"], kind="stable")
    for unused, why in [
        (visits.stage.isna(), "have no stage, and count as missed visits"),
        (visits.duplicated() & visits.stage.notna(), "repeat an earlier row, and count once"),
    ]:
        if unused.any():
            warn(f"{table.path}: {unused.sum():,} row(s) {why}.")
    visits = visits.dropna().drop_duplicates()
    twice = visits.duplicated(["id", "time"])
    _refuse_visit(table, visits, twice, "is in both {before} and {stage} at one time")
    living = visits[~_ended(table, visits, layout)]
    stages = list(layout.stages) or stage_order(living, table)
    rank = living.stage.map({name: float(place) for place, name in enumerate(stages)})
    _refuse_visit(table, living, rank.isna(), f"is in {{stage}}, which is no stage; {ADVICE}")
    moved = rank.groupby(living.id).diff()
    _refuse_visit(table, living, moved < 0, "goes back from stage {before} to {stage}")
    if not layout.stages and moved[(rank == rank.max()) & (moved > 0)].nunique() > 2:
        warn(
            f"{table.path}: animals reach {quoted(stages[-1])} straight from three or more "
            "stages. If it means a death or loss, name it with --end-codes."
        )
    return visits.assign(rank=rank), _reached(table, stages, int(rank.max()))


def read_stages(path: str | PathLike[str], layout: Layout) -> Counts | Records:
    """Read either kind of table. One with a column of stages holds records."""
    if len({normalise(stage) or stage for stage in layout.stages}) < len(layout.stages):
        raise InputError(f"--stages names a stage twice: {_listed(layout.stages)}")
    table = read_table(path, expect=layout.names)
    if layout.id_column or layout.stage_column or table.has(STAGE):
        return Records.from_visits(*read_visits(table, layout))
    return read_counts(table, layout)
