"""Haskell's type system as a small, exact, fast Python package."""

__version__ = "0.1.0"
