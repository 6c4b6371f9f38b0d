"""From a typed module to Core: the dictionary-passing translation (Morris, sections 2.2 and 6.1)."""
