"""Python versions of the list functions that programs spend most of their time in.

Each stands for a function of the Prelude, whose Haskell stays its definition: it gives the same value and
evaluates no more, though perhaps in another order. They follow the conventions of `natives`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import repeat

from thih.core.language import Binding
from thih.core.runtime.heap import NIL, Value, evaluate, force, from_items
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import BATCH, Natives
from thih.types.terms import CHAR, INT, INTEGER, LIST, STRING, spine

_LESS, _EQUAL, _GREATER = (0,), (1,), (2,)

_FIRST_CHUNK, _LAST_CHUNK = 8, 512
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

    def find(self, binding: Binding) -> Callable[..., Value] | None:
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

    def ints_up_to(self, first: Value, limit: Value) -> Value:
        return self._range(evaluate(first), 1, evaluate(limit), _FIRST_CHUNK)

    def integers_by(self, step: Value, first: Value) -> Value:
        return self._range(evaluate(first), evaluate(step), None, _FIRST_CHUNK)

    def integers_up_to(self, step: Value, limit: Value, first: Value) -> Value:
        return self._range(evaluate(first), evaluate(step), evaluate(limit), _FIRST_CHUNK)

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

    def drop(self, count: Value, xs: Value) -> Value:
        count = evaluate(count)
        while count > 0:
            for _ in repeat(None, count if count < BATCH else BATCH):
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return xs
                xs = xs[2]
            if count > _FIRST_CHUNK:
                self._charge(min(count, BATCH) >> 2)
            count -= BATCH
        return xs

    def length(self, xs: Value) -> Value:
        before = 0
        while True:
            for count in range(BATCH):
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return before + count
                xs = xs[2]
            before += BATCH
            self._charge(BATCH)

    def reverse(self, xs: Value) -> Value:
        done: Value = NIL
        while True:
            for _ in repeat(None, BATCH):
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if not xs[0]:
                    return done
                _, x, xs = xs
                done = 1, x, done
            self._charge(BATCH)

    # Searches

    def elem(self, wanted: Value, xs: Value) -> Value:
        while True:
            for _ in repeat(None, BATCH):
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

    def lookup(self, wanted: Value, pairs: Value) -> Value:
        if not (pairs := evaluate(pairs))[0]:
            return NIL
        wanted = evaluate(wanted)
        while True:
            for _ in repeat(None, BATCH):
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

    def compare(self, xs: Value, ys: Value) -> Value:
        while True:
            for _ in repeat(None, BATCH):
                if type(xs) is list:
                    xs = xs[0] or force(xs)
                if type(ys) is list:
                    ys = ys[0] or force(ys)
                if not (xs[0] and ys[0]):
                    return _GREATER if xs[0] else _LESS if ys[0] else _EQUAL
                _, x, xs = xs
                _, y, ys = ys
                if type(x) is list:
                    x = x[0] or force(x)
                if type(y) is list:
                    y = y[0] or force(y)
                if x != y:
                    return _LESS if x < y else _GREATER
            self._charge(BATCH)

    def equal(self, xs: Value, ys: Value) -> Value:
        # Handing the lists over, and not keeping them, is Note [Letting go].
        return self.compare(xs, (ys, xs := None, ys := None)[0]) is _EQUAL

    def is_prefix(self, xs: Value, ys: Value) -> Value:
        while True:
            for _ in repeat(None, BATCH):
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

    def is_infix(self, part: Value, ys: Value) -> Value:
        if not (part := evaluate(part))[0]:
            return True
        _, first, more = part
        while True:
            for _ in repeat(None, BATCH):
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

    def sort(self, xs: Value) -> Value:
        items = self._items(xs)
        if len(items) > 1:
            items = [(x[0] or force(x)) if type(x) is list else x for x in items]
            items.sort()
        rest: Value = NIL
        while items:
            rest = 1, items.pop(), rest
        return rest

    def sort_strings(self, xs: Value) -> Value:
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
                if (rest := evaluate(rest))[0]:
                    by_letter[evaluate(rest[1])].append((string, rest[2]))
                else:
                    ended.append(string)
            groups += [by_letter[letter] for letter in sorted(by_letter, reverse=True)]
            if ended:
                return from_items(ended, [None, groups, self._by_letters])
        return NIL

    def nub(self, xs: Value) -> Value:
        """The first element is not evaluated until there is a second."""
        xs = evaluate(xs)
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
