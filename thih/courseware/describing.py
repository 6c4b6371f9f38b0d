"""What `:kind`, `:info` and `:browse` say."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence

from thih.classes.wording import clause_text, dependency_text
from thih.diagnostics import HaskellError, Report, Source
from thih.explanation.narration import instance_text
from thih.inference.declarations.kinds import KindVariable, arrows, defaulted
from thih.inference.declarations.reader import TypeReader
from thih.inference.declarations.refusal import Attempt
from thih.program.checked import Checked
from thih.program.interface import merge
from thih.scope.symbols import DEFAULT_FIXITY, Symbol, show_fixity
from thih.scope.types import resolve_qualified
from thih.syntax import ast
from thih.syntax.parser import parse_type
from thih.types.entities import Chain, Class, Constructor, DataType, Family, Synonym
from thih.types.kinds import CONSTRAINT, Kind
from thih.types.names import base_name, infix_form, is_operator, prefix_form, split_name, tuple_size
from thih.types.printing import ARGUMENT, FUNCTION, Namer
from thih.types.terms import Pred, TVar, Type, constructor_names, to_type

Entity = DataType | Synonym | Family | Class

_WIDTH = 80


def kind_in(scope: Checked, source: Source) -> tuple[Kind, Type | None]:
    """The type comes too, unless it is a lone name that still lacks arguments. Raises HaskellError."""
    report = Report(source)
    if written := parse_type(source, report, scope.extensions, scope.limits):
        written = resolve_qualified(scope.resolver(report), written)
        if type(written.type) is ast.TypeCon and (entity := _entity(scope, written.type.name)):
            if isinstance(entity, Synonym) and not entity.parameters:
                return _kind(entity), entity.body
            return _kind(entity), None
        reader, kind = TypeReader(scope.inferencer(report)).quantifying(written.binders), KindVariable()
        with Attempt(reader.ti, written.span):
            for predicate in written.context:
                reader.predicate(predicate)
            t = reader.type(written.type, kind)
            reader.finish()
        if not report.errors:
            is_quantified = written.binders or written.context
            return defaulted(kind), to_type(scope.read_type(source)) if is_quantified else t
    raise HaskellError(report.diagnostics)


def info(scope: Checked, source: Source) -> str:
    """All that a name stands for, as a type or class and as a value. Raises HaskellError."""
    name = source.text.strip()
    name = name[1:-1] if name[:1] + name[-1:] in ("()", "``") and name.strip("(),") else name
    of_type, of_value = (
        (scope.scope.types.find(name), scope.scope.values.find(name)) if name else (None, None)
    )
    is_built_in = name in ("->", "[]", ":") or (name[:1] + name[-1:] == "()" and not name.strip("(),"))
    if is_built_in:
        of_type, of_value = Symbol(name, "data"), Symbol(name, "constructor", fixity=("right", 5))
    parts = []
    if of_type and (entity := _entity(scope, of_type.name)):
        lines = [f"type {prefix_form(of_type.name)} :: {_kind(entity)}", _declaration(scope, entity)]
        parts.append("\n".join([*lines, *_origin(scope, of_type), *_instances(scope, of_type.name)]))
    if of_value and not (parts and (is_built_in or (of_type and of_value.parent == of_type.name))):
        parts += ["\n".join(lines)] if (lines := list(_value(scope, of_value))) else []
    if parts:
        return "\n\n".join(parts)
    use = Source(f"({name})", source.name) if name and is_operator(name) else source
    report, whole = Report(source), (0, len(source.text))
    report.error("undefined-name", whole, f"`{source.quote(whole)}` is not a name")
    raise HaskellError(scope.expression(use).diagnostics or report.diagnostics)


def browse(scope: Checked, values: Iterable[Symbol], types: Iterable[Symbol]) -> str:
    """Types and classes with their members, then the other values."""
    entities = {symbol.name: entity for symbol in types if (entity := _entity(scope, symbol.name))}
    lines = [_declaration(scope, entity) for entity in entities.values() if not _is_member(entity, entities)]
    return "\n".join(
        lines + [line for s in values if s.parent not in entities and (line := _signature(scope, s))]
    )


def _is_member(entity: Entity, others: Container[str]) -> bool:
    return isinstance(entity, Family) and entity.owner in others


def _entity(scope: Checked, name: str) -> Entity | None:
    return scope.env.types.get(name) or scope.env.class_env.classes.get(name)


def _kind(entity: Entity) -> Kind:
    if isinstance(entity, Class):
        return arrows([parameter.kind for parameter in entity.parameters], CONSTRAINT)
    return entity.con.kind if isinstance(entity, DataType) else entity.kind


def _signature(scope: Checked, symbol: Symbol) -> str:
    constructor = scope.env.constructors.get(symbol.name)
    scheme = constructor.scheme if constructor else scope.env.values.get(symbol.name)
    return f"{prefix_form(symbol.name)} :: {scheme}" if scheme else ""


def _value(scope: Checked, symbol: Symbol) -> Iterator[str]:
    if signature := _signature(scope, symbol):
        yield signature
        if symbol.parent:
            yield f"  -- a {symbol.sort} of {prefix_form(symbol.parent)}"
        yield from _origin(scope, symbol)
        if symbol.fixity != DEFAULT_FIXITY:
            yield f"{show_fixity(symbol.fixity)} {infix_form(base_name(symbol.name))}"


def _origin(scope: Checked, symbol: Symbol) -> list[str]:
    home = split_name(symbol.name)[0]
    owners = [module for module in (*scope.closure, scope) if module.home == home]
    place = owners[-1].source.name if owners and isinstance(owners[-1], Checked) else home
    return [f"  -- defined in {place}"] if place else []


def _declaration(scope: Checked, entity: Entity) -> str:
    if isinstance(entity, Class):
        return _class(scope, entity)
    head = _head(entity.con.name if isinstance(entity, DataType) else entity.name, entity.parameters)
    if isinstance(entity, Synonym):
        return f"type {head} = {entity.body}"
    if isinstance(entity, Family):
        return f"type {head}  -- of the class {prefix_form(entity.owner)}"
    start = f"{'newtype' if entity.is_newtype else 'data'} {head}"
    alternatives = [_constructor(scope.env.constructors[name]) for name in entity.constructors]
    line = f"{start} = {' | '.join(alternatives)}" if alternatives else start
    return line if len(line) <= _WIDTH or not alternatives else f"{start}\n  = " + "\n  | ".join(alternatives)


def _head(name: str, parameters: Sequence[TVar]) -> str:
    return str(Pred(name, tuple(parameters)))


def _constructor(c: Constructor) -> str:
    namer = Namer([*c.parameters, *c.existentials])
    prefix = f"forall {' '.join([namer.variable(v) for v in c.existentials])}. " if c.existentials else ""
    prefix += namer.context(c.context)

    def fields(position: int) -> list[str]:
        return [
            "!" + namer.type(t, ARGUMENT) if bang else namer.type(t, position)
            for t, bang in zip(c.fields, c.strict)
        ]

    if c.labels:
        listed = ", ".join([f"{prefix_form(label)} :: {t}" for label, t in zip(c.labels, fields(0))])
        return f"{prefix}{prefix_form(c.name)} {{{listed}}}"
    if c.is_infix and is_operator(base_name(c.name)):
        return prefix + f" {base_name(c.name)} ".join(fields(FUNCTION))
    return prefix + " ".join([prefix_form(c.name), *fields(ARGUMENT)])


def _class(scope: Checked, cls: Class) -> str:
    text = f"class {instance_text(Pred(cls.name, cls.parameters), cls.supers)}"
    if cls.dependencies:
        text += " | " + ", ".join(
            [dependency_text(scope.env.class_env, cls.name, d) for d in cls.dependencies]
        )
    families = [family for name in cls.families if isinstance(family := scope.env.types.get(name), Family)]
    members = [f"type {_head(family.name, family.parameters)}" for family in families]
    members += [f"{prefix_form(name)} :: {scheme}" for name, scheme in cls.methods.items()]
    return "\n  ".join([f"{text} where", *members]) if members else text


def _instances(scope: Checked, name: str) -> list[str]:
    """As in GHCi, only those whose classes and types are all in scope."""
    chains = merge([*scope.closure, scope]).chains
    found = []
    is_class = name in scope.env.class_env.classes
    for chain in chains.get(name, ()) if is_class else [c for of_class in chains.values() for c in of_class]:
        mentioned = [n for c in chain.clauses for n in (c.head.name, *constructor_names(c.head.types))]
        if name in mentioned and all([_is_visible(scope, other) for other in mentioned]):
            found.append(_chain(chain))
    return sorted(found, key=str.casefold)


def _chain(chain: Chain) -> str:
    if chain.backtracks:
        return "instance " + "\nelse ".join([clause_text(clause) for clause in chain.clauses])
    return f"instance {instance_text(chain.clauses[0].head, chain.clauses[0].hypotheses)}"


def _is_visible(scope: Checked, name: str) -> bool:
    home, base = split_name(name)
    if not home:
        return (tuple_size(name) or 0) <= 3
    types = scope.scope.types
    spellings = [base, *[f"{qualifier}.{base}" for qualifier in types.qualifiers_of(base)]]
    return any([(symbol := types.find(spelling)) and symbol.name == name for spelling in spellings])
