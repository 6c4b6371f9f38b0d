"""Modules (Report, chapter 5): the header, the imports, and the choice among top-level declarations."""

from __future__ import annotations

from thih.syntax.ast import Decl, Name
from thih.syntax.grammar import classes, datatypes, names
from thih.syntax.grammar.bindings import declaration
from thih.syntax.grammar.combinators import (
    HERE,
    Steps,
    after,
    ahead,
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
from thih.syntax.grammar.parsy import Parser, Result, seq, success
from thih.syntax.grammar.types import monotype, qualified_type
from thih.syntax.problems import Problem
from thih.syntax.stream import Stream
from thih.syntax.toplevel import DefaultDecl, Import, Item, PrimitiveDecl
from thih.types.names import split_name

_SAFE_HASKELL = frozenset(["Safe", "Trustworthy", "Unsafe"])


@rule
def _type_keyword(stream: Stream) -> Steps[bool]:
    if keyword := (yield maybe("type")):
        stream.require("ExplicitNamespaces", keyword, "`type` in a list of names")
        if (yield ahead) in ("varid", "qvarid"):
            raise Problem(keyword, "only the name of a type or an operator can follow `type` here")
    return bool(keyword)


_member = _type_keyword >> names.any_name
_members = choice({")": success([])}, separated(choice({"..": token("..")}, _member))) << token(")")


@rule
def _entity(stream: Stream) -> Steps[Item]:
    if (yield maybe("pattern")):
        synonym = yield names.any_constructor
        return Item(HERE, "value", synonym.name)
    keyword = yield _type_keyword
    listed = yield names.any_name
    initial = split_name(listed.name)[1][0]
    if not (keyword or initial.istitle() or initial == ":"):
        return Item(HERE, "value", listed.name)
    if not (yield maybe("(")):
        return Item(HERE, "type", listed.name)
    members = yield _members
    named = [member for member in members if type(member) is Name]
    if len(named) < len(members) > 1:
        stream.require("PatternSynonyms", listed.span, "`..` beside other names")
    return Item(HERE, "type", listed.name, named, len(named) < len(members))


@rule
def _reexport(stream: Stream) -> Steps[Item]:
    return Item(HERE, "module", (yield token("module") >> names.module_name).name)


def _listing(item: Parser) -> Parser:
    """Items in parentheses, where a last comma is allowed."""

    @rule
    def listing(stream: Stream) -> Steps[list[Item]]:
        yield token("(")
        items = []
        more = not (yield maybe(","))
        while more and (yield ahead) != ")":
            items.append((yield item))
            more = yield maybe(",")
        yield token(")")
        return items

    return listing


_exports = _listing(choice({"module": _reexport}, _entity))
_imports = _listing(_entity)
_package = choice({"string": name("a package", "string")}, success(None))

header = after("module", seq(names.module_name, _exports.optional()) << token("where"))
"""The module's name and its exports, or None."""


@rule
def _import(stream: Stream) -> Steps[Import]:
    yield token("import")
    if not _SAFE_HASKELL.isdisjoint(stream.extensions):
        yield word("safe").optional()
    before = yield word("qualified").optional()
    if package := (yield _package):
        stream.require("PackageImports", package.span, "the name of a package in an import")
    module: Name = yield names.module_name
    if behind := (None if before else (yield word("qualified").optional())):
        stream.require("ImportQualifiedPost", behind, "`qualified` after the module's name")
    alias = yield (word("as") >> names.module_name).optional()
    hiding = yield word("hiding").optional()
    items = yield _imports if hiding else _imports.optional()
    for item in items or ():
        if split_name(item.name)[0]:
            raise Problem(item.span, "a name in an import list cannot be qualified")
        if item.everything and item.members:
            raise Problem(item.span, "in an import list, `..` cannot stand beside other names")
    home = package.name[1:-1] if package and "PackageImports" in stream.extensions else ""
    return Import(HERE, module, bool(before or behind), alias and alias.name, bool(hiding), items, home)


@rule
def _default(stream: Stream) -> Steps[Decl]:
    types = yield token("default") >> token("(") >> monotype.sep_by(token(",")) << token(")")
    return DefaultDecl(HERE, types)


@rule
def _foreign(stream: Stream) -> Steps[Decl]:
    keyword = yield token("foreign")
    yield token("import") | word("export")
    if not stream.library:
        raise Problem(keyword, "the foreign function interface is not supported", code="unsupported")
    declared = yield word("prim") >> names.variable << token("::")
    return PrimitiveDecl(HERE, declared, (yield qualified_type))


@rule
def _stray_let(stream: Stream) -> Steps[Decl]:
    keyword = yield token("let")
    raise Problem(keyword, "a declaration cannot begin with `let`", "in a file, a definition needs no `let`")


@primitive
def _other_declaration(stream: Stream, index: int) -> Result:
    if stream.words[index] == "require" and "InstanceChains" in stream.extensions:
        return classes.requirement.wrapped_fn(stream, index)
    return (_splice if "TemplateHaskell" in stream.extensions else declaration).wrapped_fn(stream, index)


_splice = deferred("splices", "splice_or_declaration")
top_level = choice(
    {
        "import": _import,
        **dict.fromkeys(["data", "newtype", "type"], datatypes.type_declaration),
        "class": classes.class_declaration,
        "instance": classes.instance_declaration,
        "deriving": classes.deriving_declaration,
        "default": _default,
        "foreign": _foreign,
        "let": _stray_let,
        "pattern": deferred("synonyms", "declaration"),
    },
    _other_declaration,
)
