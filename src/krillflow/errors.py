"""How krillflow tells a user about a problem with their input."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

BAD_INPUT = 2  # exit status


class InputError(ValueError):
    """A file, setting or argument cannot be used. The message says which, and why."""


class InputWarning(UserWarning):
    """A result was computed, but the user should know something about it."""


def warn(message: str) -> None:
    """Issue an `InputWarning` on behalf of the caller's caller."""
    warnings.warn(message, InputWarning, stacklevel=3)


def _to_stderr(line: str) -> None:
    print(line, file=sys.stderr)


@contextmanager
def plain_messages(say: Callable[[str], None] = _to_stderr) -> Iterator[None]:
    """Turn warnings into single lines, and an `InputError` into a line and exit status 2."""
    said: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            say(f"Warning: {message}")

    with warnings.catch_warnings():
        warnings.showwarning = show
        try:
            yield
        except InputError as error:
            say(f"Error: {error}")
            raise SystemExit(BAD_INPUT) from None
