"""Result tables on disk: Parquet that describes itself, and CSV that is safe in a spreadsheet."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from pyarrow import csv

from krillflow import catalogue
from krillflow.files import atomic

FORMAT_VERSION = 1
LONG = 50_000  # rows. Arrow writes numbers ten times as fast as pandas, but quotes all text.

Tables = Mapping[str, pd.DataFrame]


def write_table(frame: pd.DataFrame, path: Path, study: str, name: str) -> None:
    """Write a table with the units and descriptions that its study's catalogue gives.

    The bytes depend on the contents alone: no index, time or path is stored.
    """
    described = catalogue.columns(study, name)
    if missing := [column for column in frame.columns if column not in described]:
        raise KeyError(f"{study}/tables.yaml does not describe {missing} of table {name}")
    table = pa.Table.from_pandas(frame, preserve_index=False, nthreads=1)
    fields = [
        field.with_metadata(dict(zip(["unit", "description"], described[field.name], strict=True)))
        for field in table.schema
    ]
    about = {
        "description": catalogue.entries(study, "tables")[name]["about"],
        "krillflow_format": str(FORMAT_VERSION),
    }
    with atomic(path) as scratch:
        pq.write_table(pa.table(table.columns, schema=pa.schema(fields, about)), scratch)


def read_result(path: Path) -> pd.DataFrame:
    """Read a table that `write_table` wrote."""
    with pq.ParquetFile(path) as file:
        return file.read(use_threads=False).to_pandas(use_threads=False)


def _as_text(cell: object) -> object:
    """Quote text that a spreadsheet would run as a formula."""
    if not isinstance(cell, str):
        return cell
    cell = cell.replace("\r", "\n")  # the writer would leave it unquoted, to start a new row
    if not cell.lstrip().startswith(tuple("=+-@")):
        return cell
    try:
        float(cell)
    except ValueError:
        return f"'{cell}"
    return cell


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    """Write a UTF-8 CSV in which no cell or heading is a formula."""
    words = frame.select_dtypes(exclude=["number", "bool", "datetime"]).columns
    safe = frame.assign(**{column: frame[column].map(_as_text) for column in words})
    safe = safe.rename(columns=_as_text)
    by_arrow = len(safe) > LONG and safe.select_dtypes("number").shape == safe.shape
    with atomic(path) as scratch:
        (safe.head(0) if by_arrow else safe).to_csv(scratch, index=False, lineterminator="\n")
        if by_arrow:
            rows = pa.Table.from_pandas(safe, preserve_index=False, nthreads=1)
            with scratch.open("ab") as file:
                csv.write_csv(rows, file, csv.WriteOptions(include_header=False))
