"""What the two types of a clash, or the code around it, tell of its cause."""

from __future__ import annotations

from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash
from thih.messages.faults import optional
from thih.messages.places import Path, bare
from thih.messages.words import quoted
from thih.syntax import ast
from thih.syntax.walk import walk
from thih.types.names import base_name, is_local, prefix_form, tuple_size
from thih.types.standard import arity_of
from thih.types.terms import Scheme, TCon, Type, spine


def causes(ti: Inferencer, clash: Clash, path: Path) -> list[str]:
    """At most one sentence."""
    with optional():
        for explain in (_main, _type_argument, _parameter, _wrapping):
            if text := explain(ti, clash, path):
                return [text]
    return []


def _main(ti: Inferencer, clash: Clash, path: Path) -> str:
    if not (isinstance(clash.node, ast.Name) and base_name(clash.node.name) == "main"):
        return ""
    if arity_of(clash.found):
        return "`main` takes no arguments: give this function another name, and call it from `main`"
    return "`main` is the action that the program performs; to show a value, write `main = print (...)`"


def _type_argument(ti: Inferencer, clash: Clash, path: Path) -> str:
    owner = clash.why.owner if clash.why and clash.why.role == "argument" else None
    for call in [node for node in (owner, clash.node) if isinstance(node, ast.App)]:
        holder = next((n for n in path if isinstance(n, ast.App) and n.span[0] == call.span[0]), call)
        given = [argument for argument in holder.arguments if isinstance(argument, ast.TypeArgument)]
        name = getattr(bare(holder.function), "name", "")
        if given and isinstance(scheme := ti.assumptions.get(name), Scheme):
            variables = [base_name(v.name) for v in scheme.variables if not v.is_inferred]
            choices = [f"{quoted(ti.report.source, a)} chooses `{v}`" for a, v in zip(given, variables)]
            order = f"`{prefix_form(name)} :: forall {' '.join(variables)}. {scheme}`"
            return f"type arguments go by the order of the variables in {order}, so {' and '.join(choices)}"
    return ""


def _parameter(ti: Inferencer, clash: Clash, path: Path) -> str:
    """A parameter that is called at two types."""
    call = clash.why.owner if clash.why and clash.why.role == "argument" else None
    if not (isinstance(call, ast.App) and isinstance(call.function, ast.Var) and path):
        return ""
    name, nodes = call.function.name, list(walk(path[0]))
    calls = [n for n in nodes if isinstance(n, ast.App) and getattr(n.function, "name", "") == name]
    is_signed = not isinstance(path[0], ast.FunctionBinding) or path[0].name.name in ti.signatures
    if not is_local(name) or isinstance(ti.assumptions.get(name), Scheme) or len(calls) < 2 or is_signed:
        return ""
    text = f"`{base_name(name)}` is a parameter, so it has one type in all its calls"
    if "RankNTypes" in ti.extensions:
        text += "; only a signature can ask for a polymorphic one, as in `(forall a. a -> ...) -> ...`"
    return text


def _wrapping(ti: Inferencer, clash: Clash, path: Path) -> str:
    found, expected = _constructor(clash.found), _constructor(clash.expected)
    if isinstance(clash.node, ast.Pattern) or not (found and expected) or found == expected:
        return ""
    is_written = isinstance(getattr(clash.node, "function", clash.node), ast.Con)
    if found == "Prelude.Maybe" and expected != "->" and not is_written:
        return (
            "a Maybe may be `Nothing`, so it cannot stand for the value inside; "
            "take it apart with `case`, or give a default with `maybe`"
        )
    if found == "Prelude.IO" and clash.why and clash.why.role in ("statement", "result"):
        return "what does input or output has an `IO` type, and so must every function that runs it"
    if found == "Prelude.IO" and expected != "->":
        return "an `IO` action is not its result: get that with `<-` in a `do` block"
    if tuple_size(found) and tuple_size(expected):
        return "tuples of different sizes are different types; a pattern such as `(a, b, c)` takes any apart"
    return ""


def _constructor(t: Type) -> str:
    head = spine(t)[0]
    return head.name if type(head) is TCon else ""
