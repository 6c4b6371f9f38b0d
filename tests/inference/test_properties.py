"""Laws of inference, on generated programs of which about half are well typed."""

import re
from itertools import count

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.inference import reference
from thih.program.workspace import Workspace
from thih.types.names import base_name
from thih.types.terms import TVar, spine

WORKSPACES = {dialect: Workspace(dialect) for dialect in ("ghc", "haskell98")}
quick = settings(max_examples=150, derandomize=True, deadline=None)
dialects = st.sampled_from(sorted(WORKSPACES))


@st.composite
def programs(draw):
    random = draw(st.randoms(use_true_random=True))
    names = (f"v{n}" for n in count())

    def expression(scope, depth):
        form = random.choice(["name", "app", "app", "app", "lambda", "let", "if"]) if depth else "name"
        if form == "name":
            return random.choice(scope if scope and random.random() < 0.6 else list(reference.PRELUDE))
        if form == "lambda":
            return form, (x := next(names)), expression([*scope, x], depth - 1)
        if form == "let":
            return form, (local := binding(scope, depth - 1)), expression([*scope, local[0]], depth - 1)
        if form == "if":
            test = ("app", ("app", "(==)", expression(scope, 0)), expression(scope, 0))
            return form, test, expression(scope, depth - 1), expression(scope, 0)
        return form, expression(scope, depth // 2), expression(scope, depth - 1)

    def binding(scope, depth):
        name, parameters = next(names), [next(names) for _ in range(random.randrange(3))]
        return name, parameters, expression(scope + parameters + [name] * (random.random() < 0.2), depth)

    program = []
    for _ in range(random.randint(1, 4)):
        attempts = [binding([name for name, _, _ in program], 3) for _ in range(3)]
        program.append(next((b for b in attempts if expected_of([*program, b])), attempts[0]))
    return program


def text(e):
    match e:
        case str():
            return e
        case ("app", f, x):
            return f"({text(f)} {text(x)})"
        case ("lambda", x, body):
            return f"(\\{x} -> {text(body)})"
        case ("if", test, yes, no):
            return f"(if {text(test)} then {text(yes)} else {text(no)})"
        case ("let", binding, body):
            return f"(let {{ {equation(binding)} }} in {text(body)})"


def equation(binding):
    name, parameters, body = binding
    return f"{' '.join([name, *parameters])} = {text(body)}"


def source(program):
    return "".join(f"{equation(binding)}\n" for binding in program)


def canonical(preds, t):
    s = {v: (f"t{index}",) for index, v in enumerate(reference.tv(t))}
    return sorted((name, reference.apply(s, u)) for name, u in preds), reference.apply(s, t)


def expected_of(program):
    try:
        return {name: canonical(*qualified) for name, qualified in reference.infer_program(program).items()}
    except reference.IllTyped:
        return None


def plain(scheme):
    def convert(t):
        head, arguments = spine(t)
        if isinstance(head, TVar):
            variable = scheme.variables.index(head)
            return ("@", variable, *map(convert, arguments)) if arguments else variable
        return base_name(head.name), *map(convert, arguments)

    preds = [(base_name(p.name), convert(p.types[0])) for p in scheme.context]
    return canonical(preds, convert(scheme.type))


def types_of(text, dialect):
    checked = WORKSPACES[dialect].check(text)
    assert checked.status in ("ok", "error")
    return {b.name: plain(b.scheme) for b in checked.bindings} if checked.status == "ok" else None


@settings(quick, max_examples=400)
@given(programs())
def test_agrees_with_the_plain_inferencer(program):
    assert types_of(source(program), "haskell98") == expected_of(program), source(program)


@quick
@given(programs(), dialects)
def test_an_inferred_type_is_accepted_as_a_signature(program, dialect):
    checked = WORKSPACES[dialect].check(source(program))
    signatures = "".join(f"{binding.name} :: {binding.type}\n" for binding in checked.bindings)
    if checked.status == "ok":
        assert types_of(signatures + source(program), dialect) == types_of(source(program), dialect)


@quick
@given(programs(), dialects, st.randoms(use_true_random=False))
def test_renaming_and_reordering_change_nothing(program, dialect, random):
    def rename(text):
        return re.sub(r"v(\d+)", lambda match: f"name_{999 - int(match[1])}'", text)

    before = types_of(source(program), dialect)
    after = types_of(rename(source(random.sample(program, len(program)))), dialect)
    assert after == (before and {rename(name): t for name, t in before.items()})
