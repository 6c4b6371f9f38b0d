"""Parsy, without the modules that it imports for what we do not use.

Parsy makes one dataclass, `Result`, and for that loads `inspect`, `ast` and `dis`, which takes as long as
typing fifty lines. Its `re`, `enum` and `typing` take as long again. So we run a copy of its module, which
gets stand-ins for them. The copy is private: a host that uses parsy too gets the usual one.
"""

from __future__ import annotations

import builtins
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType, SimpleNamespace

from thih.record import value
from thih.regex import compiled
from thih.static import TYPE_CHECKING, Any

__all__ = ["Parser", "Result", "fail", "forward_declaration", "seq", "success"]


_STAND_INS = {
    "dataclasses": SimpleNamespace(dataclass=value),
    "typing": SimpleNamespace(Any=Any, Callable=Any, FrozenSet=Any),
    "enum": SimpleNamespace(),
    "re": SimpleNamespace(compile=lambda pattern, flags: compiled(pattern)),
}


def _import(name: str, *arguments: Any) -> object:
    return _STAND_INS.get(name) or __import__(name, *arguments)


def _load() -> ModuleType:
    try:
        spec = find_spec("parsy")
        assert spec and spec.loader
        copy = module_from_spec(spec)
        vars(copy)["__builtins__"] = vars(builtins) | {"__import__": _import}
        spec.loader.exec_module(copy)
    except Exception:  # A later parsy may want more than the stand-ins have.
        return import_module("parsy")
    return copy


if TYPE_CHECKING:
    from parsy import Parser, Result, fail, forward_declaration, seq, success
else:
    Parser, Result, fail, forward_declaration, seq, success = map(vars(_load()).get, __all__)
