"""The mistakes that learners make, each as the edit that would undo it.

Note [Costs]
A repair's cost says how rare its mistake is, and how much it has to guess. At 1 is a classic slip with one
obvious cure, at 2 a common one, and at 3 a guess that is offered only if nothing else will do. Repairs are
proposed freely, by the look of the code; `search` tries them, cheapest first.
"""
