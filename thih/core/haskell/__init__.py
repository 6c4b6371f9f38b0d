"""Specialized Core as a Haskell module that GHC compiles."""
