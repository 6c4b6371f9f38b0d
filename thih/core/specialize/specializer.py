"""Which copies a program needs, found from its entry points."""

from __future__ import annotations

from collections.abc import Sequence

from thih.core.language import App, Con, Expr, Lit, Method, Program, Var
from thih.core.rewriting import Rewriter
from thih.core.specialize.bundles import Bundles
from thih.core.specialize.copies import Copy, Template, method_template, template_of
from thih.core.specialize.growth import NoSpecialization, growing, parts_of
from thih.core.specialize.naming import spell
from thih.core.specialize.principal import Principal
from thih.core.specialize.result import assemble
from thih.core.specialize.rounds import Again, Marks, Slot
from thih.core.specialize.shapes import Shape, Shapes
from thih.core.specialize.terms import Frame
from thih.core.spelling import shown, word
from thih.limits import LimitExceeded, Limits
from thih.types.names import is_local, split_name
from thih.types.subst import apply, apply_pred, pairing
from thih.types.terms import Type


def specialize(program: Program, entries: Sequence[str], limits: Limits, keep_dictionaries: bool) -> Program:
    """Raises NoSpecialization or LimitExceeded. The entries must take no dictionaries."""
    marks, shapes = Marks(set(), set(), set(), set(), set(), set(), set()), Shapes(program)
    while True:
        if marks.flows and marks.flows.program is not program:
            program = marks.flows.program
            shapes = Shapes(program)
        try:
            return Specializer(program, shapes, marks, limits, keep_dictionaries).run(entries)
        except Again:
            continue


NODES_IN_A_COPY = 20
"""A large body counts as several copies against the limit."""


