import pytest

from tests.scope.support import check, check_files, errors, types, workspace
from thih.diagnostics import HaskellError, Source
from thih.inference.inferencer import Inferencer
from thih.limits import Limits
from thih.program.api import infer, type_of
from thih.program.workspace import Workspace


def test_infer_and_type_of(tmp_path):
    assert infer("twice f = f . f").to_json() == {
        "version": 1,
        "file": "<input>",
        "status": "ok",
        "bindings": [{"name": "twice", "type": "(a -> a) -> a -> a", "line": 1, "sort": "value"}],
        "diagnostics": [],
    }
    (tmp_path / "A.hs").write_text("yes = True")
    assert str(type_of("not yes", tmp_path / "A.hs")) == "Bool"
    assert str(type_of("length", dialect="haskell98")) == "[a] -> Int"
    with pytest.raises(HaskellError, match="`nope` is not in scope"):
        type_of("nope")
    with pytest.raises(ValueError, match="dialect"):
        infer("", dialect="ml")


def test_the_module_path_is_the_files_folder_then_include_then_the_libraries(tmp_path):
    files = {
        "src/M.hs": "import A\nimport B.C\nimport Data.Maybe\nx = (a, c, fromJust)",
        "src/A.lhs": "> module A where\n> a = 'a'",
        "lib/A.hs": "module A where\na = True",
        "lib/B/C.hs": "module B.C where\nc = ()",
        "lib/Data/Maybe.hs": "module Data.Maybe where\nfromJust = False",
    }
    assert errors(check_files(tmp_path, files))[0] == "missing-module"
    module = Workspace(include=[tmp_path / "lib"]).load(tmp_path / "src/M.hs")
    assert types(module) == {"x": "(Char, (), Bool)"}


def test_a_module_named_as_a_library_keeps_its_own_entities(tmp_path):
    files = {
        "M.hs": "import Data.Functor.Identity\nimport Control.Monad.State (evalState, get)\n"
        "x = (Identity, evalState get 'c')",
        "Data/Functor/Identity.hs": "module Data.Functor.Identity where\ndata Identity = Identity",
    }
    assert types(check_files(tmp_path, files)) == {"x": "(Identity, Char)"}
    module = check("module Prelude where\ndata Char = C\nf C = 'c'\nx = f (f C)")
    assert errors(module) == ["mismatch"]


def test_instances_come_through_modules_that_export_nothing(tmp_path):
    files = {
        "M.hs": "import B ()\nx = show not",
        "B.hs": "module B () where\nimport A ()",
        "A.hs": "module A where\ninstance Show (a -> b) where show _ = []",
    }
    assert errors(check_files(tmp_path, files)) == []


def test_an_error_in_an_import_is_reported_once_in_its_own_file(tmp_path):
    files = {
        "M.hs": "import A\nimport B\nx = bad\ny = good",
        "B.hs": "module B where\nimport A",
        "A.hs": "module A where\nbad = nope\ngood = True",
    }
    module = check_files(tmp_path, files)
    assert [(d.file, d.line) for d in module.diagnostics] == [(str(tmp_path / "A.hs"), 2)]
    assert (module.status, types(module)) == ("error", {"y": "Bool"})


@pytest.mark.parametrize(
    ("other", "code"),
    [
        ("module A where\nimport M", "import-cycle"),
        ("module A where\nimport A", "import-cycle"),
        ("module B where", "module-name"),
        ("x = 1", "module-name"),
        ("{-# LANGUAGE Arrows #-}\nmodule A where\na = proc x -> id -< x", "unsupported"),
    ],
)
def test_a_bad_import(tmp_path, other, code):
    assert errors(check_files(tmp_path, {"M.hs": "module M where\nimport A", "A.hs": other})) == [code]


def test_imports_are_read_anew(tmp_path):
    for value, expected in ("True", "Bool"), ("'c'", "Char"):
        files = {"M.hs": "import A\nx = a", "A.hs": f"module A where\na = {value}"}
        assert types(check_files(tmp_path, files)) == {"x": expected}


def test_files_that_cannot_be_had(tmp_path):
    assert workspace().load(tmp_path / "none.hs").status == "unreadable"
    assert workspace().load(tmp_path).status == "unreadable"
    (tmp_path / "big.hs").write_text("x = 1\n" * 10)
    assert Workspace(limits=Limits(file_size=20)).load(tmp_path / "big.hs").status == "limit"


