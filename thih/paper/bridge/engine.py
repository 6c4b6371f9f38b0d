"""`thih infer --engine paper`: a module's types as the paper finds them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy

from thih import paper
from thih.diagnostics import NOWHERE, HaskellError, Report, Span
from thih.inference.results import Binding
from thih.limits import LimitExceeded
from thih.paper.bridge.context import Context
from thih.paper.bridge.modules import static_diagnostics, translate
from thih.paper.bridge.types import Outside
from thih.program.checked import Checked
from thih.types.printing import tidy


class Bounded(paper.TI):
    """The paper's state, with a bound on its work, which is quadratic at best and exponential at worst."""

    def __init__(self, module: Checked, times_the_limit: int) -> None:
        extensions = module.tree.extensions if module.tree else module.extensions
        super().__init__(monomorphism_restriction="MonomorphismRestriction" in extensions)
        self._largest = module.limits.type_size // 10
        self._allowance = module.limits.type_size * times_the_limit

    def unify(self, t1: paper.Type, t2: paper.Type) -> None:
        try:
            super().unify(t1, t2)
        except paper.Failure as failure:
            t1, t2 = paper.apply(self.subst, [t1, t2])
            whole = f"`{t1}` and `{t2}` do not unify"
            raise paper.Failure(whole if str(failure) == whole else f"{whole}: {failure}") from None

    def ext_subst(self, s: paper.Subst) -> None:
        super().ext_subst(s)
        self.spend(self.subst.values())

    def spend(self, rewritten: Iterable[paper.Type]) -> None:
        sizes = [_size(t) for t in rewritten]
        self._allowance -= sum(sizes)
        if self._allowance < 0 or max(sizes, default=0) > self._largest:
            raise LimitExceeded("this is too large for the paper's substitutions", "--type-size")


def _size(t: paper.Type) -> int:
    return _size(t.left) + _size(t.right) if type(t) is paper.TAp else 1


@contextmanager
def reporting(report: Report, span: Span = NOWHERE) -> Iterator[None]:
    """Turns whatever keeps the paper from starting or finishing into diagnostics."""
    try:
        yield
    except HaskellError as error:
        report.diagnostics += [d for d in error.diagnostics if d not in report.diagnostics]
    except Outside as outside:
        report.unsupported(
            outside.span, str(outside), hints=["thih's own engine, the default, can type this"]
        )
    except LimitExceeded as exceeded:
        report.limit(span, exceeded)


def retype(module: Checked) -> Checked:
    """The module with the paper's types and verdict in place of the fast engine's. It stops at one error."""
    result, report = copy(module), Report(module.source)
    result.bindings, report.diagnostics = [], static_diagnostics(module)
    with reporting(report):
        c, group = translate(module)
        found = _Run(c, report).program(group)
        result.bindings = sorted(_bindings(c, group, found), key=lambda binding: binding.span)
    result.diagnostics = report.diagnostics
    return result


class _Run:
    """`ti_program`, a definition at a time: a failure then has a place, and the substitution stays short."""

    def __init__(self, c: Context, report: Report) -> None:
        self.c = c
        self.report = report
        self.ti = Bounded(c.module, times_the_limit=40)
        self.closed: dict[paper.Id, paper.Assump] = {}
        self.open: list[paper.Assump] = []
        self.deferred: list[paper.Pred] = []

    def program(self, group: paper.BindGroup) -> dict[paper.Id, paper.Assump]:
        ti, ce = self.ti, self.c.types.ce
        self.closed = {b.name: paper.Assump(b.name, b.scheme) for b in group.expls}
        for bindings in group.impls:
            with self._blaming(bindings[0]):
                self._absorb(*paper.ti_impls(ti, ce, self._gamma(bindings), bindings))
        for binding in group.expls:
            with self._blaming(binding):
                self._absorb(paper.ti_expl(ti, ce, self._gamma([binding]), binding), [])
        restricted = {a.name for a in self.open}
        with self._blaming(next((b for bs in group.impls for b in bs if b.name in restricted), None)):
            ti.ext_subst(paper.default_subst(ce, [], self.deferred))
        return self.closed | {a.name: a for a in paper.apply(ti.subst, self.open)}

    def _gamma(self, bindings: Sequence[paper.Impl | paper.Expl]) -> list[paper.Assump]:
        """A closed assumption that is not used can make no difference."""
        return [self.closed[name] for name in mentioned(bindings) if name in self.closed] + self.open

    def _absorb(self, deferred: list[paper.Pred], bound: list[paper.Assump]) -> None:
        """Apply the substitution to the assumptions and the deferred predicates, and start an empty one."""
        s, self.ti.subst = self.ti.subst, paper.NULL_SUBST
        self.deferred = paper.reduce(self.c.types.ce, paper.apply(s, self.deferred + deferred))
        assumptions = paper.apply(s, bound + self.open)
        self.open = [a for a in assumptions if paper.tv(a)]
        self.closed |= {a.name: a for a in assumptions if not paper.tv(a)}

    @contextmanager
    def _blaming(self, binding: paper.Impl | paper.Expl | None) -> Iterator[None]:
        try:
            yield
        except paper.Failure as failure:
            reject(self.c.module, self.report, self.c.place(binding) or NOWHERE, str(failure))
            raise HaskellError([]) from None
        except LimitExceeded as exceeded:
            self.report.limit(self.c.place(binding) or NOWHERE, exceeded)
            raise HaskellError([]) from None


def reject(module: Checked, report: Report, span: Span, reason: str) -> None:
    """Haskell that is valid, by rules that came after the paper, is not called wrong."""
    if module.status == "ok":
        report.unsupported(span, f"this is valid Haskell, but the paper's rules refuse it: {reason}")
    else:
        report.error("ill-typed", span, reason)


def mentioned(term: object) -> list[paper.Id]:
    """The variables that are used anywhere in some syntax."""
    found, stack = [], [term]
    while stack:
        match stack.pop():
            case paper.Var(name):
                found.append(name)
            case paper.Assump() | paper.Forall():
                pass
            case [*items]:
                stack += items
            case node if hasattr(node, "__dataclass_fields__"):
                stack += vars(node).values()
    return paper.nub(found)


def _bindings(c: Context, group: paper.BindGroup, found: dict[paper.Id, paper.Assump]) -> Iterator[Binding]:
    module = c.module
    assert module.tree
    yield from [binding for binding in module.bindings if binding.resolved not in c.variables]
    signed = {binding.name for binding in group.expls}
    for name in [name for written in module.tree.body.groups for name in written.names]:
        # A signature is shown as it was written, with its synonyms.
        scheme = (
            module.env.values[name.name]
            if name.name in signed
            else tidy(c.types.back(found[name.name].scheme))
        )
        yield Binding(name.name, scheme, "value", name.span, module.source.position(name.span[0])[0])
