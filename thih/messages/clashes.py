"""Words for two types that should be one."""

from __future__ import annotations

from itertools import pairwise

from thih.diagnostics import Source, Span
from thih.english import counted, ordinal
from thih.inference import typed
from thih.inference.inferencer import Inferencer
from thih.inference.problems import Clash, ExtraArguments
from thih.inference.reasons import Reason
from thih.messages.places import Path, bare
from thih.messages.skolems import Origin, Origins
from thih.messages.words import Message, namer_for, quoted, shown
from thih.syntax import ast
from thih.types.names import base_name, prefix_form
from thih.types.printing import Namer
from thih.types.standard import arity_of
from thih.types.terms import TForall, TVar, Type, constructor_names, kind_of, resolve

Related = list[tuple[Span, str]]


def describe_clash(ti: Inferencer, clash: Clash, origins: Origins) -> Message:
    namer = namer_for([clash.expected, clash.found])
    expected, found = namer.type(clash.expected), namer.type(clash.found)
    text, related = _sentence(ti, clash, f"`{expected}`", f"`{found}`")
    span, label = clash.span, f"this has type {found}"
    if isinstance(clash.node, ast.FunctionBinding):
        patterns = clash.node.alts[0].patterns
        span, label = (patterns[0].span[0], patterns[-1].span[1]), ""
    elif _is_pattern(clash):
        label = f"this matches type {found}"
    message = Message("mismatch", span, text, label, [], related)
    _add_cause(ti, message, clash, origins, namer)
    return message


def _is_pattern(clash: Clash) -> bool:
    """A literal pattern clashes as its literal does."""
    return isinstance(clash.node, ast.Pattern) or (
        clash.why is not None and clash.why.role in ("parameter", "component")
    )


# Why the types cannot be made equal


def _add_cause(ti: Inferencer, message: Message, clash: Clash, origins: Origins, namer: Namer) -> None:
    error = clash.error
    left, right = namer.type(error.left), namer.type(error.right)
    skolems = [t for t in (error.left, error.right) if type(t) is TVar]
    if error.reason == "occurs":
        message.code = "infinite-type"
        message.hints.append(f"`{left}` would have to be `{right}`, and no type can contain itself")
    elif error.reason == "kind":
        kinds = f"`{left}` has kind `{kind_of(error.left)}`, but `{right}` has kind `{kind_of(error.right)}`"
        message.hints.append(kinds)
    elif error.reason == "impredicative":
        message.code = "not-a-monotype"
        message.hints.append(
            f"`{left}` would have to be `{right}`, but no type variable can stand for a `forall`"
        )
        message.hints.append("apply the function to its polymorphic argument here, or give a signature")
    elif any([type(resolve(t)) is TForall for t in (error.left, error.right)]):
        message.hints.append(f"`{left}` is not `{right}`: a `forall` inside a type must match exactly")
        message.hints.append("writing the arguments out, as in `\\x -> f x`, lets each be instantiated")
    elif skolems and (origin := origins.of(skolems[0])):
        name, other = (left, right) if skolems[0] is error.left else (right, left)
        _add_skolem(message, clash, origin, quoted(ti.report.source, clash.node), name, other)
        if len(skolems) == 2 and base_name(skolems[0].name) == base_name(skolems[1].name):
            shared = "two signatures do not share a variable, even under one name"
            scoped = ", unless the outer one binds it with `forall`"
            message.hints.append(shared + scoped * ("ScopedTypeVariables" in ti.extensions))


def _add_skolem(message: Message, clash: Clash, origin: Origin, subject: str, name: str, other: str) -> None:
    is_argument = type(origin.node) is typed.Abstraction and type(origin.node.source) is not ast.Annotated
    is_escape = clash.error.reason == "escape"
    if not is_argument:
        message.related.append((origin.span, f"`{name}` comes from {origin.what}"))
    if is_escape:
        message.code = "escaping-type"
        message.text = f"the type `{name}` is known only inside {origin.what}, but would be needed outside"
    if is_escape and is_argument and isinstance(origin.node, typed.Abstraction):
        _add_escape(message, subject, origin.node.type)
    elif is_argument and isinstance(origin.node, typed.Abstraction):
        message.code = "not-polymorphic"
        message.hints.append(f"this must work for every type `{name}`, but works only for `{other}`")
        message.hints.append(
            f"`{shown(origin.node.type)}` is expected here: with the `forall` inside, "
            f"it is the function that chooses `{name}`, anew at each use, and not its caller"
        )
    elif not is_escape:
        message.hints.append(f"`{name}` stands for {origin.meaning}, so it cannot be taken for `{other}`")
    if name[0].upper() + name[1:] == other:
        message.hints[-1:] = [
            f"`{name}` is a type variable, as it begins with a small letter; the type is `{other}`"
        ]


