"""Fitting a batch of specifications."""

from functools import cache, partial

import pandas as pd

from krillflow.config import Settings
from krillflow.sensitivity.inference import Fit, Fitter, changes_table
from krillflow.sensitivity.plan import HAUL_CHOICES, Specification, baseline, differences
from krillflow.sensitivity.variants import summary_for
from krillflow.trend.cell_years import choose_means
from krillflow.trend.means import Means
from krillflow.trend.models import Form

_DATA_CHOICES = (*HAUL_CHOICES, "all_zero")


def form_of(chosen: Specification) -> Form:
    """Known variances come with a lack of fit for each region, as in Models 4 to 7."""
    return Form(
        errors=chosen["errors"],
        regional=chosen["errors"] == "known",
        slopes=chosen["random_slopes"],
        year_effect=chosen["year_effect"],
        temperature=chosen["temperature"],
        trend=chosen["trend"],
    )


def fit_specifications(
    specifications: list[tuple[Specification, bool]], variants: pd.DataFrame, settings: Settings
) -> pd.DataFrame:
    """A row for each specification and region. Each fit's seed comes from its own levels."""
    trend, rows = settings["trend"], []
    base = baseline(trend)

    @cache
    def means_for(*values: object) -> Means:
        chosen = dict(zip(_DATA_CHOICES, values, strict=True))
        rules = trend["means"] | {"all_zero": chosen["all_zero"]}
        cell_years = choose_means(summary_for(variants, chosen), rules)
        return Means.of(cell_years, trend["models"]["years_per_unit"])

    def fit(fitter: Fitter, chosen: Specification) -> Fit:
        means = means_for(*(chosen[name] for name in _DATA_CHOICES))
        return fitter.fit(means, form_of(chosen), chosen["inference"], *chosen.values())

    regions = means_for(*(base[name] for name in _DATA_CHOICES)).regions
    for chosen, sampled in specifications:
        changed = len(differences(chosen, base))
        fitter = Fitter(settings, "precise" if changed <= 1 else "grid")
        found = fitter.rows(regions, partial(fit, fitter, chosen))
        rows += [{**chosen, "changes": changed, "sampled": sampled, **row} for row in found]
    return changes_table(rows, [*base, "changes", "sampled"], trend["change"])
