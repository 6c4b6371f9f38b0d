"""Python versions of the list functions that programs spend most of their time in.

Each stands for a function of the Prelude, whose Haskell stays its definition: it gives the same value and
evaluates no more, though perhaps in another order. They follow the conventions of `natives`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import repeat
from typing import cast

from thih.core.language import Binding
from thih.core.runtime.heap import EQUAL, GREATER, LESS, NIL, Data, Value, evaluate, force, from_items
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import BATCH, ONE_BATCH, Natives
from thih.core.runtime.slices import IN_SLICES, Slices
from thih.types.standard import CHAR, INT, INTEGER, LIST, STRING
from thih.types.terms import spine

_FIRST_CHUNK, _LAST_CHUNK = 12, 768
"""A range is made a chunk at a time, each twice the one before, so that little is made in vain."""

_AT_ANY_TYPE = {
    "Prelude.intsUpTo": "ints_up_to",
    "Prelude.integersBy": "integers_by",
    "Prelude.integersUpTo": "integers_up_to",
    "Prelude.drop": "drop",
    "Prelude.lengthList": "length",
    "Prelude.reverse": "reverse",
}

# Python compares and hashes these elements as their instances do. The functions are overloaded, so only
# their specialized copies qualify, which have the types after an underscore.
_PLAIN = INT, INTEGER, CHAR
_OF_PLAIN_ELEMENT = {"Prelude.elemList": "elem", "Prelude.lookup": "lookup"}
_OF_PLAIN_LIST = {
    "Prelude.equalLists": "equal",
    "Prelude.compareLists": "compare",
    "Prelude.isPrefixOf": "is_prefix",
    "Prelude.isInfixOf": "is_infix",
    "Prelude.sort": "sort",
    "Prelude.nub": "nub",
    "Prelude.opBackBack": "difference",
}


class Shortcuts:
    """A loop charges for each batch, as its list may be a cycle."""

    def __init__(self, natives: Natives, meter: Meter) -> None:
        self._items = natives.items
        self._charge = meter.charge
        self._slices = Slices(natives, meter)

    def find(self, binding: Binding) -> Callable[..., Value] | None:
        if method := IN_SLICES.get(binding.name):
            return cast("Callable[..., Value]", getattr(self._slices, method))
        name, method = binding.name.partition("_")[0], _AT_ANY_TYPE.get(binding.name)
        if name in _OF_PLAIN_ELEMENT or name in _OF_PLAIN_LIST:
            first = spine(binding.type)[1][0]
            head, elements = spine(first)
            if first in _PLAIN:
                method = _OF_PLAIN_ELEMENT.get(name)
            elif head == LIST and elements[0] in _PLAIN:
                method = _OF_PLAIN_LIST.get(name)
            elif name == "Prelude.sort" and elements[0] == STRING:
                method = "sort_strings"
        return getattr(self, method) if method else None

    # Ranges

    def ints_up_to(self, first: int, limit: int) -> Value:
        return self._range(first, 1, limit, _FIRST_CHUNK)

    def integers_by(self, step: int, first: int) -> Value:
        return self._range(first, step, None, _FIRST_CHUNK)

    def integers_up_to(self, step: int, limit: int, first: int) -> Value:
        return self._range(first, step, limit, _FIRST_CHUNK)

    def _range(self, first: int, step: int, limit: int | None, size: int) -> Value:
        following = first + step * size
        rest: Value = NIL
        if limit is None or following <= limit:
            rest = [None, min(2 * size, _LAST_CHUNK), limit, step, following, self._range]
        elif first <= limit:
            size = (limit - first) // step + 1
        else:
            return NIL
        self._charge(size + (size * following.bit_length() >> 11))
        for n in range(first + step * (size - 1), first - step, -step) if step else repeat(first, size):
            rest = 1, n, rest
        return rest

    # Walks

    def drop(self, count: int, xs: Value) -> Value:
        while count > 0:
            for _ in repeat(None, count if count < BATCH else BATCH):
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                try:
                    _, _, xs = xs
                except ValueError:
                    return NIL
            if count > _FIRST_CHUNK:
                self._charge(min(count, BATCH) >> 2)
            count -= BATCH
        return xs

    def length(self, xs: Data) -> Value:
        before = 0
        while True:
            for count in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return before + count
                _, _, xs = xs
            before += BATCH
            self._charge(BATCH)

    def reverse(self, xs: Data) -> Value:
        done: Value = NIL
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return done
                _, x, xs = xs
                done = 1, x, done
            self._charge(BATCH)

    # Searches

    def elem(self, wanted: Value, xs: Data) -> Value:
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return False
                _, x, xs = xs
                if type(wanted) is list:
                    wanted = wanted[0] or force(wanted)
                if wanted == ((x[0] or force(x)) if type(x) is list else x):
                    return True
            self._charge(BATCH)

    def lookup(self, wanted: Value, pairs: Data) -> Value:
        if not pairs[0]:
            return NIL
        wanted = evaluate(wanted)
        while True:
            for _ in ONE_BATCH:
                if type(pairs) is list:
                    pairs = pairs[0] or force(pairs)
                if not pairs[0]:
                    return NIL
                _, pair, pairs = pairs
                _, key, found = (pair[0] or force(pair)) if type(pair) is list else pair
                if wanted == ((key[0] or force(key)) if type(key) is list else key):
                    return 1, found
            self._charge(BATCH)

    # Comparisons

    def compare(self, xs: Data, ys: Data) -> Value:
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if type(ys) is list:
                    ys = ys[0] or force(ys)
                if not (xs[0] and ys[0]):
                    return GREATER if xs[0] else LESS if ys[0] else EQUAL
                _, x, xs = xs
                _, y, ys = ys
                if type(x) is list:
                    x = x[0] or force(x)
                if type(y) is list:
                    y = y[0] or force(y)
                if x != y:
                    return LESS if x < y else GREATER
            self._charge(BATCH)

    def equal(self, xs: Data, ys: Data) -> Value:
        """Most lists are so short that a call of `compare` would cost as much as the walk."""
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if type(ys) is list:
                    ys = ys[0] or force(ys)
                if not (xs[0] and ys[0]):
                    return xs[0] == ys[0]
                _, x, xs = xs
                _, y, ys = ys
                if type(x) is list:
                    x = x[0] or force(x)
                if x != ((y[0] or force(y)) if type(y) is list else y):
                    return False
            self._charge(BATCH)

    def is_prefix(self, xs: Data, ys: Value) -> Value:
        while True:
            for _ in ONE_BATCH:
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return True
                if type(ys) is list:
                    ys = ys[0] or force(ys)
                if not ys[0]:
                    return False
                _, x, xs = xs
                _, y, ys = ys
                if evaluate(x) != evaluate(y):
                    return False
            self._charge(BATCH)

    def is_infix(self, part: Data, ys: Value) -> Value:
        if not part[0]:
            return True
        _, first, more = part
        while True:
            for _ in ONE_BATCH:
                if type(ys) is list:
                    ys = ys[0] or force(ys)
                if not ys[0]:
                    return False
                _, y, ys = ys
                if type(first) is list:
                    first = first[0] or force(first)
                if first == ((y[0] or force(y)) if type(y) is list else y) and self.is_prefix(more, ys):
                    return True
            self._charge(BATCH)

    # Lists as sets

    def sort(self, xs: Data) -> Value:
        items = self._items(xs)
        if list in map(type, items) and len(items) > 1:
            items = [(x[0] or force(x)) if type(x) is list else x for x in items]
        items.sort(reverse=True)
        rest: Value = NIL
        for item in items:
            rest = 1, item, rest
        return rest

    def sort_strings(self, xs: Data) -> Value:
        strings = self._items(xs)
        return self._by_letters([[(string, string) for string in strings]] if strings else [])

    def _by_letters(self, groups: list[list[tuple[Value, Value]]]) -> Value:
        """The strings of a group agree so far, and each comes with its rest. The least group is the last."""
        while groups:
            group = groups.pop()
            if len(group) == 1:
                return 1, group[0][0], [None, groups, self._by_letters]
            self._charge(len(group))
            ended, by_letter = [], defaultdict(list)
            for string, rest in group:
                if type(rest) is list:
                    rest = rest[0] or force(rest)
                if rest[0]:
                    _, c, rest = rest
                    by_letter[(c[0] or force(c)) if type(c) is list else c].append((string, rest))
                else:
                    ended.append(string)
            groups += [by_letter[letter] for letter in sorted(by_letter, reverse=True)]
            if ended:
                return from_items(ended, [None, groups, self._by_letters])
        return NIL

    def nub(self, xs: Data) -> Value:
        """The first element is not evaluated until there is a second."""
        return (1, xs[1], [None, xs[2], xs[1], set(), self._unseen]) if xs[0] else NIL

    def _unseen(self, seen: set[Value], last: Value, xs: Value) -> Value:
        while (xs := evaluate(xs))[0]:
            self._charge(1)
            seen.add(last := evaluate(last))
            x, xs = evaluate(xs[1]), xs[2]
            if x not in seen:
                return 1, x, [None, xs, x, seen, self._unseen]
        return NIL

    def difference(self, xs: Value, ys: Value) -> Value:
        return self._without(Counter(), self._items(ys)[::-1], xs)

    def _without(self, unwanted: Counter[Value], unread: list[Value], xs: Value) -> Value:
        """An element of the second list is evaluated only when those before it do not match."""
        while unwanted or unread:
            if not (xs := evaluate(xs))[0]:
                break
            self._charge(1)
            x, xs = evaluate(xs[1]), xs[2]
            while unread and x not in unwanted:
                unwanted[evaluate(unread.pop())] += 1
            if x not in unwanted:
                return 1, x, [None, xs, unread, unwanted, self._without]
            unwanted[x] -= 1
            if not unwanted[x]:
                del unwanted[x]
        return xs
