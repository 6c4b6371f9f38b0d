"""Words for a predicate that could not be proved."""

from __future__ import annotations

from thih.classes.reduction import minimize
from thih.inference import typed
from thih.inference.declarations.mistakes import NUMERIC
from thih.inference.inferencer import Inferencer
from thih.inference.problems import AmbiguousBinding, Refuted
from thih.messages.places import Path
from thih.messages.repairs.declarations import constrained, deriving
from thih.messages.skolems import Origin, Origins
from thih.messages.verdicts import FRACTIONAL, is_absurd, is_ambiguous
from thih.messages.words import Message, namer_for, quoted
from thih.syntax import ast
from thih.syntax.toplevel import ClauseDecl, DataDecl, InstanceDecl
from thih.types.entities import DataType
from thih.types.evidence import Wanted
from thih.types.names import base_name, prefix_form
from thih.types.printing import Namer
from thih.types.standard import ARROW
from thih.types.subst import apply_pred, variables_of, zonk_pred
from thih.types.terms import EQUALITY, Meta, Pred, TCon, TVar, Type, spine
from thih.types.unify import match_into

DERIVABLE = {f"Prelude.{name}" for name in ("Eq", "Ord", "Show", "Read")}
_LIBRARIES = ("Prelude.", "Data.", "Control.", "System.", "Text.", "Test.", "GHC.")


def _literal_in(path: Path) -> ast.Literal | None:
    node = path[-1] if path else None
    return node.literal if isinstance(node, ast.PLiteral) else node if isinstance(node, ast.Literal) else None


def _cause(ti: Inferencer, wanted: Wanted, path: Path) -> str:
    """Who asks for the predicate."""
    origin = wanted.root.origin
    node = _literal_in(path) or (path[-1] if path else None)
    if origin == "Prelude.fail" and path and isinstance(path[-1], ast.Pattern):
        return "this pattern, which can fail to match,"
    if any(isinstance(outer, InstanceDecl) and outer.is_derived for outer in path):
        return "the derived instance"
    if isinstance(node, ast.Literal):
        return f"the {'string' if node.sort == 'string' else 'number'} {quoted(ti.report.source, path[-1])}"
    if isinstance(node, ast.Statement) or (origin.startswith("Prelude.>>") and not isinstance(node, ast.Var)):
        return "this `do` block"
    return quoted(ti.report.source, node) if node and not isinstance(node, ast.Decl) else "this definition"


def describe_unsolved(
    ti: Inferencer, wanted: Wanted, others: list[Wanted], path: Path, origins: Origins
) -> Message:
    """`others` are the stuck wanteds on the same variables, itself among them."""
    namer = namer_for(wanted.pred.types)
    pred, root = wanted.pred, wanted.root.pred
    cause, needed = _cause(ti, wanted, path), namer.pred(pred)
    label = f"needs {namer.pred(root)}"
    if is_ambiguous(pred):
        return _ambiguous(ti, wanted, others, cause, namer)
    skolems = [v for v in variables_of(pred.types) if type(v) is TVar]
    origin = origins.of(skolems[0]) if skolems else None
    if origin and any(type(spine(t)[0]) is not TCon for t in pred.types):
        text = f"{cause} needs `{needed}`, which {origin.what} does not provide"
        related = [(origin.span, f"no {needed} here")]
        message = Message("missing-constraint", wanted.span, text, label, [], related)
        _add_context(ti, message, origin, [w.pred for w in others], needed)
        return message
    text = f"{cause} needs an instance `{needed}`, and there is none"
    if _literal_in(path) and wanted.parent is None and pred.name in NUMERIC:
        text, label = (
            f"{cause} cannot have type `{namer.type(pred.types[0])}`",
            f"there is no instance {needed}",
        )
    elif pred.name == "Prelude.Foldable" and spine(pred.types[0])[0] == ARROW:
        text, label = f"{cause} needs a list, but is given a function", "needs a list"
    message = Message("no-instance", wanted.span, text, label, _instance_hints(pred, namer), [])
    if len(pred.types) == 1:
        _add_deriving(ti, message, pred)
    return message


def _add_context(ti: Inferencer, message: Message, origin: Origin, missing: list[Pred], needed: str) -> None:
    """Propose the signature with every predicate that its definition lacks."""
    group, binding = origin.node, origin.node.source
    if isinstance(binding, ClauseDecl):
        message.hints.append(f"add `{needed}` to the context of the instance")
    if not (isinstance(group, typed.Group) and isinstance(binding, ast.FunctionBinding)):
        return
    if not (signature := ti.signatures.get(binding.name.name)):
        return
    scheme, t = group.exports[0].scheme, group.bindings[0].type
    s: dict[str, Type] = {}
    match_into(s, scheme.type, t)
    own = set(variables_of([t]))
    missing = [zonk_pred(p) for p in missing if (found := variables_of(p.types)) and own.issuperset(found)]
    given = [apply_pred(s, p) for p in scheme.context]
    context = minimize(ti.env.class_env, [*given, *missing])
    if is_absurd(context) and any([p.name in FRACTIONAL for p in context]):
        whole = "a whole number (`Integral`) and a fraction (`Fractional`)"
        message.hints.append(f"no type is both {whole}, so adding the constraint would not help")
        message.hints.append(
            "convert with `fromIntegral` before a fraction is needed, and give the result a type of its own"
        )
    elif added := [Namer([t]).pred(p) for p in context if p not in given]:
        repair = constrained(ti.report.source, signature, added)
        message.proposed = [repair]
        message.hints.append(f"{repair.reason}, write `{repair.written(ti.report.source)}`")


