import numpy as np
import pytest

from krillflow.errors import InputError
from krillflow.recruitment.family import MOST_TRIES, draw_member, draw_moments
from krillflow.recruitment.paper import fit_paper
from krillflow.recruitment.target import InfeasibleError, Target

OBSERVED = Target(0.5, 0.2, 7)


@pytest.mark.parametrize(("form", "variance_of_mean"), [("V", 0.01), ("V/N", 0.01 / 6)])
def test_draws_have_the_moments_of_equations_27_and_28(form, variance_of_mean):
    rng = np.random.default_rng(1)
    means, variances = np.array([draw_moments(OBSERVED, 6, rng, form) for _ in range(40_000)]).T
    assert (variances.mean(), variances.var()) == pytest.approx((0.01, 2e-4 / 5), rel=0.04)
    assert means.mean() == pytest.approx(0.5, abs=0.002)
    assert means.var() == pytest.approx(variance_of_mean, rel=0.04)


def test_every_infeasible_draw_is_counted():
    hard, rng = Target(0.219, 1.46, 7), np.random.default_rng(2)
    rejected = sum(draw_member(fit_paper, hard, 5, rng)[1] for _ in range(200))
    rng = np.random.default_rng(2)
    mean, variance = np.array([draw_moments(hard, 5, rng) for _ in range(200 + rejected)]).T
    assert rejected == np.sum((mean < 1 / 7) | (variance >= mean * (1 - mean))) > 50


def test_retries_are_bounded():
    tried = []

    def refuse(target):
        tried.append(target)
        raise InfeasibleError("out of reach")

    with pytest.raises(InputError, match=r"draws in a row.*out of reach"):
        draw_member(refuse, OBSERVED, 17, np.random.default_rng(3))
    assert len(tried) == MOST_TRIES
