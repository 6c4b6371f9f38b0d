"""Compare the libraries of the `ghc` dialect with those of an installed GHC 9.0.

usage: python tools/compare_libraries.py [MODULE...]

It prints each export, type, fixity and instance on which the two differ, and then exits with 1. An export
that we lack is only noted, as a program that uses it is told `unsupported`.
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator, Sequence

from thih.program.interface import Interface, merge
from thih.program.workspace import Workspace
from thih.scope.symbols import DEFAULT_FIXITY, Fixity
from thih.types.names import base_name, is_operator
from thih.types.printing import show

SEPARATOR = "@@@"
QUALIFIER = re.compile(r"\b(?:[a-z][\w.-]*:)?(?:[A-Z]\w*\.)+(?=[A-Z])")
FORALL = re.compile(r"forall [^.]*\. ")
VARIABLE = re.compile(r"\b[a-z][\w']*")
CONSTRUCTOR = re.compile(r"\b[A-Z][\w']*")
FIXITY = re.compile(r"^infix([lr]?) (\d)", re.M)
INSTANCE = re.compile(r"^instance (?:\[\w+\] )*(.*(?:\n +(?!--| ).*)*)", re.M)
NAMESAKE = re.compile(r"Data\.Functor\.(?:Product|Sum)\.")  # not the monoids, but spelt as they are
ASSOCIATIVITY = {"l": "left", "r": "right", "": "none"}
SYNONYMS = {"String": "[Char]", "FilePath": "[Char]", "Rational": "Ratio Integer", "IOError": "IOException"}


def ask_ghci(setup: Sequence[str], questions: Sequence[str]) -> list[str]:
    """What GHCi prints for each of the questions."""
    script = [*setup, *[f'Prelude.putStrLn "{SEPARATOR}"\n{q}' for q in questions]]
    command = ["ghc", "--interactive", "-v0", "-w", "-ignore-dot-ghci", "-dppr-cols=9999"]
    done = subprocess.run(command, input="\n".join(script), capture_output=True, text=True, check=True)
    return done.stdout.split(SEPARATOR + "\n")[1:]


def normal_form(written: str) -> str:
    """A qualified type up to module names, variable names, the order of constraints and common synonyms."""
    text = FORALL.sub("", QUALIFIER.sub("", " ".join(written.partition(" -- ")[0].split())))
    text = CONSTRUCTOR.sub(lambda name: SYNONYMS.get(name[0], name[0]), text.replace("HasCallStack => ", ""))
    *contexts, body = text.split(" => ")
    numbers = {name: n for n, name in enumerate(dict.fromkeys(VARIABLE.findall(" ".join([body, *contexts]))))}
    constraints = [part for c in contexts for part in (c[1:-1] if c[0] == "(" else c).split(", ")]
    body, *constraints = [VARIABLE.sub(lambda v: f"t{numbers[v[0]]}", part) for part in [body, *constraints]]
    return " => ".join([*sorted(constraints), body])


def compare_exports(module: Interface) -> Iterator[str]:
    setup = [f"import qualified {module.name} as Q"]
    [listing] = ask_ghci(setup, [':complete repl 9999 "Q."'])
    theirs = {name.replace("\\\\", "\\") for name in re.findall(r'^"Q\.(.+)"$', listing, re.M)}
    ours = {*module.exports.values, *module.exports.types}
    if lacking := sorted(theirs - ours):
        print(f"note: {module.name} lacks {' '.join(lacking)}")
    yield from (f"{name} is not exported by GHC" for name in sorted(ours - theirs))

    names = sorted(theirs & module.exports.values.keys())
    spelt = [f"(Q.{name})" if is_operator(name) else f"Q.{name}" for name in names]
    answers = ask_ghci(setup, [f"{command} {name}" for name in spelt for command in (":type +v", ":info")])
    declared = merge([module, *module.closure])
    for name, typing, info in zip(names, answers[::2], answers[1::2], strict=True):
        symbol = module.exports.values[name]
        constructor = declared.constructors.get(symbol.name)
        our_type = normal_form(show(constructor.scheme if constructor else declared.values[symbol.name]))
        if our_type != (their_type := normal_form(typing.partition(" :: ")[2])):
            yield f"{name} :: {our_type}, but in GHC {their_type}"
        if symbol.fixity != (their_fixity := fixity_in(info)):
            yield f"{name} has the fixity {symbol.fixity}, but in GHC {their_fixity}"


def fixity_in(info: str) -> Fixity:
    found = FIXITY.search(info)
    return (ASSOCIATIVITY[found[1]], int(found[2])) if found else DEFAULT_FIXITY


def compare_instances(modules: Sequence[Interface]) -> Iterator[str]:
    """Only the instances whose classes and types are all exported by the modules."""
    exported = {symbol.name: (m, base) for m in modules for base, symbol in m.exports.types.items()}
    known = {base_name(name) for name in exported}
    declared = merge(list({other: None for m in modules for other in [m, *m.closure]}))
    classes = [name for name in exported if name in declared.classes]
    answers = ask_ghci(
        [f"import qualified {m.name}" for m in modules],
        [f":info! {module.name}.{base}" for module, base in exported.values()],
    )
    listed = [instance for answer in answers for instance in INSTANCE.findall(answer)]
    theirs = {normal_form(instance) for instance in listed if not NAMESAKE.search(instance)}
    ours = {
        normal_form(" => ".join([show(pred) for pred in (*clause.hypotheses, clause.head)]))
        for name in classes
        for chain in declared.chains.get(name, ())
        for clause in chain.clauses
    }
    for instance in sorted(theirs ^ ours, key=lambda text: text.rpartition(" => ")[2]):
        if known.issuperset(CONSTRUCTOR.findall(instance)):
            yield f"only {'we have' if instance in ours else 'GHC has'} instance {instance}"


def main(names: Sequence[str]) -> int:
    libraries = Workspace(dialect="ghc").libraries
    chosen = names or libraries.public_names()
    modules = [libraries.interface(name) for name in dict.fromkeys(["Prelude", *chosen])]
    differences = [f"{module.name}: {line}" for module in modules for line in compare_exports(module)]
    differences += compare_instances(modules)
    print(*differences, f"{len(modules)} modules, {len(differences)} differences", sep="\n")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
