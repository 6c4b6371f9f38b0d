"""Words for two types that should be one."""

from __future__ import annotations

from itertools import pairwise

from thih.diagnostics import Source, Span
from thih.english import counted, ordinal
from thih.inference.declarations.kinds import NO_POLYKINDS, POLYKINDED
from thih.inference.inferencer import Inferencer
from thih.inference.messages.places import Path, bare, unwrapped
from thih.inference.messages.rigid import origin_of
from thih.inference.messages.words import Message, namer_for, quoted
from thih.inference.problems import Clash, ExtraArguments
from thih.syntax import ast
from thih.types.names import base_name, prefix_form
from thih.types.printing import Namer
from thih.types.terms import TCon, TVar, Type, arity_of, kind_of, spine

Related = list[tuple[Span, str]]


def describe_clash(ti: Inferencer, clash: Clash, path: Path) -> Message:
    namer = namer_for([clash.expected, clash.found])
    expected, found = namer.type(clash.expected), namer.type(clash.found)
    text, related = _sentence(ti, clash, unwrapped(path), f"`{expected}`", f"`{found}`")
    span, label = clash.span, f"this has type {found}"
    if isinstance(clash.node, ast.FunctionBinding):
        patterns = clash.node.alts[0].patterns
        span, label = (patterns[0].span[0], patterns[-1].span[1]), ""
    elif isinstance(path[-1], ast.Pattern):
        label = f"this matches type {found}"
    message = Message("mismatch", span, text, label, [], related)
    _add_reason(ti, message, clash, path, namer)
    return message


def _add_reason(ti: Inferencer, message: Message, clash: Clash, path: Path, namer: Namer) -> None:
    error = clash.error
    left, right = namer.type(error.left), namer.type(error.right)
    rigid = [t for t in (error.left, error.right) if type(t) is TVar]
    if error.reason == "occurs":
        message.code = "infinite-type"
        message.hints.append(f"`{left}` would have to be `{right}`, and no type can contain itself")
    elif error.reason == "kind":
        kinds = f"`{left}` has kind `{kind_of(error.left)}`, but `{right}` has kind `{kind_of(error.right)}`"
        message.hints.append(kinds)
        heads = [spine(t)[0] for t in (error.left, error.right)]
        if any([type(head) is TCon and head.name in POLYKINDED for head in heads]):
            message.code, message.text = "unsupported", NO_POLYKINDS
    elif rigid and (origin := origin_of(ti, rigid[0], path)):
        name, other = (left, right) if rigid[0] is error.left else (right, left)
        message.related.append((origin.span, f"`{name}` comes from {origin.what}"))
        if error.reason == "escape":
            message.code = "escaping-type"
            message.text = (
                f"the type `{name}` is known only inside {origin.what}, but would be needed outside"
            )
        else:
            message.hints.append(f"`{name}` stands for {origin.meaning}, so it cannot be taken for `{other}`")
        if name[0].upper() + name[1:] == other:
            message.hints[-1:] = [
                f"`{name}` is a type variable, as it begins with a small letter; the type is `{other}`"
            ]
        if len(rigid) == 2 and base_name(rigid[0].name) == base_name(rigid[1].name):
            shared = "two signatures do not share a variable, even under one name"
            scoped = ", unless the outer one binds it with `forall`" * (
                "ScopedTypeVariables" in ti.extensions
            )
            message.hints.append(shared + scoped)


def _sentence(ti: Inferencer, clash: Clash, path: Path, expected: str, found: str) -> tuple[str, Related]:
    """What the node's place asks for, and where that demand comes from."""
    node, source = path[-1], ti.report.source
    parent = path[-2] if len(path) > 1 else None
    subject = quoted(source, bare(node) if isinstance(node, ast.Expr) else node)
    if isinstance(node, ast.FunctionBinding | ast.Lambda):
        return _too_many_patterns(ti, node, clash.expected, expected)
    if isinstance(node, ast.Name):
        return f"`{prefix_form(node.name)}` must have type {expected}, but has type {found}", []
    if isinstance(clash.node, ast.PVar) and (signature := ti.signatures.get(clash.node.name)):
        related = [(signature.type.span, "as this signature says")]
        return f"{subject} must have type {expected}, but is bound to a value of type {found}", related
    if isinstance(node, ast.Pattern):
        return _pattern_sentence(ti, path, expected, found)
    if isinstance(clash.node, ast.Do):
        return f"a `do` block has a type such as {found}, but here {expected} is needed", _signature(ti, path)
    match parent:
        case ast.App() if node is not parent.function:
            which = ordinal(parent.arguments.index(node)) + " " if len(parent.arguments) > 1 else ""  # type: ignore[arg-type]
            need = f"{quoted(source, parent.function)} needs {expected} as its {which}argument"
        case ast.Infix() if node is not parent.operator:
            side = "left" if node is parent.left else "right"
            need = f"{quoted(source, parent.operator)} needs {expected} on its {side}"
        case ast.LeftSection() | ast.RightSection() if node is parent.operand:
            side = "left" if isinstance(parent, ast.LeftSection) else "right"
            need = f"{quoted(source, parent.operator)} needs {expected} on its {side}"
        case ast.If() if node is parent.condition:
            need = f"the condition of an `if` must have type {expected}"
        case ast.If():
            need = f"both branches of this `if` must have type {expected}"
        case ast.List():
            need = f"all elements of this list must have type {expected}"
        case ast.Annotated():
            need = f"the annotation says {expected}"
        case ast.FieldValue():
            need = f"the field {quoted(source, parent.label)} has type {expected}"
        case ast.Action() | ast.Generator():
            need = _statement_need(path[-3], parent, expected)
        case ast.Guarded():
            need = _result_need(path, expected)
        case _:
            need = f"{expected} is needed here"
    related = _signature(ti, path) if isinstance(parent, ast.Guarded) else []
    return f"{need}, but {subject} has type {found}", related


