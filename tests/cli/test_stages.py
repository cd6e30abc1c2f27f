import pandas as pd
import pytest
from click.testing import CliRunner

from krillflow.cli.main import main
from krillflow.copepod.stages import fit_stages
from krillflow.errors import InputWarning
from krillflow.files import PROJECT

EXAMPLES = PROJECT / "docs" / "examples"


def stages(table, out, *options):
    return CliRunner().invoke(main, ["stages", str(table), *options, "--out", str(out)])


def test_writes_tables_and_plots_and_keeps_names_as_text(tmp_path):
    text = (EXAMPLES / "stage_records.csv").read_text().replace("c4", "=$x^$")
    (path := tmp_path / "records.csv").write_text(text)
    result = stages(path, tmp_path / "out", "--step", "0.5", "--end-codes", "dead, lost")
    assert result.exit_code == 0, result.output
    assert "Stage 'adult' is the last" in result.stdout
    development = pd.read_parquet(tmp_path / "out" / "development.parquet")
    assert list(development.columns[:5]) == ["stage", "family", "median", "lower", "upper"]
    assert list(development.stage.unique()) == ["c3", "=$x^$", "c5"]
    assert "'=$x^$" in (tmp_path / "out" / "durations.csv").read_text()
    assert list(pd.read_parquet(tmp_path / "out" / "pmr.parquet").age[:3]) == [0, 0.5, 1]
    plots = {path.stem for path in (tmp_path / "out").glob("*.png")}
    assert plots == {"development", "durations", "histograms", "pmr"}


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ("--step 0", "--step"),
        ("--step nan", "--step"),
        ("--level 95", "--level"),
        ("--offset inf", "--offset"),
        ("--stages c3,c3", "twice"),
        ("--stages c3,c44", "no column 'c44'"),
        ("--time-column hour", "no column 'hour'"),
    ],
)
def test_a_bad_option_is_named_and_nothing_is_written(tmp_path, options, named):
    result = stages(EXAMPLES / "stage_counts.csv", tmp_path / "out", *options.split())
    assert (result.exit_code, named in result.stderr) == (2, True)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("file", "last", "between"),
    [("acartia_molt_record", "c5", (8, 10)), ("budworm_stage_counts", "stage6", (518, 609))],
)
def test_reads_the_published_files_as_they_stand(shared_data, file, last, between):
    with pytest.warns(InputWarning):
        development = fit_stages(shared_data / "copepod" / f"{file}.csv")["development"]
    assert len(development) == 18
    assert development["median"][development.stage == last].between(*between).sum() == 3
