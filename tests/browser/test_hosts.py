"""The elements inside other people's pages: course systems' frames, and generated documentation."""

import json
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Playground, serving

HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'
PROGRAM = "small xs = [x | x <- xs, x<length xs]\n\nbig = 2 * 3 * 4\n  where _a_ = 1"


def check(exercise, answer):
    exercise.get_by_role("textbox").fill(answer)
    exercise.get_by_role("button", name="Check").click()
    return exercise.get_by_role("status")


def test_work_is_kept_over_a_reload_until_it_is_reset(visit, address, tmp_path):
    def publish(starter):
        (tmp_path / "index.html").write_text(f"""{HEAD}<script src="{address}thih.js"></script>
            <script>results = 0; addEventListener("thih-result", () => results++)</script>
            <thih-playground id="lab">{starter}</thih-playground>
            <thih-exercise expression="not"></thih-exercise>
            <thih-exercise expression="not"></thih-exercise>
            <thih-exercise expression="not" keep="off"></thih-exercise>
            <thih-exercise expression="not" keep="later"></thih-exercise>""")

    publish("given = 1")
    with serving(tmp_path) as course, visit(course) as page:
        playground, exercises = Playground(page), page.locator("thih-exercise")
        fields = exercises.get_by_role("textbox")
        playground.type("mine = ()")
        expect(check(exercises.first, "Bool -> Bool")).to_contain_text("correct")
        fields.nth(1).fill("unfinished")
        fields.nth(2).fill("forgotten")
        later = json.dumps({"version": 2, "work": {"answer": "unknown", "isChecked": False}})
        page.evaluate("text => localStorage.setItem('thih:thih-exercise:later', text)", later)

        publish("given = 2")
        page.goto(f"{course}index.html?highlight=not")
        expect(exercises.first.get_by_role("status")).to_contain_text("correct")
        assert [field.input_value() for field in fields.all()] == ["Bool -> Bool", "unfinished", "", ""]
        assert (playground.source, page.evaluate("results")) == ("mine = ()", 0)
        expect(playground.element).to_contain_text("your work on an earlier version")

        for element, kept, given in (
            (playground.element, "mine = ()", "given = 2"),
            (exercises.first, "Bool -> Bool", ""),
        ):
            for button, value in ("Reset", given), ("Undo", kept), ("Reset", given):
                element.get_by_role("button", name=button).click()
                assert element.evaluate("element => element.value") == value
        stored = page.evaluate("Object.values(localStorage).map(JSON.parse)")
        assert sorted((each["version"], each["work"]["answer"]) for each in stored) == [
            (1, "unfinished"),
            (2, "unknown"),
        ]


def test_in_a_sandboxed_frame(visit, address, tmp_path):
    with serving(tmp_path) as school, serving(tmp_path) as content:
        (tmp_path / "lesson.html").write_text(f"""{HEAD}<script src="{address}thih.js"></script>
            <thih-exercise id="stray" expression="not" report-to="{address}"></thih-exercise>
            <thih-exercise id="named" expression="not" report-to="{school}"></thih-exercise>
            <thih-exercise id="wild" expression="not" report-to="*"></thih-exercise>""")
        (tmp_path / "index.html").write_text(f"""{HEAD}
            <script>results = []; addEventListener("message", ({{ data }}) => results.push(data))</script>
            <iframe id="usual" sandbox="allow-scripts allow-same-origin" src="{content}lesson.html"></iframe>
            <iframe id="strict" sandbox="allow-scripts" src="{content}lesson.html"></iframe>""")
        with visit(school, also=[content]) as page:
            usual, strict = page.frame_locator("#usual"), page.frame_locator("#strict")
            expect(strict.locator("#named")).to_contain_text("lacks allow-same-origin")
            expect(usual.locator("#wild")).to_contain_text("report-to must be an origin")
            expect(check(usual.locator("#stray"), "Bool -> Bool")).to_contain_text("correct")
            usual.locator("#named").get_by_role("textbox").fill("Int")
            page.keyboard.press("Enter")
            (result,) = page.wait_for_function("results.length && results").json_value()
            assert result.items() >= {"type": "thih-result", "version": 1, "id": "named", "points": 0}.items()


def generate(folder, files, *command):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    subprocess.run([sys.executable, "-m", *command], cwd=folder, check=True, capture_output=True)
    return folder / "public"


def lesson(indent):
    lines = ["<thih-playground><textarea>", *PROGRAM.split("\n"), "</textarea></thih-playground>"]
    lines += ['<thih-exercise id="q" expression="map not"></thih-exercise>']
    return "".join(f"{indent}{line}\n" for line in lines)


def works_and_follows_the_theme(page, switch):
    playground, exercise = Playground(page), page.locator("#q")
    expect(playground.panel).to_contain_text("small :: [Int] -> [Int]")
    assert playground.source == PROGRAM
    # Themes take these keys for searching and for turning the page.
    assert playground.type("s/f = n.p").source == "s/f = n.p"
    expect(check(exercise, "[Bool] -> [Bool]")).to_contain_text("correct")
    root = exercise.locator(".root")
    expect(root).to_have_css("color-scheme", "light")
    switch.click()
    expect(root).to_have_css("color-scheme", "dark")
    expect(root).to_have_css(
        "background-color", page.evaluate("getComputedStyle(document.body).backgroundColor")
    )


MKDOCS = """
site_name: Course
site_dir: public
site_url: {url}
extra_javascript: [playground/thih.js]
theme:
  name: material
  font: false
  features: [navigation.instant]
  palette:
    - {{scheme: default, toggle: {{icon: material/brightness-7, name: Darken}}}}
    - {{scheme: slate, toggle: {{icon: material/brightness-4, name: Lighten}}}}
"""


def test_in_mkdocs(visit, site, tmp_path):
    pytest.importorskip("material")
    shutil.copytree(site, tmp_path / "docs" / "playground")
    with serving(tmp_path / "public") as course:
        files = {"mkdocs.yml": MKDOCS.format(url=course), "docs/index.md": "# Welcome\n\n[Begin](lists.md)"}
        generate(
            tmp_path, files | {"docs/lists.md": f"# Lists\n\n<div>\n{lesson('')}</div>"}, "mkdocs", "build"
        )
        with visit(course) as page:
            page.wait_for_load_state("networkidle")
            page.evaluate("window.isFirstLoad = true")
            page.get_by_role("link", name="Begin").click()
            works_and_follows_the_theme(page, page.get_by_title("Darken"))
            page.go_back()
            page.get_by_role("link", name="Begin").click()
            expect(page.locator("#q").get_by_role("textbox")).to_have_value("[Bool] -> [Bool]")
            assert page.evaluate("window.isFirstLoad")


SPHINX = """
html_theme = "furo"
html_static_path = ["_static"]
html_js_files = ["playground/thih.js"]
"""


def test_in_sphinx(visit, site, tmp_path):
    pytest.importorskip("furo")
    shutil.copytree(site, tmp_path / "_static" / "playground")
    files = {"conf.py": SPHINX, "index.rst": f"Lists\n=====\n\n.. raw:: html\n\n{lesson('   ')}"}
    with serving(generate(tmp_path, files, "sphinx", ".", "public")) as course, visit(course) as page:
        works_and_follows_the_theme(page, page.locator(".content-icon-container .theme-toggle"))
