"""How resolved names are spelt.

A top-level entity is `Module.name`, after the module that defines it; the internal library modules
`Thih.*` all define into `Prelude`. A local variable is `name#number`, unique in its module.
Built-in syntax has no module: `()`, `(,)`, `[]`, `:`, `->` and `~`. A constructor that is promoted to a
type has a tick before its base name, as in `Main.'Zero` and `':`. A literal in a type is named by its text.
"""

from __future__ import annotations

from functools import lru_cache

UNKNOWN = "?#"
"""Stands for a name whose error is reported already; later passes stay silent about it."""

COERCIBLE = "Data.Coerce.Coercible"
TYPEABLE = "Prelude.Typeable"
ARITHMETIC = "GHC.TypeLits."
"""Begins the name of each family that is computed. See `arithmetic`."""

_REMEMBERED = 4096
"""Every pass takes the same few names apart, so the hottest of these functions remember their results."""


@lru_cache(_REMEMBERED)
def split_name(name: str) -> tuple[str, str]:
    """The module, which may be empty, and the rest: `Data.Map.!` gives `Data.Map` and `!`."""
    start = 0
    while name[start].istitle():
        dot = name.find(".", start)
        if dot in (-1, len(name) - 1):
            break
        start = dot + 1
    return name[: max(start - 1, 0)], name[start:]


def is_local(name: str) -> bool:
    return name[-1].isdigit() and "#" in name


@lru_cache(_REMEMBERED)
def base_name(name: str) -> str:
    """The name as its definition spells it."""
    return name.rpartition("#")[0] if is_local(name) else split_name(name)[1]


def is_operator(base: str) -> bool:
    first = base[base[0] == "'"]
    return not (first.isalnum() or first in '_(["')


def promoted_name(constructor: str) -> str:
    module, base = split_name(constructor)
    return f"{module}.'{base}" if module else f"'{base}"


def demoted_name(name: str) -> str | None:
    """The data constructor that a type constructor is promoted from, if it is."""
    module, base = split_name(name)
    return None if base[0] != "'" else f"{module}.{base[1:]}" if module else base[1:]


@lru_cache(_REMEMBERED)
def prefix_form(name: str) -> str:
    """The base name as it is written before its arguments: `map`, `(++)`."""
    base = base_name(name)
    return f"({base})" if is_operator(base) else base


def infix_form(written: str) -> str:
    """A name as it stands between its arguments: an operator as it is, and any other in backticks."""
    return written if is_operator(base_name(written)) else f"`{written}`"


def unbracketed(text: str) -> str:
    """The name that a user means by `map` or `(++)`."""
    name = text.strip()
    return name[1:-1] if name.startswith("(") and name.endswith(")") else name


def tuple_name(size: int) -> str:
    """The type and the constructor of tuples; size 0 is the unit."""
    return f"({',' * (size - 1)})"


def tuple_size(name: str) -> int | None:
    return None if name[:1] != "(" else 0 if name == "()" else len(name) - 1