def test_a_fault_of_ours_is_internal(monkeypatch):
    class Faulty(Inferencer):
        def check_group(self, group):
            raise KeyError("oops")

    monkeypatch.delenv("THIH_DEBUG", raising=False)
    assert workspace().check("x = 1", inferencer=Faulty).status == "internal"


def test_an_expression_sees_the_whole_top_level_and_changes_nothing():
    module = check("module M () where\nimport qualified Data.Char as C\nhidden = 'c'\nit = True")
    assert types(module.expression("(C.ord hidden, it)")) == {"it": "(Int, Bool)"}
    assert types(module.expression("(+)")) == {"it": "Num a => a -> a -> a"}
    assert errors(module.expression("hidden 1")) != []
    assert (module.status, types(module.expression("it"))) == ("ok", {"it": "Bool"})


def test_an_expression_follows_the_files_defaults():
    assert check("default ()").expression("show 1").status == "error"
    assert check("").expression("show 1").status == "ok"


def test_an_expression_over_a_broken_binding_is_not_ok():
    assert errors(check("bad = nope").expression("bad")) == ["depends-on-error"]


def test_reading_types_and_contexts():
    module = check("data T a = T\nclass C a")
    assert str(module.read_type("C a => T a -> a")) == "C a => T a -> a"
    assert [str(p) for p in module.read_context("C a, Eq (T b)")] == ["C a", "Eq (T b)"]
    for bad in "T", "Nope", "a ->":
        with pytest.raises(HaskellError):
            module.read_type(bad)


def test_extending_shadows_and_leaves_the_earlier_module_alone():
    first = check("{-# LANGUAGE LambdaCase #-}\ndata T = A\nx = A")
    second = first.extend("import Data.Char\ndata T = B deriving Show\nmap = \\case B -> ord 'c'\ny = map B")
    assert types(second) == {"map": "T -> Int", "y": "Int"}
    assert second.expression("(x, show B, chr y)").status == "ok"
    assert second.expression("[A, B]").status == "error"
    assert errors(first.expression("B")) == ["undefined-name"]


COURSE = """module Course (module Course, Int, Bool(..), Num(..)) where
length :: [a] -> Int
length = foldr (\\_ n -> n + 1) 0
"""


def test_a_course_prelude_replaces_ours(tmp_path):
    (tmp_path / "Course.hs").write_text(COURSE)
    (tmp_path / "A.hs").write_text("module A where\nsize = length")
    course = Workspace(prelude=tmp_path / "Course.hs")
    assert types(course.check("import A\nn = size", folder=tmp_path)) == {"n": "[a] -> Int"}
    assert errors(course.check("x = map")) == ["undefined-name"]
    assert errors(course.check("import Prelude hiding (length)\nx = length")) == ["undefined-name"]
    assert types(course.load(tmp_path / "Course.hs")) == {"length": "[a] -> Int"}
    assert Workspace(prelude=tmp_path / "none.hs").check("x = id").status == "unreadable"


def test_syntax_follows_what_a_course_prelude_defines():
    text = """module Prelude where
import qualified Prelude as P
data Bool = False | True
data Nat = Z
fromInteger :: P.Integer -> Nat
fromInteger _ = Z
"""
    module = Workspace(prelude=Source(text, "Prelude.hs")).check("f b = if b then 1 else 2\nx = f True")
    assert types(module) == {"f": "Bool -> Nat", "x": "Nat"}


def test_instances_pass_down_a_chain_of_imports_but_not_to_a_sibling(tmp_path):
    modules = {
        "Base": "data A = A deriving Show\ndata B = B\nshown = show A",
        "Left": "import Base\ninstance Show B where show _ = shown",
        "Quiet": "import Left",
        "Below": "import Base\nimport Quiet\nboth = show (A, B)",
        "Right": "import Base\nfine = show A\nunseen = show B",
        "Top": "import Below\nimport Right",
    }
    for name, body in modules.items():
        (tmp_path / f"{name}.hs").write_text(f"module {name} where\n{body}\n")
    (error,) = Workspace().load(tmp_path / "Top.hs").diagnostics
    assert (error.code, error.file, error.line) == ("no-instance", str(tmp_path / "Right.hs"), 4)
