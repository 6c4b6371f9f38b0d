"""All that follows from some equations between types, even if they have no solution.

Note [Unification that never fails]
The equations of an ill-typed term are as worth marking as any others, and a student's may clash by mistake.
So equal nodes are merged into classes, as in Huet's algorithm, but with no occurs check, and a class may hold
several constructors. Whether there is a solution is a separate question.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from thih.types.terms import TAp, TVar, Type, resolve

Equation = tuple[Type, Type]


class Closure:
    """A congruence closure, as a union-find structure. Each equivalence class is known by a number."""

    def __init__(self, equations: Iterable[Equation], variables: Iterable[Type] = ()) -> None:
        self._parents: list[int] = []
        self._leaves: dict[str | Type, int] = {}
        self._applications: list[tuple[int, int, int]] = []
        self._seen: dict[int, tuple[Type, int]] = {}
        for variable in variables:
            self._node(variable)
        for left, right in equations:
            self._union(self._node(left), self._node(right))
        while self._propagate():
            pass
        self.pairs: dict[int, tuple[int, int]] = {
            self._find(node): (self._find(left), self._find(right))
            for node, left, right in self._applications
        }
        """The function and argument of each class that holds an application."""
        self.constants: dict[int, list[Type]] = {}
        for leaf, node in self._leaves.items():
            if not isinstance(leaf, str):
                self.constants.setdefault(self._find(node), []).append(leaf)

    def __len__(self) -> int:
        return len(self._parents)

    def class_of(self, leaf: Type) -> int | None:
        node = self._leaves.get(leaf.name if type(leaf) is TVar else leaf)
        return None if node is None else self._find(node)

    @property
    def classes(self) -> list[int]:
        return [node for node, parent in enumerate(self._parents) if node == parent]

    @property
    def is_solvable(self) -> bool:
        """Whether no class has two constructors, and none contains itself."""
        if any([len(found) > 1 or node in self.pairs for node, found in self.constants.items()]):
            return False
        left = dict(self.pairs)
        while finite := [node for node, pair in left.items() if not left.keys() & pair]:
            for node in finite:
                del left[node]
        return not left

    def canonical_form(self, leaves: Sequence[Type]) -> list[object]:
        """What is known of these variables. Two closures give the same if they agree up to renaming."""
        numbers: dict[object, int] = {}
        form: list[object] = []
        stack: list[int | Type] = [leaf if (node := self.class_of(leaf)) is None else node for leaf in leaves]
        while stack:
            at = stack.pop()
            is_new = at not in numbers
            form.append(numbers.setdefault(at, len(numbers)))
            if is_new and isinstance(at, int):
                form.append((frozenset(self.constants.get(at, ())), at in self.pairs))
                stack += self.pairs.get(at, ())
            elif is_new:
                form.append((frozenset(), False))
        return form

    def _node(self, t: Type) -> int:
        t = resolve(t)
        if id(t) in self._seen:  # a type may share its parts
            return self._seen[id(t)][1]
        key = t.name if type(t) is TVar else t
        if type(t) is not TAp and key in self._leaves:
            return self._leaves[key]
        node = len(self._parents)
        self._parents.append(node)
        if type(t) is TAp:
            self._seen[id(t)] = t, node
            self._applications.append((node, self._node(t.left), self._node(t.right)))
        else:
            self._leaves[key] = node
        return node

    def _find(self, node: int) -> int:
        parents = self._parents
        while parents[node] != node:
            parents[node] = node = parents[parents[node]]
        return node

    def _union(self, a: int, b: int) -> bool:
        a, b = self._find(a), self._find(b)
        self._parents[max(a, b)] = min(a, b)
        return a != b

    def _propagate(self) -> bool:
        """Equal applications have equal parts, and the other way round. Says whether anything changed."""
        by_class: dict[int, tuple[int, int]] = {}
        by_parts: dict[tuple[int, int], int] = {}
        changed = False
        for node, left, right in self._applications:
            pair = self._find(left), self._find(right)
            other = by_class.setdefault(self._find(node), pair)
            changed |= self._union(left, other[0]) | self._union(right, other[1])
            changed |= self._union(node, by_parts.setdefault(pair, node))
        return changed


Naming = dict[str, TVar]
"""For a student's variables, the variables of a closure that they stand for."""

Candidates = Callable[[str, int, Naming], Iterable[TVar]]
"""The variables in a class that a student's variable may stand for, given the naming so far."""


def namings(closure: Closure, equation: Equation, naming: Naming, candidates: Candidates) -> Iterator[Naming]:
    """Each way to extend a naming so that a student's equation follows from the closure."""

    def match(t: Type, node: int, naming: Naming) -> Iterator[Naming]:
        t = resolve(t)
        if type(t) is TAp:
            for extended in match(t.left, closure.pairs[node][0], naming) if node in closure.pairs else ():
                yield from match(t.right, closure.pairs[node][1], extended)
        elif type(t) is TVar and t.name not in naming:
            for variable in candidates(t.name, node, naming):
                yield naming | {t.name: variable}
        elif closure.class_of(naming[t.name] if type(t) is TVar else t) == node:
            yield naming

    def equate(left: Type, right: Type, naming: Naming) -> Iterator[Naming]:
        left, right = resolve(left), resolve(right)
        if left == right:
            yield naming
        elif type(left) is TAp and type(right) is TAp:
            for extended in equate(left.left, right.left, naming):
                yield from equate(left.right, right.right, extended)
        else:
            known = [naming[t.name] for t in (left, right) if type(t) is TVar and t.name in naming]
            node = closure.class_of(known[0]) if known else None
            for choice in closure.classes if node is None else [node]:
                for extended in match(left, choice, naming):
                    yield from match(right, choice, extended)

    return equate(*equation, naming)
