"""Slotted record classes that cost almost nothing to define.

`dataclasses` spends most of a millisecond on each class, which for a syntax tree is more than
typing a small file takes. These decorators make a constructor only when it is first called.
"""

from __future__ import annotations

from functools import cache
from operator import attrgetter
from types import CodeType, FunctionType

from thih.static import Any, TypeVar, cast, dataclass_transform

T = TypeVar("T")


def fields(instance: Any) -> tuple[Any, ...]:
    """A record's fields, in the order of its constructor."""
    return tuple([getattr(instance, name) for name in instance.__match_args__])


def replace(instance: T, **changes: Any) -> T:
    """A copy of a record with some fields changed."""
    names: tuple[str, ...] = instance.__match_args__  # type: ignore[attr-defined]
    return type(instance)(**{name: getattr(instance, name) for name in names} | changes)


@dataclass_transform(eq_default=False)
def record(cls: type[T]) -> type[T]:
    """A mutable record, equal only to itself. Defaults are shared, so they must be immutable."""
    return _rebuild(cls, {})


@dataclass_transform(frozen_default=True)
def value(cls: type[T]) -> type[T]:
    """A record that is never changed, compared and hashed by its fields."""
    return _rebuild(cls, {"__eq__": _equal, "__hash__": _hash})


def _rebuild(cls: type[T], methods: dict[str, Any]) -> type[T]:
    inherited = getattr(cls, "__match_args__", ())
    own = tuple([name for name in cls.__annotations__ if name not in inherited])  # others only narrow a type
    names = (*inherited, *own)
    body = {key: item for key, item in vars(cls).items() if key not in ("__dict__", "__weakref__")}
    defaults = getattr(cls, "_defaults", ())
    for name in own:
        if name in body:
            defaults += (body.pop(name),)
        elif defaults:  # Python gives defaults to the last parameters, whichever fields they were written for
            raise TypeError(f"the field `{name}` of {cls.__name__} has no default, but follows one that has")

    def first_call(self: Any, *arguments: Any, **keywords: Any) -> None:
        code = _storing(len(names)).replace(co_names=names, co_varnames=("self", *names))
        initialize = built.__init__ = FunctionType(code, globals(), None, defaults)
        initialize.__qualname__ = f"{cls.__name__}.__init__"
        initialize(self, *arguments, **keywords)

    generated = {"__init__": first_call, "__repr__": _show, "__reduce__": _reduce, **methods}
    key = attrgetter(*names) if names else type
    layout = {"__slots__": own, "__match_args__": names, "_defaults": defaults, "_key": key}
    built: Any = type(cls.__name__, cls.__bases__, generated | body | layout)
    return cast("type[T]", built)


@cache
def _storing(count: int) -> CodeType:
    """A constructor that stores so many arguments. Renaming them is much quicker than compiling another."""
    names = [f"field{index}" for index in range(count)]
    stores = "".join([f"self.{name} = {name}; " for name in names])
    space: dict[str, FunctionType] = {}
    exec(f"def __init__(self, {', '.join(names)}): {stores}pass", space)
    return space["__init__"].__code__


def _equal(self: Any, other: Any) -> bool:
    return type(self) is type(other) and self._key(self) == self._key(other)


def _hash(self: Any) -> int:
    return hash(self._key(self))


def _show(self: Any) -> str:
    return f"{type(self).__name__}({', '.join(map(repr, fields(self)))})"


def _reduce(self: Any) -> tuple[Any, ...]:
    return type(self), fields(self)
