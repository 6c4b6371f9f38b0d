"""Input, output and their errors, as a program meets them."""

import pytest

from thih.program.running import run

IMPORTS = """
import Data.IORef
import Debug.Trace
import System.Exit
import System.IO
import System.IO.Error
"""


@pytest.mark.parametrize(
    ("action", "stdin", "stdout"),
    [
        ("readLn >>= \\n -> getLine >>= \\s -> print (n + 1, s)", " 41 \nrest", '(42,"rest")\n'),
        ("interact (unlines . map reverse . lines)", "ab\ncd\n", "ba\ndc\n"),
        ("getChar >>= print >> isEOF >>= print", "λ", "'\\955'\nTrue\n"),
        ("tryIOError getLine >>= print", "", "Left <stdin>: hGetLine: end of file\n"),
        ("tryIOError (readLn :: IO Int) >>= print", "x", "Left user error (Prelude.readIO: no parse)\n"),
        ('catchIOError (fail "a (b)") (putStr . ioeGetErrorString)', "", "a (b)"),
        ("catchIOError getLine (return . show . isEOFError) >>= putStr", "", "True"),
        ("catchIOError (hGetLine stdout) (return . ioeGetErrorString) >>= putStr", "", "illegal operation"),
        ("newIORef 1 >>= \\r -> modifyIORef r (+ 1) >> readIORef r >>= print", "", "2\n"),
        (
            "hSetBuffering stdout NoBuffering >> hPrint stdout stdin >> hFlush stdout",
            "",
            "{handle: <stdin>}\n",
        ),
    ],
)
def test_console(action, stdin, stdout):
    result = run(f"{IMPORTS}main = {action}", stdin=stdin)
    assert (result.status, result.stdout) == ("ok", stdout)


def test_standard_error_and_the_exit_code():
    result = run(f'{IMPORTS}main = print (trace "seen" 1) >> hPutStr stderr "oh " >> die "no" >> print 2')
    assert (result.exit_code, result.stdout, result.stderr) == (1, "1\n", "seen\noh no\n")


def test_without_a_folder_a_file_is_neither_read_nor_written(tmp_path):
    kept = tmp_path / "kept.txt"
    kept.write_text("secret")
    for action in ("readFile path >>= putStr", 'writeFile path ""', 'appendFile path "more"'):
        result = run(f'path = "{kept.as_posix()}"\nmain = {action}')
        assert (result.status, result.stdout) == ("error", "")
        assert "permission denied" in result.diagnostics[-1].message
    assert kept.read_text() == "secret"


def test_haskell98_has_catch_and_bracket():
    source = """
import IO
main = bracket (return "open") putStrLn (\\_ -> fail "boom") `catch` (print . isUserError)
"""
    assert run(source, dialect="haskell98").stdout == "open\nTrue\n"
