import ast

import pytest

from krillflow.files import PACKAGE, PROJECT
from krillflow.pipeline.sources import code_behind, fingerprint


def behind(tmp_path, text):
    script = tmp_path / "script.py"
    script.write_text(text)
    return {path.relative_to(PACKAGE).as_posix() for path in code_behind(script) if path != script}


@pytest.mark.parametrize(
    "text",
    [
        "import krillflow.catalogue",
        "from krillflow import catalogue as listed",
        "from krillflow import (\n    files,\n    catalogue,\n)",
        "def main():\n    from krillflow.catalogue import entries",
    ],
)
def test_imports_are_followed_to_the_end(tmp_path, text):
    found = behind(tmp_path, text)
    assert {"__init__.py", "catalogue.py", "files.py"} <= found
    assert "plotting.py" not in found


def test_the_project_has_no_import_that_the_pattern_would_miss():
    for path in [*PACKAGE.rglob("*.py"), *(PROJECT / "scripts").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            assert not (isinstance(node, ast.ImportFrom) and node.level), f"{path}: relative import"


def test_a_fingerprint_follows_contents_but_not_folders_or_order(tmp_path):
    def of(folder, **contents):
        (tmp_path / folder).mkdir()
        for name, text in contents.items():
            (tmp_path / folder / name).write_text(text)
        return fingerprint(tmp_path / folder / name for name in contents)

    first = of("first", a="1", b="2")
    assert first == of("moved", b="2", a="1")
    assert first != of("edited", a="1", b="3")
    assert first != of("swapped", a="2", b="1")
