"""The names of `typing` that the modules of `infer` use, without the milliseconds that its import takes.

Type checkers see the real ones. At run time annotations are never evaluated, so very little is needed.
"""

__all__ = [
    "IO",
    "TYPE_CHECKING",
    "Any",
    "Generic",
    "Literal",
    "NoReturn",
    "ParamSpec",
    "Protocol",
    "TypeVar",
    "assert_never",
    "cast",
    "dataclass_transform",
    "final",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import (
        IO,
        Any,
        Generic,
        Literal,
        NoReturn,
        ParamSpec,
        Protocol,
        TypeVar,
        assert_never,
        cast,
        dataclass_transform,
        final,
    )
else:
    from types import GenericAlias

    class Any:
        """Stands for every special form: it can be subscripted, inherited from and joined by `|`."""

        __slots__ = ()
        __class_getitem__ = classmethod(GenericAlias)

    IO = Generic = Literal = NoReturn = Protocol = Any

    def TypeVar(name, *constraints, **variance):
        return Any

    ParamSpec = TypeVar

    def assert_never(value):
        raise AssertionError(f"no case for {value!r}")

    def cast(claimed, value):
        return value

    def final(declared):
        return declared

    def dataclass_transform(**options):
        return final
