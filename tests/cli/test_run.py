import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from krillflow.cli.main import main
from krillflow.files import PROJECT, read_yaml


def run(folder, *arguments):
    command = [sys.executable, "-c", "from krillflow.cli.main import main; main()", "run"]
    variables = os.environ | {"KRILLFLOW_DATA": ""}
    return subprocess.run(
        [*command, *arguments], cwd=folder, env=variables, capture_output=True, text=True
    )


@pytest.mark.parametrize("arguments", [[], ["-n", "--config", "a=b c", "--", "moult"]])
def test_arguments_reach_snakemake_as_typed(monkeypatch, arguments):
    started = []
    monkeypatch.setattr(os, "execv", lambda _, command: started.append(command))
    CliRunner().invoke(main, ["run", *arguments])
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", str(PROJECT / "Snakefile")]
    assert started == [[*snakemake, *arguments]]


@pytest.mark.slow
def test_a_dry_run_in_an_empty_folder_finds_the_workflow_and_its_profile(tmp_path):
    (folder := tmp_path / "empty folder").mkdir()
    result = run(folder, "--dry-run", "recruitment")
    said = result.stdout + result.stderr
    assert result.returncode == 0, said
    assert "results/recruitment/claims.parquet" in said
    assert str(PROJECT / "profiles" / "default") in said
    assert not (folder / "results").exists()


@pytest.mark.slow
def test_a_mistake_in_the_config_exits_2_without_a_traceback(tmp_path):
    result = run(tmp_path, "--cores=1", "--config", "downlaod=true")
    assert result.returncode == 2
    assert "unknown key 'downlaod'; did you mean 'download'?" in result.stderr
    assert "Traceback" not in result.stderr


def test_the_slurm_profile_keeps_the_settings_of_the_one_that_it_replaces():
    default, slurm = (
        read_yaml(PROJECT / f"profiles/{n}/config.yaml") for n in ("default", "slurm")
    )
    about_processors = ("__", "resources", "default-resources", "set-resource-scopes")
    shared = {key: value for key, value in default.items() if not key.startswith(about_processors)}
    assert shared
    assert shared.items() < slurm.items()
