"""From the term of one function to Python statements.

A term is wanted in one of three ways: `finish` gives it as the result, `value` evaluates it now, and `delay`
leaves it for later. The last two add statements, and return an expression that is quick and has no effect.
Lambdas and thunks are lifted out as functions of their free variables, so Python's closures are never used.
"""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.runtime.frames import EAGER_LEVELS, LONGEST_EXPRESSION, Frame, closure, lift
from thih.core.runtime.heap import NIL, from_items
from thih.core.runtime.linking import FUEL, STEP, Linker
from thih.core.runtime.occurrences import body_of
from thih.core.runtime.speculation import Prospects
from thih.core.runtime.statements import (
    Assign,
    Break,
    Continue,
    Force,
    If,
    Invoke,
    Loop,
    Return,
    Statement,
    Writer,
)
from thih.core.runtime.strictness import Strictness
from thih.core.runtime.terms import (
    Apply,
    Binder,
    Build,
    Call,
    Constant,
    Function,
    Items,
    Let,
    Operation,
    Partial,
    Term,
    Test,
    Try,
    Variable,
    is_recursive,
    is_scalar,
    needs,
    substance,
)

# Note [Python's limits]
# Python compiles at most 20 nested loops, 100 indentations and 200 brackets. So a long expression is given a
# name, and a block that lies too deep becomes a function, which returns None if it falls.
_DEEPEST_BLOCK = 36
_LOOP_DEPTH = 3

_FEW_ITEMS = 10
"""A list of so many items is built in one expression."""

_PEEK = "(type({0}) is not list or {0}[0] is not None and ({0} := {0}[0]) is {0})"
"""Whether a local is evaluated. If it holds an evaluated thunk, it gets the value."""


