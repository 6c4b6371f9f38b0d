"""Library modules that join a program by themselves, to bring the instances between two others.

Note [Bridges]
`instance Arbitrary CInt` needs both QuickCheck and `Foreign.C.Types`. In either module it would make every
program that imports the one load the other. So it stands in a third, which is named after the two:
`Thih.Bridge.Foreign_C_Types__Test_QuickCheck_Arbitrary`. A program gets a bridge once it has all the modules
in that name. No program can need the instance sooner, as it cannot mention the class and the type without
them. A library module gets no bridge but those that it imports, so its cached form depends on no others.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cache

from thih.static import TYPE_CHECKING

if TYPE_CHECKING:
    from thih.program.interface import Interface
    from thih.program.libraries import Libraries

BRIDGE = "Thih.Bridge."


def bridge_name(ends: Iterable[str]) -> str:
    return BRIDGE + "__".join(sorted(ends)).replace(".", "_")


def bridged(libraries: Libraries, modules: Sequence[Interface]) -> list[Interface]:
    """The modules, and after them the bridges between them with all that those import."""
    found, size = dict.fromkeys(modules), 0
    while size != (size := len(found)):
        present = {module.name for module in found if module.is_library}
        for name, ends in _bridges(*libraries.folders):
            if ends <= present and name not in present:
                bridge = libraries.interface(name)
                found |= dict.fromkeys([*bridge.closure, bridge])
    return list(found)


@cache
def _bridges(*roots: str) -> list[tuple[str, set[str]]]:
    folders = [os.path.join(root, *BRIDGE.split(".")) for root in roots]
    stems = [file.partition(".")[0] for path in folders if os.path.isdir(path) for file in os.listdir(path)]
    return [(BRIDGE + stem, set(stem.replace("_", ".").split(".."))) for stem in sorted(stems)]
