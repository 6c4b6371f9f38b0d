"""Compare the libraries of the `ghc` dialect with those of an installed GHC 9.0.

usage: python -m tools.compare_libraries [MODULE...]

It prints each export, type, fixity and instance on which the two differ, and then exits with 1. An export
that we lack is only noted, as a program that uses it is told `unsupported`.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Sequence

from thih.inference.environment import Declared
from thih.program.interface import Interface, merge
from thih.program.workspace import Workspace
from thih.scope.symbols import DEFAULT_FIXITY, Fixity
from thih.types.names import is_operator
from thih.types.printing import show
from thih.types.terms import constructor_names
from tools.derive_interfaces.declarations import mentions
from tools.installed_ghc import ask_ghci, exports
from tools.installed_ghc import modules as installed

QUALIFIER = re.compile(r"\b(?:[a-z][\w.-]*:)?(?:[A-Z]\w*\.)+(?=[A-Z:])")
FORALL = re.compile(r"forall [^.]*\. |%1 ")
VARIABLE = re.compile(r"\b[a-z][\w']*")
CONSTRUCTOR = re.compile(r"\b[A-Z][\w']*")
FIXITY = re.compile(r"^infix([lr]?) (\d)", re.M)
INSTANCE = re.compile(r"^instance (?:\[\w+\] )*(.*(?:\n +(?!--| ).*)*)", re.M)
IGNORED = re.compile(r"\b(?:Generic1?|Lift|HasCallStack|Solo)\b")  # These do no work here.
ASSOCIATIVITY = {"l": "left", "r": "right", "": "none"}
SYNONYMS = {
    "String": "[Char]",
    "FilePath": "[Char]",
    "Rational": "Ratio Integer",
    "IOError": "IOException",
    "Assertion": "IO ()",
    "Expectation": "IO ()",
}


def normal_form(written: str) -> str:
    """A qualified type up to module names, variable names, the order of constraints and common synonyms."""
    text = FORALL.sub("", QUALIFIER.sub("", " ".join(written.partition(" -- ")[0].split())))
    text = CONSTRUCTOR.sub(lambda name: SYNONYMS.get(name[0], name[0]), text)
    *contexts, body = text.replace("(IO ())", "IO ()").replace(" ~~ ", " ~ ").split(" => ")
    numbers = {name: n for n, name in enumerate(dict.fromkeys(VARIABLE.findall(" ".join([body, *contexts]))))}
    constraints = [part for c in contexts for part in (c[1:-1] if c[0] == "(" else c).split(", ")]
    constraints = [part for part in constraints if part != "HasCallStack"]
    body, *constraints = [VARIABLE.sub(lambda v: f"t{numbers[v[0]]}", part) for part in [body, *constraints]]
    return " => ".join([*sorted(constraints), body])


def compare_names(module: Interface) -> Iterator[str]:
    theirs = {name for export in exports(module.name) for name in export.names}
    ours = {*module.exports.values, *module.exports.types}
    if lacking := sorted(theirs - ours):
        print(f"note: {module.name} lacks {' '.join(lacking)}")
    yield from (f"{module.name}: {name} is not exported by GHC" for name in sorted(ours - theirs))


def compare_values(modules: Sequence[Interface]) -> Iterator[str]:
    """The type and fixity of each value, under the first module that exports it."""
    found = {
        symbol.name: (m, base, symbol) for m in modules[::-1] for base, symbol in m.exports.values.items()
    }
    spelt = [
        f"({m.name}.{base})" if is_operator(base) else f"{m.name}.{base}" for m, base, _ in found.values()
    ]
    answers = ask_ghci([], [f"{ask} {name}" for name in spelt for ask in (":type +v", ":info")])
    declared = declared_in(modules)
    for (module, base, symbol), typing, info in zip(found.values(), answers[::2], answers[1::2], strict=True):
        constructor = declared.constructors.get(symbol.name)
        our_type = normal_form(show(constructor.scheme if constructor else declared.values[symbol.name]))
        if typing and our_type != (their_type := normal_form(typing.partition(" :: ")[2])):
            yield f"{module.name}: {base} :: {our_type}, but in GHC {their_type}"
        if typing and symbol.fixity != (their_fixity := fixity_in(info)):
            yield f"{module.name}: {base} has the fixity {symbol.fixity}, but in GHC {their_fixity}"


def imports(modules: Sequence[Interface]) -> list[str]:
    """Each command is slower for each name in scope, and GHCi finds a qualified name anyway."""
    return [f"import {module.name} ()" for module in modules]


def declared_in(modules: Sequence[Interface]) -> Declared:
    return merge(list({other: None for module in modules for other in [module, *module.closure]}))


def fixity_in(info: str) -> Fixity:
    found = FIXITY.search(info)
    return (ASSOCIATIVITY[found[1]], int(found[2])) if found else DEFAULT_FIXITY


def compare_instances(modules: Sequence[Interface]) -> Iterator[str]:
    """Only the instances whose classes and types are all exported by the modules, both here and in GHC."""
    exported = {symbol.name: (m, base) for m in modules for base, symbol in m.exports.types.items()}
    origins = {e.entity for m in modules for e in exports(m.name) if e.entity.name in m.exports.types}
    declared = declared_in(modules)
    questions = [f":info! {module.name}.{base}" for module, base in exported.values()]
    listed = [found for answer in ask_ghci(imports(modules), questions) for found in INSTANCE.findall(answer)]
    theirs = {normal_form(text) for text in listed if origins.issuperset(mentions(text.partition(" -- ")[0]))}
    ours = set()
    for clause in [c for name in exported for chain in declared.chains.get(name, ()) for c in chain.clauses]:
        preds = *clause.hypotheses, clause.head
        names = [name for pred in preds for name in (pred.name, *constructor_names(pred.types))]
        if all(name in exported or "." not in name for name in names):
            ours.add(normal_form(" => ".join([show(pred) for pred in preds])))
    for instance in sorted(theirs ^ ours, key=lambda text: text.rpartition(" => ")[2]):
        if not IGNORED.search(instance):
            yield f"only {'we have' if instance in ours else 'GHC has'} instance {instance}"


def main(names: Sequence[str]) -> int:
    libraries = Workspace(dialect="ghc").libraries
    chosen = names or [name for name in libraries.public_names() if name in installed()]
    modules = [libraries.interface(name) for name in dict.fromkeys(["Prelude", *chosen])]
    differences = [line for module in modules for line in compare_names(module)]
    differences += [*compare_values(modules), *compare_instances(modules)]
    print(*differences, f"{len(modules)} modules, {len(differences)} differences", sep="\n")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
