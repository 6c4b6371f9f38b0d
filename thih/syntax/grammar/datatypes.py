"""`data`, `newtype` and `type` declarations (Report, section 4.2)."""

from __future__ import annotations

from thih.syntax.ast import Decl, Name, TypeCon, TypeExpr, TypeOperators, TypeVar
from thih.syntax.copying import copy_tree
from thih.syntax.extensions import REPORT_SYNTAX
from thih.syntax.grammar import names
from thih.syntax.grammar.atoms import Strict, operator_type, spine, type_argument
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    ahead,
    braced,
    choice,
    deferred,
    maybe,
    name,
    primitive,
    rule,
    separated,
    token,
    word,
)
from thih.syntax.grammar.heads import is_declarable, needs_capital, to_head, with_context
from thih.syntax.grammar.parsy import Result, seq, success
from thih.syntax.grammar.types import kind_annotation, predicates, quantifier, written_kind
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import (
    ConstructorDecl,
    DataDecl,
    Field,
    KindSignature,
    RoleDecl,
    SynonymDecl,
    WithStrategy,
)

_EXISTENTIALS = "ExistentialQuantification"


def to_field(stream: Stream, written: TypeExpr, is_newtype: bool) -> Field:
    if stream.unpacked:
        stream.claim_unpacked(written)
    if type(written) is not Strict:
        return Field(written.span, None, written, "StrictData" in stream.extensions and not is_newtype)
    if not stream.is_enclosed(written) and not (is_newtype and written.is_lazy):
        del stream.provisional[written]
    if written.is_lazy:
        stream.require("StrictData", written.span, "a `~` on a field")
    return Field(written.span, None, written.type, not written.is_lazy)


def _constructor_name(written: TypeExpr) -> Name:
    if type(written) is TypeVar:
        raise needs_capital(written, "a constructor")
    if type(written) is TypeCon and is_declarable(written.name):
        if written.name[0].istitle() or written.name[0] == ":":
            return Name(written.span, written.name)
        raise Problem(written.span, "an operator that is a constructor must begin with `:`")
    hint = "begin with a new name, as in `data Pair = Pair Int Int`; for a synonym, use `type`"
    raise Problem(written.span, "a constructor must stand here", hint)


_field_group = seq(separated(names.variable) << token("::"), type_argument)
_field_groups = braced(choice({"}": success([])}, separated(_field_group)))


def record_fields(stream: Stream, is_newtype: bool) -> Steps[list[Field]]:
    fields = []
    for labels, written in (yield _field_groups):
        stream.require("TraditionalRecordSyntax", written.span, "a named field")
        field = to_field(stream, written, is_newtype)
        # Later passes change trees in place, so each label of `x, y :: t` gets a `t` of its own.
        fields += [
            Field((it.span[0], field.span[1]), it, copy_tree(field.type), field.strict) for it in labels
        ]
    return fields


def _constructor(stream: Stream, is_newtype: bool) -> Steps[ConstructorDecl]:
    existentials = yield quantifier
    context, written = yield from with_context(stream)
    is_plain = not existentials and (not context or "InstanceChains" in stream.extensions)
    if not is_plain and "GADTs" not in stream.extensions:
        stream.require(_EXISTENTIALS, written.span, "a constructor with a `forall` or a context")
    head, parts = spine(written)
    is_infix = False
    if type(written) is TypeOperators and len(written.operators) == 1:
        stream.provisional.pop(written, None)
        head, parts, is_infix = written.operators[0], written.operands, True
    declared = _constructor_name(head)
    if not is_infix and stream.is_enclosed(head):
        raise Problem(written.span, "a constructor cannot stand in parentheses where it is declared")
    is_record = not parts and (yield ahead) == "{"
    fields = [to_field(stream, part, is_newtype) for part in parts]
    if is_record:
        fields = yield from record_fields(stream, is_newtype)
    if "InstanceChains" in stream.extensions:
        context += (yield after("if", predicates)) or []
    return ConstructorDecl(HERE, declared, existentials or [], context, fields, is_record, is_infix)


_constructors = {
    "data": after("=", separated(rule(lambda stream: _constructor(stream, False)), "|")),
    "newtype": after("=", separated(rule(lambda stream: _constructor(stream, True)), "|")),
}
_signatures = {keyword: deferred("gadts", f"{keyword}_constructors") for keyword in _constructors}

_class_name = name("a class", "conid", "qconid").map(lambda it: [TypeCon(it.span, it.name)])
_classes = choice({"(": token("(") >> type_argument.sep_by(token(",")) << token(")")}, _class_name)
_strategy = (word("stock") | word("newtype") | word("anyclass")).optional()