def _statement_need(holder: ast.Node, statement: ast.Statement, expected: str) -> str:
    if isinstance(holder, ast.Do):
        last = statement is holder.statements[-1]
        return f"{'the last' if last else 'this'} statement of the `do` block must have type {expected}"
    if isinstance(statement, ast.Action):
        return f"a guard must have type {expected}"
    return f"`<-` draws from {expected} here"


def _result_need(path: Path, expected: str) -> str:
    owner = path[-4] if len(path) > 3 else None
    if isinstance(owner, ast.FunctionBinding):
        verb = "give" if owner.alts[0].patterns else "have type"
        return f"`{prefix_form(owner.name.name)}` must {verb} {expected}"
    if isinstance(owner, ast.PatternBinding):
        return f"the pattern matches {expected}"
    return f"each alternative must give {expected}"


def _pattern_sentence(ti: Inferencer, path: Path, expected: str, found: str) -> tuple[str, Related]:
    subject = f"the pattern {quoted(ti.report.source, path[-1])} matches {found}"
    match path[-3:-1]:
        case [ast.FunctionBinding() as binding, ast.Alt() as alt]:
            index = [pattern is path[-1] for pattern in alt.patterns].index(True)
            which = ordinal(index) + " " if len(alt.patterns) > 1 else ""
            name = prefix_form(binding.name.name)
            return f"the {which}argument of `{name}` has type {expected}, but {subject}", _signature(ti, path)
        case [ast.Case() as case, ast.Alt()] if case.scrutinee:
            related = [(case.scrutinee.span, f"this has type {expected.strip('`')}")]
            return f"this `case` looks at a value of type {expected}, but {subject}", related
        case [_, ast.PCon() as outer]:
            name = prefix_form(outer.constructor.name)
            return f"this field of `{name}` has type {expected}, but {subject}", []
    return f"the value here has type {expected}, but {subject}", []


def _too_many_patterns(
    ti: Inferencer, node: ast.FunctionBinding | ast.Lambda, t: Type, expected: str
) -> tuple[str, Related]:
    if isinstance(node, ast.Lambda):
        takes = counted(len(node.patterns), "argument")
        return f"this function takes {takes}, but {expected} is needed here", []
    takes = counted(len(node.alts[0].patterns), "argument")
    name = prefix_form(node.name.name)
    text = f"`{name}` is defined with {takes}, but its type {expected} has {arity_of(t) or 'none'}"
    return text, _signature(ti, [node])


def _signature(ti: Inferencer, path: Path) -> Related:
    """The signature of the innermost function, if the node is directly one of its patterns or results."""
    for node in reversed(path[-4:]):
        if isinstance(node, ast.FunctionBinding) and (signature := ti.signatures.get(node.name.name)):
            return [(signature.type.span, "as this signature says")]
    return []


def describe_extra_arguments(ti: Inferencer, problem: ExtraArguments, path: Path) -> Message:
    function = quoted(ti.report.source, bare(problem.function))
    found = namer_for([problem.found]).type(problem.found)
    given = counted(len(problem.arguments), "argument")
    if problem.taken:
        text = f"{function} is given {given}, but takes only {problem.taken}"
    else:
        text = f"{function} is given {given}, but is not a function"
    extra = problem.arguments[problem.taken].span[0], problem.arguments[-1].span[1]
    related = [(problem.function.span, f"this has type {found}")]
    hints = _indentation_hints(ti.report.source, problem.arguments[problem.taken], path)
    return Message("too-many-arguments", extra, text, "nothing takes this", hints, related)


def _indentation_hints(source: Source, argument: ast.Expr, path: Path) -> list[str]:
    """A statement that is indented too far reads as more arguments for the one above."""
    line, column = source.position(argument.span[0])
    statements = [node for parent, node in pairwise(path) if isinstance(parent, ast.Do)]
    if not statements or source.line(line)[: column - 1].strip():
        return []
    above, start = source.position(statements[-1].span[0])
    reason = f"line {line} continues line {above}, as it is indented further"
    return [f"{reason}; a new statement starts in column {start}"]
