"""Random modules. Each is built to have a type, but ambiguity and monomorphism may still reject it."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from tools.differential.expressions import ANY, MONAD, NUMBER, ORDERED, Expressions, function_type
from tools.differential.shapes import Shape, read, show, substitute, variables

_VARIABLES: dict[str, Shape] = {ANY: "a", ORDERED: "o", NUMBER: "n", MONAD: "m"}
_CLASSES = {"a": [], "o": ["Ord", "Show"], "n": ["Num", "Ord", "Show"], "m": ["Functor", "Monad"]}


def generate(random: Random, dialect: str) -> str:
    return "".join([f"{declaration}\n" for declaration in _Module(random, dialect).declarations()])


class _Module:
    def __init__(self, random: Random, dialect: str) -> None:
        self.random = random
        self.classes = _CLASSES | ({"m": ["MonadFail"]} if dialect == "ghc" else {})
        self.make = Expressions(random, dialect)

    def declarations(self) -> Iterator[str]:
        if self.random.random() < 0.1:
            yield f"default ({self.random.choice(['', 'Int', 'Double', 'Int, Float', 'Integer, Rational'])})"
        for number in range(self.random.randrange(3)):
            yield self._data(number)
        for number in range(self.random.choice([0, 0, 1, 1, 2])):
            yield from self._class(number)
        # All are declared before any is defined, so that they may call each other.
        functions = [self._declare(number) for number in range(self.random.randint(1, 4))]
        for function in functions:
            yield from self._define(*function)

    def _data(self, number: int) -> str:
        make, random = self.make, self.random
        make.rigid = random.choice([[], [ANY]])
        head = f"T{number} a" if make.rigid else f"T{number}"
        constructors = []
        for letter in "ABC"[: random.randint(1, 3)]:
            name = f"{letter}{number}"
            choices = [show(make.type("o")), f"({head})", *(["a", "[a]"] if make.rigid else [])]
            fields = random.choices(choices, k=random.randrange(3))
            make.add(head, " ".join([name, *[f"«{t}»" for t in fields]]))
            pattern = " ".join([name, *[f"${x}" for x, _ in zip("xy", fields)]])
            bound = "; ".join([f"{x}: {t}" for x, t in zip("xy", fields)])
            make.add("b", f"case ‹{head}› of¶  {pattern} -> ‹b{bound and ' | '}{bound}›")
            if fields and random.random() < 0.4:
                labels = {f"{x}{name}": t for x, t in zip("pq", fields)}
                for label, t in labels.items():
                    make.add(t, f"{label} «{head}»")
                    make.add(head, f"«{head}» {{ {label} = ‹{t}› }}")
                    make.add(head, f"{name} {{ {label} = ‹{t}› }}")
                fields = ["{ " + ", ".join([f"{label} :: {t}" for label, t in labels.items()]) + " }"]
            constructors.append(" ".join([name, *fields]))
        make.data_types.append(read(head))
        return f"data {head} = {' | '.join(constructors)} deriving (Eq, Ord, Show)"

    def _class(self, number: int) -> Iterator[str]:
        make, random = self.make, self.random
        make.rigid = []
        name, method, other = f"K{number}", f"method{number}", show(make.type())
        argument, result = random.choice([("a", other), (other, "a"), ("[a]", "a")])

        def definition(at: str) -> str:
            template = f"  {method} $x = ‹{result} | x: {argument}›"
            return make.fill(template, {"a": read(at)}, [], 2)

        yield f"class {random.choice(['', 'Eq a => ', 'Show a => '])}{name} a where"
        yield f"  {method} :: {argument} -> {result}"
        if random.random() < 0.5:
            yield definition(ANY)
        for at in random.sample(
            ["Int", "Bool", "Double", f"[{ANY}]", f"(Maybe {ANY})"], random.randint(1, 3)
        ):
            context = f"{name} a => " if ANY in at else ""
            yield f"instance {context}{name} {at.replace(ANY, 'a')} where"
            yield definition(at)
            if not context:
                takes, gives = [show(substitute({"a": at}, read(t))) for t in (argument, result)]
                make.add(gives, f"{method} «{takes}»")

    def _declare(self, number: int) -> tuple[str, list[Shape], Shape]:
        make, random = self.make, self.random
        make.rigid = random.sample(list(_VARIABLES), random.randrange(3))
        arguments, result = [make.type() for _ in range(random.randrange(3))], make.type(depth=2)
        holes = [f"«{show(substitute(_VARIABLES, t))}»" for t in arguments]
        is_operator = len(arguments) == 2 and random.random() < 0.4
        name = "<" + "+" * (number + 1) + ">" if is_operator else f"fun{number}"
        make.add(show(substitute(_VARIABLES, result)), _call(name, holes))
        return name, arguments, result

    def _define(self, name: str, arguments: list[Shape], result: Shape) -> Iterator[str]:
        make, random = self.make, self.random
        t = substitute(_VARIABLES, function_type(arguments, result))
        free = list(dict.fromkeys(variables(t)))
        make.rigid = [rigid for rigid, v in _VARIABLES.items() if v in free]
        if not name.isalnum():
            yield f"infix{random.choice(['l', 'r', ''])} {random.randrange(10)} {name}"
        if random.random() < 0.5:
            context = ", ".join([f"{cls} {v}" for v in free for cls in self.classes[v]])
            yield f"{name if name.isalnum() else f'({name})'} :: {context and f'({context}) => '}{show(t)}"
        scope = list(zip(["u", "v"], arguments))
        right = random.choice(
            [
                " = ‹r›",
                " =¶  ‹r›",
                "¶  | «Bool» = ‹r›¶  | otherwise = ‹r›",
                " = ‹r | w: a›¶  where¶    $w = ‹a›",
            ]
        )
        left = _call(name, [variable for variable, _ in scope])
        yield make.fill(left + right, {"r": result}, scope, random.randint(1, 3))


def _call(name: str, arguments: list[str]) -> str:
    return " ".join([name, *arguments]) if name.isalnum() else f" {name} ".join(arguments)
