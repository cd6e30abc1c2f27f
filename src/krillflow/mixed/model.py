"""How a Gaussian mixed model is declared. Every field names columns of a data frame.

An *expression* is "1", the name of a numeric column, or a product such as "south:time".
"""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Grouped:
    """Random effects for each level of `group`, correlated with one another within a level.

    `effects` maps a name to an expression. Each is reported as `sd_<name>`, and each pair as
    `cor_<first>_<second>`. Separate `Grouped` terms are independent, and may be crossed.
    """

    group: str
    effects: Mapping[str, str]


@dataclass(frozen=True)
class Spline:
    """The penalised part of a low-rank thin-plate spline; its variance is `var_<name>`.

    With `by`, each level gets its own curve from the same basis, and all share the variance.
    The straight line that the penalty leaves free belongs among the fixed effects.
    """

    name: str
    column: str
    knots: int = 10
    by: str | None = None


@dataclass(frozen=True)
class Car1:
    """Errors within a group correlate as `phi ** distance`, for distance along `time`."""

    group: str
    time: str


@dataclass(frozen=True)
class Residual:
    """The variance of a row is `sd**2 / weight + known_variance`.

    The SD is reported as `name` or, with one for each level of `by`, as `<name>_<level>`.
    """

    name: str = "sigma"
    weights: str | None = None
    known_variance: str | None = None
    by: str | None = None
    correlation: Car1 | None = None


@dataclass(frozen=True)
class Model:
    """A response, fixed effects (name: expression), random terms and a residual."""

    response: str
    fixed: Mapping[str, str]
    random: tuple[Grouped | Spline, ...] = ()
    residual: Residual = Residual()
