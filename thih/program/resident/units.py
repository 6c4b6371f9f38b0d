"""The pieces into which a module falls, and all that is remembered of each."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum, auto

from thih.diagnostics import Diagnostic
from thih.record import record
from thih.static import TYPE_CHECKING
from thih.syntax import ast, toplevel
from thih.syntax.lexer import KEYWORDS, LITERALS
from thih.syntax.regions import Outline
from thih.syntax.stream import Stream
from thih.syntax.walk import walk
from thih.types.names import base_name
from thih.warnings.walking import variables_of

if TYPE_CHECKING:
    from thih.inference.results import Binding
    from thih.types.entities import Chain
    from thih.warnings.usage import Usage

_NO_NAMES = KEYWORDS | LITERALS | {"=", "|", "::", "->", "<-", "=>", "\\", *"()[]{},;`"}
_REBINDABLE = ("fromInteger", "fromRational", "fromString", "negate", "ifThenElse", "fail", ">>=", ">>", "==")
_ON_TYPES = (toplevel.SynonymDecl, toplevel.KindSignature, toplevel.RoleDecl)
_CHECKED_WHOLE = frozenset(["CPP", "PartialTypeSignatures", "PatternSynonyms", "TemplateHaskell"])
"""Under these extensions, what a declaration means may rest on more than the names that it mentions."""


class Unsure(Exception):
    """Only a check of the whole module can tell."""


class Sort(Enum):
    BINDING = auto()
    SIGNATURE = auto()
    """Also a pragma."""
    TYPE = auto()
    """Also a class, or a fixity: whatever rests on it, however indirectly, may change with it."""
    INSTANCE = auto()
    GLOBAL = auto()
    """Its effects follow no name, as those of `default` do not."""


@record
class Unit:
    """Whole lines, from one that begins a declaration up to the next such. Names here are unqualified.

    `face` is the text that other units depend on, beyond the types of the variables that it defines. `head`
    has the words of an instance before its `where`. It `is_irregular` if it has a syntax error.
    """

    offset: int
    length: int
    sort: Sort
    defines: frozenset[str]
    mentions: frozenset[str]
    face: str
    head: tuple[str, ...]
    is_irregular: bool
    signs: frozenset[str]

    # What its last check found. Spans count from its start.
    bindings: Sequence[Binding] = ()
    chains: Sequence[Chain] = ()
    usages: Sequence[Usage] = ()
    group: frozenset[str] = frozenset()
    """The names that were inferred together with its own."""
    is_open: bool = False
    """Its type has a metavariable that the rest of the module decides, by the monomorphism restriction."""
    is_hidden: bool = False
    """An error keeps what it means within the module out of the module's tables."""


def units_of(outline: Outline, end: int, diagnostics: Sequence[Diagnostic]) -> list[Unit]:
    """The units of what was just parsed, which ends at `end`. Their offsets are their starts."""
    stream, text = outline.stream, outline.text
    assert stream
    if not _CHECKED_WHOLE.isdisjoint(stream.extensions):
        raise Unsure
    rows: list[tuple[int, list[ast.Decl]]] = []
    for decl in [item for item in outline.items if isinstance(item, ast.Decl)]:
        start = text.rfind("\n", 0, decl.span[0]) + 1
        begins_line = not text[start : decl.span[0]].strip()
        if rows and (not begins_line or _continues(rows[-1][1][-1], decl)):
            rows[-1][1].append(decl)
        elif begins_line and margin(text, start) == margin(text, rows[0][0] if rows else start):
            rows.append((start, [decl]))
        else:
            raise Unsure
    if rows and "{" in stream.words[: bisect_left(stream.spans, (rows[0][0],))]:
        raise Unsure  # The top level is in braces.
    faults = sorted([diagnostic.span[0] for diagnostic in diagnostics])
    ends = [*[start for start, _ in rows[1:]], end]
    return [_unit(stream, text, start, after, decls, faults) for (start, decls), after in zip(rows, ends)]


def margin(text: str, start: int) -> int:
    """The indentation of the line that begins at `start`."""
    line = text[start : start + 200]
    return len(line[: len(line) - len(line.lstrip())].expandtabs())


def _continues(first: ast.Decl, second: ast.Decl) -> bool:
    are_equations = isinstance(first, ast.FunctionBinding) and isinstance(second, ast.FunctionBinding)
    return are_equations and _names(first) == _names(second)


