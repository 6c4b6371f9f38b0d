"""Types as Haskell text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, filterfalse

from thih.types.kinds import STAR, Kfun
from thih.types.names import base_name, is_local, is_operator, tuple_size
from thih.types.subst import apply, apply_pred, variables_of
from thih.types.terms import APPLIED, Meta, Pred, Scheme, TAp, TCon, TFam, TForall, TSyn, TVar, Type

TOP, OPERAND, FUNCTION, ARGUMENT = range(4)
"""Positions, by how much needs brackets there: nothing, arrows, operators too, applications too."""

_BRIEF = 120
_TICK = "'"


class Namer:
    """Prints types that belong together, so that a variable has one name throughout.

    A variable keeps the name that the user gave it, and those in `types` have first claim to theirs.
    The inferencer's variables get unused letters. `spell` prints a constructor or class.
    """

    def __init__(self, types: Iterable[Type] = (), spell: Callable[[str], str] = base_name) -> None:
        self._names: dict[object, str] = {}
        self._taken: set[str] = set()
        self._supplies: dict[Sequence[str], Iterator[str]] = {}
        self._spell = spell
        for variable in variables_of(types):
            if type(variable) is TVar and not variable.name.startswith("#"):
                self.variable(variable)
        self._visible = set(self._names)

    def variable(self, v: TVar | Meta) -> str:
        key = v.name if isinstance(v, TVar) else v
        if key not in self._names:
            self._names[key] = name = next(filterfalse(self._taken.__contains__, self._candidates(v)))
            self._taken.add(name)
        return self._names[key]

    def _candidates(self, v: TVar | Meta) -> Iterator[str]:
        wish = v.name if isinstance(v, TVar) else "" if v.kind is STAR else v.hint
        wish = base_name(wish) if wish and is_local(wish) else wish
        stems = (wish,) if wish else "fmt" if isinstance(v.kind, Kfun) else "abcdeghijklnopqrsuvwxyz"
        if stems not in self._supplies:
            self._supplies[stems] = _numbered(stems)
        return self._supplies[stems]

    def type(self, t: Type, position: int = TOP) -> str:
        if type(t) is TVar:
            return self.variable(t)
        head, arguments = _written_spine(t)
        if type(head) is TVar or type(head) is Meta:
            return self._application(self.variable(head), arguments, position)
        if isinstance(head, TForall):
            text = self._forall(head)
            return text if position == TOP else f"({text})"
        assert isinstance(head, (TCon, TSyn, TFam))
        if not isinstance(head, TCon):
            arguments = [*head.arguments, *arguments]
        if head.name == "->" and len(arguments) == 2:
            text = f"{self.type(arguments[0], OPERAND)} -> {self.type(arguments[1])}"
            return text if position == TOP else f"({text})"
        if head.name == "[]" and len(arguments) == 1:
            return f"[{self.type(arguments[0])}]"
        if tuple_size(head.name) == len(arguments):
            return f"({', '.join([self.type(argument) for argument in arguments])})"
        if head.name[0] == "'" and (items := _promoted_items(t)):
            opening, closing = "[]" if head.name == "':" else "()"
            text = ", ".join([self.type(item) for item in items])
            return f"'{opening}{' ' * text.startswith(_TICK)}{text}{closing}"  # `'['` would be a character
        return self._named(head.name, arguments, position)

    def _forall(self, t: TForall) -> str:
        """A bound variable that would hide another gets a name of its own."""
        hidden = {v.name: self._names.pop(v.name) for v in t.variables if v.name in self._visible}
        outer, self._visible = self._visible, self._visible | {v.name for v in t.variables}
        binders = " ".join([self.variable(v) for v in t.variables])
        text = (binders and f"forall {binders}. ") + self.scheme(t.scheme)
        self._names.update(hidden.items())
        self._visible = outer
        return text

    def pred(self, p: Pred) -> str:
        if p.name == APPLIED:
            return self.type(p.types[0])
        return self._named(p.name, p.types, TOP) + ("" if p.holds else " fails")

    def context(self, context: Sequence[Pred]) -> str:
        """`C a => `, or nothing for an empty context."""
        text = ", ".join([self.pred(p) for p in context])
        return f"({text}) => " if len(context) > 1 else text and f"{text} => "

    def scheme(self, scheme: Scheme) -> str:
        body = self.type(scheme.type)  # first, so that the letters run in its order
        return self.context(scheme.context) + body

    def _named(self, name: str, arguments: Sequence[Type], position: int) -> str:
        text = self._spell(name)
        if not is_operator(base_name(name)):
            return self._application(text, arguments, position)
        if len(arguments) < 2:
            prefix = f"'({text[1:]})" if text[0] == _TICK else f"({text})"
            return self._application(prefix, arguments, position)
        text = f"{self.type(arguments[0], FUNCTION)} {text} {self.type(arguments[1], FUNCTION)}"
        if len(arguments) > 2:
            return self._application(f"({text})", arguments[2:], position)
        return text if position < FUNCTION else f"({text})"

    def _application(self, head: str, arguments: Sequence[Type], position: int) -> str:
        if not arguments:
            return head
        text = " ".join([head, *[self.type(argument, ARGUMENT) for argument in arguments]])
        return f"({text})" if position == ARGUMENT else text


class BriefNamer(Namer):
    """For messages, which leave out the end of a type that would fill the screen."""

    _depth = _parts = 0

    def type(self, t: Type, position: int = TOP) -> str:
        self._parts = self._parts + 1 if self._depth else 0
        if self._parts > _BRIEF:
            return "..."
        self._depth += 1
        text = super().type(t, position)
        self._depth -= 1
        return text


def _written_spine(t: Type) -> tuple[Type, list[Type]]:
    """As `spine`, but a synonym stays."""
    arguments = []
    while True:
        if type(t) is TAp:
            arguments.append(t.right)
            t = t.left
        elif type(t) is Meta and t.ref is not None:
            t = t.ref
        else:
            return t, arguments[::-1]


def _promoted_items(t: Type) -> list[Type]:
    """The items of a promoted tuple, or of a promoted list whose end is known."""
    items: list[Type] = []
    while True:
        head, arguments = _written_spine(t)
        name = head.name if type(head) is TCon else "?"
        if name == "'[]":
            return items
        if name != "':" or len(arguments) != 2:
            is_tuple = not items and tuple_size(name.lstrip(_TICK)) == len(arguments)
            return arguments if is_tuple else []
        items.append(arguments[0])
        t = arguments[1]


def _numbered(stems: Iterable[str]) -> Iterator[str]:
    return (f"{stem}{number or ''}" for number in count() for stem in stems)


def show(item: object) -> str:
    """A type, predicate or scheme on its own."""
    if isinstance(item, Scheme):
        return Namer([item.type, *[t for p in item.context for t in p.types]]).scheme(item)
    if isinstance(item, Pred):
        return Namer(item.types).pred(item)
    assert isinstance(item, Type)
    return Namer([item]).type(item)


def tidy(scheme: Scheme) -> Scheme:
    """The same scheme without solved `Meta`s, its variables named as they print."""
    namer = Namer()
    s = {v.name: TVar(namer.variable(v), v.kind, 0, v.is_inferred) for v in scheme.variables}
    return Scheme(tuple(s.values()), tuple([apply_pred(s, p) for p in scheme.context]), apply(s, scheme.type))
