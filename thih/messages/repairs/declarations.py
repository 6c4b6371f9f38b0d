"""Signatures and data types that do not say what the code does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from thih.classes.reduction import minimize
from thih.diagnostics import Edit, Source
from thih.inference.declarations.mistakes import NUMERIC
from thih.inference.inferencer import Inferencer
from thih.messages.repairs.writing import Repair, Site, after, before, put, standard_name
from thih.messages.verdicts import FRACTIONAL, family_in
from thih.regex import compiled
from thih.syntax import ast
from thih.syntax.toplevel import DataDecl
from thih.syntax.walk import flatten, walk
from thih.types.evidence import Wanted
from thih.types.names import base_name
from thih.types.printing import OPERAND, TOP, Namer
from thih.types.standard import DOUBLE, INT, LIST, as_function
from thih.types.subst import UnificationError, apply, apply_pred, zonk_pred
from thih.types.terms import Meta, Pred, Scheme, TCon, TVar, Type, resolve, spine
from thih.types.unify import Unifier

_COMMON_TYPES = {"Int", "Integer", "Double", "Float", "Char", "String", "Bool"}


def constrained(source: Source, signature: ast.Signature, missing: Sequence[str]) -> Repair:
    """The signature with more constraints."""
    written = signature.type
    context = [*[source.text[slice(*predicate.span)] for predicate in written.context], *missing]
    start = written.type.span[0]
    if written.context:
        start = written.context[0].span[0]
        opening = compiled(r"\(\s*$").search(source.text[written.span[0] : start])
        start -= len(opening[0]) if opening else 0
    text = f"({', '.join(context)}) => " if len(context) > 1 else f"{context[0]} => "
    reason = "a signature must name each class that the code relies on; to add the constraint"
    return Repair(0.9, signature, reason, [Edit((start, written.type.span[0]), text)])


def of_signature(site: Site, signature: ast.Signature) -> Iterator[Repair]:
    variables = [n for n in walk(signature.type) if isinstance(n, ast.TypeVar)]
    if small := [n for n in variables if n.name.capitalize() in _COMMON_TYPES]:
        reason = f"`{small[0].name}` is a type variable, as it begins with a small letter; for the type"
        yield Repair(0.4, signature, reason, [put(n, n.name.capitalize()) for n in small])


def fractional_result(site: Site, signature: ast.Signature) -> Iterator[Repair]:
    """A quotient of whole numbers that is declared to be whole as well."""
    result = _written_parts(signature.type.type)[-1]
    if site.text(result) not in ("Int", "Integer"):
        return
    for node in [n for n in site.nodes if isinstance(n, ast.Infix) and standard_name(n.operator) == "/"]:
        sides = [side for side in (node.left, node.right) if not isinstance(side, ast.Literal)]
        edits = [edit for side in sides for edit in site.applying("fromIntegral", side)]
        written = Repair(0, node, "", edits).written(site.source) if edits else site.quote(node)
        reason = f"`/` takes and gives fractions, which `{site.text(result)}` cannot hold"
        title = f"let the result be a `Double`, and write `{written}`"
        yield Repair(1.9, node, reason, [*edits, put(result, "Double")], title=title)


def of_local_signatures(site: Site, outer: ast.Signature | None) -> Iterator[Repair]:
    signatures = [node for node in site.nodes if isinstance(node, ast.Signature)]
    names = {n.name for n in walk(outer.type) if isinstance(n, ast.TypeVar)} if outer else set()
    sharing = {
        s: v.name for s in signatures for v in walk(s.type) if isinstance(v, ast.TypeVar) and v.name in names
    }
    if sharing and outer:
        first = next(iter(sharing))
        reason = (
            f"the `{sharing[first]}` of a local signature is a new variable, "
            f"not the `{sharing[first]}` of `{base_name(outer.names[0].name)}`"
        )
        title = f"remove the local signature{'s' * (len(sharing) > 1)}"
        yield Repair(1, first, reason, [_removal(site, s) for s in sharing], title=title)
    for signature in signatures:
        reason = f"`{base_name(signature.names[0].name)}` does not have the type that its signature says"
        yield Repair(2.7, signature, reason, [_removal(site, signature)], title="remove that signature")


def _removal(site: Site, node: ast.Node) -> Edit:
    """What follows takes its place, so that the layout holds."""
    space = compiled(r"[\s;]*").match(site.source.text, node.span[1])
    return Edit((node.span[0], space.end() if space else node.span[1]), "")


def retyped(
    site: Site, signature: ast.Signature, declared: Scheme, inferred: Scheme, patterns: int
) -> Iterator[Repair]:
    """The signature that fits code with so many `patterns`, and keeps all that it can."""
    written, wanted = _written_parts(signature.type.type), _parts(declared.type)
    count = len(_parts(inferred.type))
    if len(written) != len(wanted) or len(signature.names) > 1 or count > 8:
        return
    if family_in([declared.type]):
        return
    name = base_name(signature.names[0].name)
    places: list[int | None] = [*range(len(wanted))]
    rows = [places]
    if count == len(wanted) + 1:
        rows = [[*places[:i], None, *places[i:]] for i in reversed(range(count))]
    elif count == len(wanted) - 1:
        rows += [[*places[:i], *places[i + 1 :]] for i in reversed(range(count))]
    for row in rows:
        for order in (row, row[::-1]) if row is places else (row,):
            new, needed = _fitted(site.ti, inferred, declared, row, order)
            changes = len(new) + (len(row) < len(wanted) and count == len(row))
            if not changes or changes > 2 or changes == len(wanted) > 1:
                continue
            texts = [
                new.get(i) or _kept(site, written[place or 0], i == len(row) - 1)
                for i, place in enumerate(row)
            ]
            if row is places:
                reason = f"the code of `{name}` does not fit its signature; if the code is right"
            else:
                excess = "few" if None in row else "many"
                reason = f"the signature of `{name}` has one argument too {excess}; to mend it"
            cost = (2.0 if row is places else 1.5 if patterns == count - 1 else 2.4) + 0.7 * (changes - 1)
            # A signature that changes into a function's more likely hides a missing argument.
            cost += 0.9 * (row is places and any(["->" in text for text in new.values()]))
            context = constrained(site.source, signature, needed).edits if needed else ()
            yield Repair(cost, signature, reason, [*context, put(signature.type.type, " -> ".join(texts))])


def _kept(site: Site, part: ast.TypeExpr, is_last: bool) -> str:
    text = site.text(part)
    is_open = len(_written_parts(part)) > 1 and not is_last and not (text[0] == "(" and text[-1] == ")")
    return f"({text})" if is_open else text


def _fitted(
    ti: Inferencer, inferred: Scheme, declared: Scheme, row: list[int | None], order: list[int | None]
) -> tuple[dict[int, str], list[str]]:
    """The parts of the inferred type that cannot be the declared ones, and the constraints that are new."""
    wanted = _parts(declared.type)
    s: dict[str, Type] = {v.name: Meta(1 << 30, v.kind) for v in inferred.variables}
    context = [apply_pred(s, p) for p in inferred.context]
    parts = _parts(apply(s, inferred.type), len(row))
    if len(parts) != len(row):
        return {}, []
    unifier, changed = Unifier(ti.limits.type_size), []
    for place in order:
        index, mark = row.index(place), len(unifier.trail)
        try:
            if place is not None:
                unifier.unify(parts[index], wanted[place])
        except UnificationError:
            place = None
        if place is None or not _may_hold(ti, context):
            unifier.undo(mark)
            changed.append(index)
    for classes, t in (FRACTIONAL, DOUBLE), (NUMERIC, INT), ({"Prelude.Foldable"}, LIST):
        for pred in context:
            if pred.name in classes and type(spine(pred.types[0])[0]) is Meta and not spine(pred.types[0])[1]:
                unifier.unify(pred.types[0], t)
    namer = Namer(wanted)
    texts = {i: namer.type(parts[i], TOP if i == len(row) - 1 else OPERAND) for i in changed}
    asked = [zonk_pred(p) for p in context if all([type(resolve(t)) is TVar for t in p.types])]
    needed = [p for p in minimize(ti.env.class_env, [*declared.context, *asked]) if p not in declared.context]
    unifier.undo(0)
    return {i: text.replace("[Char]", "String") for i, text in texts.items()}, [*map(namer.pred, needed)]


def _may_hold(ti: Inferencer, context: list[Pred]) -> bool:
    known = [p for p in context if p.types and type(spine(p.types[0])[0]) is TCon]
    outcome = ti.solver.solve([Wanted(p) for p in known if len(p.types) == 1], 0)
    return not outcome.failed and not any([type(spine(w.pred.types[0])[0]) is TCon for w in outcome.stuck])


def _parts(t: Type, most: int = 99) -> list[Type]:
    found: list[Type] = []
    while len(found) < most - 1 and (split := as_function(t)):
        found.append(split[0])
        t = split[1]
    return [*found, t]


def _written_parts(written: ast.TypeExpr) -> list[ast.TypeExpr]:
    head, arguments = flatten(written)
    if isinstance(head, ast.TypeCon) and head.name == "->" and len(arguments) == 2:
        return [arguments[0], *_written_parts(arguments[1])]
    return [written]


def deriving(source: Source, data: DataDecl, cls: str) -> Repair:
    have = [source.text[slice(*written.span)] for written in data.deriving]
    classes = [name for name in (["Eq", "Ord"] if cls == "Ord" else [cls]) if name not in have]
    name, listed = base_name(data.name.name), ", ".join(classes)
    if not have:
        edits = [after(data, f" deriving ({listed})")]
    elif source.text[data.span[1] - 1] == ")":
        edits = [after(data.deriving[-1], f", {listed}")]
    else:
        edits = [before(data.deriving[0], "("), after(data.deriving[-1], f", {listed})")]
    title = f"write `deriving ({', '.join([*have, *classes])})` after the declaration of `{name}`"
    reason = "a new type is in no class until it asks to be"
    return Repair(0.9, data.name, reason, edits, title=title, is_global=True)


def of_fields(site: Site, types: Sequence[DataDecl]) -> Iterator[Repair]:
    """A field that holds an element where the code puts a whole structure, or a list."""
    for data in types:
        variables = [parameter.name for parameter in data.parameters]
        wholes = [
            " ".join([base_name(d.name.name), *variables])
            for d in types
            if len(d.parameters) == len(variables)
        ]
        for constructor in data.constructors:
            for field in [f.type for f in constructor.fields if isinstance(f.type, ast.TypeVar)]:
                reason = (
                    f"this field of `{base_name(constructor.name.name)}` holds one `{field.name}`, "
                    "but the code uses it for more; if the code is right"
                )
                for text in [*[f"({whole})" for whole in wholes], f"[{field.name}]"]:
                    yield Repair(2.85, constructor, reason, [put(field, text)], is_global=True)
