"""Worked solutions, which are marked a step at a time."""
