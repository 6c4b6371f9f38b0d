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
