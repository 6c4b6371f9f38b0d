"""What lowering must know of a top-level binding before it starts: sizes, recursion and single uses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from thih.core import language as core

Shape = tuple[Sequence[core.PVar], core.Expr]


def shape(e: core.Expr, program: core.Program) -> Shape:
    """The parameters and the body, looking through what does nothing at run time."""
    parameters: list[core.PVar] = []
    while True:
        if type(e) is core.Lam:
            parameters += e.parameters
            e = e.body
        elif type(e) is core.TyLam:
            parameters += e.dictionaries
            e = e.body
        elif type(e) is core.Cast:
            e = e.inner
        elif (
            type(e) is core.App
            and len(e.arguments) == 1
            and type(e.function) is core.Con
            and program.constructors[e.function.name].is_newtype
        ):
            e = e.arguments[0]
        else:
            return parameters, e


class Survey:
    """`sizes` has the nodes in the body of each function. One in `recursive` names itself or a function that
    is defined beside it. A parameter in `shared` may be needed more than once in one call."""

    def __init__(self, bindings: Sequence[core.Binding], program: core.Program) -> None:
        self.sizes: dict[core.Expr, int] = {}
        self.recursive: set[str] = set()
        self.shared: set[str] = set()
        self._program = program
        self._nodes = 0
        self._lambdas = 0
        self._unused: dict[str, int] = {}
        self._groups: dict[str, list[str]] = {binding.name: [binding.name] for binding in bindings}
        for binding in bindings:
            self._function(binding.body)

    def _function(self, e: core.Expr) -> None:
        parameters, body = shape(e, self._program)
        before = self._nodes
        self._lambdas += bool(parameters)
        for parameter in parameters:
            self._unused[parameter.name] = self._lambdas
        self._walk([body])
        self._lambdas -= bool(parameters)
        self.sizes[body] = self._nodes - before

    def _bindings(self, bindings: Sequence[core.Binding]) -> None:
        """The functions of a group share one list, which holds the name whose body is being walked."""
        current: list[str] = []
        self._groups.update({b.name: current for b in bindings if shape(b.body, self._program)[0]})
        for binding in bindings:
            current[:] = [binding.name]
            self._function(binding.body)
        current.clear()

    def _walk(self, expressions: Iterable[core.Expr]) -> None:
        for e in expressions:
            self._nodes += 1
            if type(e) is core.Var:
                self.recursive.update(self._groups.get(e.name, ()))
                if self._unused.pop(e.name, None) != self._lambdas:
                    self.shared.add(e.name)
            elif type(e) is core.App:
                self._walk([e.function, *e.arguments])
            elif type(e) is core.Match:
                self._walk(e.scrutinees)
                for clause in e.clauses:
                    self._clause(clause)
            elif type(e) is core.Lam or type(e) is core.TyLam:
                self._function(e)
            elif type(e) is core.Let:
                self._bindings(e.bindings)
                self._walk([e.body])
            else:
                self._walk(_parts(e))

    def _clause(self, clause: core.Clause) -> None:
        self._patterns(clause.patterns)
        if clause.where:
            self._bindings(clause.where)
        for branch in clause.branches:
            for guard in branch.guards:
                if isinstance(guard, core.Guard):
                    self._patterns([guard.pattern])
                    self._walk([guard.value])
                else:
                    self._bindings(guard)
            self._walk([branch.body])

    def _patterns(self, patterns: Sequence[core.Pattern]) -> None:
        for pattern in patterns:
            if type(pattern) is core.PCon:
                self._patterns(pattern.arguments)
            elif isinstance(pattern, core.PAs | core.PLazy | core.PBang | core.PView):
                if type(pattern) is core.PView:
                    self._walk([pattern.function])
                self._patterns([pattern.inner])


def _parts(e: core.Expr) -> Sequence[core.Expr]:
    """Those of an expression that binds nothing."""
    if type(e) is core.ListOf:
        return e.items
    if type(e) is core.Cast:
        return [e.inner]
    if type(e) is core.TyApp:
        return [e.function, *e.dictionaries]
    if type(e) is core.Dictionary:
        return [*e.supers, *[method.body for method in e.methods]]
    return [e.dictionary] if type(e) is core.Method or type(e) is core.Super else ()
