import pytest

import thih
from thih.grading.checking import check_sheet

ONE = "[[exercise]]\nexpression = 'id'\n"


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (ONE, 1, "no version"),
        (f"version = 2\nnovelty = 1\n{ONE}", 1, "not 2"),
        ("version = 1\n", 1, "no exercises"),
        (f"version = 1\n{ONE}{ONE}pionts = 2\n", 6, "did you mean `points`"),
        (f"version = 1\n{ONE}points = -1\n", 4, "number from 0"),
        (f"version = 1\n{ONE}points = nan\n", 4, "number from 0"),
        (f"version = 1\n{ONE}key = 'a -> a'\n", 4, "`key` is not known"),
        (f"version = 1\n{ONE}id = 2\n{ONE}", 5, "earlier exercise has this id"),
        (f"version = 1\n[credit]\nwrong = 50\n{ONE}", 3, "from 0 to 1"),
        (f"version = 1\n[credit]\nneeds-review = 0\n{ONE}", 3, "not known"),
        (f"version = 1\nattempts = 'latest'\n{ONE}", 2, "did you mean `last`"),
        (f"version = 1\nprelude = 'Absent.hs'\n{ONE}", 2, "cannot read Absent.hs"),
        ("version = 1\n[[exercise]]\nkind = 'unify'\nleft = 'a'\n", 2, "needs `right`"),
        ('version = 1\n[[exercise]]\nexpression = "\\x -> x"\n', 3, "single quotes"),
        ('version = 1\n[[exercise]]\nexpression = "\\f -> f"\n', 3, "single quotes"),
        ("version = 1\n[[exercise]]\n[exercise.variants]\ns1 = { expression = 1 }\n", 4, "variant s1"),
    ],
)
def test_each_mistake_has_its_place(text, line, said, tmp_path):
    with pytest.raises(thih.SheetError) as raised:
        thih.parse_sheet(text, "s.toml", str(tmp_path))
    [diagnostic] = raised.value.diagnostics
    assert diagnostic.line == line
    assert said in str(diagnostic)


def test_exercises_inherit_and_override():
    sheet = thih.parse_sheet(
        "version = 1\npoints = 3\ndeclarations = 'a = 1'\n[credit]\nwrong = 0.1\n"
        f"{ONE}{ONE}points = 1\ndeclarations = 'b = 2'\ncredit = {{ wrong = 0, blank = 0.2 }}"
    )
    first, second = sheet.exercises
    assert (first.id, first.points, first.credit) == ("1", 3, {"correct": 1, "wrong": 0.1})
    assert (second.id, second.points, second.credit) == ("2", 1, {"correct": 1, "wrong": 0, "blank": 0.2})
    assert second.question.setting.declarations == "a = 1\nb = 2"


def check(text, folder=None):
    keys, diagnostics = check_sheet(
        thih.parse_sheet(f"version = 1\n{text}", "s", folder), thih.Marker(), True
    )
    return list(keys.values()), [(d.severity, d.code) for d in diagnostics]


def test_a_course_prelude_gives_the_key(tmp_path):
    (tmp_path / "Tiny.hs").write_text("module Prelude where\ndata Nat = Z | S Nat\nid Z = Z\n", "utf-16")
    assert check(f"prelude = 'Tiny.hs'\n{ONE}", str(tmp_path)) == (["Nat -> Nat"], [])


def test_dialects_that_differ_are_a_warning():
    keys, found = check(f"dialect = 'either'\n[[exercise]]\nexpression = 'length'\n{ONE}")
    assert keys == ["Foldable t => t a -> Int  or  [a] -> Int", "a -> a"]
    assert found == [("warning", "dialects-differ")]


@pytest.mark.parametrize(
    "exercise",
    [
        "expression = 'lenght'",
        "expression = 'id'\ndeclarations = 'x = not 1 2'",
        "kind = 'term'\ntype = 'a'\nallowed = ['nothing']",
        "kind = 'module'\ntypes = { f = 'Tree a' }",
        "kind = 'unify'\nleft = 'Maybe'\nright = 'Int'",
    ],
)
def test_mistakes_in_the_haskell_stop_grading(exercise):
    assert check(f"[[exercise]]\n{exercise}")[1] == [("error", "sheet")]
    with pytest.raises(thih.SheetError):
        thih.grade(thih.parse_sheet(f"version = 1\n[[exercise]]\n{exercise}"), "never-read.csv")
