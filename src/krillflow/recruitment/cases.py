"""The means and CVs that the study examines, from its part of the config."""

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.recruitment.target import Target


def _target(key: str, mean: float, cv: float, age_classes: int) -> Target:
    try:
        return Target(mean, cv, age_classes)
    except InputError as error:
        raise InputError(f"config: recruitment.{key}: {error}") from None


def paper_cases(study: Settings, age_classes: int | None = None) -> dict[str, Target]:
    """The four cases of Table 1, with the study's number of age classes unless given another."""
    classes = age_classes or study["age_classes"]
    return {
        name: _target(f"paper_cases.{name}", case["mean"], case["cv"], classes)
        for name, case in sorted(study["paper_cases"].items())
    }


def ccamlr_cases(study: Settings) -> dict[str, Target]:
    """The "base" and "hard" cases from CCAMLR's krill assessments."""
    classes = study["age_classes"]
    return {
        name: _target(f"ccamlr_cases.{name}", case["mean"], case["sd"] / case["mean"], classes)
        for name, case in sorted(study["ccamlr_cases"].items())
    }