@primitive
def strategy(stream: Stream, index: int) -> Result:
    """The word that may follow `deriving`, or an empty one."""
    if (result := _strategy.wrapped_fn(stream, index)).value:
        stream.require("DerivingStrategies", result.value, f"`deriving {stream.words[index]}`")
    return Result.success(result.index, stream.words[index] if result.value else "")


@rule
def via(stream: Stream) -> Steps[TypeExpr | None]:
    """The type after `via`, if that word is next."""
    if not (keyword := (yield word("via").optional())):
        return None
    stream.require("DerivingVia", keyword, "`via`")
    written: TypeExpr = yield type_argument
    return written


def _deriving(stream: Stream) -> Steps[list[TypeExpr]]:
    derived: list[TypeExpr] = []
    is_first = True
    while keyword := (yield maybe("deriving")):
        if not is_first:
            stream.require("DerivingStrategies", keyword, "a second `deriving`")
        is_first, chosen = False, (yield strategy)
        classes = yield _classes
        if not chosen and (model := (yield via)):
            derived += [WithStrategy(cls.span, "via", cls, copy_tree(model)) for cls in classes]
        else:
            derived += [WithStrategy(cls.span, chosen, cls) if chosen else cls for cls in classes]
    return derived


@rule
def _data_declaration(stream: Stream) -> Steps[Decl]:
    keyword = yield name("`data`", "data", "newtype")
    context, head = yield from with_context(stream)
    declared, parameters = to_head(head, "a type")
    return (yield from data_body(stream, keyword.name, DataDecl(HERE, declared, parameters, context, [], [])))


def data_body(stream: Stream, keyword: str, decl: DataDecl) -> Steps[DataDecl]:
    """Fill in all that follows the head of a `data` or `newtype`."""
    if decl.context:
        stream.require("DatatypeContexts", decl.context[0].span, "a context on a data type")
    decl.is_newtype, decl.kind = keyword == "newtype", (yield kind_annotation)
    if where := (yield maybe("where")):
        if REPORT_SYNTAX in stream.extensions and "GADTSyntax" not in stream.extensions:
            hint = "list the constructors after `=`, as in `data Shape = Circle Double | Square Double`"
            raise Problem(where, "constructors after `where` are not Haskell 98", hint)
        stream.require("GADTSyntax", where, "a `data` with constructors after `where`")
        decl.constructors = yield _signatures[keyword]
        if decl.context and decl.constructors:
            raise Problem(decl.context[0].span, "a data type in GADT syntax cannot have a context")
    elif decl.kind is None:
        decl.constructors = (yield _constructors[keyword]) or []
    decl.deriving = yield from _deriving(stream)
    if decl.is_newtype:
        _check_newtype(decl.name, decl.constructors)
    elif not decl.constructors:
        stream.require("EmptyDataDecls", decl.name.span, "a data type without constructors")
    return decl


def _check_newtype(declared: Name, constructors: list[ConstructorDecl]) -> None:
    hint = "write `data` in place of `newtype`"
    if len(constructors) > 1 and constructors[0].span == constructors[-1].span:
        message = "a newtype with two constructors under one signature is not supported"
        raise Problem(constructors[0].span, message, hint, code="unsupported")
    if len(constructors) != 1 or len(constructors[0].fields) != 1:
        message = "a newtype must have exactly one constructor, with exactly one field"
        raise Problem(declared.span, message, hint, code="bad-newtype")
    only = constructors[0]
    if only.fields[0].strict or (only.existentials and not only.result) or only.context:
        message = "the constructor of a newtype cannot have a strict field, a `forall` or a context"
        raise Problem(only.span, message, hint, code="bad-newtype")


@rule
def _synonym_or_kind_signature(stream: Stream) -> Steps[Decl]:
    yield token("type")
    declared, parameters = to_head((yield operator_type), "a type")
    if not parameters and (colons := (yield maybe("::"))):
        stream.require("StandaloneKindSignatures", colons, "a signature for a type")
        return KindSignature(HERE, declared, (yield written_kind))
    yield token("=")
    return SynonymDecl(HERE, declared, parameters, (yield type_argument))


@rule
def _roles(stream: Stream) -> Steps[Decl]:
    stream.require("RoleAnnotations", (yield token("type") >> word("role")), "a role annotation")
    return RoleDecl(HERE, (yield names.any_name), (yield name("a role", "varid", "_").many()))


_FAMILIES = {"family": deferred("families", "family"), "instance": deferred("families", "instance")}


@primitive
def type_declaration(stream: Stream, index: int) -> Result:
    """Whatever begins with `data`, `newtype` or `type` at the top level."""
    keyword, following = stream.words[index : index + 2]
    if following in _FAMILIES:
        parser = _FAMILIES[following]
    elif keyword == "type":
        parser = _roles if following == "role" else _synonym_or_kind_signature
    else:
        parser = _data_declaration
    return parser.wrapped_fn(stream, index)