def _unit(stream: Stream, text: str, start: int, end: int, decls: list[ast.Decl], faults: list[int]) -> Unit:
    first, after = bisect_left(stream.spans, (start,)), bisect_left(stream.spans, (end,))
    after = min(after, len(stream.words) - 1)
    words, kinds = stream.words[first:after], stream.kinds[first:after]
    names = [base_name(w) if k[0] == "q" else w for w, k in zip(words, kinds) if k not in _NO_NAMES]
    names += _REBINDABLE if "RebindableSyntax" in stream.extensions else ()
    defines = frozenset([name for decl in decls for name in _names(decl)])
    sorts = {_sort(decl) for decl in decls}
    is_plain = sorts <= {Sort.BINDING, Sort.SIGNATURE}
    sort = sorts.pop() if len(sorts) == 1 else Sort.BINDING if is_plain else Sort.GLOBAL
    shown = len(words)
    if sort is Sort.INSTANCE and len(decls) > 1:
        sort = Sort.GLOBAL
    elif sort is Sort.INSTANCE and "where" in words:
        shown = words.index("where")
    face = "" if is_plain else text[start : stream.spans[first + shown - 1][1]]
    head = tuple([base_name(w) if k[0] == "q" else w for w, k in zip(words[:shown], kinds)] if face else ())
    is_irregular = bisect_left(faults, start) < bisect_left(faults, end) or "bad" in kinds
    is_irregular = is_irregular or any([_is_broken(decl) for decl in decls])
    signs = frozenset([name for decl in decls if isinstance(decl, ast.Signature) for name in _names(decl)])
    head = head if sort is Sort.INSTANCE else ()
    mentions = defines.union(names)
    unit = Unit(start, end - start, sort, defines, mentions, face, head, is_irregular, signs)
    unit.is_hidden = is_irregular
    return unit


def _is_broken(decl: ast.Decl) -> bool:
    inner = decl.clauses[0].body.decls if isinstance(decl, toplevel.InstanceDecl) else [decl]
    return any([isinstance(each, ast.Broken) for each in inner])


def _sort(decl: ast.Decl) -> Sort:
    match decl:
        case ast.FunctionBinding():
            return Sort.BINDING
        case ast.PatternBinding(pattern=pattern):
            has_wildcard = any([isinstance(p, ast.PCon) and p.wildcard for p in walk(pattern)])
            return Sort.GLOBAL if has_wildcard else Sort.BINDING
        case ast.Signature() | ast.Pragma():
            return Sort.SIGNATURE
        case ast.Broken(values=values, types=types):
            return (
                Sort.TYPE if types or any([not name.name[0].islower() for name in values]) else Sort.BINDING
            )
        case toplevel.DataDecl() | toplevel.InstanceDecl(is_derived=True) if _names_generic(decl):
            return Sort.GLOBAL
        case toplevel.DataDecl(instance_of=None) | ast.FixityDecl():
            return Sort.TYPE
        case toplevel.ClassDecl(body=body):
            return Sort.GLOBAL if _has_families(body) else Sort.TYPE
        case toplevel.InstanceDecl(clauses=[clause]):
            return Sort.GLOBAL if _has_families(clause.body) else Sort.INSTANCE
    return Sort.TYPE if isinstance(decl, _ON_TYPES) else Sort.GLOBAL


def _names_generic(decl: ast.Decl) -> bool:
    """To derive one of these classes declares an equation of its family."""
    return any([type(t) is ast.TypeCon and t.name.endswith(("Generic", "Generic1")) for t in walk(decl)])


def _has_families(body: ast.Block) -> bool:
    families = toplevel.FamilyDecl, toplevel.EquationDecl, toplevel.DataDecl
    return any([isinstance(decl, families) for decl in body.decls])


def _names(decl: ast.Decl) -> list[str]:
    """The names that a declaration defines, or says something of, as a signature does."""
    found: Sequence[ast.Name | ast.PVar] = []
    match decl:
        case ast.FunctionBinding(name=name) | toplevel.FamilyDecl(name=name):
            found = [name]
        case ast.PatternBinding(pattern=pattern):
            found = variables_of(pattern)
        case ast.Signature(names=names) | ast.Pragma(names=names) | ast.FixityDecl(operators=names):
            found = names
        case ast.Broken(values=values, types=types):
            found = [*values, *types]
        case toplevel.DataDecl(name=name, constructors=constructors):
            labels = [field.label for each in constructors for field in each.fields if field.label]
            found = [name, *[each.name for each in constructors], *labels]
        case toplevel.ClassDecl(name=name, body=body):
            return [name.name, *[inner for member in body.decls for inner in _names(member)]]
        case _ if isinstance(decl, (*_ON_TYPES, toplevel.PrimitiveDecl)):
            found = [decl.name]
    return [name.name for name in found]
