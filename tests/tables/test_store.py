import csv

import pandas as pd
import pyarrow.parquet as pq
import pytest

from krillflow import catalogue
from krillflow.tables.store import read_result, write_csv, write_table

SERIES = pd.DataFrame({"year": [1, 2], "recruits": [0.1 + 0.2, 3.0]})


def test_a_table_reads_back_and_describes_its_columns(tmp_path):
    write_table(SERIES, path := tmp_path / "t.parquet", "recruitment", "series")
    pd.testing.assert_frame_equal(read_result(path), SERIES, check_exact=True)
    unit, description = catalogue.columns("recruitment", "series")["year"]
    stored = pq.read_schema(path).field("year").metadata
    assert stored == {b"unit": unit.encode(), b"description": description.encode()}


def test_the_bytes_depend_on_the_contents_alone(tmp_path):
    write_table(SERIES, tmp_path / "a", "recruitment", "series")
    write_table(SERIES.set_axis([8, 3]), tmp_path / "b", "recruitment", "series")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_a_column_without_a_description_is_not_written(tmp_path):
    with pytest.raises(KeyError, match="does not describe"):
        write_table(SERIES.assign(extra=1), tmp_path / "t", "recruitment", "series")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("dtype", ["str", object, "category"])
def test_no_cell_or_heading_of_a_csv_is_a_formula(tmp_path, dtype):
    formulas = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "\t=A1", "\n=A1"]
    others = ["-1.5", "a=b", 'a,"b"', "a\n=A1"]
    names = pd.Series([*formulas, *others], dtype=dtype)
    write_csv(pd.DataFrame({"=name": names, "value": -2}), path := tmp_path / "t.csv")
    with path.open(newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    assert header == ["'=name", "value"]
    assert rows == [[name, "-2"] for name in [*(f"'{text}" for text in formulas), *others]]


def test_a_carriage_return_does_not_start_a_row(tmp_path):
    write_csv(pd.DataFrame({"name": ["a\r=A1"]}), path := tmp_path / "t.csv")
    assert path.read_bytes() == b'name\n"a\n=A1"\n'
