"""Random programs as the paper's terms, of which about half are well typed, and their Haskell text.

Every choice is drawn from Hypothesis, simplest first, so a failing program shrinks.
"""

from functools import cache
from itertools import count

from hypothesis import strategies as st

from thih import paper
from thih.paper import Alt, Ap, BindGroup, Case, If, Impl, Lam, Let, PCon, PVar, Var, bridge
from thih.paper.bridge.context import Context
from thih.paper.bridge.terms import expression as translate
from thih.program.workspace import Workspace

ATOMS = "id const (.) fst (,) [] (:) map head length undefined True 'c' 1 1.5 (+) (==) max show return (>>=)"
FORMS = ["name", "application", "application", "application", "lambda", "let", "if", "case"]


@cache
def atoms():
    scope = Workspace("haskell98").empty()
    modules = {text: scope.expression(text) for text in ATOMS.split()}
    bodies = {text: m.tree.body.decls[0].alts[0].branches[0].body for text, m in modules.items()}
    return {text: translate(Context(scope, ()), body) for text, body in bodies.items()}


class_env = cache(bridge.class_env)


def schemes_of(program):
    """By `ti_program`, or None. Each binding may use itself and those before it."""
    try:
        found = paper.ti_program(class_env(), [], [BindGroup([], [[binding] for binding in program])])
    except paper.Failure:
        return None
    return {assumption.name: assumption.scheme for assumption in found}


@st.composite
def programs(draw, recursive=True):
    names = (f"v{n}" for n in count())

    def pick(choices):
        return choices[draw(st.integers(0, len(choices) - 1))]

    def expression(scope, depth):
        match pick(FORMS) if depth else "name":
            case "name":
                return Var(pick(scope)) if scope and pick([True, True, False]) else pick([*atoms().values()])
            case "application":
                return Ap(expression(scope, depth // 2), expression(scope, depth - 1))
            case "lambda":
                return Lam(Alt([PVar(x := next(names))], expression([x, *scope], depth - 1)))
            case "let":
                local = binding(scope, depth - 1)
                return Let(BindGroup([], [[local]]), expression([local.name, *scope], depth - 1))
            case "if":
                test = Ap(Ap(atoms()["(==)"], expression(scope, 0)), expression(scope, 0))
                return If(test, expression(scope, depth - 1), expression(scope, 0))
            case "case":
                x, y = next(names), next(names)
                pattern = PCon(atoms()[pick(["(,)", "(:)"])].assump, [PVar(x), PVar(y)])
                return Case(expression(scope, 0), [Alt([pattern], expression([x, y, *scope], depth - 1))])

    def binding(scope, depth):
        name, parameters = next(names), [next(names) for _ in range(pick([0, 1, 2]))]
        body = expression(parameters + scope + [name] * pick([0, 0, 0, recursive]), depth)
        return Impl(name, [Alt([PVar(x) for x in parameters], body)])

    program = []
    for _ in range(pick([1, 2, 3, 4])):
        scope = [earlier.name for earlier in program]
        attempt = binding(scope, 3)
        program.append(attempt if schemes_of([*program, attempt]) else binding(scope, 3))
    return program


def text(e):
    match e:
        case Var(name) | PVar(name):
            return name
        case PCon(constructor, pats):
            return f"({text(paper.Const(constructor))} {' '.join(map(text, pats))})"
        case Ap(f, x):
            return f"({text(f)} {text(x)})"
        case Lam(Alt([x], body)):
            return f"(\\{text(x)} -> {text(body)})"
        case If(test, yes, no):
            return f"(if {text(test)} then {text(yes)} else {text(no)})"
        case Case(scrutinee, [Alt([pattern], body)]):
            return f"(case {text(scrutinee)} of {{ {text(pattern)} -> {text(body)} }})"
        case Let(BindGroup(_, [[binding]]), body):
            return f"(let {{ {text(binding)} }} in {text(body)})"
        case Impl(name, [Alt(parameters, body)]):
            return f"{' '.join([name, *map(text, parameters)])} = {text(body)}"
    return next(written for written, atom in atoms().items() if atom == e)


def source(program):
    return "".join(f"{text(binding)}\n" for binding in program)


def canonical(scheme):
    """Equal for two schemes that differ only in the order of their predicates."""
    return sorted(map(str, scheme.qual.preds)), scheme.qual.head
