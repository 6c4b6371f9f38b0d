"""Which of a student's equations does the term generate, whatever their order and their variables' names?

Note [Searching for a naming]
A naming says which subterm each of the student's variables stands for. Under it, an equation is right if it
follows from the definitions and one site; or, as when a student substitutes along the way, from these and
the sites that earlier equations have used. We look for a naming under which all is right and nothing is
missing. Failing that, the student gets the benefit of the naming that leaves the least amiss.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

from thih.grading.worked.closure import Closure, Equation, Naming, namings
from thih.grading.worked.generating import Site, System
from thih.record import record
from thih.types.standard import arity_of
from thih.types.subst import apply, tv
from thih.types.terms import TVar, Type

_STEPS = 40_000
"""The budget of one search. Each candidate and each node of a closure costs a step."""

_MOST_WRONG = 5
"""With more wrong equations than this, the first naming that is found will do."""


class _Exhausted(Exception):
    pass


@record
class Match:
    """`wrong` has the places of the equations that the term does not generate.

    `needed` is the number of sites that ask for something, and `missing` those whose equations are absent.
    A match `is_loose` if the naming assumes more about the student's variables than their equations say.
    It `is_certain` unless the search for a faultless naming ran out of steps.
    """

    naming: Naming
    wrong: Sequence[int]
    missing: Sequence[Site]
    needed: int
    is_loose: bool
    is_certain: bool = True

    @property
    def faults(self) -> tuple[int, int, bool]:
        return max(len(self.missing), len(self.wrong)), len(self.missing) + len(self.wrong), self.is_loose


class NamingSearch:
    """`labels` are the student's variables that stand for one of some subterms, such as `⟦f x⟧`."""

    def __init__(
        self, system: System, given: Sequence[Equation], labels: Mapping[str, Collection[TVar]]
    ) -> None:
        self.system = system
        self.given = given
        self.labels = labels
        self.own = Closure(given)
        # The spare variables widen the search, and only a function of two arguments can need them.
        self._has_constants = any([arity_of(side) > 1 for equation in given for side in equation])
        self._everything = [*system.variables, *system.names.values(), *system.spares * self._has_constants]
        self._closures: dict[frozenset[int], tuple[Closure, dict[int | None, list[TVar]]]] = {}
        self._forms: dict[tuple[Closure, str], list[object]] = {}
        self._steps = 10 * _STEPS
        self._defined = self._closure(frozenset())[0]
        self._whole = self._closure(frozenset(range(len(system.sites))))[0]
        self._meant = {name: {*map(self._defined.class_of, choices)} for name, choices in labels.items()}
        plain = [equation for equation in given if not any([v.name in labels for v in tv(equation[0])])]
        self._used = {v.name: v for v in tv(*[side for equation in plain for side in equation])}
        self._defining = {t.name for pair in plain for t in pair if type(t) is TVar} | {*labels}
        self._both_unsolvable = not self._whole.is_solvable and not self.own.is_solvable
        self._essential = [system.names[term] for term in (system.root, *system.binders)]
        self._needed = len(self._informative([], self._essential))

    def best(self) -> Match:
        is_certain = True
        for is_cumulative in (False, True):
            self._steps = _STEPS
            try:
                for naming, _ in self._search(
                    self._ordered(not is_cumulative), {}, frozenset(), 0, is_cumulative, True
                ):
                    if (found := self._assess(naming, ())).faults == (0, 0, False):
                        return found
            except _Exhausted:
                is_certain &= is_cumulative
        best = self._nearest()
        best.is_certain = is_certain
        return best

    def _nearest(self) -> Match:
        """The first naming with as few faults as it has wrong equations, or else the best that is seen."""
        self._steps = 10 * _STEPS
        best, order = self._assess({}, range(len(self.given))), self._ordered(True)
        for spare in range(min(len(self.given), _MOST_WRONG + 1)):
            if spare and best.faults[0] <= spare:
                return best
            self._steps = _STEPS // (2 + spare**2)
            with suppress(_Exhausted):
                for naming, wrong in self._search(order, {}, frozenset(), spare, False, False):
                    if len(wrong) == spare:
                        best = min(best, self._assess(naming, wrong), key=lambda match: match.faults)
                        if best.faults[0] <= max(spare, 1):
                            break
        self._steps = _STEPS
        with suppress(_Exhausted):
            greedy = next(self._search(order, {}, frozenset(), len(order), False, False))
            best = min(best, self._assess(*greedy), key=lambda match: match.faults)
        return best

    def _ordered(self, may_reorder: bool) -> list[int]:
        """An order in which each equation shares variables with earlier ones, so the search fails early."""
        variables = [{v.name for v in tv(*equation)} for equation in self.given]
        left, order, known = list(range(len(self.given))), [], set(self.labels)
        while left and may_reorder:
            order.append(
                min(left, key=lambda i: (not variables[i] & known, len(variables[i] - known) * bool(known)))
            )
            left.remove(order[-1])
            known |= variables[order[-1]]
        return order + left

    def _search(
        self,
        left: list[int],
        naming: Naming,
        used: frozenset[int],
        spare: int,
        is_cumulative: bool,
        is_exact: bool,
    ) -> Iterator[tuple[Naming, tuple[int, ...]]]:
        """Namings under which at most `spare` of these equations are wrong, with those that are."""
        if not left:
            yield naming, ()
            return
        tried = set()
        unused = [frozenset([site]) for site in range(len(self.system.sites)) if site not in used]
        again = [frozenset[int]()] + ([] if is_cumulative else [frozenset([site]) for site in used])
        for sites in [*again[:1], *unused] if is_cumulative else [*unused, *again]:
            closure, members = self._closure(used | sites if is_cumulative else sites)
            self._spend(1)
            candidates = partial(self._candidates, members, is_exact)
            for extended in namings(closure, self.given[left[0]], naming, candidates):
                if (key := tuple([v.name for v in extended.values()])) not in tried:
                    tried.add(key)
                    yield from self._search(left[1:], extended, used | sites, spare, is_cumulative, is_exact)
        for found, wrong in self._search(left[1:], naming, used, spare - 1, False, False) if spare else ():
            yield found, (left[0], *wrong)

    def _candidates(
        self, members: Mapping[int | None, list[TVar]], is_exact: bool, name: str, node: int, naming: Naming
    ) -> Iterator[TVar]:
        """Two variables may stand for one subterm only if the student has defined one to be the other."""
        mine = TVar(name)
        for variable in members.get(node, ()):
            self._spend(1)
            if name in self._meant and self._defined.class_of(variable) not in self._meant[name]:
                continue
            sharing = [other for other, v in naming.items() if v is variable]
            if not all([self._may_coincide(name, other) for other in sharing]):
                continue
            # If nothing is amiss, the student's equations say of a variable just what the term does.
            is_checked = is_exact and not self._both_unsolvable and name in self._used
            if not is_checked or self._canonical_form(self.own, mine) == self._canonical_form(
                self._whole, variable
            ):
                yield variable

    def _canonical_form(self, closure: Closure, variable: TVar) -> list[object]:
        if (closure, variable.name) not in self._forms:
            self._forms[closure, variable.name] = closure.canonical_form([variable])
        return self._forms[closure, variable.name]

    def _may_coincide(self, a: str, b: str) -> bool:
        is_defined = a in self._defining or b in self._defining
        return is_defined and self.own.class_of(TVar(a)) == self.own.class_of(TVar(b))

    def _assess(self, naming: Naming, wrong: Sequence[int]) -> Match:
        system = self.system
        right = [equation for place, equation in enumerate(self.given) if place not in wrong]
        loose = {v.name: TVar(f"?{v.name}") for equation in right for v in tv(*equation)} | naming
        said = [(apply(loose, left), apply(loose, right)) for left, right in right]
        named = [naming[name] for name in self._used if name in naming]
        watched = [*named, *self._essential]
        if self._both_unsolvable and not wrong:
            return Match(naming, wrong, (), self._needed, False)
        mine = [v for name, v in self._used.items() if name in naming]
        is_loose = self._built(right).canonical_form(mine) != self._built(
            system.definitions + said
        ).canonical_form(named)
        missing = self._informative(said, watched)
        if not missing and not self.given:  # The type of `length []` needs no equation, but the task does.
            missing = [
                site for site in system.sites if any([left != right for left, right in site.equations])
            ]
        return Match(naming, sorted(wrong), missing, max(self._needed, len(missing)), is_loose)

    def _informative(self, said: list[Equation], watched: Sequence[Type]) -> list[Site]:
        """The sites whose equations constrain the watched variables further than the student's do."""
        equations = [*self.system.definitions, *said]
        before, found = self._built(equations), []
        for site in [site for site in self.system.sites if site.equations]:
            equations += site.equations
            after = self._built(equations)
            if (
                after.canonical_form(watched) != before.canonical_form(watched)
                or after.is_solvable != before.is_solvable
            ):
                found.append(site)
            before = after
        return found

    def _closure(self, sites: frozenset[int]) -> tuple[Closure, dict[int | None, list[TVar]]]:
        """The closure of the definitions and these sites, and the distinct variables in each class."""
        if sites not in self._closures:
            chosen = [self.system.sites[site] for site in sites]
            equations = [equation for site in chosen for equation in site.equations]
            equations += [equation for site in chosen if self._has_constants for equation in site.as_constant]
            closure = Closure(self.system.definitions + equations, self._everything)
            defined = self._closures[frozenset()][0] if sites else closure
            members: dict[int | None, list[TVar]] = {}
            for variable in {defined.class_of(v): v for v in self._everything}.values():
                members.setdefault(closure.class_of(variable), []).append(variable)
            self._closures[sites] = closure, members
            self._spend(len(closure))
        return self._closures[sites]

    def _built(self, equations: Sequence[Equation]) -> Closure:
        closure = Closure(equations)
        self._spend(len(closure))
        return closure

    def _spend(self, steps: int) -> None:
        self._steps -= steps
        if self._steps < 0:
            raise _Exhausted
