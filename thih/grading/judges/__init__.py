"""One judge for each kind of exercise: it computes the key, and compares answers with it."""
