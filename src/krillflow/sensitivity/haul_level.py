"""Running the haul-level analyses, which another haul file may not have the columns for."""

from collections.abc import Callable

import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError, warn
from krillflow.sensitivity.haul_terms import with_terms
from krillflow.sensitivity.inference import OK
from krillflow.sensitivity.nets import net_coverage
from krillflow.sensitivity.standardisation import standardisation
from krillflow.sensitivity.two_part import two_part
from krillflow.trend.means import Means

_TABLES = [
    "standardisation",
    "standardisation_terms",
    "standardisation_effect",
    "two_part",
    "net_coverage",
]


def haul_level(
    records: pd.DataFrame, variants: pd.DataFrame, means: Means, settings: Settings
) -> dict[str, pd.DataFrame]:
    """Their tables. One that cannot be made is empty, and `haul_level` says why."""
    hauls, trend = with_terms(records, settings), settings["trend"]
    analyses: dict[str, Callable[[], dict[str, pd.DataFrame]]] = {
        "standardisation": lambda: standardisation(hauls, means, trend),
        "two_part": lambda: {"two_part": two_part(hauls, trend)},
        "net_coverage": lambda: {"net_coverage": net_coverage(variants, settings)},
    }
    tables, status = dict.fromkeys(_TABLES, pd.DataFrame({"region": pd.Series(dtype="str")})), {}
    for name, analysis in analyses.items():
        try:
            tables |= analysis()
            status[name] = OK
        except InputError as error:
            status[name] = f"failed: {error}"
            warn(f"the haul-level analysis '{name}' {status[name]}")
    return tables | {"haul_level": pd.DataFrame(status.items(), columns=["analysis", "status"])}
