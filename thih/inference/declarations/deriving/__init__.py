"""Derived instances (Report, chapter 11): their contexts, their conditions and their methods."""
