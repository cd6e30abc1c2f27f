"""Checks of the study's config that its schema cannot make. The study reads no file."""

from collections.abc import Mapping
from pathlib import Path

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.recruitment.cases import ccamlr_cases, paper_cases

MOST_YEARS = 20_000_000  # held in memory at once


def check_inputs(settings: Settings, paths: Mapping[str, Path]) -> None:
    """Raise `InputError` for an infeasible case, or a simulation that could not answer."""
    study = settings["recruitment"]
    paper_cases(study)
    ccamlr_cases(study)
    fewest = min(study["table1"]["compared_age_classes"]) - 1  # eq. 5 is tried one class short
    for name, case in study["paper_cases"].items():
        if case["mean"] < 1 / fewest:
            raise InputError(
                f"config: recruitment.table1.compared_age_classes: {fewest + 1} is too few for "
                f"{name}, whose mean of {case['mean']:g} would need survival above 1"
            )
    surveys = study["family"]["surveys"]
    if max(surveys) < 10 * min(surveys):
        raise InputError(
            "config: recruitment.family.surveys: to show whether the family converges, the "
            "largest number must be at least 10 times the smallest"
        )
    for section, runs, years in [
        ("table1", "runs", "trials"),
        ("table1", "compared_runs", "trials"),
        ("comparison", "runs", "map_years"),
        ("comparison", "runs", "case_years"),
    ]:
        if study[section][runs] * study[section][years] > MOST_YEARS:
            raise InputError(
                f"config: recruitment.{section}: {runs} × {years} must not exceed {MOST_YEARS:,}"
            )
