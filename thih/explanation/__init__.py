"""How a type was found: the real inferencer's record, and its renderings."""
