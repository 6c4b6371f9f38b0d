from pathlib import Path

import pytest

import thih
from thih.courseware.display import to_html

NOTEBOOK = Path(__file__).parents[2] / "examples" / "notebook.ipynb"
MARKUP = '"<img src=x>"'


@pytest.mark.parametrize(
    "result",
    [
        lambda: thih.infer(f"x = not {MARKUP}"),
        lambda: thih.infer(f"x = not {MARKUP}").diagnostics[0],
        lambda: thih.run(f"main = putStrLn {MARKUP}"),
        lambda: thih.elaborate(f"x = {MARKUP}"),
        lambda: thih.Mark("wrong", f"`{MARKUP}` is {MARKUP}", MARKUP),
        lambda: thih.Session().execute(f"{MARKUP}\n:t {MARKUP}\n:explain {MARKUP}\nnot {MARKUP}"),
    ],
)
def test_markup_stays_text(result):
    html = to_html(result())
    assert "<img" not in html and "&lt;img src=x&gt;" in html


def test_the_example_runs_in_a_real_kernel(tmp_path, monkeypatch):
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    pytest.importorskip("ipykernel")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    results = [
        output.data for cell in notebook.cells for output in cell.get("outputs", ()) if "data" in output
    ]
    assert all("thih-explanation" in result["text/html"] for result in results)
    texts = "\n".join(result["text/plain"] for result in results)
    for expected in [
        "insert :: Ord a => a -> Tree a -> Tree a",
        '"aehklls"',
        "generalize",
        "The places that disagree",
        "proved",
        "too-specific",
        "[1,2,3]",
        "length :: [a] -> Int",
    ]:
        assert expected in texts


def test_a_failed_cell_says_what_it_discarded():
    session = thih.Session()
    reply = session.execute(
        "import Data.List\ndata T = T\ninstance Eq T\nx <- return 1\na <+> b = not 'c'\n1\n2"
    )
    assert reply.discarded == ["import Data.List", "T", "instance Eq T", "x", "(<+>)"]
    assert "The 2 inputs after the error did not run." in to_html(reply)
    assert session.execute("not 'c'").loss == ""


def test_a_kernel_asks_for_lines_and_completes_haskell(tmp_path, monkeypatch):
    manager = pytest.importorskip("jupyter_client.manager")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    seen = []

    def show(message):
        content = message["content"]
        if text := content.get("prompt") or content.get("text") or content.get("data", {}).get("text/plain"):
            seen.append((message["header"]["date"], text))

    def answer(message):
        show(message)
        client.input("Ada")

    def completed(code):
        content = client.complete(code, reply=True, timeout=120)["content"]
        return [code[: content["cursor_start"]] + match for match in content["matches"]]

    with manager.run_kernel() as client:
        client.execute_interactive("%load_ext thih\ntakeWhatever = 1", timeout=120)
        cell = '%%thih\nputStrLn "Hello"\nname <- putStr "Who? " >> getLine\nreverse name'
        client.execute_interactive(cell, allow_stdin=True, stdin_hook=answer, output_hook=show, timeout=120)
        # Output and prompts come on two channels, so they may arrive in another order than they were sent.
        assert [text for _, text in sorted(seen)] == ["Hello", "Who? ", '"adA"']
        client.execute_interactive("%thih getLine", allow_stdin=False, output_hook=show, timeout=120)
        assert "end of file" in seen[-1][1]
        assert completed("%%thih\nx = 1\nnot.takeWh") == ["%%thih\nx = 1\nnot.takeWhile"]
        assert completed("%thih :bro") == ["%thih :browse"]
        assert completed("%%thih\nimport Data.Cha") == ["%%thih\nimport Data.Char"]
        assert completed("takeWh") == ["takeWhatever"]
