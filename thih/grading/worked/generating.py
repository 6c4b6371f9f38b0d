"""The equations that a term generates (Wand, 1987), grouped by the part of the term that asks for them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from thih.grading.worked.closure import Equation
from thih.grading.worked.terms import Term
from thih.record import record
from thih.types.kinds import STAR, Kind
from thih.types.standard import as_function, fn, fns, list_of
from thih.types.subst import Subst, UnificationError, apply, tv
from thih.types.terms import Scheme, TVar, Type, to_scheme
from thih.types.unify import expand, mgu_all


@record
class Site:
    """A function with all its arguments, or a compound term: one place where types have to agree.

    Some books take a tuple, a list or an `if` for constants that are applied, and write it `as_constant`.
    """

    term: Term
    equations: list[Equation]
    as_constant: Sequence[Equation] = ()


# Note [Definitions and sites]
# Books differ in which subterms get a variable: one says that a lambda has the type `t1 -> t2`, another that
# it has `t3` where `t3 = t1 -> t2`. Here each has a variable, and the equations that merely name a type are
# `definitions`, which a student may write or leave out. Only the equations of `sites` are asked for.
class System:
    """`names` has the variable of each subterm, and `types` its type with the definitions written out.

    With `is_definition`, the term is a let, and it is the type of its variable that is wanted.
    """

    def __init__(self, term: Term, is_definition: bool = False) -> None:
        self.variables: list[TVar] = []
        self.spares: list[TVar] = []
        self.names: dict[Term, TVar] = {}
        self.types: dict[Term, Type] = {}
        self.definitions: list[Equation] = []
        self.sites: list[Site] = []
        self.binders: list[Term] = []
        self._assumed: dict[str, Scheme] = {}
        self._scoped: dict[str, Type] = {}
        self._whole = term if is_definition else None
        self._infer(term)
        self.root = term.parts[1] if is_definition else term

    @property
    def equations(self) -> list[Equation]:
        return [equation for site in self.sites for equation in site.equations]

    def solved(self) -> Subst | None:
        with suppress(UnificationError):
            return mgu_all([left for left, _ in self.equations], [right for _, right in self.equations])
        return None

    def _fresh(self, like: TVar | None = None) -> TVar:
        name = f"t{len(self.variables) + 1}"
        self.variables.append(TVar(name, like.kind) if like else TVar(name))
        return self.variables[-1]

    def _spare(self, kind: Kind = STAR) -> TVar:
        self.spares.append(TVar(f"s{len(self.spares)}", kind))
        return self.spares[-1]

    def _instance(self, scheme: Scheme) -> Type:
        return expand(apply({v.name: self._fresh(v) for v in scheme.variables}, scheme.type))

    def _declared(self, scheme: Scheme) -> Scheme:
        """With a variable of the system for each scoped type variable."""
        for v in tv(scheme.type):
            if v not in scheme.variables and v.name not in self._scoped:
                self._scoped[v.name] = self._fresh(v)
        return Scheme(scheme.variables, (), apply(self._scoped, scheme.type))

    def _named(self, term: Term, t: Type) -> Type:
        self.types[term] = t
        self.names[term] = t if type(t) is TVar else TVar(f"n{len(self.names)}")
        if type(t) is not TVar:
            self.definitions.append((self.names[term], t))
        return t

    def _infer(self, term: Term) -> Type:
        outer = dict(self._assumed) if term.binds else self._assumed
        for variable in term.binds:
            declared = variable.declared
            self._assumed[variable.name] = self._declared(declared) if declared else to_scheme(self._fresh())
            self.binders.append(variable)
        match term.form:
            case "variable" | "constant":
                t = self._instance(term.scheme or self._assumed[term.name])
            case "lambda":
                t = fn(self._infer(term.parts[0]), self._infer(term.parts[1]))
            case "let":
                t = self._let(term, outer)
            case "apply":
                t = self._application(term)
            case "compound":
                t = self._compound(term)
        self._assumed = outer
        return self._named(term, t)

    def _application(self, term: Term) -> Type:
        calls = [term]
        while calls[-1].parts[0].form == "apply":
            calls.append(calls[-1].parts[0])
        t = self._infer(calls[-1].parts[0])
        equations: list[Equation] = []
        for call in reversed(calls):
            argument, arrow = self._infer(call.parts[1]), as_function(t)
            is_known = arrow is not None and not tv(arrow[1])
            result = arrow[1] if arrow and is_known else self._fresh()
            equations.append((t, fn(argument, result)))
            t = result if call is term else self._named(call, result)
        self.sites.append(Site(term, equations))
        return t

    def _compound(self, term: Term) -> Type:
        """The first part whose parameter is a variable of the scheme defines it, with no equation."""
        assert term.scheme
        found = [self._infer(part) for part in term.parts]
        pairs, result = list[tuple[Type, Type]](), term.scheme.type
        for part, t in zip(term.parts, found):
            arrow = as_function(result)
            assert arrow
            parameter, result = arrow
            # An alternative has a pattern and a body, and no book gives it a function type.
            if part.form == "lambda" and not part.text and (sides := as_function(parameter)):
                pairs += zip(sides, [self.types[inner] for inner in part.parts])
            else:
                pairs.append((parameter, t))
        s = {p.name: t for p, t in reversed(pairs) if type(p) is TVar}
        s |= {v.name: self._fresh(v) for v in tv(term.scheme.type) if v.name not in s}
        equations = [(t, apply(s, p)) for p, t in pairs if t is not apply(s, p)]
        self.sites.append(Site(term, equations, self._as_constant(term, found, apply(s, result))))
        return apply(s, result)

    def _as_constant(self, term: Term, found: list[Type], result: Type) -> list[Equation]:
        assert term.scheme
        if term.name in (",", "if", "..", ",..", ">>", ">>="):
            return self._call(
                apply({v.name: self._spare(v.kind) for v in term.scheme.variables}, term.scheme.type),
                found,
                result,
            )
        equations = []
        for number, item in enumerate(found if term.name == "[]" else (), 1):
            element, rest = self._spare(), self._spare() if number < len(found) else list_of(self._spare())
            equations += self._call(fns([element, list_of(element)], list_of(element)), [item, rest], result)
            result = rest
        return equations

    def _call(self, function: Type, arguments: list[Type], result: Type) -> list[Equation]:
        rests = [function, *[self._spare() for _ in arguments[1:]], result]
        return [(rests[index], fn(t, rests[index + 1])) for index, t in enumerate(arguments)]

    def _let(self, term: Term, outer: dict[str, Scheme]) -> Type:
        """The value's equations are solved on the spot, as its type has to be generalized."""
        variable, value, body = term.parts
        own, t = self._infer(variable), self._infer(value)
        if variable.declared or term.is_recursive:
            self.sites.append(Site(value if value.text else variable, [(own, t)]))
        else:
            self.definitions.append((own, t))
            self.types[variable] = t
        if variable.declared:
            return self._infer(body)
        s = self.solved() if term is not self._whole else None
        fixed = tv(*[apply(s or {}, scheme.type) for scheme in outer.values()])
        general = [v for v in tv(apply(s, t)) if v not in fixed] if s is not None else []
        self._assumed[variable.name] = (
            Scheme(tuple(general), (), apply(s or {}, t)) if general else to_scheme(t)
        )
        return self._infer(body)
