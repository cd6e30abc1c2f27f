"""What a study hands to the audit: its own value for each thing that its paper prints or says.

A study never sees the printed values. The audit compares the two and gives the verdict.
"""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Literal

import pandas as pd

STANDARD_ERRORS = 3.5  # a simulated difference nearer to zero than this could be noise

Basis = Literal[
    "independent",  # computed from inputs that owe nothing to the paper's output
    "caveat",  # the same, under a choice that the paper does not state or that contradicts it
    "assumed",  # from inputs that are assumed, or solved back from the paper's output
    "not-public",  # cannot be computed: the inputs are not public
    "not-run",  # needs a file that this run lacked
]


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A printed number or, with `statement` and `holds`, a statement. See `claims.yaml`."""

    claim_id: str
    statement: str = ""
    where: str = ""
    computed: float = math.nan
    holds: bool | None = None
    paper_mc_se: float = 0.0
    own_mc_se: float = 0.0
    basis: Basis = "independent"
    source: str = ""  # such as "trend/estimates"
    note: str = ""
    if_differs: str = ""


def claims_table(claims: Iterable[Claim]) -> pd.DataFrame:
    """One row per claim."""
    numbers = dict.fromkeys(["computed", "paper_mc_se", "own_mc_se"], "float64")
    return pd.DataFrame([asdict(claim) for claim in claims]).astype({"holds": "boolean", **numbers})
