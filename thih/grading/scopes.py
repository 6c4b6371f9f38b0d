"""The scope in which a question stands: its declarations, its assumptions and the type of its literals."""

from __future__ import annotations

import re
from functools import partial

from thih.diagnostics import Source
from thih.grading import answers
from thih.grading.errors import mistake
from thih.grading.exercises import Setting
from thih.grading.notation import haskell_type
from thih.grading.subsumption import is_variant
from thih.program.checked import Checked
from thih.program.workspace import Workspace
from thih.scope.symbols import Symbol, show_fixity
from thih.types.entities import DataType
from thih.types.kinds import Kfun
from thih.types.names import base_name, is_operator, split_name, unbracketed
from thih.types.terms import Scheme, TCon, TSyn, parts

_LITERAL = "wholeNumber'"
_SIGNATURE = re.compile(r"(?P<names>(?:\([^\w\s()]*\)|[^:])+?)\s*::?\s*(?P<type>.+)")
_TRUTH_VALUES = {"true": "True", "false": "False"}


def scope_of(setting: Setting, workspace: Workspace) -> Checked:
    """Whatever is wrong with the declarations is in the result. A wrong assumption raises `HaskellError`."""
    if setting.assume or setting.literals or setting.notation == "textbook":
        scope = _assuming(setting, workspace)
    else:
        scope = workspace.check(setting.declarations, setting.name)
    if setting.defaulting == "ghci":
        scope.extensions = (scope.extensions | {"ExtendedDefaultRules"}) - {"MonomorphismRestriction"}
    return scope


def arity(scope: Checked, name: str) -> int | None:
    """How many arguments the type of this name takes, or None if there is no such type."""
    symbol = scope.scope.types.find(name) if name[:1].isupper() else None
    entity = symbol and scope.env.types.get(symbol.name)
    if not entity:
        return None
    kind, count = entity.con.kind if isinstance(entity, DataType) else entity.kind, 0
    while isinstance(kind, Kfun):
        kind, count = kind.result, count + 1
    return count


def unrestricted(scope: Checked) -> Checked:
    """The same scope without the monomorphism restriction."""
    inner = scope.extend("")
    inner.extensions -= {"MonomorphismRestriction"}
    return inner


def with_names_of(scope: Checked, scheme: Scheme) -> Checked:
    """A scope in which the scheme can be written as it is printed, though its types may not be imported."""
    sorts = {p.name: "class" for p in scheme.context}
    pending = [scheme.type, *[t for p in scheme.context for t in p.types]]
    while pending:
        t = pending.pop()
        pending += t.arguments if type(t) is TSyn else parts(t)
        if isinstance(t, TCon | TSyn):
            sorts[t.name] = "data" if type(t) is TCon else "synonym"
    absent = {
        base_name(name): Symbol(name, sort)
        for name, sort in sorts.items()
        if split_name(name)[0] and not scope.scope.types.find(base_name(name))
    }
    if absent:
        scope = scope.extend("")
        scope.scope.types.add(absent, "", unqualified=True)
    return scope


def stub(name: str, written: str) -> str:
    """Haskell that gives a name this type, and says nothing else of it."""
    spelt = f"({name})" if is_operator(name) else name
    return f"{spelt} :: {written}\n{spelt} = {spelt}"


def fixity_of(scope: Checked, name: str) -> str:
    """The declaration that gives a new operator the fixity of the one that it hides, if any."""
    symbol = scope.scope.values.find(name)
    spelt = name if is_operator(name) else f"`{name}`"
    return f"{show_fixity(symbol.fixity)} {spelt}" if symbol else ""


def with_literals(scope: Checked, result: str) -> Checked:
    """A scope in which whole numbers have this type. It rebinds `fromInteger`, as a course's prelude may."""
    inner = scope.extend(Source(stub(_LITERAL, f"whole -> {result}"), "<literals>")).require()
    inner.rebound = {**inner.rebound, "fromInteger": inner.bindings[0].resolved}
    return inner


# Note [Assumptions]
# Declarations and assumptions may use each other, so they are one module. It stands in the scope of an empty
# one, as input at a prompt does, which is how its names come to hide the Prelude's.
def _assuming(setting: Setting, workspace: Workspace) -> Checked:
    imports_prelude = re.search(r"^import\s+Prelude\b", setting.declarations, re.M)
    outer = workspace.check("import Prelude ()" if imports_prelude else "").require()
    is_own_type = bool(setting.literals) and not outer.scope.types.find(setting.literals)
    if setting.literals and not is_own_type:
        outer = with_literals(outer, setting.literals)
    # This first pass may well have errors. It only shows which types and names there are.
    declared = outer.extend(Source(setting.declarations, setting.name))
    signatures = _signatures(setting, declared)
    lines = [setting.declarations]
    for name, written in signatures.items():
        if _is_variable(name):
            is_fixed = re.search(rf"^infix.*[\s,`]{re.escape(name)}(?:[\s,`]|$)", setting.declarations, re.M)
            lines += [stub(name, written), "" if is_fixed else fixity_of(outer, name)]
    for name, constructor in _TRUTH_VALUES.items() if setting.notation == "textbook" else ():
        if (
            name not in signatures
            and not declared.scope.values.find(name)
            and declared.scope.values.find(constructor)
        ):
            lines.append(f"{name} = {constructor}")
    scope = outer.extend(Source("\n".join(filter(None, lines)), setting.name))
    if is_own_type and scope.status == "ok":
        scope = with_literals(scope, setting.literals)
    for name, written in signatures.items():
        if not _is_variable(name) and scope.status == "ok":
            _check_reminder(scope, name, written)
    return scope


def _signatures(setting: Setting, scope: Checked) -> dict[str, str]:
    """Each name with its type in Haskell. Of two for one name the later holds, as it is the exercise's."""
    found = {}
    for line in re.split(r"\n(?=\S)", answers.tidy(setting.assume)):
        if not (line := answers.one_line(line)):
            continue
        if not (signature := _SIGNATURE.fullmatch(line)):
            raise mistake(line, f"the assumption `{line}` is not of the form `name :: type`")
        written = answers.split_forall(signature["type"])[1]
        if setting.notation == "textbook":
            written = haskell_type(written, partial(arity, scope))
        for name in answers.outermost(signature["names"], ","):
            bare = name.strip() if re.fullmatch(r"\s*\(,*\)\s*", name) else unbracketed(name).strip()
            if not re.fullmatch(r"[\w']+|[^\w\s]+", bare):
                raise mistake(line, f"`{name.strip()}` is not a name that can be assumed")
            found[bare] = written
    return found


def _is_variable(name: str) -> bool:
    return name[0].islower() or name[0] == "_" or (is_operator(name) and name[0] != ":")


def _check_reminder(scope: Checked, name: str, written: str) -> None:
    """Exams list constructors and literals among their assumptions. These must have their types already."""
    found = scope.expression(f"({name})")
    if found.status != "ok" or not is_variant(found.bindings[0].scheme, scope.read_type(written)):
        remedy = "set `literals`" if name[0].isdigit() else "declare its `data` type in `declarations`"
        raise mistake(name, f"`{name}` cannot be assumed to have the type `{written}`: {remedy}")
