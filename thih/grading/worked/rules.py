"""The typing rules of Damas and Milner, for checking one check of a derivation against its premises."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import count

from thih.grading.worked.terms import Term
from thih.record import record
from thih.types.standard import fn, fns
from thih.types.subst import UnificationError, apply, apply_pred, variables_of, zonk, zonk_pred
from thih.types.terms import Meta, Pred, Scheme, TVar, Type, to_scheme
from thih.types.unify import Unifier

Context = Mapping[str, Scheme]

_MOST_CHOICES = 64


@record
class Judgement:
    """`context |- term : type`, on the line with this `number`. A scheme binds what its `forall` lists.

    The context has only the term's free variables. `is_true` if the judgement holds, whatever its premises.
    """

    number: int
    term: Term
    context: Context
    type: Scheme
    is_true: bool = False


Premises = Callable[[Term], Sequence[Judgement | None]]
"""The judgements that may stand as the premise for a subterm. None is to derive it here."""


class RuleCheck:
    """One attempt to justify a judgement. `choices` say which premise to take for each subterm in turn."""

    def __init__(self, premises: Premises, choices: Sequence[int], limit: int) -> None:
        self.premises = premises
        self.choices = choices
        self.options: list[int] = []
        self.types: dict[Term, tuple[Context, Type]] = {}
        self._scoped: dict[str, Type] = {}
        self._wanted: list[Pred] = []
        self._unify = Unifier(limit).unify
        self._limit = limit
        self._serials = count()

    @property
    def wanted(self) -> list[Pred]:
        return [zonk_pred(p) for p in self._wanted]

    def conclude(self, term: Term, context: Context, scheme: Scheme) -> None:
        """Raises `UnificationError` unless the rule for the term's form gives it this type."""
        self._rule(term, context, self._rigid(scheme))

    def _rule(self, term: Term, context: Context, t: Type) -> None:
        self.types[term] = context, t
        inner = {**context, **{variable.shape: self._assumption(variable) for variable in term.binds}}
        match term.form:
            case "variable" | "constant":
                self._unify(t, self._instance(term.scheme or context.get(term.shape) or to_scheme(Meta(1))))
            case "apply":
                argument = Meta(1)
                self._premise(term.parts[0], context, fn(argument, t))
                self._premise(term.parts[1], context, argument)
            case "lambda":
                argument, result = Meta(1), Meta(1)
                self._unify(t, fn(argument, result))
                pattern = RuleCheck(lambda _: [None], (), self._limit)
                pattern._rule(term.parts[0], inner, argument)
                self._premise(term.parts[1], inner, result)
            case "let":
                variable, value, body = term.parts
                scheme = inner[variable.shape]
                self._premise(value, inner if term.is_recursive else context, self._rigid(scheme))
                if not variable.declared:
                    scheme = self._generalized(context, scheme.type)
                self._premise(body, {**context, variable.shape: scheme}, t)
            case "compound":
                assert term.scheme
                parts = [Meta(1) for _ in term.parts]
                self._unify(self._instance(term.scheme), fns(parts, t))
                for part, expected in zip(term.parts, parts):
                    self._premise(part, context, expected)

    def _assumption(self, variable: Term) -> Scheme:
        if not (declared := variable.declared):
            return to_scheme(Meta(1))
        self._scoped = {v.name: Meta(1, v.kind) for v in _free(declared) if type(v) is TVar} | self._scoped
        return Scheme(declared.variables, declared.context, apply(self._scoped, declared.type))

    def _premise(self, term: Term, context: Context, t: Type) -> None:
        options = self.premises(term)
        turn = len(self.options)
        self.options.append(len(options))
        premise = options[self.choices[turn] if turn < len(self.choices) else 0]
        if premise is None:
            return self._rule(term, context, t)
        # A true judgement stays true under any substitution, so its variables' names do not matter.
        schemes = [premise.type, *premise.context.values()]
        s = {
            v.name: Meta(1, v.kind) for x in schemes for v in _free(x) if type(v) is TVar and premise.is_true
        }
        for name, scheme in premise.context.items():
            if name in context:
                self._unify(self._instance(context[name]), apply(s, self._rigid(scheme)))
        return self._unify(t, apply(s, self._instance(premise.type)))

    def _instance(self, scheme: Scheme) -> Type:
        s = {v.name: Meta(1, v.kind) for v in scheme.variables}
        self._wanted += [apply_pred(s, p) for p in scheme.context]
        return apply(s, scheme.type)

    def _rigid(self, scheme: Scheme) -> Type:
        return apply({v.name: self._unique(v) for v in scheme.variables}, scheme.type)

    def _unique(self, v: TVar | Meta) -> TVar:
        return TVar(
            f"{v.name.partition('#')[0] if isinstance(v, TVar) else 't'}#{next(self._serials)}", v.kind
        )

    def _generalized(self, context: Context, t: Type) -> Scheme:
        fixed = [v for scheme in context.values() for v in _free(scheme)]
        for v in variables_of([t], self._limit):
            if type(v) is Meta and v not in fixed:
                v.ref = self._unique(v)
        general = [v for v in variables_of([t]) if type(v) is TVar and v not in fixed]
        return Scheme(tuple(general), (), zonk(t))


def _free(scheme: Scheme) -> list[TVar | Meta]:
    return [v for v in variables_of([scheme.type]) if v not in scheme.variables]


def justify(judgement: Judgement, premises: Premises, limit: int) -> RuleCheck | UnificationError:
    """A check that concludes the judgement, or else why the first choice of premises does not."""
    choices: list[int] = []
    errors = []
    for _ in range(_MOST_CHOICES):
        check = RuleCheck(premises, choices, limit)
        try:
            check.conclude(judgement.term, judgement.context, judgement.type)
        except UnificationError as error:
            errors.append(error)
        else:
            return check
        choices = [*choices, *[0] * len(check.options)][: len(check.options)]
        while choices and choices[-1] + 1 == check.options[len(choices) - 1]:
            choices.pop()
        if not choices:
            break
        choices[-1] += 1
    return errors[0]
