"""Models 1 to 7 (eqs 2.1 to 2.3), and the three further fits that the paper's results need."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from krillflow.mixed import Car1, Grouped, Model, Residual, Spline

Shape = Literal["none", "linear", "spline"]


@dataclass(frozen=True)
class Form:
    """The terms of a model. Each has an intercept for each region and a random one for each cell.

    `errors` is a variance of sigma^2 / n or sigma^2 / n^2, or else the known sampling variance
    plus a lack-of-fit variance. With `regional`, each region has its own sigma or lack of fit.
    """

    errors: Literal["n", "n_squared", "known"] = "n"
    regional: bool = False
    slopes: bool = True
    year_effect: bool = True
    temperature: Shape = "none"
    trend: Shape = "linear"
    car1: bool = False


MODELS = {
    "1": Form(year_effect=False),
    "2": Form(year_effect=False, slopes=False, car1=True),
    "3": Form(),
    "4": Form("known", regional=True),
    "5": Form("known", regional=True, temperature="linear"),
    "6": Form("known", regional=True, temperature="linear", trend="spline"),
    "7": Form("known", regional=True, temperature="spline", trend="spline"),
}

WITHOUT_SLOPE, NO_TREND, BY_CELL = "1 without random slope", "no trend", "by cell"
FURTHER = {
    WITHOUT_SLOPE: replace(MODELS["1"], slopes=False),  # where nlme stopped, as Table 2 prints it
    NO_TREND: replace(MODELS["5"], slopes=False, trend="none"),  # Fig. 4
}
# The model with which each further fit comes.
COMES_WITH = {WITHOUT_SLOPE: "1", BY_CELL: "6", NO_TREND: "7"}

_YEAR = Grouped("season", {"year": "1"})


def _residual(form: Form) -> Residual:
    by = "region" if form.regional else None
    if form.errors != "known":
        car1 = Car1("cell", "season") if form.car1 else None
        return Residual("sigma", weights=f"weight_{form.errors}", by=by, correlation=car1)
    return Residual("sd_lack", known_variance="sampling_variance", by=by)


def declare(form: Form, knots: Mapping[str, int], regions: int) -> Model:
    """The model, on the columns of `Means.data`. With one region there is no alpha1 or alpha3."""
    timed, both = form.trend != "none", regions > 1
    fixed = [
        ("alpha0", "1", True),
        ("alpha1", "south", both),
        ("alpha2", "time", timed),
        ("alpha3", "south:time", timed and both),
        ("alpha4", "temperature", form.temperature != "none"),
    ]
    cell = {"cell": "1", "cell_slope": "time"} if form.slopes else {"cell": "1"}
    random: list[Grouped | Spline] = [Grouped("cell", cell), *[_YEAR] * form.year_effect]
    if form.trend == "spline":
        random.append(Spline("spline_year", "time", knots["year"], by="region"))
    if form.temperature == "spline":
        random.append(Spline("spline_temperature", "temperature", knots["temperature"]))
    used = {name: expression for name, expression, present in fixed if present}
    return Model("log10_mean", used, tuple(random), _residual(form))


def declare_by_cell(indicators: list[str], knots: Mapping[str, int]) -> Model:
    """Fig. 1: Model 6 without temperature, and with a fixed line and a spline for each cell."""
    fixed = {f"intercept {cell}": cell for cell in indicators}
    fixed |= {f"slope {cell}": f"{cell}:time" for cell in indicators}
    spline = Spline("spline_year", "time", knots["year"], by="cell")
    return Model("log10_mean", fixed, (_YEAR, spline), _residual(MODELS["6"]))
