"""After any sequence of edits, a resident workspace says what a fresh one does."""

import os
import random
import re
from pathlib import Path

import pytest

from benchmarks.workloads import course
from thih import ResidentWorkspace, Session, Translation, Workspace
from thih.program.compiling import compile_module
from thih.program.resident.editing import difference

EDITED = (Path(__file__).parent / "Edited.txt").read_text(encoding="utf-8")
HELPER = """module Helper where

greeting :: String
greeting = "hello"

twice f = f . f

data Colour = Red | Green deriving Show

favourite = Red
"""
LINES = [
    *["extra = limit + 1", "extra x = label x", "limit :: Int", "total :: Scene -> Double", "small = null"],
    *[
        "isOdd :: Int -> Bool",
        "isOdd 1 = total []",
        "map f = f",
        "greeting = 'g'",
        "infixl 3 <+>",
        "hole = _",
    ],
    *["data Name = Other", "data Extra = Extra Shape deriving Show", "instance Named Name", "width = 1"],
    *[
        "instance Eq Name where _ == _ = True",
        "instance Show Shape",
        "instance Named Bool",
        "type Scene = Int",
    ],
    *[
        "instance Show (a -> b)",
        "default (Int)",
        "{-",
        "-}",
        "  where more = 1",
        "  | True = []",
        "",
        "-- note",
    ],
    *["{-# INLINE area #-}", "a = 1; b = a", "import Data.Maybe", "loop = describe", "data Open = Open {"],
]
SEEDS = int(os.environ.get("THIH_SEEDS", 14))


def edited(text, rng):
    """A slip, or a step of honest work: of a character, a word or a line."""
    lines, words = text.split("\n"), list(re.finditer(r"\w+|[^\w\s]+", text))
    at, word = rng.randrange(len(lines)), rng.choice(words)
    match rng.randrange(9):
        case 0:
            lines.insert(at, rng.choice(LINES))
        case 1:
            lines.insert(
                rng.choice([n for n, line in enumerate(lines) if not line] or [at]), rng.choice(LINES)
            )
        case 2:
            del lines[at]
        case 3:
            lines.insert(rng.randrange(len(lines)), lines.pop(at) if rng.random() < 0.5 else lines[at])
        case 4:
            place = rng.randrange(len(text))
            return (
                text[:place] + rng.choice(["", " ", "\n", "(", '"', "x", "1", "{", "="]) + text[place + 1 :]
            )
        case 5:
            return text[: word.start()] + text[word.end() :]
        case 6:
            lines[at] += rng.choice([" ", " -- note", " + 1", " :: Int", ' ++ ""', " `seq` total"])
        case _:
            alike = [
                w[0]
                for w in words
                if (w[0].islower(), w[0].istitle()) == (word[0].islower(), word[0].istitle())
            ]
            return text[: word.start()] + rng.choice(alike) + text[word.end() :]
    return "\n".join(lines)


def results(module):
    return module.to_json(), [d.render() for d in module.diagnostics], sorted(module.exports.values)


def core(module):
    """The Core of a module, and of a prompt's input that uses each of its variables."""
    uses = [f"use{n} () = ({binding.name})" for n, binding in enumerate(module.bindings)]
    prompt = module.extend("\n".join(uses))
    modules = [each for each in (module, prompt) if each.status == "ok"]
    return [Translation("elaborated", each, compile_module(each), []).text(types=True) for each in modules]


@pytest.mark.parametrize("seed", range(SEEDS))
def test_edits(tmp_path, seed):
    rng = random.Random(seed)
    flags = [[], ["-Wall"], [], ["-fdefer-type-errors"]][seed % 4]
    full = seed % 5 == 2
    resident, fresh = ResidentWorkspace(flags=flags, full=full), Workspace(flags=flags, full=full)
    fresh.libraries = resident.libraries
    first = EDITED if seed % 3 else re.sub(r"\(main.*\) where", "where", EDITED)
    main = "Edited.lhs" if seed % 7 == 6 else "Edited.hs"
    if main.endswith(".lhs"):
        first = f"Prose.\n\n\\begin{{code}}\n{first}\\end{{code}}\n"
    histories = {main: [first], "Helper.hs": [HELPER]}
    for _ in range(25):
        for name, history in histories.items():
            (tmp_path / name).write_text(history[-1], encoding="utf-8")
        module = resident.load(tmp_path / main)
        assert results(module) == results(expected := fresh.load(tmp_path / main))
        if full and module.status == "ok":
            assert core(module) == core(expected)
        history = histories[main if rng.random() < 0.85 else "Helper.hs"]
        if len(history) > 1 and rng.random() < (0.2 if module.status == "ok" else 0.55):
            history.pop()
        else:
            history.append(edited(history[-1], rng))


def work(workspace, text, name="<input>", **options):
    """The module, and how many characters of source were inferred for it."""
    before = workspace.checked_characters
    module = workspace.check(text, name, **options)
    assert results(module) == results(Workspace().check(text, name, **options))
    return workspace.checked_characters - before


