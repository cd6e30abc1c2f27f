import os
from pathlib import Path

import pytest

# Tests run side by side; a BLAS thread pool in each would only make them wait for one another.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# No test, nor any process that one starts, may download from another machine.
os.environ["KRILLFLOW_OFFLINE"] = "1"


@pytest.fixture(scope="session")
def shared_data():
    """The folder of third-party files. Tests that need it are skipped without one."""
    if not os.environ.get("KRILLFLOW_DATA"):
        pytest.skip("needs the third-party files under $KRILLFLOW_DATA")
    return Path(os.environ["KRILLFLOW_DATA"]).resolve()


@pytest.fixture(scope="session")
def example_hauls():
    """A file of simulated hauls; make_hauls.py beside it gives their truth."""
    return Path(__file__).parents[1] / "docs" / "examples" / "hauls.csv"