def _add_deriving(ti: Inferencer, message: Message, pred: Pred) -> None:
    head, name = spine(pred.types[0])[0], base_name(pred.name)
    owner = head.name if type(head) is TCon else "?"
    data = ti.env.types.get(owner)
    if not isinstance(data, DataType) or "." not in owner or owner.startswith(_LIBRARIES):
        return
    plain = all(not c.fields for n in data.constructors if (c := ti.env.constructors.get(n)))
    if pred.name in DERIVABLE or (plain and pred.name in ("Prelude.Enum", "Prelude.Bounded")):
        classes = "Eq, Ord" if name == "Ord" else name
        message.hints.append(
            f"ask for one with `deriving ({classes})` after the declaration of `{base_name(owner)}`"
        )
        written = [d for d in ti.module.body.decls if isinstance(d, DataDecl) and d.name.name == owner]
        message.proposed = [deriving(ti.report.source, d, name) for d in written]


def _instance_hints(pred: Pred, namer: Namer) -> list[str]:
    if len(pred.types) != 1:
        return []
    head = spine(pred.types[0])[0]
    if type(head) is not TCon:
        return []
    if head.name == "->" and pred.name == "Prelude.Foldable":
        return ["is an argument missing, or one too many?"]
    if head.name == "->":
        return [f"`{namer.type(pred.types[0])}` is a function: is an argument missing, or one too many?"]
    if head.name == "Prelude.IO" and pred.name != "Prelude.Foldable":
        return ["an `IO` action is not its result: get that with `<-` in a `do` block"]
    if head.name in ("Prelude.Int", "Prelude.Integer") and pred.name in NUMERIC:
        return [
            f"`{base_name(head.name)}` holds whole numbers only; `fromIntegral` converts one to any other"
        ]
    if head.name in ("Prelude.Double", "Prelude.Float") and pred.name == "Prelude.Integral":
        return ["`round`, `floor` and `truncate` make a whole number of a fraction"]
    return []


def _ambiguous(ti: Inferencer, wanted: Wanted, others: list[Wanted], cause: str, namer: Namer) -> Message:
    unknown = next(head for t in wanted.pred.types if type(head := spine(t)[0]) is Meta)
    peers = [w for w in others if unknown in variables_of(w.pred.types)]
    needs = list(dict.fromkeys([f"`{namer.pred(w.pred)}`" for w in peers]))
    text = (
        f"{cause} needs `{namer.pred(wanted.pred)}`, but nothing says which type `{namer.type(unknown)}` is"
    )
    classes = {w.pred.name for w in peers}
    if "Prelude.Integral" in classes and classes & FRACTIONAL:
        whole = next(w for w in peers if w.pred.name == "Prelude.Integral")
        fraction = next(w for w in peers if w.pred.name in FRACTIONAL)
        text = "one number would have to be both whole and a fraction, and no type is both"
        related = [(fraction.span, f"this needs a fraction ({base_name(fraction.pred.name)})")]
        hints = ["`fromIntegral` makes any number of a whole one, and `round` a whole one of a fraction"]
        return Message(
            "ambiguous-type", whole.span, text, "this needs a whole number (Integral)", hints, related
        )
    foreign = [name for name in sorted(classes) if not name.startswith("Prelude.")]
    defaults = " nor ".join([f"`{t}`" for t in ti.env.class_env.defaults])
    if not classes & NUMERIC:
        why = "only a type that must be a number is chosen by default"
    elif foreign:
        why = f"defaulting works only under standard classes, which `{base_name(foreign[0])}` is not"
    elif defaults:
        why = f"of the default types, neither {defaults} meets all of {', '.join(needs)}"
    else:
        why = "`default ()` has switched defaulting off"
    spans = {w.span: f"needs {namer.pred(w.pred)}" for w in peers if w.span != wanted.span}
    hints = [why, "an annotation, as in `(... :: Type)`, or a signature can say which type is meant"]
    return Message("ambiguous-type", wanted.span, text, "", hints, list(spans.items())[:2])


def describe_refuted(ti: Inferencer, problem: Refuted, path: Path) -> Message:
    failure = problem.failure
    if failure.reason == "limit":
        return Message("limit", problem.span, failure.detail, "", [f"{failure.flag} raises this limit"], [])
    pred = failure.wanted.pred
    namer = namer_for(pred.types)
    verdict = "has no one best instance" if failure.reason == "overlap" else "cannot hold"
    text = f"{_cause(ti, failure.wanted, path)} needs `{namer.pred(pred)}`, which {verdict}"
    if pred.name == EQUALITY:
        text = "`{}` would have to be `{}` here".format(*[namer.type(t) for t in pred.types])
    code = {"overlap": "overlapping-instances", "conflict": "mismatch"}.get(failure.reason, "disproved")
    return Message(code, problem.span, text, "", [failure.detail] if failure.detail else [], [])


def describe_ambiguous_binding(problem: AmbiguousBinding) -> Message:
    namer = Namer([problem.scheme.type])
    scheme = namer.scheme(problem.scheme)
    text = f"`{prefix_form(problem.name)}` would have the type `{scheme}`, which is ambiguous"
    hints = [
        f"no use of it could say which instance `{namer.pred(problem.pred)}` means; an annotation inside can"
    ]
    return Message("ambiguous-type", problem.span, text, "", hints, [])
