import pytest

import thih

DEFER = "{-# OPTIONS_GHC -fdefer-type-errors #-}\n"
HOLES = "{-# OPTIONS_GHC -fdefer-typed-holes #-}\n"


def found(text):
    return [(d.severity, d.code, d.line) for d in thih.infer(text).diagnostics]


@pytest.mark.parametrize(
    ("definition", "code"),
    [
        ("bad :: Int\nbad = 'c'", "deferred-type-errors"),
        ("bad :: Int\nbad = 1 + length 'c'", "deferred-type-errors"),
        ("bad :: Int\nbad = length (show not)", "deferred-type-errors"),
        ("bad :: Int\nbad = f True where { f :: Bool -> Int; f 'c' = 1 }", "deferred-type-errors"),
        ("bad :: Int\nbad = 1 `not` 2", "deferred-type-errors"),
        ("bad :: Int\nbad = _todo + 1", "typed-holes"),
        ("bad :: Int\nbad = nope + nope", "deferred-out-of-scope-variables"),
    ],
)
def test_an_error_waits_until_it_is_evaluated(definition, code):
    text = f'{DEFER}{definition}\nmain = putStrLn (fst ("fine", bad)) >> print bad'
    assert {each[:2] for each in found(text)} == {("warning", code)}
    ran = thih.run(text)
    assert ran.stdout == "fine\n"
    assert "<input>:3:" in ran.diagnostics[-1].message and "deferred" in ran.diagnostics[-1].message


def test_only_the_faulty_branch_fails():
    text = DEFER + 'f :: Bool -> Int\nf True = 1\nf False = "no"\nmain = print (f True)'
    assert thih.run(text).stdout == "1\n"


def test_what_depends_on_a_hole_gets_its_type_and_its_own_errors():
    module = thih.infer(HOLES + "f x = _a && x\ng = f True\nshown = print _b >> putStrLn []")
    assert [str(b) for b in module.bindings] == ["f :: Bool -> Bool", "g :: Bool", "shown :: IO ()"]
    assert found(HOLES + "f x = _a && x\ng = f 'c'") == [
        ("warning", "typed-holes", 2),
        ("error", "mismatch", 3),
    ]


def test_other_errors_stay():
    assert found(DEFER + "f :: Maybe\nf = _")[0] == ("error", "kind", 2)
    assert found(HOLES + "f = not 'c'\ng = _\nh = (") == [
        ("error", "mismatch", 2),
        ("warning", "typed-holes", 3),
        ("error", "parse-error", 4),
    ]
    assert (
        thih.infer("{-# OPTIONS_GHC -fdefer-type-errors -fno-defer-typed-holes #-}\nf = _").status == "error"
    )


def test_the_warning_can_be_silenced():
    assert found("{-# OPTIONS_GHC -fdefer-typed-holes -Wno-typed-holes #-}\nf = _") == []


def test_no_pragma_wins_or_loses_a_mark():
    exercise = {"kind": "module", "types": {"f": "Bool -> Int"}}
    wrong, partial = "f :: Bool -> Int\nf b = b", "f :: Bool -> Int\nf True = 1"
    assert thih.mark_exercise(exercise, DEFER + wrong)["verdict"] == "wrong"
    strict = "{-# OPTIONS_GHC -Wall -Werror #-}\n"
    assert thih.mark_exercise(exercise, strict + partial)["verdict"] == "correct"


def test_an_error_is_deferred_inside_syntax_that_is_written_out():
    source = "{-# LANGUAGE MonadComprehensions #-}\nmain = print [n | n <- Just 1, n > 1, missing n]"
    assert thih.run(source, flags=["-fdefer-type-errors"]).stdout == "Nothing\n"
