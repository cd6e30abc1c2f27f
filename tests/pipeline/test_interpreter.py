import os
import subprocess
import sys

from krillflow.pipeline.interpreter import name_python_for_a_shell


def test_a_shell_can_start_a_python_whose_path_has_a_space(tmp_path, monkeypatch):
    (python := tmp_path / "my env (2)" / "python").parent.mkdir()
    python.write_text("#!/bin/sh\necho this one")
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setenv("PATH", os.environ["PATH"])
    name_python_for_a_shell()
    assert subprocess.check_output(sys.executable, shell=True) == b"this one\n"


def test_a_plain_path_is_left_alone(monkeypatch):
    monkeypatch.setattr(sys, "executable", "/opt/env/bin/python3.11")
    name_python_for_a_shell()
    assert sys.executable == "/opt/env/bin/python3.11"