class Specializer:
    """One round."""

    def __init__(
        self, program: Program, shapes: Shapes, marks: Marks, limits: Limits, may_keep: bool
    ) -> None:
        self.program = program
        self.shapes = shapes
        self.marks = marks
        self.limits = limits
        self.nodes = 0
        """Of Core, in all the copies so far."""
        self.rewriter = Rewriter(program.equations, program.classes, limits.solver_depth)
        self.principal = Principal(shapes, self.rewriter, limits.type_size)
        self.sources: dict[Slot, set[Slot]] = {}
        """For a slot that is not fixed, those whose types would have to be known if it were."""
        self.unpacked: dict[str, NoSpecialization] = {}
        """The constructors whose dictionaries could not be found."""
        self.refining: set[str] = set()
        """Those whose equalities could not be decided."""
        self.bundles = Bundles(self)

        self._may_keep = may_keep
        self._fixed_before = len(marks.fixed)
        self._own = set(program.own)
        self._templates: dict[tuple[str, str], Template] = {}
        self._named: dict[str, Copy] = {}
        self._stems: dict[str, int] = {}
        self._pending: list[Copy] = []
        self._count = 0

    def run(self, entries: Sequence[str]) -> Program:
        names = [self._entry(self.template(name)) for name in entries]
        while self._pending:  # depth first, so that growth shows at once
            copy = self._pending.pop()
            copy.binding = copy.binding or Frame(self, copy).make(copy)
            while not self._pending and (stale := self.bundles.stale()):
                for copy in stale:
                    copy.binding = Frame(self, copy).make(copy)
        if len(self.marks.fixed) > self._fixed_before or self.bundles.is_outdated():
            raise Again
        if self.refining:
            self.marks.refining |= self.refining
            raise Again
        if refusals := [*self.unpacked.values(), *self.bundles.refusals.values()]:
            if not self._may_keep:
                raise refusals[0]
            self.marks.packed.update(self.unpacked)
            self.marks.passed.update(self.bundles.refusals)
            raise Again
        return assemble(self.program, self.marks, self.bundles, self._named, names)

    def template(self, name: str) -> Template:
        found = self._templates.get((name, name))
        if found is None:
            self._follow(name)
            found = self._templates[name, name] = template_of(self.program.bindings[name], name)
        return found

    def method(self, instance: str, name: str) -> Template:
        found = self._templates.get((instance, name))
        if found is None:
            self._follow(instance)
            found = self._templates[instance, name] = method_template(self.shapes.instance(instance), name)
        return found

    def copy(
        self, template: Template, shapes: Sequence[Shape | None], types: Sequence[Type], frame: Frame | None
    ) -> Copy:
        """The copy for an occurrence with these dictionaries, and these types for the interface."""
        if self.marks.kept:
            shapes = [None if (template.key, i) in self.marks.kept else s for i, s in enumerate(shapes)]
        fixed = self._fixed_types(template, types, frame) if self.marks.fixed and frame else ()
        key = (*shapes, *fixed)
        found = template.copies.get(key)
        if found is None:
            found = template.copies[key] = self._new_copy(template, shapes, fixed, frame)
            if template.queue is not None:
                template.queue.append(found)
            elif self._may_be_alias(template):
                found.binding = Frame(self, found).make(found)
        return found

    def alias(self, copy: Copy) -> Expr | None:
        """What to write in place of a copy that is only another name, such as `(+) = primIntAdd`."""
        if copy.binding and copy.template.queue is None and self._may_be_alias(copy.template):
            body = copy.binding.body
            if isinstance(body, Var | Con) or (type(body) is Lit and type(body.value) is int):
                return body
        return None

    def name(self, copy: Copy) -> str:
        """The name of a top-level copy, which from now on is part of the result."""
        if not copy.name:
            template = copy.template
            stem = name = f"{split_name(template.origin)[0]}.{spell(copy)}"
            while name in self._named or (name != template.origin and name in self.program.bindings):
                self._stems[stem] = self._stems.get(stem, 1) + 1
                name = f"{split_name(stem)[0]}.{word(stem)}_{self._stems[stem]}"
            copy.name, self._named[name] = name, copy
            self._pending.append(copy)
        return copy.name

    def check_size(self) -> None:
        if self._count + self.nodes // NODES_IN_A_COPY > self.limits.specializations:
            message = f"specializing this program takes more than {self.limits.specializations:,} copies"
            raise LimitExceeded(message, "--specializations")

    def fix(self, slot: Slot) -> None:
        pending = [slot]
        while pending:
            slot = pending.pop()
            if slot not in self.marks.fixed and slot not in self.marks.loose:
                self.marks.fixed.add(slot)
                pending += self.sources.pop(slot, ())

    def _follow(self, name: str) -> None:
        if self.marks.flows:
            self.marks.flows.follow(name)

    def _entry(self, template: Template) -> str:
        """An entry such as `f :: Int -> Int` comes as the binding `it`, but is just a copy of `f`."""
        copy = self.copy(template, (), template.variables, None)
        if template.name not in self._own and shown(template.name) == "it":
            copy.binding = Frame(self, copy).make(copy)
            if type(copy.binding.body) is Var and not copy.binding.body.types:
                return copy.binding.body.name
        return self.name(copy)

    def _fixed_types(self, template: Template, types: Sequence[Type], frame: Frame) -> Sequence[Type | None]:
        fixed: list[Type | None] = []
        for index, t in enumerate(types):
            is_fixed = (template.key, index) in self.marks.fixed
            fixed.append(t if is_fixed and t.ground else None)
            if is_fixed:
                frame.need(t)
            elif not t.ground:
                self.sources.setdefault((template.key, index), set()).update(frame.slots_of(t))
        return fixed if any(fixed) else ()

    def _new_copy(
        self,
        template: Template,
        shapes: Sequence[Shape | None],
        fixed: Sequence[Type | None],
        frame: Frame | None,
    ) -> Copy:
        caller, variables = frame.copy if frame else None, template.variables
        if not any(shapes) and not fixed:
            signature = None if template.interface is variables else template.interface
            return Copy(template, shapes, (), variables, variables, signature, caller)

        self._count += 1
        self.check_size()
        outer = frame.outer_types(template) if frame and template.queue is not None else {}
        known = [(apply_pred(outer, p), shape) for p, shape in zip(template.context, shapes)]
        equal = [(part, t) for part, t in zip(template.interface, fixed) if t]
        own, types = self.principal.types(variables, equal, known)
        s = pairing(variables, types)
        signature = [self.rewriter.normalize(apply(s, part)) for part in template.interface]
        copy = Copy(template, shapes, fixed or [None] * len(signature), own, types, signature, caller)
        copy.serial = self._count
        if run := growing(copy):
            self._stop_growth(run)
        return copy

    def _stop_growth(self, run: Sequence[Copy]) -> None:
        template = run[0].template
        grown = [i for i, (a, b) in enumerate(zip(parts_of(run[1]), parts_of(run[-1]))) if a != b]
        dictionaries = [(template.key, i) for i in grown if i < len(template.context)]
        if dictionaries and not self._may_keep:
            raise self.bundles.endless(run) or NoSpecialization(
                f"`{shown(template.name)}` is needed with ever larger dictionaries", run[2]
            )
        self.marks.kept.update(dictionaries)
        if not dictionaries:
            self.marks.loose.update([(template.key, i - len(template.context)) for i in grown])
            self.marks.fixed -= self.marks.loose
        raise Again

    def _may_be_alias(self, template: Template) -> bool:
        """A method or overloaded library function that is a name or a number, but for its dictionaries."""
        expr = template.body
        if template.name == template.origin and (template.name in self._own or not template.context):
            return False
        if type(expr) is App and type(expr.function) is Var and not is_local(expr.function.name):
            return len(expr.arguments) == len(self.template(expr.function.name).context)
        return isinstance(expr, Var | Con | Method | Lit)
