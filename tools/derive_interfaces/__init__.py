"""Derives interface modules from the installed GHC."""
