"""Runs a program: its main action, or any of its globals."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from types import FunctionType
from typing import TypeVar, cast

from thih.core import language as core
from thih.core.runtime.absence import Absence
from thih.core.runtime.actions import Actions
from thih.core.runtime.emitting import Emitter
from thih.core.runtime.heap import CATCHABLE, UNIT, Cause, Raised, Stopped, Value, as_raised, evaluate
from thih.core.runtime.linking import Linker
from thih.core.runtime.lowering import Lowerer
from thih.core.runtime.memory import ENDLESS_RECURSION, Exhausted, within_memory
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import Natives
from thih.core.runtime.primitives import Primitives
from thih.core.runtime.shortcuts import Shortcuts
from thih.core.runtime.speculation import Prospects
from thih.core.runtime.strictness import Strictness
from thih.core.runtime.terms import Constant, Function, Term
from thih.core.runtime.twins import TwinEmitter
from thih.core.runtime.world import World
from thih.limits import guest

T = TypeVar("T")


class Machine:
    """A program's globals, each compiled when it is first needed. Values can pass between machines.

    A global that is `supplied` is asked for at each use, so it may stand for another value each time.
    """

    def __init__(
        self,
        program: core.Program,
        world: World,
        steps: int | None = None,
        supplied: Mapping[str, Callable[[], Value]] | None = None,
    ) -> None:
        meter = Meter(steps)
        natives = Natives(meter)
        prospects = Prospects(strictness := Strictness())

        def emit(function: Function) -> str:
            emitter = TwinEmitter if function.twin_of else Emitter
            return emitter(function.twin_of or function, linker, strictness, prospects).source()

        linker: Linker = Linker(emit, meter)
        primitives = Primitives(natives, meter, [Absence(natives), Actions(world, natives, meter)])
        lowerer = Lowerer(program, primitives, Shortcuts(natives, meter), linker.code)
        for name, supply in (supplied or {}).items():
            lowerer.supply(name, supply)
        self.meter, self.natives = meter, natives
        self._linker, self._lowerer = linker, lowerer
        self._entries: dict[str, Value] = {}

    def value(self, name: str) -> Value:
        """A global, not yet evaluated."""
        if name not in self._entries:
            self._entries[name] = self._code(name, [])
        return [None, self._entries[name]]

    def performed(self, name: str) -> Value:
        """A thunk that performs a global action."""
        return [None, self._code(name, [Constant(UNIT)])]

    def _code(self, name: str, arguments: Sequence[Term]) -> Value:
        lowerer = self._lowerer
        return self._linker.code(
            Function((), expand=lambda _: lowerer.apply(lowerer.global_term(name), arguments))
        )


@guest
def perform(
    program: core.Program, main: str, world: World, steps: int | None = None, megabytes: int | None = None
) -> int:
    """Run the action `main` and give its exit code. Raises `Stopped`, `Exhausted` or `LimitExceeded`."""
    machine = Machine(program, world, steps)

    def run() -> int:
        try:
            evaluate(machine.performed(main))
        except CATCHABLE as error:
            return _uncaught(as_raised(error), machine.natives)
        return 0

    try:
        return bounded(run, megabytes)
    finally:
        world.close()


@guest
def bounded(run: Callable[[], T], megabytes: int | None) -> T:
    """Call `run` with the stack that Haskell needs. Raises `Exhausted` if that or the memory runs out."""
    try:
        return cast(T, within_memory(megabytes, lambda: _with_room(run)))
    except RecursionError:
        raise Exhausted("stack overflow", ENDLESS_RECURSION) from None
    except (MemoryError, OverflowError, SystemError):  # The last is Python 3.11 without room for a frame.
        raise Exhausted("out of memory") from None


def _uncaught(raised: Raised, natives: Natives) -> int:
    """An exit gives its code, and all else stops. A message that itself fails gives way to that failure."""
    while True:
        try:
            if raised.cause == Cause.EXIT:
                return int(evaluate(raised.payload))
            raise Stopped(natives.text(raised.message), raised.place)
        except CATCHABLE as error:
            if error is raised:
                raise Stopped("<<loop>>") from None
            raised = as_raised(error)


# Note [Room for frames]
# CPython keeps frames in chunks of 16 kB, and asks the system for one each time that the stack grows over
# an edge, which makes a recursion near an edge several times slower. A frame that is just over a power of
# two gets a chunk of twice its size, and the frames above it use the rest. Untouched pages cost nothing.
def _with_room(run: Callable[[], Value]) -> Value:
    roomy = (lambda action: action()).__code__.replace(co_stacksize=1 << 20)
    return FunctionType(roomy, {})(run)
