"""The action that a run performs: `main`, or what GHCi would do with an expression."""

from __future__ import annotations

from thih.diagnostics import NOWHERE, Diagnostic, HaskellError, Source
from thih.program.checked import Checked
from thih.program.sources import Text
from thih.record import replace
from thih.types.standard import IO, UNIT
from thih.types.terms import TVar, Type, spine

_OURS = "<prompt>"
"""The name of the sources that are made up here."""


def main_of(module: Checked) -> tuple[Checked, str]:
    """A module that holds the action, and its resolved name. Raises HaskellError."""
    own = module.scope.values.own.get("main")
    symbol = own or module.scope.values.find("main")
    scheme = symbol and module.env.values.get(symbol.name)
    if not (symbol and scheme):
        hints = ("define `main :: IO ()`, or show a value with `-e EXPR`",)
        source = Source("", module.source.name)
        raise HaskellError([Diagnostic("error", "no-main", "there is no `main`", source, NOWHERE, "", hints)])
    if spine(scheme.type)[0] == IO and not scheme.context:
        return module, symbol.name
    if _result_of_action(scheme.type) is None and type(scheme.type) is not TVar:
        span = next((b.span for b in module.bindings if b.resolved == symbol.name), NOWHERE)
        message = f"`main` must be an IO action to be run, but its type is {scheme}"
        hints = ("to see its value, write `main = print (...)`, or use `-e main`",)
        raise HaskellError([Diagnostic("error", "no-main", message, module.source, span, "", hints)])
    return _driver(_at_prompt(module, f"{module.name}.main" if own else "main"), "it")


def action_of(module: Checked, expression: Text) -> tuple[Checked, str]:
    """A value is printed. An action is performed, and its result printed if it is worth showing."""
    typed = _at_prompt(module, expression)
    scheme = typed.bindings[0].scheme
    result = _result_of_action(scheme.type)
    attempts = ["Standard'.print it"]
    if result is not None:
        is_silent = result == UNIT or (type(result) is TVar and not scheme.context)
        actions = ["it"] if is_silent else ["it Standard'.>>= Standard'.print", "it"]
        attempts = actions if spine(scheme.type)[0] == IO else actions + attempts
    for attempt in attempts[:-1]:
        try:
            return _driver(typed, attempt)
        except HaskellError:
            continue
    return _driver(typed, attempts[-1])


def _result_of_action(t: Type) -> Type | None:
    """The `a` of `IO a`, or of an `m a` that might be one."""
    head, arguments = spine(t)
    return arguments[0] if len(arguments) == 1 and (head == IO or type(head) is TVar) else None


def _at_prompt(module: Checked, expression: Text, imports: str = "") -> Checked:
    scope = module.extend(Source(imports, _OURS)).require()
    scope.extensions |= {"ExtendedDefaultRules"}
    return scope.expression(expression).require()


def _driver(typed: Checked, body: str) -> tuple[Checked, str]:
    """An action about `it`, whose errors are blamed on the whole expression."""
    action = Source(f"(({body}) Standard'.>> Standard'.return ()) :: Standard'.IO ()", _OURS)
    try:
        driver = _at_prompt(typed, action, "import qualified Prelude as Standard'")
    except HaskellError as error:
        # If nothing can meet the expression's context, that is the cause, whatever else fails for it.
        causes = [d for d in typed.own_diagnostics if d.code == "suspicious-context"]
        errors = [replace(d, severity="error", code="no-instance") for d in causes]
        raise HaskellError(errors or [_blame(typed, d) for d in error.diagnostics]) from None
    return driver, driver.bindings[0].resolved


def _blame(typed: Checked, d: Diagnostic) -> Diagnostic:
    message, label = d.message.replace("Standard'.", ""), f"this has type {typed.bindings[0].type}"
    return Diagnostic(d.severity, d.code, message, typed.source, (0, len(typed.source.text)), label, d.hints)
