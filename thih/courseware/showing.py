"""What `:show` says, and what the prompt itself does."""

from __future__ import annotations

import os
import re
from collections.abc import Callable

from thih.courseware.describing import browse
from thih.courseware.scopes import imports, layers
from thih.courseware.settings import NAMED, Settings
from thih.program.checked import Checked
from thih.syntax.extensions import DIALECTS


def shown(scope: Checked, settings: Settings, topic: str) -> str:
    return settings.shown(topic) if topic in NAMED else "\n".join(_LISTS[topic](scope, settings))


def prompt_text(scope: Checked, template: str) -> str:
    """As in GHCi, `%s` stands for the modules in scope, and `%%` for `%`."""
    *_, loaded = layers(scope)
    names = [f"*{loaded.name}" if loaded.source.text else "Prelude", *[name for name, _ in imports(scope)]]
    meanings = {"%s": " ".join(dict.fromkeys(names)), "%%": "%"}
    return re.sub("%[s%]", lambda found: meanings[found[0]], template)


def _bindings(scope: Checked, _: Settings) -> list[str]:
    """Those of the prompt itself, with `it`."""
    *entered, _loaded = layers(scope)
    values = {name: s for each in reversed(entered) for name, s in each.scope.values.own.items()}
    types = {name: s for each in reversed(entered) for name, s in each.scope.types.own.items()}
    if it := scope.scope.values.find("it"):
        values["it"] = it
    return browse(scope, values.values(), types.values()).splitlines()


def _modules(scope: Checked, _: Settings) -> list[str]:
    modules = [module for module in scope.written_modules() if not module.parent and module.source.text]
    return [f"{module.name} ({module.source.name})" for module in modules]


def _language(scope: Checked, _: Settings) -> list[str]:
    dialect = scope.workspace.dialect
    added, dropped = scope.extensions - DIALECTS[dialect], DIALECTS[dialect] - scope.extensions
    flags = [f"  -X{name}" for name in sorted(added)] + [f"  -XNo{name}" for name in sorted(dropped)]
    return [f"the dialect is {dialect}, with", *flags]


def _paths(scope: Checked, settings: Settings) -> list[str]:
    folders = dict.fromkeys([scope.folder or os.curdir, *scope.workspace.include])
    return [f"working folder: {os.path.abspath(settings.folder)}", f"modules: {', '.join(folders)}"]


_LISTS: dict[str, Callable[[Checked, Settings], list[str]]] = {
    "bindings": _bindings,
    "imports": lambda scope, _: list(dict.fromkeys([text for _, text in imports(scope)])),
    "modules": _modules,
    "language": _language,
    "paths": _paths,
}
TOPICS = (*_LISTS, *NAMED)
