"""The Python statements of one function, and their text.

A local is `v0`, `v1`, ..., or `n0`, `n1`, ... if it is a scalar. Expressions are plain text, in which every
other name and number is our own: nothing that a user wrote ever becomes Python.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from thih.record import record

Names = frozenset[str]
_HEAVY = re.compile(r"\bv\d+")


@record
class Statement:
    pass


@record
class Assign(Statement):
    """`targets = value`, or just the value if there are no targets."""

    targets: str
    value: str


@record
class Force(Statement):
    name: str


@record
class Invoke(Statement):
    """Assigns the result of a call, or returns it if there is no target."""

    target: str
    function: str
    arguments: Sequence[str]


@record
class Return(Statement):
    value: str


@record
class If(Statement):
    condition: str
    body: list[Statement]


@record
class Loop(Statement):
    """Its end is never reached. It is left by `Break`, or restarted by `Continue` with new parameters."""

    body: list[Statement]
    header: str = "while True"


@record
class Break(Statement):
    pass


@record
class Continue(Statement):
    pass


def _names(text: str) -> Names:
    return frozenset(_HEAVY.findall(text))


# Note [Letting go]
# Python keeps a local until its frame ends, so `f xs = 1 + length xs` would hold all of a list that is made
# as it is consumed. Hence, before anything that may run long, each local that is not needed afterwards is
# cleared. One that is an argument is cleared while the last argument is computed: `g((v0, v0 := None)[0])`.
class Writer:
    """Writes one function. `recurs` says that it calls others and then goes on: see Note [Unwinding]."""

    def __init__(self, name: str, parameters: Sequence[str], body: list[Statement], recurs: bool) -> None:
        self._parameters = _names(" ".join(parameters))
        self._needed_after: dict[Statement, Names] = {}
        self._held_at_breaks: set[str] = set()
        self._lines = [f"def {name}({', '.join(parameters)}):", *[" try:"] * recurs]
        self._needs(body, frozenset(), frozenset())
        self._write(body, " " * (1 + recurs), set(self._parameters))
        self._lines += [" except: forget_frames(); raise"] * recurs
        self.text = "\n".join(self._lines)

    def _needs(self, block: list[Statement], after: Names, after_loop: Names) -> Names:
        """The locals that are needed before a block, given those needed after it."""
        for statement in reversed(block):
            if type(statement) is Assign:
                after = (after - _names(statement.targets)) | _names(statement.value)
            elif type(statement) is Force:
                after = self._needed_after[statement] = after | _names(statement.name)
            elif type(statement) is Invoke:
                after = after - {statement.target} if statement.target else frozenset()
                self._needed_after[statement] = after
                after |= _names(" ".join(statement.arguments))
            elif type(statement) is Return:
                after = _names(statement.value)
            elif type(statement) is If:
                after |= self._needs(statement.body, after, after_loop) | _names(statement.condition)
            elif type(statement) is Loop:
                after = self._needs(statement.body, frozenset(), after)
            else:
                after = after_loop if type(statement) is Break else self._parameters
        return after

    def _write(self, block: list[Statement], indent: str, held: set[str]) -> None:
        """Updates `held`, the locals that may hold something. After a jump, that is none."""
        for statement in block:
            if type(statement) is Assign:
                targets = statement.targets
                self._lines.append(f"{indent}{targets and f'{targets} = '}{statement.value}")
                held |= _names(targets)
            elif type(statement) is Force:
                self._clear(held - self._needed_after[statement], indent, held)
                name = statement.name
                self._lines.append(f"{indent}if type({name}) is list: {name} = {name}[0] or force({name})")
            elif type(statement) is Invoke:
                self._invoke(statement, indent, held)
            elif type(statement) is If:
                self._lines.append(f"{indent}if {statement.condition}:")
                inner = set(held)
                self._write(statement.body, indent + " ", inner)
                held |= inner
            elif type(statement) is Loop:
                self._lines.append(f"{indent}{statement.header}:")
                outer, self._held_at_breaks = self._held_at_breaks, set()
                self._write(statement.body, indent + " ", held)
                held |= self._held_at_breaks
                self._held_at_breaks = outer
            else:
                self._jump(statement, indent, held)

    def _jump(self, statement: Statement, indent: str, held: set[str]) -> None:
        if type(statement) is Return:
            self._lines.append(f"{indent}return {statement.value}")
        elif type(statement) is Break:
            self._held_at_breaks |= held
            self._lines.append(f"{indent}break")
        else:
            self._clear(held - self._parameters, indent, held)
            self._lines.append(f"{indent}continue")
        held.clear()

    def _invoke(self, call: Invoke, indent: str, held: set[str]) -> None:
        arguments = list(call.arguments)
        dead = held - self._needed_after[call]
        moved = dead & _names(" ".join(arguments))
        self._clear(dead - moved, indent, held)
        if moved:
            clearing = "".join([f", {name} := None" for name in sorted(moved)])
            if moved.isdisjoint(_names(arguments[-1])) and len(moved) == 1:
                arguments[-1] = f"({clearing[2:]}) or {arguments[-1]}"
            else:
                arguments[-1] = f"({arguments[-1]}{clearing})[0]"
        start = f"{call.target} =" if call.target else "return"
        self._lines.append(f"{indent}{start} {call.function}({', '.join(arguments)})")
        held -= moved
        held |= _names(call.target)

    def _clear(self, names: set[str], indent: str, held: set[str]) -> None:
        if names:
            self._lines.append(f"{indent}{' = '.join(sorted(names))} = None")
            held -= names
