"""Each limit can be lowered and raised, and small inputs that stand for huge work end soon."""

import pickle
import subprocess
import sys

import pytest

import thih
from thih.cli import main
from thih.types.kinds import kind_of_arity


def numbered(template, count, separator="\n"):
    """`#` is each number in turn, and `@` the next."""
    return separator.join(template.replace("#", str(i)).replace("@", str(i + 1)) for i in range(count))


def doubled(times, start="()"):
    return "d (" * times + start + ")" * times


DOUBLE = "d y = (y, y)\n"
SYNONYMS = "type T0 a = a\n" + numbered("type T@ a = (T# a, T# a)", 10) + "\n"


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, text, *options):
        (tmp_path / "A.hs").write_text(text + "\n")
        return main([name, str(tmp_path / "A.hs"), *options]), capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("name", "text", "flag", "low", "high"),
    [
        ("infer", "x = 'c'", "--file-size", 5, 10),
        ("infer", "x = " + "(" * 5_100 + "1" + ")" * 5_100, "--nesting", None, 5_200),
        ("infer", "x = [[[[1]]]]", "--nesting", 3, 10),
        ("infer", DOUBLE + "x = " + doubled(4), "--type-size", 20, 40),
        ("infer", DOUBLE + "x = () where y = " + doubled(17), "--type-size", None, 300_000),
        ("run", "main = " + "id " * 18 + "print 1", "--type-size", None, 10_000_000),
        ("infer", "x = show [[[[()]]]]", "--solver-depth", 2, 10),
        ("specialize", "main = print [Just 1]", "--specializations", 2, 500),
        ("run", "main = print (length [1 .. 1000])", "--max-steps", 50, 1_000_000),
    ],
    ids=lambda item: str(item)[:20],
)
def test_a_flag_moves_its_limit(command, name, text, flag, low, high):
    code, message = command(name, text, *([flag, str(low)] if low else []))
    assert code == 4
    assert f"{flag} raises this limit" in message
    assert command(name, text, flag, str(high)) == (0, "")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("infer", "x = let a0 = () in " + numbered("let a@ = (a#, a#) in", 40, " ") + " a40"),
        ("infer", "f0 y = (y, y)\n" + numbered("f@ y = f# (f# y)", 30)),
        ("infer", DOUBLE + f"main = print ({doubled(40)}) >> print ({doubled(40)})"),
        ("infer", DOUBLE + f"x y = const () (1 + {doubled(40, 'y')})"),
        ("infer", "type K a b = Int\nd :: a -> K a a\nd _ = 1\nx y = " + doubled(40, "y")),
        ("infer", "type T0 a = (a, a)\n" + numbered("type T@ a = T# (T# a)", 30)),
        ("infer", f"data T {numbered('a#', 41, ' ')} = T {numbered('(a@ a# a#)', 40, ' ')}"),
        ("elaborate", "x = " + "id " * 40 + "()"),
        ("run", DOUBLE + f"main = const (print 1) ({doubled(40)})"),
        (
            "specialize",
            "f0 y = show y\n"
            + numbered("f@ :: Show a => a -> String\nf@ y = f# (y, y)", 40)
            + "\nmain = putStr (f40 ())",
        ),
    ],
    ids=lambda item: item[-20:],
)
def test_an_exponential_type_is_refused(command, name, text):
    code, message = command(name, text)
    assert code == 4
    assert "--type-size" in message
    assert len(message) < 5_000


@pytest.mark.parametrize("use", ["not ({})", "const () [_, {}]", "({}) 1 2"])
def test_a_message_abridges_a_huge_type(command, use):
    code, message = command("infer", DOUBLE + "x = " + use.format(doubled(40)))
    assert code == 1
    assert "), ...)" in message
    assert len(message) < 5_000


@pytest.mark.parametrize(
    "text",
    [
        DOUBLE + f"b y = {doubled(10, 'y')}\n" + numbered("x# y = b y", 100),
        DOUBLE + f"b y = {doubled(10, 'y')}\nx y = [{numbered('const () (b y)', 100, ', ')}]",
        SYNONYMS + numbered("x# :: T10 a\nx# = undefined", 100),
    ],
    ids=["bindings", "uses", "signatures"],
)
def test_types_that_are_each_under_the_limit_count_together(command, text):
    code, message = command("infer", text, "--type-size", "3000")
    assert code == 4
    assert "too large in all" in message
    assert command("infer", text) == (0, "")


def test_a_module_is_given_up_after_a_few_refusals(command):
    code, message = command("infer", DOUBLE + numbered(f"x# = {doubled(20)}", 100))
    assert (code, message.count("error[limit]")) == (4, 5)


def test_a_large_body_counts_as_several_copies(command):
    for items, code in (1, 0), (600, 4):
        text = f"f y = [{numbered('y + #', items, ', ')}]\nmain = print (f 1) >> print (length (f 1.5))"
        assert command("specialize", text, "--specializations", "100")[0] == code


@pytest.mark.skipif(sys.platform == "win32", reason="there is no endless file")
def test_an_endless_file(capsys):
    assert main(["infer", "/dev/zero"]) == 4
    assert "--file-size" in capsys.readouterr().err
    assert (main(["grade", "--check", "/dev/zero"]), main(["mark", "--batch", "/dev/zero"])) == (2, 2)
    assert capsys.readouterr().err.count("a device, not a file") == 2


def test_parsing_stops_after_many_errors():
    checked = thih.infer("x = )\n" * 1_500)
    assert (checked.status, len(checked.diagnostics)) == ("error", 1_000)


def test_a_number_as_a_type_may_have_any_length():
    digits = "9" * 5_000
    checked = thih.infer(f"{{-# LANGUAGE InstanceChains #-}}\ndata N (n :: nat) = N\nx = N :: N {digits}")
    assert str(checked) == f"x :: N {digits}"


def test_large_types_and_kinds_survive_pickling():
    t = thih.TVar("a")
    for _ in range(60):
        t = thih.tuple_of([t, thih.list_of(t)])
    kind = thih.Kfun(kind_of_arity(2), kind_of_arity(1))
    assert pickle.loads(pickle.dumps([t, kind])) == [t, kind]
    assert t != thih.apply({"a": thih.TVar("b")}, t)
    assert (str(kind), kind == kind_of_arity(2)) == ("(* -> * -> *) -> * -> *", False)


DEEP = """
import pickle, sys, threading, thih

def check():
    for text in "f x = " + "[" * 3000 + "x" + "]" * 3000, "f = (" + "'c', " * 3000 + "'c')":
        (binding,) = thih.infer(text).bindings
        copy = pickle.loads(pickle.dumps(binding.scheme))
        print(copy == binding.scheme, hash(copy) == hash(binding.scheme), len(str(copy)))
    print(thih.infer("f x = not " + "[" * 3000 + "x" + "]" * 3000).status)
    print(thih.run("main = print " + "(1 + " * 2000 + "0" + ")" * 2000).stdout, end="")

# Python 3.13 itself needs a megabyte to free any deep structure, even of lists.
threading.stack_size((1024 if sys.version_info >= (3, 13) else 256) * 1024)
threading.Thread(target=check).start()
"""


def test_deep_trees_need_little_stack():
    done = subprocess.run([sys.executable, "-c", DEEP], capture_output=True, text=True, timeout=300)
    assert (done.stdout, done.stderr) == ("True True 6006\nTrue True 18006\nerror\n2000\n", "")
