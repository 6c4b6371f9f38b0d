import pytest

from thih.cli import main


@pytest.mark.parametrize(
    ("words", "usage"), [([], "thih [-h]"), (["help"], "thih [-h]"), (["help", "run"], "thih run")]
)
def test_help(words, usage, capsys):
    assert main(words) == 0
    assert capsys.readouterr().out.startswith(f"usage: {usage}")


@pytest.mark.parametrize(
    ("words", "ending"),
    [
        (["explian"], "did you mean `thih explain`?"),
        (["spec"], "did you mean `thih specialize`?"),
        (["ghci"], "did you mean `thih repl`?"),
        (["zzz"], "`thih --help` lists them"),
        (["Lab.hs"], "as in `thih infer Lab.hs`"),
        (["explain", "map"], "write `thih explain -e map`"),
        (["run", "1 / 2"], "write `thih run -e '1 / 2'`"),
        (["infer", "Lab.hs", "x"], "write `thih infer Lab.hs -e x`"),
        (["run", "Lab"], "did you mean `Lab.hs`?"),
        (["infer", "lab.hs"], "did you mean `Lab.hs`?"),
        (["infer", "Other.hs"], "no such file or directory"),
    ],
)
def test_a_slip_gets_a_suggestion(words, ending, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Lab.hs").write_text("x = 1")
    assert main(words) == 2
    assert capsys.readouterr().err.rstrip().endswith(ending)
