from pathlib import Path

import pandas as pd
import pytest


@pytest.fixture(scope="session")
def from_r():
    """The vectors that reference/fits.R printed, by name."""
    table = pd.read_csv(Path(__file__).parent / "reference" / "fits.csv")
    return {name: rows.value.to_numpy() for name, rows in table.groupby("name")}


@pytest.fixture
def write(tmp_path):
    def write(text):
        path = tmp_path / "table.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return write
