"""The version of krillflow."""

__version__ = "0.1.0"
