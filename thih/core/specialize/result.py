"""The copies of the last round, as a program."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import compress

from thih.core.language import Binding, Program
from thih.core.specialize.bundles import Bundles
from thih.core.specialize.copies import Copy
from thih.core.specialize.naming import short_names
from thih.core.specialize.rounds import Marks
from thih.core.specialize.versions import selector
from thih.core.spelling import without_default
from thih.core.tables import changed, retyped
from thih.record import replace
from thih.types.entities import Constructor


def assemble(
    program: Program, marks: Marks, bundles: Bundles, copies: Mapping[str, Copy], entries: Sequence[str]
) -> Program:
    """The copies of the program's own bindings come first, in the order of the source."""
    own = {name: index for index, name in enumerate(program.own)}

    def place(copy: Copy) -> tuple[int, int]:
        origin = copy.template.origin
        return (own[origin], copy.template.span[0]) if origin in own else (len(own), 0)

    def unpacked(c: Constructor) -> Constructor:
        context = tuple(compress(c.context, marks.stored(c)))
        signature = c.signature and replace(c.signature, context=context[len(c.refinements) :])
        return replace(c, demanded=(), context=context, signature=signature)

    bindings: dict[str, Binding] = {}
    for copy in sorted(copies.values(), key=place):
        assert copy.binding
        copy.binding.name, bindings[copy.name] = copy.name, copy.binding
    for bundle in bundles.found.values():
        if len(bundle.versions) > 1:
            bindings |= {each.name: each for each in [selector(bundle, v) for v in bundle.versions]}
    declared, stay = retyped(program, bundles.type), marks.kept or marks.packed or marks.passed
    return replace(
        declared,
        bindings=bindings,
        own=list(bindings),
        constructors=changed(declared.constructors, unpacked),
        own_types=[name for name in program.own_types if stay or name not in program.classes],
        prove=None,
        entries=entries,
        originals={name: without_default(copy.template.name) for name, copy in copies.items()},
        short_names=partial(short_names, copies),
    )
