"""Fitting a batch of specifications."""

from functools import cache

import pandas as pd

from krillflow.config import Settings
from krillflow.errors import InputError
from krillflow.sensitivity.inference import Fitter, changes_table, failed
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

    regions = means_for(*(base[name] for name in _DATA_CHOICES)).regions
    for chosen, sampled in specifications:
        changed = len(differences(chosen, base))
        fitter = Fitter(settings, "precise" if changed <= 1 else "grid")
        try:
            means = means_for(*(chosen[name] for name in _DATA_CHOICES))
        except InputError as error:
            found = failed(regions, error)
        else:
            found = fitter.change(means, form_of(chosen), chosen["inference"], *chosen.values())
            lost = [region for region in regions if region not in means.regions]
            found += failed(lost, InputError("the region has no means"))
        rows += [{**chosen, "changes": changed, "sampled": sampled, **row} for row in found]
    return changes_table(rows, [*base, "changes", "sampled"], trend["change"])
