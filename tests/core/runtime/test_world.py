"""Arguments, the seed, the clock, files, and the bounds on a run."""

import os

import pytest

from tests.core.runtime.support import error, output, run_both, workspace
from thih.cli import main
from thih.program.running import run, run_module

IMPORTS = """import Control.Exception
import System.CPUTime
import System.Environment
import System.IO
import System.Timeout
attempt action = action `catch` \\e -> print (e :: IOException)
"""


def test_the_command_passes_on_what_follows_two_dashes(tmp_path, capsys):
    path = tmp_path / "Echo.hs"
    path.write_text(f'{IMPORTS}main = withArgs ["x"] getArgs >>= print >> getArgs >>= print')
    assert main(["run", str(path), "--seed", "3", "--", "a b", "-e", "--", "--json"]) == 0
    assert capsys.readouterr().out == '["x"]\n["a b","-e","--","--json"]\n'
    assert main(["run", str(path), "--files", str(tmp_path / "absent")]) == 2


FILES = """main = do
  writeFile "a.txt" "one\\nλ two\\n" >> appendFile "sub/../a.txt" "three"
  readFile' "a.txt" >>= print . lines
  withFile "a.txt" ReadWriteMode $ \\h -> do
    hGetLine h >> hGetChar h >>= print >> hTell h >>= print
    hPutStr h "-" >> hSeek h AbsoluteSeek 4 >> hGetLine h >>= print >> hFileSize h >>= print
  withBinaryFile "b.bin" WriteMode (`hPutStr` "\\0\\255\\206")
  openBinaryFile "b.bin" ReadMode >>= hGetContents >>= print
  attempt (readFile "a.txt" >>= writeFile "a.txt")
  attempt (readFile "absent" >>= putStr)
  attempt (readFile "sub" >>= putStr)
  attempt (withFile "b.bin" ReadMode hGetContents >>= putStr)
  attempt (withFile "c" WriteMode return >>= (`hPutStr` ""))
  attempt (withFile "c" ReadMode hGetLine >>= putStr)
  openFile "open.txt" WriteMode >>= (`hPutStr` "kept")
"""


def test_files_behave_as_under_ghc(tmp_path):
    (tmp_path / "sub").mkdir()
    assert output(IMPORTS + FILES, files=tmp_path).splitlines() == [
        '["one","\\955 two","three"]',
        "'\\955'",
        "6",
        '"\\955-two"',
        "16",
        '"\\NUL\\255\\206"',
        "a.txt: openFile: resource busy (file is locked)",
        "absent: openFile: does not exist (No such file or directory)",
        "sub: openFile: inappropriate type (is a directory)",
        "b.bin: hGetContents: illegal operation (delayed read on closed handle)",
        "c: hPutStr: illegal operation (handle is closed)",
        "c: hGetLine: end of file",
    ]
    assert (tmp_path / "a.txt").read_bytes() == "one\nλ-two\nthree".encode()
    assert (tmp_path / "open.txt").read_text() == "kept"


@pytest.mark.skipif(os.name != "posix", reason="it makes links and a pipe")
def test_no_path_leads_out_of_the_folder(tmp_path):
    folder, secret = tmp_path / "data", tmp_path / "data.txt"
    folder.mkdir()
    secret.write_text("secret")
    (folder / "inside").write_text("fine")
    links = {"link": secret, "up": "..", "dangling": tmp_path / "new", "loop": "loop", "alias": "inside"}
    for name, target in links.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe")
    paths = ["../data.txt", str(secret), "link", "up/data.txt", "dangling", "../new", "loop", "pipe", "a\0b"]
    paths += ["loop/../up/data.txt", "loop/../link", "absent/../../data.txt"]
    both = 'mapM_ (\\p -> attempt (readFile p >>= putStr) >> attempt (writeFile p "lost"))'
    source = f'{IMPORTS}main = readFile "alias" >>= putStrLn >> getArgs >>= {both}'
    first, *refusals = output(source, files=folder, arguments=paths).splitlines()
    assert first == "fine" and len(refusals) == 2 * len(paths)
    assert all([": openFile: " in line for line in refusals])
    assert secret.read_text() == "secret" and sorted(os.listdir(tmp_path)) == ["data", "data.txt"]


