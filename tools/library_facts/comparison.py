"""Where two sets of facts differ."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from thih.scope.symbols import DEFAULT_FIXITY
from thih.types.names import base_name, split_name
from tools.library_facts.facts import Exported, Facts, Instance
from tools.library_facts.terms import Term, names_in, normal_form, qualified, renamed

SPELLINGS = dict.fromkeys(["Type", "GHC.Types.Type", "Data.Kind.Type"], "*")
SPELLINGS |= dict.fromkeys(["GHC.Types.~", "GHC.Types.~~", "Data.Type.Equality.~~"], "~")
SPELLINGS |= {"nat": "Nat"}
BUILT_IN = {"Coercible", "HasCallStack", "Type", "Typeable", "~~"}
"""One side or the other has rules for these in its checker, in place of declarations and instances."""


class Side:
    """Facts in words that both sides share: an entity goes by the first of its exports that both have."""

    def __init__(self, facts: Facts, shared: Sequence[Exported]) -> None:
        self.facts = facts
        self.first = {(facts.exports[e], e.is_type): e for e in reversed(shared)}
        self._uses = Counter(e.name for e in self.first.values() if e.is_type)

    def spell(self, name: str) -> str:
        if (
            name[0] == '"'
        ):  # Only the advice on a function that is gone has one, and that is in our own words.
            return '"..."'
        if name in SPELLINGS or not split_name(name)[0]:
            return SPELLINGS.get(name, name)
        if first := self.first.get((name, True)):
            return str(first) if self._uses[first.name] > 1 else first.name
        base = base_name(name).removeprefix("'")
        return f"(Another {base})" if self._uses[base] and base not in BUILT_IN else base

    def text(self, term: Term) -> str:
        return normal_form(without_call_stacks(renamed(term, self.spell)))

    def describe(self, export: Exported) -> dict[str, str]:
        facts, entity = self.facts, self.facts.exports[export]
        if (first := self.first[entity, export.is_type]) != export:
            return {"is": f"the same as {first}"}
        if export.is_type:
            declaration = "built in" if export.name in BUILT_IN else self.text(facts.types.get(entity, "?"))
            return {"is": "itself", "is declared as": declaration}
        return {
            "is": "itself",
            "has the type": self.text(facts.values.get(entity, "?")),
            "has the fixity": "{} {}".format(*facts.fixities.get(entity, DEFAULT_FIXITY)),
            "belongs to": base_name(facts.parents.get(entity) or "nothing"),
        }

    def instances(self) -> dict[str, Instance]:
        """By their texts, as far as a program can spell them: a context loses its unexported classes."""
        found = {}
        for instance in self.facts.instances:
            *context, head = qualified(instance.term)
            if self._can_spell(head) and base_name(next(names_in(head))) not in BUILT_IN:
                found[self.text(("=>", *filter(self._can_spell, context), head))] = instance
        return found

    def _can_spell(self, term: Term) -> bool:
        names = [name for name in names_in(term) if split_name(name)[0]]
        return all((name, True) in self.first or name in SPELLINGS for name in names)


def without_call_stacks(term: Term) -> Term:
    """`HasCallStack` holds everywhere."""
    if isinstance(term, str):
        return term
    kept = [without_call_stacks(part) for part in term if term[0] != "=>" or part != "HasCallStack"]
    return kept[1] if kept[0] == "=>" and len(kept) == 2 else tuple(kept)


def differences(ours: Facts, theirs: Facts) -> Iterator[str]:
    yield from (f"{export} is not exported by GHC" for export in ours.exports if export not in theirs.exports)
    shared = [export for export in ours.exports if export in theirs.exports]
    here, there = Side(ours, shared), Side(theirs, shared)
    for export in shared:
        real = there.describe(export)
        for aspect, said in here.describe(export).items():
            if real.get(aspect, said) != said:
                yield f"{export} {aspect} {said}, but in GHC {real[aspect]}"
    own, real_ones = here.instances(), there.instances()
    for instance in sorted(own.keys() | real_ones.keys(), key=lambda text: text.rpartition(" => ")[::-1]):
        if instance not in own or instance not in real_ones:
            yield f"only {'we have' if instance in own else 'GHC has'} instance {instance}"
        elif own[instance].is_orphan and not real_ones[instance].is_orphan:
            yield f"only we need an import for instance {instance}"


def lacking_instances(ours: Facts, theirs: Facts) -> list[Instance]:
    shared = [export for export in ours.exports if export in theirs.exports]
    own = Side(ours, shared).instances()
    return [instance for text, instance in Side(theirs, shared).instances().items() if text not in own]


def notes(ours: Facts, theirs: Facts) -> Iterator[str]:
    lacking = defaultdict(set)
    for export in theirs.exports.keys() - ours.exports.keys():
        lacking[export.module].add(export.name)
    return (f"note: {module} lacks {' '.join(sorted(lacking[module]))}" for module in sorted(lacking))
