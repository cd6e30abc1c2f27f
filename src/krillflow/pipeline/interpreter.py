"""Letting Snakemake start a Python whose path a shell would split."""

import os
import shlex
import sys
from pathlib import Path


def name_python_for_a_shell() -> None:
    """Snakemake puts `sys.executable` into commands unquoted. If need be, find it by PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        python = Path(sys.executable)
        os.environ["PATH"] = os.pathsep.join([str(python.parent), *os.get_exec_path()])
        sys.executable = python.name
