"""The cases that a match leaves out, written as patterns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.types.names import base_name, is_operator, prefix_form, tuple_size
from thih.warnings.models import LITERAL, TEXT, Excluded, Model, Place, Places


def completions(places: Places, model: Model, roots: Sequence[Place]) -> Iterator[Model]:
    """The model with each place that only excludes constructors given each of the others in turn."""
    stack = [(model, list(roots)[::-1])]
    while stack:
        model, pending = stack.pop()
        places.spend(1 + len(model) // 50)
        if not pending:
            yield model
            continue
        *rest, place = pending
        known = model.get(place)
        if isinstance(known, str):
            stack.append((model, rest + fields_of(places, place, known)[::-1]))
        elif cases := places.synonym_cases(model, place):
            stack += [(model | {place: head}, pending) for head in reversed(cases)]
        elif known and (some := min(known))[0] != LITERAL:
            heads = [head for head in places.siblings(some) if head not in known]
            stack += [(model | {place: head}, pending) for head in reversed(heads)]
        else:
            stack.append((model, rest))


def fields_of(places: Places, place: Place, head: str) -> list[Place]:
    constructor = None if head[0] == LITERAL else places.env.constructors.get(head)
    return [places.inner(place, head, i) for i in range(len(constructor.fields) if constructor else 0)]


def show_case(places: Places, model: Model, roots: Sequence[Place], *, as_arguments: bool) -> str:
    """As in `(Just n) [], where n is not 0 or 1`."""
    writer = _Writer(places, model)
    text = " ".join([writer.pattern(root, is_argument=as_arguments) for root in roots])
    return f"`{text}`" + (f", where {' and '.join(writer.conditions)}" if writer.conditions else "")


class _Writer:
    def __init__(self, places: Places, model: Model) -> None:
        self._places = places
        self._model = model
        self.conditions: list[str] = []

    def pattern(self, place: Place, *, is_argument: bool) -> str:
        head = self._model.get(place)
        if head is None:
            return "_"
        if not isinstance(head, str):
            return self._other_than(head)
        if head[0] == LITERAL:
            return f"({head[1:]})" if is_argument and head[1] == "-" else head[1:]
        if head == ":":
            return self._list(place)
        is_tuple = tuple_size(head) is not None
        fields = [self.pattern(p, is_argument=not is_tuple) for p in fields_of(self._places, place, head)]
        if is_tuple:
            return f"({', '.join(fields)})"
        if len(fields) == 2 and is_operator(base_name(head)):
            text = f"{fields[0]} {base_name(head)} {fields[1]}"
        else:
            text = " ".join([prefix_form(head), *fields])
        return f"({text})" if fields and is_argument else text

    def _list(self, place: Place) -> str:
        if self._model.get(text := self._places.inner(place, TEXT)):
            return self.pattern(text, is_argument=True)
        items = []
        while self._model.get(place) == ":":
            item, place = fields_of(self._places, place, ":")
            items.append(item)
        if self._model.get(place) == "[]":
            return f"[{', '.join([self.pattern(item, is_argument=False) for item in items])}]"
        return f"({':'.join([self.pattern(item, is_argument=True) for item in (*items, place)])})"

    def _other_than(self, heads: Excluded) -> str:
        count = len(self.conditions)
        name = "pqrs"[count] if count < 4 else f"p{count}"
        *others, last = sorted([head[1:] for head in heads], key=lambda text: (len(text), text))
        listed = f"{', '.join(others[:5])}{', ...' * (len(others) > 5)} or {last}" if others else last
        self.conditions.append(f"`{name}` is not {listed}")
        return name
