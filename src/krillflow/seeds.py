"""Random streams that belong to a piece of work, not to the order in which work is done."""

import hashlib

import numpy as np


def generator(seed: int, *labels: str | int | float) -> np.random.Generator:
    """The stream for the work that `labels` name, the same in any process or batch."""
    digest = hashlib.sha256("\x1f".join(map(str, labels)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16], "little")])
