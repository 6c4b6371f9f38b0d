"""What a copy is called: the name of its template, and the types that make it special."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from thih.core.specialize.copies import Copy
from thih.core.spelling import shown, without_default, word, words_of
from thih.types.kinds import STAR
from thih.types.standard import STRING, as_function
from thih.types.subst import apply, pairing
from thih.types.terms import TAp, TCon, TVar, Type, applied, resolve, spine

_SHORT = 2
"""A name with so many words after its stem is never cut."""
_LONGEST = 4


def spell(copy: Copy) -> str:
    """The whole name, as `show_List_Maybe_Int`."""
    types = _named_after(copy)
    return shown(copy.template.name) if types is None else "_".join([_stem(copy), *words_of(types)])


def short_names(copies: Mapping[str, Copy]) -> dict[str, str]:
    """For each long name, one that follows its types just deep enough to tell it apart, or has a number."""
    types = {name: found for name, copy in copies.items() if (found := _named_after(copy))}
    long = [name for name in types if _is_long(words_of(types[name]))]
    others = [shown(name) for name in copies if name not in types]

    def cut(name: str, depth: int) -> list[str]:
        words = words_of([_cut(t, depth) for t in types[name]])
        return [_stem(copies[name]), *[each for each in words if not _is_operator(each)]]

    short: dict[str, str] = {}
    for depth in range(1, _LONGEST + 1):
        spelt = {name: cut(name, depth) for name in types}
        counts = Counter([*map("_".join, spelt.values()), *others])
        for name in long:
            if len(spelt[name]) <= 1 + _LONGEST and counts[text := "_".join(spelt[name])] == 1:
                short.setdefault(name, text)
    numbers: Counter[str] = Counter()
    for name in [name for name in long if name not in short]:
        stem = "_".join(cut(name, 1)[: 1 + _SHORT])
        numbers[stem] += 1
        short[name] = f"{stem}_{numbers[stem]}"
    return short


def _is_long(words: Sequence[str]) -> bool:
    return len(words) > _SHORT or any(map(_is_operator, words))


def _is_operator(word: str) -> bool:
    """One such as `opColonPlusColon`, which is long and says little."""
    return word[0].islower()


def _stem(copy: Copy) -> str:
    return word(without_default(copy.template.name))


def _named_after(copy: Copy) -> Sequence[Type] | None:
    """None if the copy is the template itself."""
    template = copy.template
    if template.queue is None and template.name != template.origin:  # a method
        return template.interface if copy.signature is None else copy.signature
    if copy.signature is None:
        return None
    s = pairing(template.variables, copy.signature)
    return [apply(s, _transformed(v, template.type)) for v in template.variables]


def _transformed(v: TVar, t: Type) -> Type:
    """`get :: Monad m => StateT s m s` is an action of `StateT s m`, and is named after that, not `m`."""
    while arrow := as_function(t):
        t = arrow[1]
    t = resolve(t)
    if v.kind is not STAR and type(t) is TAp and type(monad := resolve(t.left)) is TAp and monad.right == v:
        head = spine(monad)[0]
        return TAp(head, v) if type(head) is TCon else v
    return v


def _cut(t: Type, depth: int) -> Type:
    """The top of a type, for its words alone."""
    head, arguments = spine(t)
    return t if t == STRING else applied(head, [_cut(u, depth - 1) for u in arguments] if depth > 1 else ())
