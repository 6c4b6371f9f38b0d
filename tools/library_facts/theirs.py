"""The facts of the installed GHC's libraries."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence

from thih.types.names import base_name, is_operator, split_name
from tools.derive_interfaces.declarations import cleaned, mentions, read_answer
from tools.installed_ghc import Entity, ask_ghci, exports
from tools.library_facts.facts import Exported, Facts, Instance
from tools.library_facts.terms import Term, expanded, is_variable, names_in, qualified, read, renamed

_FIXITY = re.compile(r"^infix([lr]?) (\d)", re.M)
_ASSOCIATIVITY = {"l": "left", "r": "right", "": "none"}
_SIGNATURE = re.compile(r"^(?!type )(?:pattern )?\S+ :: (.*?)\s*-- Defined", re.M)
_CALL_STACK = re.compile(r"\?\w+:: ?[\w.]+")


def their_facts(modules: Sequence[str], ours: Container[Exported]) -> Facts:
    """GHC is asked only about what we have too. Its list does not tell a type from a constructor."""
    facts = Facts()
    for module in modules:
        for entity, members, has_owner in exports(module):
            owner = f"{entity.origin}.{entity.name}"
            if has_owner:
                sorts = [entity.is_type, *([] if members else [not entity.is_type])]
                is_type = next((s for s in sorts if Exported(module, entity.name, s) in ours), entity.is_type)
                facts.exports[Exported(module, entity.name, is_type)] = owner
            for name in members:
                is_family = name != entity.name and Exported(module, name, False) not in ours
                exported = Exported(module, name, is_family and Exported(module, name, True) in ours)
                facts.exports[exported] = f"{entity.origin}.{name}"
                if not exported.is_type:
                    facts.parents[f"{entity.origin}.{name}"] = owner
    shared = [(exported, entity) for exported, entity in facts.exports.items() if exported in ours]
    _ask_values(facts, modules, {entity: e for e, entity in shared if not e.is_type})
    _ask_types(facts, modules, {entity: e for e, entity in shared if e.is_type})
    return facts


def _ask_values(facts: Facts, modules: Sequence[str], values: dict[str, Exported]) -> None:
    """`:info` has the signature of a function or a pattern synonym, and `:type` that of any member."""
    questions = [f"{ask} {value.prefix}" for value in values.values() for ask in (":type +v", ":info")]
    answers = ask_ghci(modules, questions, "-fprint-explicit-foralls")
    for entity, typing, info in zip(values, answers[::2], answers[1::2], strict=True):
        signature = _SIGNATURE.search(info)
        if text := signature[1] if signature else typing.partition(" :: ")[2]:
            facts.values[entity] = _read(text)
        if found := _FIXITY.search(info):
            facts.fixities[entity] = _ASSOCIATIVITY[found[1]], int(found[2])


def _ask_types(facts: Facts, modules: Sequence[str], types: dict[str, Exported]) -> None:
    """Also about each type that is only mentioned, as it may be a synonym."""
    synonyms: dict[str, tuple[list[Term], Term]] = {}
    instances: dict[str, str] = {}
    asked: set[str] = set()
    wanted = {name: export.prefix for name, export in types.items()}
    while wanted:
        asked.update(wanted)
        questions = [f"{ask} {way}" for way in wanted.values() for ask in (":info!", ":kind")]
        answers = ask_ghci(modules, questions)
        for name, info, kind in zip(wanted, answers[::2], answers[1::2], strict=True):
            answer = read_answer(Entity(*split_name(name), True), info)
            instances |= {text: home for text, home in answer.instances.items() if text.startswith("inst")}
            head = answer.declarations[0].head.splitlines()[-1] if answer.declarations else ""
            if head.startswith("class "):
                facts.types[name] = _read_class(head.removeprefix("class "))
            elif re.match(r"type (?!family )", head):
                left, right = [_read(side) for side in head.removeprefix("type ").split(" = ")]
                synonyms[name] = [] if isinstance(left, str) else list(left[1:]), right
                facts.types[name] = ("=", *synonyms[name][0], right)
            elif kind and name in types:
                facts.types[name] = _read_kind(kind.partition(" :: ")[2])
        terms = [*facts.values.values(), *[body for _, body in synonyms.values()]]
        unknown = {name for term in terms for name in names_in(term) if split_name(name)[0]} - asked
        wanted = {name: f"({name})" if is_operator(base_name(name)) else name for name in sorted(unknown)}
    for table in facts.values, facts.types:
        table.update({name: expanded(term, synonyms) for name, term in table.items()})
    for text, home in instances.items():
        homes = {entity.origin for entity in mentions(text.rpartition(" => ")[2])}
        is_orphan = home not in homes and not home.startswith("GHC.")  # The Prelude imports those.
        term = expanded(_read(text.removeprefix("instance ")), synonyms)
        facts.instances.append(Instance(term, is_orphan, text))


def _read(text: str) -> Term:
    return read(_CALL_STACK.sub("HasCallStack", cleaned(text)))


def _read_class(head: str) -> Term:
    declared, _, dependencies = head.partition(" | ")
    *supers, own = qualified(_read(declared))
    sides = [[side.split() for side in part.split(" -> ")] for part in dependencies.split(", ") if part]
    return ("=>", *supers, *[("|", *left, "~>", *right) for left, right in sides], own)


def _read_kind(text: str) -> Term:
    kind = _read(re.sub(r"^forall [^.]*\. ", "", text))
    return renamed(kind, lambda name: name if is_variable(name) or name == "->" else base_name(name))
