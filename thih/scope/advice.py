"""Messages about names that are not found, with the likeliest cause. Imported only after an error."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches

from thih.diagnostics import Span
from thih.scope.catalogue import Listing
from thih.scope.imports import qualifier_of
from thih.scope.resolver import Resolver
from thih.scope.symbols import Exports, Symbol, Table, is_capitalized
from thih.syntax.ast import Name
from thih.syntax.lookalikes import lookalike_hints
from thih.syntax.toplevel import Import
from thih.types.names import base_name, is_operator, prefix_form, split_name

ADVISED_ERRORS = 25
"""A search for similar names reads the whole scope, so a file full of errors gets it only at first."""

_LIKENESS = 0.74
_FROM_OTHER_LANGUAGES = {
    "!=": "/=",
    "%": "mod",
    "=<": "<=",
    "===": "==",
    "&": "&&",
    "true": "True",
    "false": "False",
    "len": "length",
    "Boolean": "Bool",
    "Str": "String",
}
_USUAL_QUALIFIERS = {"M": "Data.Map", "S": "Data.Set", "L": "Data.List", "NE": "Data.List.NonEmpty"}


def undefined(r: Resolver, written: str, span: Span, role: str) -> None:
    is_type = role in ("type", "class")
    qualifier, base = split_name(written)
    for decl, offered in r.scope.all_imports():
        applies = qualifier_of(decl) == qualifier if qualifier else not decl.qualified
        library = _lacking(r, offered, base, is_type) if applies else None
        if library and _would_bring(decl, r.catalogue.listing(library), base):
            return _unsupported(r, span, base, library)
    what = "operator" if role == "variable" and is_operator(base) else role
    hints = _hints(r, written, is_type) if _is_advising(r) else []
    r.report.error("undefined-name", span, f"the {what} `{written}` is not in scope", hints=hints)
    return None


def ambiguous(r: Resolver, symbol: Symbol, written: str, span: Span, role: str) -> None:
    base = base_name(written)
    namespace = r.scope.types if role in ("type", "class") else r.scope.values
    meanings: dict[str, str] = {}
    for qualifier in namespace.qualifiers_of(base):
        found = namespace.find(f"{qualifier}.{base}")
        if found and found.name in symbol.members:
            meanings.setdefault(found.name, f"{qualifier}.{base}")
    choices = " or ".join([f"`{meanings.get(name, name)}`" for name in symbol.members])
    hints = ["write one of these in full"] if len(meanings) == len(symbol.members) else []
    own = namespace.own.get(base)
    for decl, offered in r.scope.all_imports():
        table = offered.types if namespace is r.scope.types else offered.values
        if own and base in table and not decl.qualified and decl.items is None:
            hiding = f"import {decl.module.name} hiding ({prefix_form(base)})"
            hints = [f"rename your own `{base}`, or hide the imported one: `{hiding}`"]
            break
    r.report.error("ambiguous-name", span, f"`{written}` is ambiguous: it could mean {choices}", hints=hints)


def not_exported(
    r: Resolver,
    decl: Import,
    offered: Exports,
    base: str,
    span: Span,
    *,
    is_type: bool = False,
    parent: str = "",
) -> None:
    """An item of an import list, or a member of the item `parent`, is not on offer."""
    library = _lacking(r, offered, base, is_type)
    if decl.hiding and not parent:
        library = library or _lacking(r, offered, base, False)
    if library and (not parent or base in r.catalogue.listing(library).types.get(parent, ())):
        if not decl.hiding:
            _unsupported(r, span, base, library)
        return
    module = decl.module.name
    message = f"`{module}` does not export `{base}`" + (f" as part of `{parent}`" if parent else "")
    owner = offered.values[base].parent if base in offered.values else ""
    if owner:
        hints = [f"`{base}` belongs to `{base_name(owner)}`: write `{base_name(owner)}({prefix_form(base)})`"]
    else:
        hints = _providers(r, base, is_type) or did_you_mean(
            base, offered.types if is_type else offered.values
        )
    # GHC lets a module hide what is not there; the Report does not.
    if decl.hiding and r.catalogue.dialect != "haskell98":
        r.report.warning("not-exported", span, message, hints=hints)
    else:
        r.report.error("not-exported", span, message, hints=hints)


def not_a_member(r: Resolver, owner: Symbol, base: str, span: Span) -> None:
    name = base_name(owner.name)
    for _, offered in r.scope.all_imports() if base not in owner.members else ():
        if name in offered.types and offered.types[name].name == owner.name:
            for library in offered.libraries:
                if base in r.catalogue.listing(library).types.get(name, ()):
                    return _unsupported(r, span, base, library)
    what = "a constructor or field of the type"
    if owner.sort == "class":
        what = "an associated type of the class" if is_capitalized(base) else "a method of the class"
    message = f"`{base}` is not {what} `{name}`"
    elsewhere = r.scope.values.find(base)
    if base in owner.members:
        message = f"`{base}` is {what} `{name}`, but it is not in scope"
        hints = [f"import it, as with `{name}(..)`, and do not hide it"]
    elif elsewhere and elsewhere.sort == "method":
        hints = [
            f"`{base}` is a method of `{base_name(elsewhere.parent)}`, which needs an instance of its own"
        ]
    else:
        hints = did_you_mean(base, owner.members)
    if not hints and what.startswith("a method"):
        hints = ["a helper function belongs in a `where`, or at the top level, without indentation"]
    r.report.error("not-a-member", span, message, hints=hints)
    return None


def lone_signature(r: Resolver, name: Name, defined: Table) -> None:
    similar = similar_names(name.name, defined) if _is_advising(r) else []
    hints = [f"there is a definition of `{other}`; is one of the two misspelt?" for other in similar[:1]]
    message = f"there is a type signature for `{name.name}`, but no definition beside it"
    r.report.error("missing-binding", name.span, message, hints=hints)


def _is_advising(r: Resolver) -> bool:
    return not r.is_trial and r.report.errors < ADVISED_ERRORS


def did_you_mean(written: str, candidates: Iterable[str]) -> list[str]:
    similar = similar_names(written, candidates)
    return [f"did you mean {' or '.join([f'`{name}`' for name in similar])}?"] if similar else []


def similar_names(written: str, candidates: Iterable[str]) -> list[str]:
    # Most names are ruled out at once: only the characters that they share with this one can match.
    names, size, own = list(candidates), len(written), (written + written.swapcase()).replace("\n", "")
    rests = "\n".join(names).translate(dict.fromkeys(map(ord, own)))
    akin = {
        name
        for name, rest in zip(names, rests.split("\n"))
        if 2 * (len(name) - len(rest)) >= _LIKENESS * (len(name) + size) and abs(len(name) - size) < 4
    }
    near = sorted(akin - {written})
    recased = [name for name in near if name.lower() == written.lower()]
    alike = [name for name in near if is_capitalized(name) == is_capitalized(written)]
    swapped = [name for name in alike if sorted(name) == sorted(written)]
    return (recased or swapped)[:2] or get_close_matches(written, alike, 2, _LIKENESS)


def _lacking(r: Resolver, offered: Exports, base: str, is_type: bool) -> str | None:
    """The library module whose real version has a name that ours has not."""
    if base not in (offered.types if is_type else offered.values):
        for library in offered.libraries:
            listing = r.catalogue.listing(library)
            if base in (listing.types if is_type else listing.values):
                return library
    return None


def _would_bring(decl: Import, listing: Listing, base: str) -> bool:
    named = False
    for item in decl.items or ():
        members = (
            listing.types.get(item.name, []) if item.everything else [m.name for m in item.members or ()]
        )
        named = named or base == item.name or base in members
    return decl.items is None or named != decl.hiding


def _unsupported(r: Resolver, span: Span, base: str, library: str) -> None:
    r.report.unsupported(span, f"`{library}` has `{base}`, but thih's version of that module does not")


def _hints(r: Resolver, written: str, is_type: bool) -> list[str]:
    namespace, other = (r.scope.types, r.scope.values) if is_type else (r.scope.values, r.scope.types)
    qualifier, base = split_name(written)
    hints = lookalike_hints(base) or _import_hints(r, qualifier, base, is_type)
    if hints and qualifier:
        return hints
    if qualifier not in namespace.qualified and _is_composition(r, qualifier, base):
        return [f"to compose functions, put spaces round the dot: `{qualifier} . {base}`"]
    if qualifiers := namespace.qualifiers_of(base):
        hints.append(f"it is in scope as `{base if namespace.find(base) else f'{qualifiers[0]}.{base}'}`")
    if hints:
        return hints
    if namesake := other.find(written):
        return [_other_namespace(written, namesake)]
    if meant := _FROM_OTHER_LANGUAGES.get(written):
        return [
            f"for other languages' `{written}`, use `{meant}`",
            *_providers(r, base, is_type),
        ]
    if is_operator(base) and base[-1] == "-" and namespace.find(base[:-1] or "-"):
        return [f"a negative number needs brackets here, as in `x {base[:-1]} (-1)`"]
    names = namespace.spellings() if qualifier else namespace.unqualified()
    local = [] if is_type else did_you_mean(written, r.locals)
    return ([] if qualifier else _providers(r, base, is_type)) + (local or did_you_mean(written, names))


def _is_composition(r: Resolver, first: str, second: str) -> bool:
    """`Just.not` is one qualified name."""
    return bool(first and r.scope.values.find(first) and (second in r.locals or r.scope.values.find(second)))


def _import_hints(r: Resolver, qualifier: str, base: str, is_type: bool) -> list[str]:
    """Why the imports do not bring a name."""
    imports = r.scope.all_imports()
    for decl, offered in imports:
        applies = qualifier_of(decl) == qualifier if qualifier else not decl.qualified
        if applies and base in (offered.types if is_type else offered.values):
            verb = "hides it" if decl.hiding else "does not list it"
            return [f"`{decl.module.name}` has `{base}`, but your import of that module {verb}"]
    for decl, offered in imports if not is_type else ():
        for name, owner in offered.types.items():
            if base in owner.members and base not in offered.values and not offered.libraries:
                return [f"`{base}` belongs to `{name}`, but `{decl.module.name}` does not export it"]
    if not qualifier or any([qualifier_of(decl) == qualifier for decl, _ in imports]):
        return []
    for decl, _ in imports:
        if _may_stand_for(qualifier, decl.module.name):
            return [f"`{decl.module.name}` is imported as `{qualifier_of(decl)}`, not as `{qualifier}`"]
    for module in r.catalogue.providers(base, is_type=is_type):
        if _may_stand_for(qualifier, module):
            alias = "" if qualifier == module else f" as {qualifier}"
            return [f"no module is imported as `{qualifier}`: add `import qualified {module}{alias}`"]
    return []


def _may_stand_for(qualifier: str, module: str) -> bool:
    return qualifier in (module, module.rpartition(".")[2]) or _USUAL_QUALIFIERS.get(qualifier) == module


def _providers(r: Resolver, base: str, is_type: bool) -> list[str]:
    modules = r.catalogue.providers(base, is_type=is_type)
    if not modules:
        return []
    item = prefix_form(base)
    if not is_type and is_capitalized(base):
        owners = [name for name, members in r.catalogue.listing(modules[0]).types.items() if base in members]
        item = f"{owners[0]}(..)" if owners else item
    return [f"`{base}` is in {modules[0]}: add `import {modules[0]} ({item})`"]


def _other_namespace(written: str, namesake: Symbol) -> str:
    if namesake.sort == "constructor":
        return f"`{written}` is a constructor, not a type; its type is `{base_name(namesake.parent or '?')}`"
    if namesake.sort == "data" and namesake.members:
        constructors = [f"`{name}`" for name in namesake.members if is_capitalized(name)]
        return f"`{written}` is a type; its values are made with {', '.join(constructors[:5])}"
    if namesake.sort in ("variable", "method", "field"):
        return f"`{written}` is a value, not a type"
    return f"`{written}` is a {'class' if namesake.sort == 'class' else 'type'}, not a value"
