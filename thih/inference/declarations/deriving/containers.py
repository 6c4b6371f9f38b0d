"""Derived `Functor`, `Foldable` and `Traversable`, each by recursion on the shapes of the fields."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from thih.inference.declarations.deriving.code import Code, E, Equation, Methods
from thih.inference.declarations.deriving.shapes import Shape, shapes_of
from thih.inference.declarations.deriving.subject import Subject

Shapes = Sequence[Shape | None]


def functor(code: Code, subject: Subject) -> Methods:
    def mapped(f: str, shape: Shape | None, value: E) -> E:
        if shape is None:
            return value
        if shape.sort == "element":
            return code.call(f, value)
        if shape.sort == "tuple":
            items = [code.variable("x") for _ in shape.parts]
            results = [mapped(f, part, item) for part, item in zip(shape.parts, items)]
            return code.case(value, (code.match_tuple(items), code.tuple_of(results)))
        x = code.variable("x")
        if shape.sort == "function":
            argument, result = shape.parts
            return code.function([x], mapped(f, result, code.call(value, mapped(f, argument, x))))
        return code.call("fmap", code.function([x], mapped(f, shape.parts[0], x)), value)

    equations: list[Equation] = []
    for constructor in subject.constructors:
        f, (pattern, fields) = code.variable("f"), code.unpack(constructor)
        results = [mapped(f, shape, field) for shape, field in zip(shapes_of(subject, constructor), fields)]
        equations.append(([f, pattern], code.build(constructor.name, results)))
    value = code.variable("x")
    return {"fmap": equations or [(["_", value], code.case(value))]}


def foldable(code: Code, subject: Subject) -> Methods:
    def folded(f: str, shapes: Shapes, values: Sequence[str], rest: E) -> E:
        for shape, value in reversed(list(zip(shapes, values))):
            if shape is None:
                continue
            if shape.sort == "element":
                rest = code.call(f, value, rest)
            elif shape.sort == "tuple":
                items = [code.variable("x") for _ in shape.parts]
                rest = code.case(value, (code.match_tuple(items), folded(f, shape.parts, items, rest)))
            else:
                x, z = code.variable("x"), code.variable("z")
                rest = code.call("foldr", code.function([x, z], folded(f, shape.parts, [x], z)), rest, value)
        return rest

    equations: list[Equation] = []
    for constructor in subject.constructors:
        f, z, (pattern, fields) = code.variable("f"), code.variable("z"), code.unpack(constructor)
        equations.append(([f, z, pattern], folded(f, shapes_of(subject, constructor), fields, z)))
    z = code.variable("z")
    return {"foldr": equations or [(["_", z, "_"], z)]}


def traversable(code: Code, subject: Subject) -> Methods:
    def action(f: str, shape: Shape, value: str) -> E:
        if shape.sort == "element":
            return code.call(f, value)
        items = [code.variable("x") for _ in shape.parts]
        if shape.sort == "tuple":
            return code.case(value, (code.match_tuple(items), rebuilt(f, shape.parts, items, code.tuple_of)))
        assert shape.parts[0]
        return code.call("traverse", code.function(items, action(f, shape.parts[0], items[0])), value)

    def rebuilt(f: str, shapes: Shapes, values: Sequence[str], build: Callable[[Sequence[E]], E]) -> E:
        """`fmap (\\y1 y3 -> C y1 x2 y3) action1 <*> action3`"""
        actions = [action(f, shape, value) for shape, value in zip(shapes, values) if shape]
        results = [code.variable("y") if shape else value for shape, value in zip(shapes, values)]
        if not actions:
            return code.call("pure", build(results))
        whole = code.function([result for shape, result in zip(shapes, results) if shape], build(results))
        for index, step in enumerate(actions):
            whole = code.call("<*>" if index else "fmap", whole, step)
        return whole

    equations: list[Equation] = []
    for constructor in subject.constructors:
        f, (pattern, fields) = code.variable("f"), code.unpack(constructor)
        build = partial(code.build, constructor.name)
        equations.append(([f, pattern], rebuilt(f, shapes_of(subject, constructor), fields, build)))
    value = code.variable("x")
    return {"traverse": equations or [(["_", value], code.call("pure", code.case(value)))]}
