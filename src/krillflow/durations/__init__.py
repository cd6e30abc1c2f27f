"""Distributions of the time spent in a stage, and the moulting rates that follow from them."""

from krillflow.durations.duration import FAMILIES, Duration

__all__ = ["FAMILIES", "Duration"]
