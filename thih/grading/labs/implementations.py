"""A submission's required names as values, in a machine of their own."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager

from thih.core.language import Program
from thih.core.runtime.heap import Value
from thih.core.runtime.machine import Machine
from thih.core.runtime.world import World
from thih.diagnostics import Source
from thih.grading.labs.transplanting import renamed
from thih.inference.results import Binding
from thih.program.checked import Checked
from thih.program.compiling import compile_module
from thih.scope.symbols import Symbol
from thih.types.names import split_name
from thih.types.terms import Scheme, TCon, is_monotype

_ENDLESS = 1 << 62
"""A machine counts its steps only if it has a limit. The real one is set for each test."""


class Lacking(Exception):
    """A test uses a required name that the submission does not have in working order."""


class OutOfSteps(Exception):
    """A machine has used up the steps that one test allows it."""


class _Void(io.StringIO):
    def write(self, text: str) -> int:
        return len(text)


def sealed_machine(program: Program, supplied: Mapping[str, Callable[[], Value]] | None = None) -> Machine:
    """It has no input and no files, and what it prints is dropped."""
    world = World(io.StringIO(), _Void(), _Void())
    return Machine(program, world, _ENDLESS, supplied)


class Implementation:
    """The values of the required names in a student's work, or in the model. The tests see nothing else."""

    def __init__(self) -> None:
        self._places: dict[str, tuple[int, str]] = {}
        self._programs: list[Program] = []
        self._machines: list[Machine] = []

    def add(self, module: Checked, names: Mapping[str, tuple[Binding, Scheme]]) -> None:
        """Some names of one module, each with the type at which it is wanted. Raises `HaskellError`."""
        bridge = module.extend(Source("", "<bridge>"))
        lines, direct = [], {}
        for n, (name, (binding, wanted)) in enumerate(names.items()):
            if _takes_dictionaries(binding.scheme) or _takes_dictionaries(wanted):
                bridge.scope.values.add(
                    {f"theirs'{n}": Symbol(binding.resolved, "variable")}, "", unqualified=True
                )
                lines += [f"wanted'{n} :: {_spelt(wanted, bridge)}", f"wanted'{n} = theirs'{n}"]
            else:
                direct[name] = binding.resolved
        if lines:
            module = bridge.extend(Source("\n".join(lines), "<bridge>")).require()
        self._programs.append(compile_module(module))
        self._machines.append(sealed_machine(self._programs[-1]))
        for n, name in enumerate(names):
            self._places[name] = len(self._programs) - 1, direct.get(name, f"{module.home}.wanted'{n}")

    def value(self, name: str) -> Value:
        if name not in self._places:
            raise Lacking(name)
        index, resolved = self._places[name]
        return self._machines[index].value(resolved)

    def restart(self) -> None:
        """An evaluation that was cut short has left its thunks unusable."""
        self._machines = [sealed_machine(program) for program in self._programs]

    @contextmanager
    def limited(self, steps: int) -> Iterator[None]:
        with ExitStack() as alarms:
            for machine in self._machines:
                alarms.enter_context(machine.meter.alarm(steps, out_of_steps))
            yield


def _takes_dictionaries(scheme: Scheme) -> bool:
    """Types are erased in a run, so without dictionaries a value serves at every instance of its type."""
    return bool(scheme.context) or not is_monotype(scheme.type)


def out_of_steps() -> None:
    raise OutOfSteps


def _spelt(scheme: Scheme, bridge: Checked) -> str:
    """The type as text, under aliases in the bridge's scope, whatever the student has hidden."""

    def alias(name: str) -> str:
        if not split_name(name)[0]:  # such as lists and functions, which have their own syntax
            return name
        spelling = f"Type'{len(bridge.scope.types.plain)}"
        sort = "class" if name in bridge.env.class_env.classes else "data"
        bridge.scope.types.add({spelling: Symbol(name, sort)}, "", unqualified=True)
        return spelling

    return str(renamed(scheme, alias, lambda con: TCon(alias(con.name), con.kind)))
