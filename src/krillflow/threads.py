"""One BLAS thread: the matrices are small, and results then do not depend on the core count."""

from contextlib import AbstractContextManager
from functools import cache

from threadpoolctl import ThreadpoolController

_controller = cache(ThreadpoolController)


def one_thread() -> AbstractContextManager:
    """A context in which BLAS uses a single thread."""
    return _controller().limit(limits=1, user_api="blas")
