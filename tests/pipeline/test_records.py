import shutil
from pathlib import Path

import pytest

from krillflow.errors import InputError
from krillflow.pipeline.records import find_records, keep_records

MANIFEST = Path("results/manifest.json")
RECORD = Path(".snakemake/metadata/table")


@pytest.fixture(autouse=True)
def _after_a_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for kind in ("metadata", "incomplete"):
        Path(".snakemake", kind).mkdir(parents=True)
    keep_records()
    RECORD.write_text("settings")
    MANIFEST.touch()


def test_records_outlive_snakemakes_own_folder():
    shutil.rmtree(".snakemake")
    find_records(MANIFEST)
    assert RECORD.read_text() == "settings"


def test_records_go_with_the_results():
    shutil.rmtree("results")
    find_records(MANIFEST)
    assert list(Path(".snakemake").iterdir()) == []


def test_results_without_records_are_not_trusted():
    shutil.rmtree("results/.records")
    with pytest.raises(InputError, match="nothing shows whether results/ is up to date"):
        find_records(MANIFEST)
