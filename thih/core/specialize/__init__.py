"""From Core with dictionaries to Core without: one copy of a binding for each use (Morris, section 6.1)."""