@pytest.mark.parametrize(
    ("old", "new", "most"),
    [
        ("area3 (Circle3 r) = pi * r * r", "area3 (Circle3 r) = pi * r * r + 1", 150),
        ("area3 (Circle3 r) = pi * r * r", "area3 (Circle3 r) = pi * (r * r", 500),
        ("area3 (Circle3 r) = pi * r * r", "area3 (Circle3 r) = pi * not r", 300),
        ("items3 Leaf3 = []", "items3 Leaf3 = reverse []", 300),
        ("mean3 xs = let", "mean3 xs () = let", 1500),
        ("Circle3 Double |", "Circle3 Int |", 1500),
        ("primes3 ::", "another = 'a'\n\nprimes3 ::", 300),
    ],
)
def test_an_edit_costs_only_what_rests_on_it(old, new, most):
    workspace, text = ResidentWorkspace(), course(300)
    assert work(workspace, text) == len(text) > 7000
    assert work(workspace, text) == 0
    assert 0 < work(workspace, text.replace(old, new)) <= most
    assert work(workspace, text) <= most


def test_an_importer_checks_only_the_users_of_what_changed(tmp_path):
    workspace, helper = ResidentWorkspace(), tmp_path / "Helper.hs"
    helper.write_text(HELPER)
    work(workspace, EDITED, folder=tmp_path)
    helper.write_text(HELPER.replace("hello", "good day"))
    assert work(workspace, EDITED, folder=tmp_path) < 60
    helper.write_text(HELPER.replace("favourite = Red", "favourite = [Red]\nother = ()"))
    assert work(workspace, EDITED, folder=tmp_path) < len(HELPER)
    helper.write_text(HELPER.replace(":: String", ":: [Char]"))
    assert work(workspace, EDITED, folder=tmp_path) < len(EDITED)


def test_an_overlap_shows_once_the_error_that_hid_it_is_mended():
    workspace = ResidentWorkspace()
    text = "class C a where\n  c :: a -> Int\n  c _ = 0\ninstance C [a]\ninstance C [Int]\n"
    text += "x = ()\ny = ()\nz = oops"
    work(workspace, text)
    work(workspace, mended := text.replace("oops", "()"))
    assert "overlapping-instances" in [d.code for d in workspace.check(mended).diagnostics]


def test_reload_checks_only_the_edit_and_runs_it(tmp_path):
    session, file, text = Session(), tmp_path / "Course.hs", course(300)
    file.write_text(text)
    session.load(file)
    before = session._workspace.checked_characters
    file.write_text(text := text.replace("area3 (Rectangle3 w h) = w * h", "area3 (Rectangle3 w h) = w + h"))
    assert session.reload().status == "ok"
    assert session._workspace.checked_characters - before < 150
    assert session.evaluate("(area3 (Rectangle3 2 5), Circle3 1)").stdout == "(7.0,Circle3 1.0)\n"
    file.write_text(text + "dShowShape3 = ()\n")
    session.reload()
    assert session.evaluate("(Circle3 1, dShowShape3)").stdout == "(Circle3 1.0,())\n"


def test_a_module_with_a_missing_import_is_remembered_until_that_appears(tmp_path):
    workspace, text = ResidentWorkspace(), "import Helper\nx = greeting"
    assert [work(workspace, text, folder=tmp_path) for _ in range(2)] == [len(text), 0]
    (tmp_path / "Helper.hs").write_text(HELPER)
    assert str(workspace.check(text, folder=tmp_path)) == "x :: String"


@pytest.mark.parametrize("last", ["import Absent", "{-# LANGUAGE Arrows #-}", "module ("])
def test_a_faulty_module_at_the_end_of_a_chain_is_checked_once(tmp_path, last):
    for n in range(8):
        (tmp_path / f"M{n}.hs").write_text(f"module M{n} where\nimport M{n + 1}")
    (tmp_path / "M8.hs").write_text(last)
    workspace = ResidentWorkspace()
    work(workspace, "import M0", folder=tmp_path)
    assert work(workspace, "import M0", folder=tmp_path) == 0


def test_buffers_stand_in_for_files(tmp_path):
    workspace = ResidentWorkspace()
    workspace.buffers[str(tmp_path / "A.hs")] = "module A where\na = 'a'"
    workspace.buffers[str(tmp_path / "B.hs")] = "import A\nb = [a]"
    assert str(workspace.load(tmp_path / "B.hs")) == "b :: [Char]"


def test_an_earlier_result_stays_what_it_was():
    workspace = ResidentWorkspace()
    _, second, _ = [workspace.check(f"x = ()\ny = {value}") for value in ("x", "'c'", "True")]
    assert str(second) == "x :: ()\ny :: Char"
    assert str(second.expression("[y]")) == "it :: [Char]"
    assert len(second.tree.body.decls) == 2


def test_the_difference_of_two_texts():
    rng = random.Random(1)
    for _ in range(500):
        old, new = ("".join(rng.choices("ab", k=rng.randrange(8))) for _ in range(2))
        change = difference(old, new)
        assert change.start == max(n for n in range(len(old) + 1) if new.startswith(old[:n]))
        assert old[change.end :] == new[change.end + change.growth :]
        assert change.start <= min(change.end, change.end + change.growth)


def test_an_edit_changes_a_generic_representation(tmp_path):
    resident, path = ResidentWorkspace(), tmp_path / "Wrapped.hs"
    for field in "Int", "Bool":
        use = "field = unK1 (unM1 (unM1 (unM1 (from (undefined :: T)))))"
        path.write_text(f"import GHC.Generics\n\ndata T = T {field} deriving Generic\n\n{use}\n")
        assert [binding.type for binding in resident.load(path).bindings] == [field]
