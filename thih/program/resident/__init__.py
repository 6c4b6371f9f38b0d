"""A workspace that stays, and after an edit checks again only what the edit can have changed.

Note [Parts of a module]
A module is remembered as a row of `units`, mostly one for each top-level declaration, with the names that
each defines and mentions. After an edit, some units are lexed, parsed, resolved and inferred by the usual
passes, as a module of their own that sees what the others define: a *part*. They are read where they now
stand, so no tree is ever moved, or even kept. If a part's results differ from the old ones, the units that
rest on those join it, and it is checked again. Whatever this cannot vouch for is left to a whole check.
"""
