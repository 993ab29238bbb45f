"""Exact integer sequences."""

from ._mtoh import __version__

__all__ = ["__version__"]
