"""Polymorphic values that take dictionaries, as the argument of a rank-2 function can."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from thih.core.language import Con, TyLam
from thih.core.specialize.copies import Copy, Template
from thih.core.specialize.growth import NoSpecialization
from thih.core.specialize.rounds import Again
from thih.core.spelling import shown
from thih.diagnostics import NOWHERE, Span
from thih.record import record
from thih.types.names import split_name
from thih.types.standard import UNIT, tuple_of
from thih.types.subst import apply, apply_pred, pairing, tv
from thih.types.terms import (
    EQUALITY,
    Pred,
    Scheme,
    TForall,
    TVar,
    Type,
    is_monotype,
    mapped,
    resolve,
    subterms,
    to_type,
)

if TYPE_CHECKING:
    from thih.core.specialize.flows import Flows
    from thih.core.specialize.specializer import Specializer
    from thih.core.specialize.terms import Frame

Place = tuple[str, Span]


@record
class Use:
    """A place where a polymorphic value is given its dictionaries, and that value in words."""

    subject: str
    place: Place


@record
class Bundle:
    """The values of one flow and one context. The copies of `template` are their versions."""

    template: Template
    users: dict[Copy, int]
    """The top-level copies that depend on the versions, and how many there were when each first looked."""
    module: str = ""
    """That of its first use, in which its selectors are defined."""
    use: Use | None = None
    """The latest."""

    @property
    def versions(self) -> list[Copy]:
        return list(self.template.copies.values())


# Note [Versions]
# `both :: (forall a. Show a => a -> String) -> ...` uses its argument at `Int` and at `[Bool]`. So each value
# that can flow there becomes a tuple of these two versions, and each use selects one:
#     both :: (Int -> String, [Bool] -> String) -> ...
# This serves fields, methods and partial applications alike. A single version needs no tuple. What the
# dictionaries leave polymorphic is quantified outside the tuple. A version may be found late, and then the
# copies that have seen fewer are made again. A value without a context has versions only once it is `split`.
class Bundles:
    def __init__(self, sp: Specializer) -> None:
        self.found: dict[tuple[str, tuple[Pred, ...]], Bundle] = {}
        self.refusals: dict[str, NoSpecialization] = {}
        """The flows whose dictionaries could not be found."""
        self._sp = sp
        self._flows = flows = sp.marks.flows
        self._joins = flows.joins if flows else 0
        self._passed = {flows.root(label) for label in sp.marks.passed} if flows else set()
        self._split = {flows.root(label) for label in sp.marks.split} if flows else set()

    @property
    def flows(self) -> Flows:
        """Most programs never ask, and so do not pay for them."""
        if self._flows is None:
            from thih.core.specialize.flows import Flows

            self._sp.marks.flows = Flows(self._sp.program)
            raise Again
        return self._flows

    def is_outdated(self) -> bool:
        """Whether flows that this round took to be apart have joined."""
        return self._flows is not None and self._flows.joins > self._joins

    def split(self, expr: TyLam) -> None:
        """The types at which this value is used must be known. See Note [Rounds]."""
        self._sp.marks.split.add(self.flows.of(self.flows.types[expr]))
        raise Again

    def may_bundle(self, context: Sequence[Pred]) -> bool:
        """An equality costs nothing, and may stay."""
        return any([pred.name != EQUALITY for pred in context]) if context else bool(self._split)

    def stale(self) -> list[Copy]:
        """The copies that must be made again, which are forgotten until then."""
        bundles = self.found.values()
        stale = {user: None for b in bundles for user, seen in b.users.items() if seen < len(b.versions)}
        for bundle in bundles:
            bundle.users = {user: seen for user, seen in bundle.users.items() if user not in stale}
        return list(stale)

    def of(self, t: TForall, frame: Frame, use: Use | None = None) -> Bundle | None:
        """The bundle of the values of this type, unless they stay as they are."""
        if not self._has_versions(t):
            return None
        if self._is_open(t):
            frame.need(TForall(t.variables, t.context, UNIT))
            self._refuse_open(t, frame, use)
            return None
        bundle = self._bundle(t)
        bundle.use = use or bundle.use
        bundle.module = bundle.module or (split_name(use.place[0])[0] if use else "")
        bundle.users.setdefault(frame.top, len(bundle.versions))
        for version in bundle.versions:
            frame.introduce(version)
        return bundle

    def type(self, t: Type, frame: Frame | None = None) -> Type:
        """The type, with versions in place of each overloaded `forall`. A declaration has no frame."""
        if is_monotype(t):
            return t
        t, bundle = resolve(t), None
        if isinstance(t, TForall) and frame:
            bundle = self.of(t, frame)
        elif isinstance(t, TForall) and self._has_versions(t):
            if not self._flows or self._is_open(t):
                return UNIT  # No value of this type is made.
            bundle = self._bundle(t)
        if bundle is None:
            return mapped(t, lambda part: self.type(part, frame))
        assert isinstance(t, TForall)
        variables = [v for version in bundle.versions for v in version.variables]
        parts = [self.type(apply(pairing(t.variables, v.types), t.body), frame) for v in bundle.versions]
        return to_type(Scheme(tuple(variables), (), parts[0] if len(parts) == 1 else tuple_of(parts)))

    def _bundle(self, t: TForall) -> Bundle:
        context = [p.mapped(self._sp.rewriter.normalize) for p in t.context]
        numbered = pairing(t.variables, [TVar(f"#{index}", v.kind) for index, v in enumerate(t.variables)])
        flow, preds = self.flows.of(t), tuple([apply_pred(numbered, p) for p in context])
        if (flow, preds) not in self.found:
            key, vs = (flow, ", ".join(map(str, preds))), t.variables
            template = Template(key, flow, vs, vs, (), context, UNIT, Con("()"), NOWHERE, {}, set(), [])
            self.found[flow, preds] = Bundle(template, {})
        return self.found[flow, preds]

    # Refusals

    def declare(self, frame: Frame, name: str, types: Sequence[Type]) -> None:
        """A constructor or a stored method is used. Its type is not copied, so its variables stay unknown."""
        for t in subterms(types) if self._flows else ():
            if type(t) is TForall and self._has_versions(t) and self._is_open(t):
                self._refuse_open(t, frame, None, f"a polymorphic argument of `{shown(name)}`")

    def refuse(self, t: TForall, frame: Frame, use: Use, pred: Pred) -> None:
        reason = f"{use.subject} is given a dictionary of `{pred}`, which is known only at run time"
        self.refusals.setdefault(self.flows.of(t), NoSpecialization(reason, frame.copy, use.place))

    def endless(self, run: Sequence[Copy]) -> NoSpecialization | None:
        """The refusal, if these copies that keep growing are versions."""
        use = next((b.use for b in self.found.values() if b.template is run[0].template), None)
        if use is None:
            return None
        return NoSpecialization(f"{use.subject} is given ever larger dictionaries", run[2], use.place)

    def _has_versions(self, t: TForall) -> bool:
        if not t.context:
            return bool(self._split) and self.flows.of(t) in self._split
        return self.may_bundle(t.context) and not (self._passed and self.flows.of(t) in self._passed)

    def _is_open(self, t: TForall) -> bool:
        """Whether its dictionaries depend on more than its own variables."""
        return bool(tv(TForall(t.variables, t.context, UNIT)))

    def _refuse_open(self, t: TForall, frame: Frame, use: Use | None, subject: str = "") -> None:
        flow = self.flows.of(t)
        if use or flow not in self.refusals:
            pred, v = next((p, v) for p in t.context for v in tv(*p.types) if v not in t.variables)
            subject = use.subject if use else subject or "a polymorphic argument"
            reason = f"{subject} takes a dictionary of `{pred}`, and no copy can fix the type `{v}`"
            self.refusals[flow] = NoSpecialization(reason, frame.copy, *[use.place] if use else ())
