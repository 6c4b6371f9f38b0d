"""Brings real Haskell to `thih.paper`, with thih's parser and libraries.

The text is Haskell 98 unless another `dialect` is named. What cannot be brought raises `HaskellError`.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from thih import paper
from thih.diagnostics import HaskellError, Report, Source
from thih.limits import guest
from thih.paper.bridge.context import Context
from thih.paper.bridge.engine import reporting, retype
from thih.paper.bridge.modules import translate, tree_of
from thih.paper.bridge.terms import expression
from thih.paper.bridge.types import Outside
from thih.program.checked import Checked
from thih.program.workspace import Workspace
from thih.syntax import ast

__all__ = ["class_env", "infer", "parse_expr", "parse_pred", "parse_program", "parse_scheme", "parse_type"]

_DIALECT = "haskell98"


@guest
def infer(source: str, *, dialect: str = _DIALECT) -> Checked:
    """As `thih.infer`, but by the paper's algorithm. Errors are in the result."""
    return retype(Workspace(dialect).check(source))


@guest
def parse_program(source: str, *, dialect: str = _DIALECT) -> tuple[paper.ClassEnv, paper.Program]:
    """The arguments of `ti_program`. It needs no assumptions, as each imported name is a `Const`."""
    module = Workspace(dialect).check(source)
    with _raising(module.source):
        c, group = translate(module)
        return c.types.ce, [group]


@guest
def parse_expr(text: str, source: str = "", *, dialect: str = _DIALECT) -> paper.Expr:
    """An expression in the scope of the module `source`."""
    module = _scope(source, dialect).expression(text)
    with _raising(module.source):
        binding = tree_of(module).body.groups[0].bindings[0]
        assert isinstance(binding, ast.FunctionBinding)
        return expression(Context(module, ()), binding.alts[0].branches[0].body)


@guest
def parse_scheme(text: str, source: str = "", *, dialect: str = _DIALECT) -> paper.Scheme:
    """A signature, with all its variables quantified."""
    module = _scope(source, dialect)
    with _raising(Source(text, "<type>")):
        return Context(module, ()).types.scheme(module.read_type(text))


@guest
def parse_type(text: str, source: str = "", *, dialect: str = _DIALECT) -> paper.Type:
    """A type without a context, whose variables are free."""
    module = _scope(source, dialect)
    with _raising(Source(text, "<type>")):
        scheme = module.read_type(text)
        if scheme.context:
            raise Outside("context inside a type: use `parse_scheme`", (0, len(text)))
        return Context(module, ()).types.type(scheme.type)


@guest
def parse_pred(text: str, source: str = "", *, dialect: str = _DIALECT) -> paper.Pred:
    module = _scope(source, dialect)
    with _raising(Source(text, "<context>")):
        preds = module.read_context(text)
        if len(preds) != 1:
            raise Outside(f"predicate that is a list of {len(preds)}", (0, len(text)))
        return Context(module, ()).types.pred(preds[0])


@guest
def class_env(source: str = "", *, dialect: str = _DIALECT) -> paper.ClassEnv:
    """The Prelude's classes and instances, or those that `source` sees, as far as the paper has them."""
    module = _scope(source, dialect)
    with _raising(module.source):
        types = Context(module, ()).types
    for name, declared in module.env.class_env.classes.items():
        if len(declared.parameters) == 1:
            with reporting(Report(module.source)):
                types.load_class(name)
    return types.ce


def _scope(source: str, dialect: str) -> Checked:
    return Workspace(dialect).check(source).require()


@contextmanager
def _raising(source: Source) -> Iterator[None]:
    report = Report(source)
    with reporting(report):
        yield
        return
    raise HaskellError(report.diagnostics)
