"""Differential testing of `thih infer` against GHC and Hugs. See docs/testing.md."""
