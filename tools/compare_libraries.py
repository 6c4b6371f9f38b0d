"""Compare the libraries of the `ghc` dialect with those of an installed GHC 9.0.

usage: python -m tools.compare_libraries [MODULE...]

It prints each export, type, kind, class, fixity and instance on which the two differ, and then exits with 1.
An export that we lack is only noted, as a program that uses it is told `unsupported`.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence

from thih.program.workspace import Workspace
from tools.installed_ghc import modules as installed
from tools.library_facts.comparison import differences, notes
from tools.library_facts.ours import our_facts
from tools.library_facts.theirs import their_facts


def main(names: Sequence[str]) -> int:
    libraries = Workspace(dialect="ghc").libraries
    everything = sorted(libraries.public_names(), key=lambda name: (not libraries.runs(name), len(name)))
    modules = list(
        dict.fromkeys(["Prelude", *(names or [name for name in everything if name in installed()])])
    )
    ours = our_facts(libraries, modules)
    theirs = their_facts(modules, ours.exports)
    found = list(differences(ours, theirs))
    print(*notes(ours, theirs), *found, f"{len(modules)} modules, {len(found)} differences", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
