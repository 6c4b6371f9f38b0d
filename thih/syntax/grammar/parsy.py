"""Parsy, imported without `dataclasses`.

Parsy makes one dataclass, `Result`, and for that loads `inspect`, `ast` and `dis`, which takes as long as
typing fifty lines. So we run a copy of its module, in which that decorator is our `value`. The copy is
private: a host that uses parsy too gets the usual one.
"""

from __future__ import annotations

import builtins
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType, SimpleNamespace
from typing import TYPE_CHECKING, Any

from thih.record import value

__all__ = ["Parser", "Result", "fail", "forward_declaration", "seq", "success"]


def _import(name: str, *arguments: Any) -> object:
    return SimpleNamespace(dataclass=value) if name == "dataclasses" else __import__(name, *arguments)


def _load() -> ModuleType:
    try:
        spec = find_spec("parsy")
        assert spec and spec.loader
        copy = module_from_spec(spec)
        vars(copy)["__builtins__"] = vars(builtins) | {"__import__": _import}
        spec.loader.exec_module(copy)
    except Exception:  # A later parsy may want more of `dataclasses`.
        return import_module("parsy")
    return copy


if TYPE_CHECKING:
    from parsy import Parser, Result, fail, forward_declaration, seq, success
else:
    Parser, Result, fail, forward_declaration, seq, success = map(vars(_load()).get, __all__)
