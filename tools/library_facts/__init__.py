"""What a set of library modules declares, here and in GHC, in one form that can be compared."""
