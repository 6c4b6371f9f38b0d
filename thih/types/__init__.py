"""Kinds, types, predicates and schemes, with substitution, unification and printing."""
