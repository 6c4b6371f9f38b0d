"""Marking answers by their meaning, and grading a class with them."""
