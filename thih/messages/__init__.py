"""Puts the problems that inference found into a learner's words. Only a program with errors loads this."""