def _add_escape(message: Message, subject: str, needed: Type) -> None:
    """The argument's type is tied to something outside it."""
    message.label, polytype = "", shown(needed)
    if any([base_name(n) == "ST" for n in constructor_names([needed])]):
        message.text = f"{subject} would share a reference between the inside and the outside of its `runST`"
        message.hints += [
            f"`runST` needs `{polytype}`. The `s` marks each reference with the run that made it, "
            "and the result cannot mention it, so no other code can see the reference change",
            "make the reference inside, and return its value, from `readSTRef`, in place of the reference",
        ]
    else:
        message.text = f"{subject} has just one type, but here it must have the polymorphic type `{polytype}`"
        message.hints.append(
            "a parameter is polymorphic only if a signature says so; "
            f"give the enclosing function one, with `({polytype})` for that argument"
        )


# What the place asks for, and where that demand comes from


def _sentence(ti: Inferencer, clash: Clash, expected: str, found: str) -> tuple[str, Related]:
    node, why = clash.node, clash.why
    subject = quoted(ti.report.source, node)
    if isinstance(node, ast.FunctionBinding | ast.Lambda):
        return _too_many_patterns(ti, node, clash.expected, expected)
    if isinstance(node, ast.Name):
        return f"`{prefix_form(node.name)}` must have type {expected}, but has type {found}", []
    if isinstance(node, ast.PVar) and (signature := ti.signatures.get(node.name)):
        related = [(signature.type.span, "as this signature says")]
        return f"{subject} must have type {expected}, but is bound to a value of type {found}", related
    if _is_pattern(clash):
        need, related = _pattern_need(ti, why, expected)
        return f"{need}, but the pattern {subject} matches {found}", related
    related = _signature(ti, why.owner) if why and why.role == "result" else []
    if isinstance(node, ast.Do):
        return f"a `do` block has a type such as {found}, but here {expected} is needed", related
    return f"{_need(ti.report.source, why, expected)}, but {subject} has type {found}", related


def _need(source: Source, why: Reason | None, expected: str) -> str:
    match why:
        case Reason("argument", ast.App() as call, index):
            which = ordinal(index) + " " if len(call.arguments) > 1 else ""
            return f"{quoted(source, call.function)} needs {expected} as its {which}argument"
        case Reason("operand", ast.Infix() | ast.LeftSection() | ast.RightSection() as call, index):
            return f"{quoted(source, call.operator)} needs {expected} on its {'right' if index else 'left'}"
        case Reason("condition"):
            return f"the condition of an `if` must have type {expected}"
        case Reason("branch"):
            return f"both branches of this `if` must have type {expected}"
        case Reason("element"):
            return f"all elements of this list must have type {expected}"
        case Reason("annotation"):
            return f"the annotation says {expected}"
        case Reason("field", ast.FieldValue() as field):
            return f"the field {quoted(source, field.label)} has type {expected}"
        case Reason("statement", ast.Do() as block, index):
            which = "the last" if index == len(block.statements) - 1 else "this"
            return f"{which} statement of the `do` block must have type {expected}"
        case Reason("guard"):
            return f"a guard must have type {expected}"
        case Reason("generator"):
            return f"`<-` draws from {expected} here"
        case Reason("result", ast.FunctionBinding() as binding):
            verb = "give" if binding.alts[0].patterns else "have type"
            return f"`{prefix_form(binding.name.name)}` must {verb} {expected}"
        case Reason("result", ast.PatternBinding()):
            return f"the pattern matches {expected}"
        case Reason("result", ast.Case() | ast.MultiIf()):
            return f"each alternative must give {expected}"
    return f"{expected} is needed here"


def _pattern_need(ti: Inferencer, why: Reason | None, expected: str) -> tuple[str, Related]:
    match why:
        case Reason("parameter", ast.FunctionBinding() as binding, index):
            which = ordinal(index) + " " if len(binding.alts[0].patterns) > 1 else ""
            name = prefix_form(binding.name.name)
            return f"the {which}argument of `{name}` has type {expected}", _signature(ti, binding)
        case Reason("parameter", ast.Case(_, ast.Expr() as scrutinee)):
            related = [(scrutinee.span, f"this has type {expected.strip('`')}")]
            return f"this `case` looks at a value of type {expected}", related
        case Reason("component", ast.PCon() as outer):
            return f"this field of `{prefix_form(outer.constructor.name)}` has type {expected}", []
    return f"the value here has type {expected}", []


def _too_many_patterns(
    ti: Inferencer, node: ast.FunctionBinding | ast.Lambda, t: Type, expected: str
) -> tuple[str, Related]:
    if isinstance(node, ast.Lambda):
        takes = counted(len(node.patterns), "argument")
        return f"this function takes {takes}, but {expected} is needed here", []
    takes = counted(len(node.alts[0].patterns), "argument")
    name = prefix_form(node.name.name)
    text = f"`{name}` is defined with {takes}, but its type {expected} has {arity_of(t) or 'none'}"
    return text, _signature(ti, node)


def _signature(ti: Inferencer, owner: ast.Node) -> Related:
    signature = ti.signatures.get(owner.name.name) if isinstance(owner, ast.FunctionBinding) else None
    return [(signature.type.span, "as this signature says")] if signature else []


def describe_extra_arguments(ti: Inferencer, problem: ExtraArguments, path: Path) -> Message:
    function = quoted(
        ti.report.source,
        bare(problem.function) if isinstance(problem.function, ast.Expr) else problem.function,
    )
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