SHIELDED = 'shielded action = (action `catch` \\(SomeException _) -> return ()) `finally` putStr "!"\n'


@pytest.mark.parametrize(
    ("action", "options", "message"),
    [
        ("print (length [1 ..])", {"steps": 50_000}, "50,000 steps"),
        ("print (reverse [1 ..])", {"megabytes": 20}, "heap overflow"),
        ('putStr (cycle "no")', {"max_output": 5}, "written 5 characters"),
        ("print (3 ^ 2 ^ 40)", {}, "an Integer would have"),
    ],
)
def test_no_handler_catches_a_limit(action, options, message):
    result = run_both(f"{IMPORTS}{SHIELDED}main = shielded ({action})", **options)
    assert (result.exit_code, "!" in result.stdout) == (4, False)
    assert message in result.diagnostics[-1].message


def test_an_encoding_that_we_lack_is_unsupported_and_not_caught():
    result = run(
        f"{IMPORTS}{SHIELDED}main = hSetEncoding stdout utf8 >> shielded (hSetEncoding stdout utf16)"
    )
    assert result.status == "unsupported" and "UTF-16" in result.diagnostics[-1].message


def test_output_is_bounded_on_the_console_and_in_files(tmp_path):
    assert run('main = putStr (cycle "no")', max_output=5).stdout == "nonon"
    assert run('main = putStr "exact"', max_output=5).status == "ok"
    assert run('main = writeFile "f" (cycle "no")', files=tmp_path, max_output=5).status == "limit"
    assert (tmp_path / "f").read_text() == "nonon"


def test_only_deep_recursion_is_told_of_a_base_case():
    def hints(source):
        return " ".join(run(source, max_memory=60).diagnostics[0].hints)

    assert "base case" in hints("f n = 1 + f (n + 1)\nmain = print (f 0)")
    assert "base case" not in hints("xs = map (* 2) [0 ..]\nmain = mapM_ (print . (xs !!)) [9000000, 3]")


def test_an_error_keeps_its_place_through_handlers():
    source = (
        f'{IMPORTS}main = attempt (error "no") `finally` return () `catch` \\(SomeException e) -> throwIO e'
    )
    assert error(source) == (7, 17, "no")
    shown = output(f'{IMPORTS}main = error "no" `catch` \\e -> putStr (show (e :: SomeException))')
    assert shown == "no\nCallStack (from HasCallStack):\n  error, called at T.hs:7:8 in main:Main"


def test_the_clock_counts_steps():
    source = f"""{IMPORTS}spin n = spin (n + 1) :: Int
main = do
  print (sum [1 .. 100])
  start <- getCPUTime
  timeout 1000 (evaluate (spin 0) `finally` putStrLn "cleaned") >>= print
  timeout 1000 (timeout 9000000 (evaluate (sum [1 ..]))) >>= print
  timeout 1000 (return 'x') >>= print
  getCPUTime >>= print . subtract start
"""
    module = workspace().check(source)
    first, second = [run_module(module).stdout.splitlines() for _ in range(2)]
    assert first == second and first[:-1] == ["5050", "cleaned", "Nothing", "Nothing", "Just 'x'"]
    assert 2 * 10**9 <= int(first[-1]) < 3 * 10**9


def test_a_value_that_a_timeout_interrupted_is_not_called_a_loop():
    source = f"{IMPORTS}n = sum [1 .. 1000000]\nmain = timeout 10 (evaluate n) >> print n"
    assert "interrupted" in run_module(workspace().check(source)).diagnostics[-1].message
