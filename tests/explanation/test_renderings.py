import json
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from thih.cli import main
from thih.explanation.explaining import explain
from thih.explanation.layout import Tree, pieces

AWKWARD = r"""
größe λ 漢 = [λ `div` 2, 漢, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
seven = ((), (), (), (), (), (), ())
a %#$&^~\ b = (a, b, "\\end{document} \\input{x} </code><script>alert(1)</script> %_{}")
bad x = [x, "<img src=x>", 'c']
"""
FORMS = Path(__file__).with_name("Forms.hs").read_text(encoding="utf-8")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.open, self.text = set(), set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)
        self.open += [tag] * (tag not in ("meta", "br"))

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.text += data


def test_html_is_self_contained_and_keeps_text_as_text():
    html = explain(AWKWARD).html()
    page = Page(html)
    assert not page.open and html.isascii()
    assert not page.tags & {"script", "img", "link"} and not page.attributes & {"src", "href"}
    assert "</code><script>alert(1)</script>" in page.text and "größe" in page.text
    assert "url(" not in html and "@import" not in html


def test_a_fragment_leaves_the_page_to_its_host():
    explanation = explain(expression="not True")
    assert not Page(explanation.html(fragment=True)).tags & {"html", "style"}
    assert explanation.css() in explanation.html()


needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("kpsewhich"))
    or subprocess.run(["kpsewhich", "bussproofs.sty", "lmodern.sty"], capture_output=True).returncode != 0,
    reason="needs pdflatex with bussproofs",
)


def typeset(latex, folder):
    """What pdflatex says of a document that it accepts."""
    (folder / "all.tex").write_text(latex, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=120)
    assert done.returncode == 0, done.stdout[-2000:]
    assert (folder / "all.pdf").stat().st_size and latex.count(r"\end{document}") == 1
    return done.stdout


@needs_tex
def test_latex_compiles_and_fits_the_page(tmp_path):
    long = f"long = [{', '.join(['(1, not True)'] * 40)}]\n"
    latex = explain(FORMS + AWKWARD + long).latex()
    assert "Overfull" not in typeset(latex, tmp_path) and r"\noLine\QuinaryInfC" in latex


@needs_tex
def test_textbook_latex_compiles_and_fits_the_page(tmp_path):
    assert "Overfull" not in typeset(explain(AWKWARD, method="constraints").latex(), tmp_path)


@needs_tex
def test_the_trees_alone_need_only_bussproofs(tmp_path):
    trees = explain(FORMS + AWKWARD).latex(fragment=True) + explain(AWKWARD, method="w").latex(fragment=True)
    preamble = r"\documentclass{article}\usepackage{bussproofs}\begin{document}"
    assert "Warning" not in typeset(f"{preamble}\n{trees}\\end{{document}}", tmp_path)


def test_cutting_a_tree_loses_nothing():
    def grow(name, depth):
        return Tree(name, "R", [grow(f"{name}{n}", depth - 1) for n in range(3 if depth else 0)])

    def texts(tree):
        if tree.reference:
            return [t for n in range(tree.reference[0], tree.reference[1] + 1) for t in texts(cut[n])]
        return [tree.text, *[t for premise in tree.premises for t in texts(premise)]]

    whole = grow("judgement ", 4)
    cut = dict(pieces([whole], 60))
    assert len(cut) > 10 and texts(cut[0]) == texts(whole)


def test_json(capsys):
    assert main(["explain", "-e", r"\x -> x == x", "--format", "json"]) == 0
    data = json.loads(capsys.readouterr().out)
    (section,) = data["sections"]
    assert (data["version"], data["status"], section["types"]) == (1, "ok", {"it": "Eq a => a -> Bool"})
    assert section["contexts"][-1]["entries"] == ["x :: a"]
    operator = section["derivation"]["premises"][0]["premises"][1]["premises"][0]
    assert (operator["term"], operator["column"], operator["needs"]) == ("(==)", 9, ["Eq a"])
    assert section["proofs"]["steps"][0]["rule"] == "ASSUME"


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        ([], 2, "give a FILE"),
        (["-e", "1", "--binding", "f"], 2, "not allowed"),
        (["-e", "1", "--json", "--format", "html"], 2, "does not go with"),
        (["Nowhere.hs"], 2, "cannot read"),
        (["-e", "not 'c'"], 1, "error[mismatch]"),
    ],
)
def test_exit_codes(words, code, message, capsys):
    assert main(["explain", *words]) == code
    assert message in capsys.readouterr().err
