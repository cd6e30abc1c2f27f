import pytest


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file. Its name says nothing true about its format."""

    def write(content):
        path = tmp_path / "table.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
