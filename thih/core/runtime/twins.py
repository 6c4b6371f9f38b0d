"""Emits the twin of a function: see Note [Speculation]."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.runtime.emitting import Emitter
from thih.core.runtime.linking import MORE_FUEL
from thih.core.runtime.statements import Assign, If, Loop, Return, Statement
from thih.core.runtime.terms import Function, Operation, Test


class TwinEmitter(Emitter):
    """A twin soon returns, so it need not let go of anything: all its locals are named as scalars."""

    _fuel = "fuel"

    def _framed(self, body: list[Statement]) -> tuple[str, Sequence[str], list[Statement]]:
        """Out of fuel, it leaves itself as a thunk with more, since a list that is read so far is long."""
        name = self._linker.twin(self._function)
        onward = Return(f"[None, {MORE_FUEL}, {self._again(name)}]")
        return name, [*self._parameters, "fuel"], [Loop(body, "for w in fuel"), onward]

    def _give_up(self) -> Return:
        return Return(f"[None, {self._again(self._linker.function(self._function))}]")

    def _again(self, code: str) -> str:
        """The parameters always stand for what is left of the call, even after some rounds of a loop."""
        return ", ".join([*reversed(self._parameters), code])

    def _fresh(self, scalar: bool = False) -> str:
        return super()._fresh(scalar=True)

    def _force(self, name: str) -> Statement:
        look: list[Statement] = [If(f"{name}[0] is None", [self._give_up()]), Assign(name, f"{name}[0]")]
        return If(f"type({name}) is list", look)

    def _invoke(self, function: Function, arguments: Sequence[str]) -> str:
        return self._named(self._later(function, arguments))

    def _jump(self, function: Function, arguments: Sequence[str]) -> Statement:
        return Return(self._later(function, arguments))

    def _lift_test(self, test: Test, target: str) -> None:
        self._block.append(self._give_up())

    def _operands(self, term: Operation) -> list[str]:
        operands = super()._operands(term)
        if not term.cheap and term.safe:
            last = operands[-1] = self._named(operands[-1], scalar=True)
            self._block.append(If(f"not {term.safe.start} <= {last} < {term.safe.stop}", [self._give_up()]))
        elif not term.cheap:
            self._block.append(self._give_up())
        return operands
