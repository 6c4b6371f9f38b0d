"""Printing a tree and parsing the text gives the same tree."""

from functools import partial
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.syntax.helpers import accepted, shape
from tests.syntax.printer import show
from thih.diagnostics import NOWHERE
from thih.syntax import ast
from thih.types.names import tuple_name


def node(cls, *parts):
    return st.builds(partial(cls, NOWHERE), *parts)


def some(part, least=1):
    return st.lists(part, min_size=least, max_size=least + 1)


def optional(part):
    return st.none() | part


def applied(name, *arguments):
    return ast.TypeApp(NOWHERE, ast.TypeCon(NOWHERE, name), list(arguments))


VARIABLES = st.sampled_from(["x", "go'", "_y", "α", "<+>", "-", "!", "."])
CONSTRUCTORS = st.sampled_from(["Just", "M.Node", ":", ":+:"])
names = node(ast.Name, VARIABLES)
variables = node(ast.Var, VARIABLES | st.sampled_from(["M.map", "M.N.!"]))
constructors = node(ast.Con, CONSTRUCTORS)
operators = variables | constructors
numbers = st.one_of(
    node(ast.Literal, st.just("integer"), st.integers(0)),
    node(ast.Literal, st.just("fractional"), st.tuples(st.integers(0), st.integers(-40, 40))),
)
literals = st.one_of(
    numbers,
    node(ast.Literal, st.just("char"), st.characters()),
    node(ast.Literal, st.just("string"), st.text(st.sampled_from("\\\"'\n\x0eH1 é\u200b"), max_size=4)),
)

type_names = node(ast.TypeVar, st.just("a")) | node(ast.TypeCon, st.sampled_from(["Int", "M.Map", ":+:"]))
types = st.recursive(
    type_names,
    lambda inner: st.one_of(
        node(ast.TypeApp, type_names, some(inner)),
        st.builds(partial(applied, "->"), inner, inner),
        st.builds(partial(applied, "[]"), inner),
        some(inner, 2).map(lambda items: applied(tuple_name(len(items)), *items)),
        node(ast.TypeOperators, st.tuples(inner, inner).map(list), type_names.map(lambda it: [it])),
    ),
    max_leaves=4,
)
predicates = node(ast.Predicate, st.builds(partial(applied, "Eq"), types))
signatures = node(ast.Qualified, optional(some(node(ast.Binder, st.just("a")))), some(predicates, 0), types)


def compound_patterns(atom):
    """Atoms over smaller ones. The parser keeps parentheses, so they are generated as nodes."""
    constructor = node(ast.Name, CONSTRUCTORS)
    operand = atom | node(ast.PCon, constructor, some(atom)) | node(ast.PLiteral, numbers, st.just(True))
    row = operand | node(
        ast.POperators, st.tuples(operand, operand).map(list), constructor.map(lambda it: [it])
    )
    enclosed = node(ast.PParen, row | node(ast.PAnnotated, row, types))
    return st.one_of(
        enclosed,
        node(ast.PTuple, some(row, 2)),
        node(ast.PList, some(row)),
        node(ast.PAs, node(ast.PVar, st.just("x")), enclosed),
        node(ast.PLazy, enclosed),
        node(ast.PBang, enclosed),
        node(ast.PCon, constructor, row.map(lambda it: [it]), names.map(lambda it: [it]), st.booleans()),
    )


patterns = st.recursive(
    node(ast.PVar, VARIABLES) | node(ast.PWildcard) | node(ast.PLiteral, literals),
    compound_patterns,
    max_leaves=3,
)


def compound_expressions(atom):
    operand = atom | node(ast.App, atom, some(atom))
    row = st.one_of(
        operand,
        node(ast.Operators, st.tuples(operand, node(ast.Operator, operators), operand).map(list)),
        node(ast.Operators, st.tuples(node(ast.Minus), operand).map(list)),
    )
    guards = some(node(ast.Action, row) | node(ast.Generator, patterns, row))
    guarded = some(node(ast.Guarded, guards, row))
    branches = guarded | node(ast.Guarded, st.just([]), row).map(lambda it: [it])
    binding = node(
        ast.FunctionBinding, names, node(ast.Alt, some(patterns, 0), branches).map(lambda it: [it])
    )
    blocks = st.tuples(binding, node(ast.Signature, some(names), signatures)).map(
        lambda it: ast.Block(list(it))
    )
    statements = st.tuples(guards, node(ast.LetStatement, blocks), node(ast.Action, row))
    statements = statements.map(lambda it: [*it[0], *it[1:]])
    alternatives = node(ast.Alt, patterns.map(lambda it: [it]), branches, optional(blocks))
    fields = some(node(ast.FieldValue, names, row))
    whole = st.one_of(
        row,
        node(ast.Lambda, some(patterns), row),
        node(ast.Let, blocks, row),
        node(ast.If, row, row, row),
        node(ast.MultiIf, guarded),
        node(ast.Case, optional(row), some(alternatives, 0)),
        node(ast.Do, statements),
        node(ast.Annotated, row, signatures),
    )
    return st.one_of(
        node(ast.Paren, whole),
        node(ast.List, some(whole)),
        node(ast.Tuple, st.tuples(whole, optional(whole)).map(list)),
        node(ast.LeftSection, row, operators),
        node(ast.RightSection, constructors, operand),
        node(ast.Range, row, optional(row), optional(row)),
        node(ast.Comprehension, whole, statements),
        node(ast.Construct, constructors, fields, st.booleans()),
        node(ast.Update, variables, fields),
    )


def deeper(atom):
    return atom | compound_expressions(atom)


expressions = compound_expressions(deeper(variables | constructors | literals))
seeded = settings(max_examples=120, derandomize=True, deadline=None, database=None)


def reparsed(text):
    return accepted(text, extensions=["LambdaCase", "MultiWayIf", "RecordWildCards"]).body.decls[0]


@seeded
@given(expressions)
def test_expressions(tree):
    assert shape(reparsed(f"it = {show(tree)}").alts[0].branches[0].body) == shape(tree)


@seeded
@given(patterns)
def test_patterns(tree):
    assert shape(reparsed(f"it {show(tree)} = 1").alts[0].patterns) == shape([tree])


@seeded
@given(signatures)
def test_types(tree):
    assert shape(reparsed(f"it :: {show(tree)}").type) == shape(tree)


def test_a_module_with_every_form():
    module = accepted(Path(__file__).with_name("sample.hs").read_bytes())
    assert shape(accepted(show(module), extensions=module.extensions)) == shape(module)


def test_a_resolved_tree_is_shown_with_plain_names():
    x = ast.Var(NOWHERE, "x#3")
    total = ast.Infix(NOWHERE, ast.Var(NOWHERE, "Prelude.+"), ast.Negate(NOWHERE, x), x)
    assert (
        show(ast.App(NOWHERE, ast.Var(NOWHERE, "Data.List.sort"), [total]), resolved=True) == "sort (- x + x)"
    )
