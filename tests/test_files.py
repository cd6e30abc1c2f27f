import pytest

from krillflow.files import atomic, checksum


def test_checksum_is_sha256(tmp_path):
    (tmp_path / "abc").write_bytes(b"abc")  # the first example in FIPS 180-2
    assert checksum(tmp_path / "abc").startswith("ba7816bf8f01cfea414140de5dae2223")


def test_a_file_appears_only_once_it_is_whole(tmp_path):
    path = tmp_path / "new" / "table.csv"
    with atomic(path) as scratch:
        scratch.write_text("whole")
        assert not path.exists()
    assert [(file, file.read_text()) for file in path.parent.iterdir()] == [(path, "whole")]


def test_an_interrupted_write_leaves_the_earlier_file_and_no_scrap(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("earlier")

    def write_half():
        with atomic(path) as scratch:
            scratch.write_text("ha")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "earlier")]
