import pytest

from krillflow.errors import InputError, plain_messages, warn


def test_bad_input_is_one_line_and_exit_status_2():
    said = []
    with pytest.raises(SystemExit) as stop, plain_messages(said.append):
        raise InputError("a.csv: row 3 is empty")
    assert (stop.value.code, said) == (2, ["Error: a.csv: row 3 is empty"])


def test_a_bug_keeps_its_traceback():
    with pytest.raises(ValueError, match="ours"), plain_messages():
        raise ValueError("ours")


@pytest.mark.filterwarnings("always")
def test_each_warning_is_said_once():
    said = []
    with plain_messages(said.append):
        for message in ("one", "two", "one"):
            warn(message)
    assert said == ["Warning: one", "Warning: two"]
