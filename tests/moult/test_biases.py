import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from krillflow.moult import estimators
from krillflow.moult.biases import conversion_bias, frame_bias, transformation_bias

quick = settings(derandomize=True, max_examples=40, deadline=None, database=None)


@quick
@given(st.floats(2, 365), st.integers(1, 30))
def test_the_bracket_is_the_geometric_series(imp, days):
    row = conversion_bias([imp], [days]).iloc[0]
    series = sum((1 - 1 / imp) ** day for day in range(days))
    assert row.bracketed_sum == pytest.approx(series)
    assert row.bias_percent == pytest.approx(100 * (days / series - 1), abs=1e-9)


@pytest.mark.parametrize("animals", [1, 10, 100, 5000])
def test_the_exact_sum_agrees_with_scipy(animals):
    row = transformation_bias([20], [animals]).set_index("moulting").loc["regular"]
    binomial, m = stats.binom(animals, 0.25), np.arange(1, animals + 1)
    chance, imp = binomial.pmf(m) / binomial.sf(0), 5 * animals / m
    adjusted = imp / (1 + (m / animals) * (1 - m / animals) / animals * imp**2 / 25)
    assert row.no_moults_probability == pytest.approx(binomial.pmf(0))
    assert row.exact_factor == pytest.approx(chance @ imp / 20)
    assert row.adjusted_factor == pytest.approx(chance @ adjusted / 20)


def test_the_taylor_value_is_the_large_sample_limit():
    table = transformation_bias([30], [10_000])
    assert list(table.taylor_percent) == pytest.approx(list(table.exact_percent), rel=0.005)


def test_frame_bias_is_the_appendixs_formula_and_undefined_without_a_day():
    table = frame_bias([20], [5]).set_index("effective_days")
    expected = [1 / (1 - 0.95 ** (effective / 5)) for effective in range(1, 6)]
    assert list(table.naive_imp_days.loc[1:]) == pytest.approx(expected)
    assert table.status[0] == "undefined"
    assert table.loc[0, ["naive_imp_days", "bias_percent", "uniform_bias_percent"]].isna().all()


@quick
@given(st.integers(1, 300), st.floats(0.01, 0.99), st.floats(0.5, 0.99))
def test_exact_intervals_never_cover_too_little(animals, chance, level):
    outcomes = np.arange(animals + 1)
    limits = estimators.intervals(outcomes, animals, 5, level)
    for name, truth in (("uniform", 5 / chance), ("geometric", 1 / (1 - (1 - chance) ** 0.2))):
        lower, upper = limits[name]
        covered = (lower <= truth) & (truth <= upper)
        assert stats.binom.pmf(outcomes, animals, chance)[covered].sum() >= level - 1e-9
