import gzip
import io
import zipfile

import pandas as pd
import pytest

from krillflow.errors import InputError
from krillflow.tables import limits
from krillflow.tables.reader import read_table

FRAME = pd.DataFrame({"site": ["x" * 100] * 150, "animals": 96, "days": 4})
TEXT = FRAME.to_csv(index=False).encode()


def written(write, **options):
    write(buffer := io.BytesIO(), index=False, **options)
    return buffer.getvalue()


FILES = {
    "text": TEXT,
    "text with line breaks in cells": TEXT.replace(b"x" * 100, b'"x\ny"'),
    "gzip": gzip.compress(TEXT),
    "zip": written(FRAME.to_csv, compression={"method": "zip", "archive_name": "t.csv"}),
    "xlsx": written(FRAME.to_excel),
    "Parquet": written(FRAME.to_parquet),
}
SHAPED = ["text", "text with line breaks in cells", "xlsx", "Parquet"]


@pytest.mark.parametrize(
    ("kind", "limit", "value"),
    [
        *((kind, "UNPACKED_BYTES", 10_000) for kind in ("gzip", "zip", "Parquet")),
        *((kind, "ROWS", 140) for kind in SHAPED),
        *((kind, "COLUMNS", 2) for kind in SHAPED),
        *((kind, "CELLS", 400) for kind in SHAPED),
        ("xlsx", "WORKBOOK_BYTES", 10_000),
        ("text", "LINE_BYTES", 100),
    ],
)
def test_a_file_past_a_limit_is_refused(save, monkeypatch, kind, limit, value):
    path = save(FILES[kind])
    assert len(read_table(path)) == len(FRAME)
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=f"too large: the limit is {value:,}"):
        read_table(path)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)  # sparse, so it takes no room
    with pytest.raises(InputError, match="the limit is 1,000,000,000 bytes in a file"):
        read_table(path)


def test_archives_may_nest_only_so_deep(save):
    content = TEXT
    for _ in range(limits.ARCHIVE_DEPTH):
        content = gzip.compress(content)
    assert len(read_table(save(content))) == len(FRAME)
    with pytest.raises(InputError, match="nested more than 3 deep"):
        read_table(save(gzip.compress(content)))


def test_a_name_in_an_archive_writes_no_file(tmp_path):
    (folder := tmp_path / "inner").mkdir()
    with zipfile.ZipFile(path := folder / "t.zip", "w") as archive:
        archive.writestr("../outside.csv", TEXT)
    assert len(read_table(path)) == len(FRAME)
    assert set(tmp_path.rglob("*")) == {folder, path}
