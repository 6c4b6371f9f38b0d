"""Warnings about modules that are legal, under GHC's names, and the flags that choose them."""
