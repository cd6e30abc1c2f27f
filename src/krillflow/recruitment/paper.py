"""The method as de la Mare (1994) published it, one function for each step.

`age_classes` counts the recruits' own class. It is n − t + 1 in eq. 4, and n + 1 in eq. 5.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import betainc

from krillflow.recruitment.population import MEAN_RECRUITS, Series, project
from krillflow.recruitment.target import InfeasibleError, Target

BiasEquation = Literal[25, 26]


def older_per_recruit(survival: float, age_classes: int) -> float:
    """T of eq. 7: older animals for each recruit, at equilibrium."""
    return sum(survival**age for age in range(1, age_classes))


def equilibrium_survival(proportion: float, age_classes: int) -> float:
    """S of eq. 4, by Newton's method from S = 1 (eqs 5 and 6).

    The geometric sums are added term by term, since their closed forms are 0/0 at the start.
    Eq. 5 is convex and rising, so S falls at each step until rounding stops it.
    """
    survival = 1.0
    while True:
        excess = older_per_recruit(survival, age_classes) - (1 - proportion) / proportion
        slope = sum(age * survival ** (age - 1) for age in range(1, age_classes))
        if not (better := survival - excess / slope) < survival:
            return survival
        survival = better


def natural_mortality(survival: float) -> float:
    """M per year, from eq. 3."""
    return math.log(1 / survival)


def intrinsic_variance(variance: float, survival: float, age_classes: int) -> float:
    """V[R*] of eq. 20: the variance that the proportion would have if older classes were fixed."""
    older = older_per_recruit(survival, age_classes)
    return variance * older**2 / (older**2 + older_per_recruit(survival**2, age_classes))


def recruit_variance(variance: float, survival: float, age_classes: int) -> float:
    """V[A] of eq. 16 for recruits of mean 1, as it follows from eqs 11 to 15."""
    older = older_per_recruit(survival, age_classes)
    return variance * (1 + older) ** 4 / (older**2 + older_per_recruit(survival**2, age_classes))


def beta_shapes(mean: float, variance: float) -> tuple[float, float]:
    """a and b of the beta distribution with this mean and variance (eqs 29 to 33)."""
    a = (1 - mean) * mean**2 / variance - mean
    return a, a * (1 / mean - 1)


def bias_term(mean: float, intrinsic: float, equation: BiasEquation) -> float:
    """B: the delta method's value (eq. 25), or that times the mean (eq. 26)."""
    return intrinsic / (1 - mean) ** 3 * {25: 1.0, 26: mean}[equation]


@dataclass(frozen=True)
class PaperModel:
    """Recruits by eq. 24: T × (the odds of a beta variable − B), times the intended mean."""

    target: Target
    survival: float
    a: float
    b: float
    bias: float

    @property
    def mortality(self) -> float:
        """M per year."""
        return natural_mortality(self.survival)

    @property
    def _scale(self) -> float:
        return MEAN_RECRUITS * older_per_recruit(self.survival, self.target.age_classes)

    @property
    def mean_recruits(self) -> float:
        """The exact expectation of eq. 24. It is infinite once b is 1 or less."""
        return self._scale * (self.a / (self.b - 1) - self.bias) if self.b > 1 else math.inf

    @property
    def cv_recruits(self) -> float:
        """The exact CV of eq. 24. It is infinite once b is 2 or less."""
        if self.b <= 2:
            return math.inf
        sd_of_odds = math.sqrt(self.a * (self.a + self.b - 1) / (self.b - 2)) / (self.b - 1)
        return self._scale * sd_of_odds / self.mean_recruits

    @property
    def negative_share(self) -> float:
        """The exact probability that the odds fall short of B."""
        return float(betainc(self.a, self.b, self.bias / (1 + self.bias)))

    @property
    def shapes(self) -> dict[str, float]:
        """What a user needs, beside mortality, to draw these recruits elsewhere."""
        return {"beta_a": self.a, "beta_b": self.b, "bias": self.bias, "scale": self._scale}

    def simulate(self, rng: np.random.Generator, years: int, runs: int = 1) -> Series:
        """Independent runs of eq. 24, and the proportions that they give."""
        size = (runs, years + self.target.age_classes - 1)
        # A ratio of gammas is the odds of a beta, without the rounding of 1 − R near R = 1.
        with np.errstate(all="ignore"):
            odds = rng.standard_gamma(self.a, size) / rng.standard_gamma(self.b, size)
            history = self._scale * (odds - self.bias)
        if not np.isfinite(history).all():
            raise InfeasibleError(
                f"at mean {self.target.mean:g} and CV {self.target.cv:g} the paper's method gives "
                f"infinite recruits (its beta has b = {self.b:.2g}); use the matched method"
            )
        return project(history, self.survival, self.target.age_classes)


def fit_paper(
    target: Target, bias_equation: BiasEquation = 26, survival_classes: int | None = None
) -> PaperModel:
    """The published recipe. As the text after eq. 6 advises, S is solved for mean + variance.

    Eq. 5 as printed sums t more classes than eq. 4. `survival_classes` gives it its own count.
    """
    classes = survival_classes or target.age_classes
    survival = equilibrium_survival(target.mean + target.variance, classes)
    intrinsic = intrinsic_variance(target.variance, survival, target.age_classes)
    a, b = beta_shapes(target.mean, intrinsic)
    return PaperModel(target, survival, a, b, bias_term(target.mean, intrinsic, bias_equation))
