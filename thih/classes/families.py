"""Type families: rewriting by their equations and by given equalities."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from thih.classes.apartness import common_instance, renamed, substitute
from thih.classes.environment import ClassEnv
from thih.classes.instances import size
from thih.classes.wording import abridged
from thih.limits import LimitExceeded, Limits
from thih.types.arithmetic import evaluated
from thih.types.entities import Equation
from thih.types.names import ARITHMETIC
from thih.types.subst import apply, too_large, tv
from thih.types.terms import Meta, Pred, TAp, TFam, TVar, Type, mapped, resolve, subterms
from thih.types.unify import match_into


class Normalizer:
    """Rewrites from the inside out. It remembers its results, so shared parts are done once."""

    def __init__(self, ce: ClassEnv, limits: Limits, rewrites: Mapping[Type, Type]) -> None:
        self.ce = ce
        self.limits = limits
        self.rewrites = rewrites
        self._done: dict[int, tuple[Type, Type]] = {}
        self._applied: dict[Type, Type] = {}
        self._path: list[Type] = []

    def normalize(self, t: Type) -> Type:
        if t.ground:
            return t
        if id(t) not in self._done:
            result = self._normalize(t)
            if result.ground > self.limits.type_size:
                raise too_large(self.limits.type_size)
            # Each entry keeps its key alive, so that no other type gets the same `id`.
            self._done[id(t)], self._done[id(result)] = (t, result), (result, result)
        return self._done[id(t)][1]

    def _normalize(self, t: Type) -> Type:
        if type(t) is TFam:
            t = TFam(t.name, tuple([self.normalize(argument) for argument in t.arguments]), t.kind)
            if t not in self._applied:
                self._applied[t] = self._apply(t)
            return self._applied[t]
        if type(t) is TVar or (type(t) is Meta and t.ref is None):
            return self._continue(t, self.rewrites[t]) if t in self.rewrites else t
        return mapped(t, self.normalize)

    def _apply(self, t: TFam) -> Type:
        if t.name.startswith(ARITHMETIC) and (value := evaluated(t)):
            return value
        for equation in self.ce.equations(t.name).find(t.arguments):
            s: dict[str, Type] = {}
            matches = all([match_into(s, pattern, u) for pattern, u in zip(equation.arguments, t.arguments)])
            if matches and all([can_pass(earlier, equation, t) for earlier in equation.earlier]):
                return self._continue(t, apply(s, equation.result))
        return self._continue(t, self.rewrites[t]) if t in self.rewrites else t

    def _continue(self, t: Type, result: Type) -> Type:
        if len(self._path) >= self.limits.solver_depth:
            shown = "".join([f"`{abridged(u)}`, " for u in self._path[:4]])
            steps = f"{self.limits.solver_depth:,} steps deep"
            raise LimitExceeded(f"rewriting a type went more than {steps}: {shown}...", "--solver-depth")
        self._path.append(t)
        result = self.normalize(result)
        self._path.pop()
        return result


def can_pass(earlier: Equation, equation: Equation, target: TFam) -> bool:
    """A closed family passes an equation that can never apply, or that would give the same result."""
    patterns = renamed(tv(*earlier.arguments), earlier.arguments)
    return common_instance(patterns, target.arguments, infinite=True) is None or compatible(earlier, equation)


def compatible(one: Equation, other: Equation) -> bool:
    """Whether the two give one result wherever both apply (Eisenberg and others, 2014, section 3.4)."""
    *arguments, result = renamed(tv(*one.arguments), [*one.arguments, one.result])
    if common_instance(arguments, other.arguments, infinite=True) is None:
        return True
    bindings = common_instance(arguments, other.arguments)
    return bindings is not None and substitute(bindings, result) == substitute(bindings, other.result)


def orient(ce: ClassEnv, limits: Limits, equalities: Iterable[Pred]) -> dict[Type, Type]:
    """Turn given equalities into a system of rewrites that is confluent, and ends.

    One that would loop, like `a ~ [T a]`, gives no rule; it still proves itself, as any given does.
    """
    rules: dict[Type, Type] = {}
    within: dict[Type, list[Type]] = {}
    pairs = [(p.types[0], p.types[1]) for p in equalities][::-1]
    while pairs:
        normalizer = Normalizer(ce, limits, rules)
        left, right = [resolve(normalizer.normalize(t)) for t in pairs.pop()]
        if type(left) is TAp and type(right) is TAp:
            pairs += (left.right, right.right), (left.left, right.left)
            continue
        if _urgency(right) > _urgency(left):
            left, right = right, left
        if isinstance(left, TFam | TVar | Meta) and left not in _parts([right]):
            # A rule whose left side has just stopped being normal must be turned again.
            pairs += [(old, rules.pop(old)) for old in within.pop(left, ()) if old in rules]
            rules[left] = right
            for part in _parts([left]):
                within.setdefault(part, []).append(left)
    return rules


def _urgency(t: Type) -> tuple[int, int]:
    """Which side of an equality to replace: families first, then the innermost variables."""
    if type(t) is TFam:
        return 2, len(list(_parts([t])))
    return (1, t.level) if isinstance(t, TVar | Meta) else (0, 0)


def _parts(types: Sequence[Type]) -> Iterator[Type]:
    """Each occurrence of a constructor, a variable or a family."""
    return (t for t in subterms(types) if type(t) is not TAp)


def growth(part: Sequence[Type], whole: Sequence[Type]) -> str | None:
    """Why going from the arguments `whole` to `part` might never end, by Paterson's conditions."""
    before, after = Counter(_parts(whole)), Counter(_parts(part))
    if any(type(t) is TFam for t in after):
        return "it has a type family among its arguments"
    for t, count in after.items():
        if type(t) is TVar and count > before[t]:
            return f"`{t}` occurs in it more often"
    return "it is no smaller" if size(part) >= size(whole) else None


def equation_fault(ce: ClassEnv, equation: Equation, extensions: Collection[str]) -> str | None:
    """Why GHC would refuse to add this equation, if it would."""
    left = TFam(equation.family, equation.arguments)
    for other in [] if equation.earlier else ce.equations(equation.family).find(equation.arguments, True):
        if not compatible(other, equation):
            earlier = TFam(other.family, other.arguments)
            return f"`{left} = {equation.result}` conflicts with `{earlier} = {other.result}`"
    if "UndecidableInstances" not in extensions and "InstanceChains" not in extensions:
        for t in _parts([equation.result]):
            if type(t) is TFam and (why := growth(t.arguments, equation.arguments)):
                return (
                    f"rewriting `{left}` to `{t}` might never end, as {why}; UndecidableInstances allows it"
                )
    return None
