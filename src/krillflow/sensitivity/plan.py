"""Which specifications a run fits, in which batches. The Snakefile reads this: keep it light."""

import hashlib
import itertools
import math
import operator
from dataclasses import dataclass
from typing import Any

from krillflow.config import Settings

Specification = dict[str, Any]  # choice -> level

HAUL_CHOICES = ("record_types", "nets", "density", "band_edge", "first_season")
RESPONSES = {"standardised": "standardised_krill", "raw": "krill", "salps": "salps"}
YEARS_PER_UNIT = {"paper_years": 1, "paper_decades": 10}


def paper_level(years_per_unit: float) -> str:
    """The level of `inference` that is the paper's prior with time in this unit."""
    return next((name for name, unit in YEARS_PER_UNIT.items() if unit == years_per_unit), "paper")


def baseline(trend: Settings) -> Specification:
    """Model 7 as the trend study fits it."""
    hauls = trend["hauls"]
    return {
        "record_types": "screened" if hauls["drop_record_types"] else "all",
        "nets": hauls["nets"],
        "density": next(name for name, value in RESPONSES.items() if value == hauls["response"]),
        "band_edge": trend["cells"]["band_edge"],
        "first_season": hauls["first_season"],
        "all_zero": trend["means"]["all_zero"],
        "errors": "known",
        "year_effect": True,
        "random_slopes": True,
        "temperature": "spline",
        "trend": "spline",
        "inference": paper_level(trend["models"]["years_per_unit"]),
    }


def levels(settings: Settings, has_hauls: bool) -> dict[str, list]:
    """Each choice's levels, the baseline's first, less those that the data cannot serve."""
    base, listed = baseline(settings["trend"]), settings["specifications"]["choices"]
    found = {name: list(dict.fromkeys([level, *listed[name]])) for name, level in base.items()}
    fixed = ["density"] if base["density"] == "salps" else []
    if not has_hauls:  # the summary can only lose seasons
        fixed = [name for name in HAUL_CHOICES if name != "first_season"]
        found["first_season"] = [x for x in found["first_season"] if x >= base["first_season"]]
    return found | {name: [base[name]] for name in fixed}


def differences(specification: Specification, base: Specification) -> list[str]:
    """The choices in which a specification departs from the baseline."""
    return [name for name, level in base.items() if specification[name] != level]


@dataclass(frozen=True)
class Plan:
    """The size of a run, and its batches."""

    levels: dict[str, list]
    sample: int
    batches: int
    simulations: list[range]  # the data sets of each batch

    @classmethod
    def of(cls, settings: Settings, has_hauls: bool) -> "Plan":
        found = levels(settings, has_hauls)
        scale = settings["specifications"][settings["sensitivity"]]
        total = math.prod(map(len, found.values()))
        sample = min(scale.get("sample", total), total)
        sets, step = scale["simulated_sets"], scale["sets_per_batch"]
        simulations = [range(start, min(start + step, sets)) for start in range(0, sets, step)]
        batches = math.ceil(sample / scale["batch_size"])
        return cls(found, sample, batches, simulations)


def specifications(
    found: dict[str, list], sample: int, seed: int
) -> list[tuple[Specification, bool]]:
    """A random sample of the factorial (True), then the baseline and single changes it lacks."""

    def lot(values: tuple) -> bytes:
        return hashlib.sha256(repr((seed, values)).encode()).digest()

    every = sorted(itertools.product(*found.values()), key=lot)
    base = [own[0] for own in found.values()]
    near = [values for values in every[sample:] if sum(map(operator.ne, values, base)) <= 1]
    # In order, so that the specifications of a batch share a few sets of means.
    chosen = sorted(enumerate(every[:sample] + near), key=lambda pair: pair[1])
    return [(dict(zip(found, values, strict=True)), place < sample) for place, values in chosen]
