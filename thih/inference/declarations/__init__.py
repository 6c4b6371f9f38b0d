"""Everything that is declared rather than inferred: kinds, types, classes, instances and signatures."""