class Emitter(Frame):
    """Emits one function."""

    _fuel = FUEL

    def __init__(
        self, function: Function, linker: Linker, strictness: Strictness, prospects: Prospects
    ) -> None:
        super().__init__(function, linker)
        self._function = function
        self._strictness = strictness
        self._prospects = prospects
        self._depth = 0
        self._loops = False
        self._parameters = list(self._names.values())

    def source(self) -> str:
        self._strictness.of(self._function)
        self._block.append(Assign("", STEP))
        self.finish(body_of(self._function), "")
        return Writer(*self._framed(self._block), self._recurs).text

    def _framed(self, body: list[Statement]) -> tuple[str, Sequence[str], list[Statement]]:
        """The name, the parameters and all the statements."""
        return self._linker.function(self._function), self._parameters, [Loop(body)] if self._loops else body

    def finish(self, term: Term, target: str) -> None:
        """Return the term; or, given a target, evaluate it into that and leave the loop around."""
        term = substance(term)
        if type(term) is Try:
            for option in term.options:
                self.finish(option, target)
        elif type(term) is Let:
            self._bind(term)
            self.finish(term.body, target)
        elif type(term) is Test:
            self._test(term, target)
        elif target:
            self._block += [Assign(target, self.value(term)), Break()]
        elif type(term) is Call:
            self._tail_call(term)
        else:
            self._block.append(Return(self._result(term)))

    def value(self, term: Term) -> str:
        term = substance(term)
        if type(term) is Let:
            self._bind(term)
            return self.value(term.body)
        if type(term) is Test and not term.condition:
            self._open(term, self._named(self.value(term.subject)))
            return self.value(term.body)
        if type(term) is Try or type(term) is Test:
            if self._depth > _DEEPEST_BLOCK:
                return self._forced(self._invoke(lift(term), []))
            target = self._fresh(is_scalar(term))
            self._nest(Loop([]), term, target)
            self._evaluated.add(target)
            return target
        if type(term) is Call:
            return self._forced(self._invoke(term.function, self._arguments(term)))
        text = self._result(term)
        return text if self._is_evaluated(term) else self._forced(text)

    def delay(self, term: Term, levels: int = EAGER_LEVELS) -> str:
        term = substance(term)
        if type(term) is Variable:
            return self._names[term]
        if type(term) is Constant:
            return self._linker.constant(term.value)
        if not levels:
            return self._suspended(lift(term))
        if type(term) is Build or type(term) is Items or type(term) is Partial:
            return self._allocate(term, levels - 1)
        if type(term) is Let and all([_needs_no_code(b) for group in term.groups for b in group]):
            self._bind(term)
            return self.delay(term.body, levels)
        if type(term) is Call and all([self._is_ready(argument) for argument in term.arguments]):
            return self._later(term.function, [self.delay(argument) for argument in term.arguments])
        if type(term) is Apply and all([self._is_ready(part) for part in (term.function, *term.arguments)]):
            return self._application(self.delay(term.function), term.arguments)
        if type(term) is Operation and (doubtful := self._doubts(term, levels)) is not None:
            return self._speculate(term, doubtful)
        return self._later(lift(term), [])

    def _later(self, function: Function, arguments: Sequence[str]) -> str:
        """A call that need not be made now. See Note [Speculation]."""
        if self._prospects.are_good(function):
            return self._twin_call(function, arguments, self._fuel)
        return self._suspended(function, arguments)

    def _result(self, term: Term) -> str:
        """Do the work of a term without control flow. The expression may still give a thunk."""
        if type(term) is Apply:
            return self._application(self.value(term.function), term.arguments)
        if type(term) is not Operation:
            return self.delay(term)
        helper = term.helper and self._linker.constant(term.helper)
        return term.template.format(*self._operands(term), f=helper)

    def _operands(self, term: Operation) -> list[str]:
        operands = [self.value(argument) for argument in term.arguments]
        for position, operand in enumerate(operands):
            if term.template.count(f"{{{position}}}") > 1 or len(operand) > LONGEST_EXPRESSION:
                operands[position] = self._named(operand, scalar=not term.selects)
        return operands

    # Control flow

    def _test(self, test: Test, target: str) -> None:
        if not test.condition:
            self._open(test, self._named(self.value(test.subject)))
            self.finish(test.body, target)
        elif self._depth > _DEEPEST_BLOCK:
            self._lift_test(test, target)
        else:
            subject = self.value(test.subject)
            if any([field.uses for field in test.fields]):
                subject = self._named(subject)
            self._nest(If(test.condition.format(subject), []), test, target, subject)

    def _lift_test(self, test: Test, target: str) -> None:
        part = lift(test)
        self._linker.may_jump(self._function, part)
        self._linker.load(part)  # A stub would hide the None in a thunk.
        result = self._invoke(part, [])
        leave: list[Statement] = [Force(result), Assign(target, result), Break()]
        self._block.append(If(f"{result} is not None", leave if target else [Return(result)]))

    def _nest(self, statement: If | Loop, term: Term, target: str, subject: str = "") -> None:
        """Emit a block. What it learns and the locals that it takes are forgotten after it."""
        outer = self._block, self._depth, self._locals, self._evaluated
        self._block.append(statement)
        self._block, self._evaluated = statement.body, set(self._evaluated)
        self._depth += 1 if subject else _LOOP_DEPTH
        if subject and isinstance(term, Test):
            self._open(term, subject)
            term = term.body
        self.finish(term, target)
        self._block, self._depth, self._locals, self._evaluated = outer

    def _tail_call(self, call: Call) -> None:
        """See Note [Tail calls]."""
        arguments = self._arguments(call, is_last=True)
        if call.function is self._function:
            own = self._parameters[len(call.function.captured) :]
            if changes := [pair for pair in zip(own, arguments) if pair[0] != pair[1]]:
                targets, values = zip(*changes)
                self._block.append(Assign(", ".join(targets), ", ".join(values)))
            self._block.append(Continue())
            self._loops = True
        else:
            self._block.append(self._jump(call.function, arguments))

    def _jump(self, function: Function, arguments: Sequence[str]) -> Statement:
        if self._linker.may_jump(self._function, function):
            return Invoke("", self._linker.function(function), self._closed(function, arguments))
        return Return(self._suspended(function, arguments))

    # Calls

    def _arguments(self, call: Call, is_last: bool = False) -> list[str]:
        """The callee forces a variable anyway, so forcing it here helps only the code that follows."""
        return [
            self.value(a) if needed and not (is_last and type(substance(a)) is Variable) else self.delay(a)
            for a, needed in zip(call.arguments, self._strictness.of(call.function))
        ]

    def _application(self, function: str, arguments: Sequence[Term]) -> str:
        """The thunk of an unknown call. A function that is itself a thunk fails the test, as it should."""
        f = self._named(function)
        stack = ", ".join([self.delay(argument) for argument in reversed(arguments)])
        return self._short(f"[None, {stack}, *({f}[1] if {f}[0] == {len(arguments)} else ({f}, apply))]")

    # Allocation

    def _allocate(self, term: Build | Items | Partial, levels: int) -> str:
        if type(term) is Partial and not term.arguments and not term.function.captured:
            return self._linker.function_value(term.function)
        arguments = [self.delay(argument, levels) for argument in term.arguments]
        if isinstance(term, Partial):
            missing = len(term.function.parameters) - len(arguments)
            return self._short(f"({missing}, ({self._stack(term.function, arguments)}))")
        if isinstance(term, Build):
            return self._short(f"({term.index}, {', '.join(arguments)})")
        if len(arguments) <= _FEW_ITEMS:
            cells = "".join([f"(1, {argument}, " for argument in arguments])
            return self._short(cells + self._linker.constant(NIL) + ")" * len(arguments))
        return self._named(f"{self._linker.constant(from_items)}(({', '.join(arguments)},))")

    def _bind(self, let: Let) -> None:
        for group in let.groups:
            lifted = [binder for binder in group if _needs_no_code(binder)]
            if lifted:
                captured = closure([b for binder in lifted for b in needs(binder)], set(lifted))
                for binder in lifted:
                    binder.captured = captured
            self._define(
                [b for b in group if isinstance(b, Variable) and not b.deferred], is_recursive(group)
            )

    def _define(self, variables: Sequence[Variable], recursive: bool) -> None:
        if recursive:
            self._names.update({variable: self._named("[None]") for variable in variables})
        for variable in variables:
            assert variable.definition
            if recursive:
                stack = self._stack(lift(variable.definition))
                self._block.append(Assign("", f"{self._names[variable]} += {stack},"))
            else:
                term = substance(variable.definition)
                text = self.value(term) if variable.strict else self.delay(term)
                name = self._names[variable] = self._local(text, variable.scalar)
                is_computed = type(term) is not Operation or self._is_ready(term)
                if variable.strict or (is_computed and self._is_evaluated(term)):
                    self._evaluated.add(name)

    # Note [Cheap eagerness]
    # `n + 1` costs less than its thunk, and cannot fail. So it is computed at once if `n` is evaluated, and
    # where that is not known, if it turns out to be. This keeps most lazy counters from building chains.
    def _speculate(self, term: Operation, doubtful: Sequence[str]) -> str:
        if not doubtful:
            return self._result(term)
        unsure = dict.fromkeys(doubtful)
        self._evaluated.update(unsure)
        before = len(self._block)
        early = self._result(term)
        self._evaluated.difference_update(unsure)
        if len(self._block) > before:  # Too long for one expression.
            del self._block[before:]
            return self._later(lift(term), [])
        test = " and ".join([_PEEK.format(name) for name in unsure])
        return self._short(f"({early} if {test} else [None, {self._stack(lift(term))}])")


def _needs_no_code(binder: Binder) -> bool:
    return isinstance(binder, Function) or binder.deferred
