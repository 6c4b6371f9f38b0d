"""Noticing that there is no end to the copies, and saying why."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.specialize.copies import Copy
from thih.core.specialize.shapes import Shape
from thih.core.spelling import shown
from thih.diagnostics import Span
from thih.types.printing import Namer
from thih.types.subst import apply_pred, pairing
from thih.types.terms import TAp, Type, resolve

Part = Shape | Type | None

_ROUNDS = 4
_MOST_STEPS = 12


class NoSpecialization(Exception):
    """Some dictionaries must stay. `chain` leads from an entry point to the copy where that shows.

    `places` are where it shows, best first: each is a top-level binding, and a span in its module.
    """

    def __init__(self, reason: str, last: Copy, *places: tuple[str, Span]) -> None:
        super().__init__(reason)
        self.reason = reason
        self.chain = callers(last)[::-1]
        self.places = [*places, *[(copy.template.origin, copy.template.span) for copy in self.chain[::-1]]]

    def steps(self) -> list[str]:
        """The chain of calls in words, with the middle of a long one left out."""
        steps = [_describe(copy) for copy in self.chain]
        return steps if len(steps) <= _MOST_STEPS else [*steps[:3], "...", *steps[4 - _MOST_STEPS :]]


def callers(copy: Copy | None) -> list[Copy]:
    """The copy, the one that first asked for it, and so on to an entry point."""
    chain = []
    while copy:
        chain.append(copy)
        copy = copy.caller
    return chain


# Note [Growth]
# If the copy of `f` for a dictionary `d` asks for one for `dShowList d`, it mostly does so whatever `d` is,
# and then there is no end. But a method of `d` itself may be what asks, as for `data T = T [[T]]`, and that
# stops by itself. Such luck does not repeat: we give up once each of several nested copies of one binding
# embeds the dictionaries of the one before. By Kruskal's tree theorem, each endless chain holds such a run.
def growing(copy: Copy) -> list[Copy]:
    """Nested copies of one template that keep growing and end in this one, smallest first; or none."""
    size = sum([_size(part) for part in parts_of(copy)])
    sizes = copy.template.sizes
    sizes.add(size)
    if len(sizes) <= _ROUNDS or size == min(sizes):
        return []
    run, known = [copy], dict[tuple[Part, Part], bool]()
    for caller in _ancestors(copy):
        pairs = zip(parts_of(run[-1]), parts_of(caller))
        if caller.template is copy.template and all([_embeds(small, big, known) for big, small in pairs]):
            run.append(caller)
    return run[::-1] if len(run) > _ROUNDS else []


def _ancestors(copy: Copy) -> list[Copy]:
    """The copies without which there would be no need for this one, latest first."""
    found, seen = [copy], {copy, None}
    for each in found:  # It grows meanwhile.
        found += [parent for parent in (each.caller, each.within) if parent and parent not in seen]
        seen.update((each.caller, each.within))
    return sorted(found[1:], key=lambda each: -each.serial)


def parts_of(copy: Copy) -> list[Part]:
    return [*copy.shapes, *copy.fixed]


def _size(part: Part) -> int:
    return 0 if part is None else part.depth if isinstance(part, Shape) else part.ground


def _embeds(small: Part, big: Part, known: dict[tuple[Part, Part], bool]) -> bool:
    """Whether striking out some of `big` leaves `small`, as with `Maybe [a]` and `Maybe a`."""
    if small == big or small is None or _size(small) > _size(big):
        return small == big
    if (small, big) not in known:
        known[small, big] = False  # A shape may be cyclic.
        (name, smaller), (other, bigger) = _taken_apart(small), _taken_apart(big)
        known[small, big] = any([_embeds(small, part, known) for part in bigger]) or (
            name == other and bool(smaller) and all([_embeds(a, b, known) for a, b in zip(smaller, bigger)])
        )
    return known[small, big]


def _taken_apart(part: Part) -> tuple[str, Sequence[Part]]:
    if isinstance(part, Shape):
        return part.instance, part.arguments
    t = part and resolve(part)
    return "", (t.left, t.right) if type(t) is TAp else ()


def _describe(copy: Copy) -> str:
    template = copy.template
    name = f"`{shown(template.name)}`"
    if template.queue is None and template.origin != template.name:
        name += f" of `{shown(template.origin)}`"
    s = pairing(template.variables, copy.types)
    namer = Namer()
    context = ", ".join([namer.pred(apply_pred(s, p)) for p in template.context])
    return f"{name} with {context if len(context) < 100 else context[:97] + '...'}" if context else name
