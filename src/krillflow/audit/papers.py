"""The studies that the audit covers, and the words in which it gives its verdicts."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Study:
    """A chapter of the report. One that has a `paper` supplies claims."""

    title: str
    paper: str = ""


STUDIES = {
    "trend": Study("Krill density trend", "Candy 2021"),
    "moult": Study("Inter-moult period", "Review of IMP models, a manuscript"),
    "recruitment": Study("Recruitment", "de la Mare 1994"),
    "copepod": Study("Copepod moulting rates", "Hu, Petrik and Davis 2007"),
    "sensitivity": Study("Sensitivity of the trend"),
}
PAPERS = [name for name, study in STUDIES.items() if study.paper]

VERDICTS = {
    "reproduced": "Computed from independent inputs, and within tolerance.",
    "reproduced-with-caveat": (
        "The same, but only under a choice that the paper does not state or that contradicts it."
    ),
    "differs": "Computed, and outside tolerance. The note gives the cause, or what was tried.",
    "reconstructed": (
        "Computed from inputs that are assumed, or solved back from the paper's own output. "
        "No evidence of reproduction."
    ),
    "not-checkable": "The inputs are not public.",
    "not-run": "Needs a file, or a part of the analysis, that this run lacked.",
}

# What a run cannot do without each third-party file.
WITHOUT = {
    "hauls": (
        "No KRILLBASE haul file: the trend starts from the bundled summary of cell-years, "
        "and claims and analyses that need single hauls are not run."
    ),
    "acartia": "No Acartia moult records: their fits start from the bundled summary.",
    "budworm": "No budworm stage counts: the analyses of those counts are not run.",
}
TO_GET_THE_REST = (
    "To get the rest, add --config download=true, "
    "or name a folder that holds the files in KRILLFLOW_DATA."
)
VOID = "no longer test the paper"
