import pytest

from krillflow.config import resolve
from krillflow.trend.cell_years import choose_means
from krillflow.trend.means import Means
from krillflow.trend.summary import read_summary


@pytest.fixture(scope="session")
def config():
    return resolve({"specifications": {"min_ess": {"grid": 100, "precise": 100}, "max_rhat": 1.1}})


@pytest.fixture(scope="session")
def cell_years(config):
    return choose_means(read_summary(config["trend"]), config["trend"]["means"])


@pytest.fixture(scope="session")
def means(cell_years):
    return Means.of(cell_years, 1)
