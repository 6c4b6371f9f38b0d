"""A lazy evaluator that compiles Core to Python, one function at a time, as the program first calls it.

    Core - lowering -> terms - occurrences, strictness - emitting -> statements -> Python source

`heap` says how values are represented, and `machine` puts the passes together.
"""
