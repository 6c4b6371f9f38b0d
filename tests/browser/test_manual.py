"""The manual's own site: its search, and the live examples of the tutorials."""

import shutil
from pathlib import Path

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from playwright.sync_api import expect

from tests.browser.harness import Playground, serving

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def manual(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    shutil.copytree(ROOT / "docs", folder / "docs", ignore=shutil.ignore_patterns("playground"))
    shutil.copytree(site, folder / "docs" / "playground")
    config = load_config(
        str(ROOT / "mkdocs.yml"), docs_dir=str(folder / "docs"), site_dir=str(folder / "site")
    )
    config.plugins.on_startup(command="build", dirty=False)
    build(config)
    with serving(folder / "site") as address:
        yield address


def answer(page, exercise, text):
    element = page.locator(f"thih-exercise#{exercise}")
    element.get_by_role("textbox").fill(text)
    element.get_by_role("button", name="Check").click()
    return element.get_by_role("status")


def test_a_learner_finds_the_tutorial_and_works_through_it(visit, manual):
    with visit(manual, also=[manual]) as page:
        page.get_by_role("textbox", name="Search").press_sequentially("mend an error")
        page.locator(".md-search-result__link[href*='tutorial-learner']").first.click()

        shop = Playground(page, "thih-playground#shop")
        shop.element.scroll_into_view_if_needed()
        expect(shop.panel).to_contain_text("cheap :: (Ord b, Num b) => [(a, b)] -> [a]")
        assert shop.source.strip() in (ROOT / "docs" / "tutorial-learner.md").read_text(encoding="utf-8")
        assert shop.run() == '["tea","bun"]\n'

        slip = Playground(page, "thih-playground#slip")
        slip.element.get_by_role("button", name="Fix").first.click()
        expect(slip.panel).to_have_text("shout :: String -> String")

        expect(answer(page, "zip", "[Int] -> [(Char, Int)]")).to_contain_text("not the most general")
        expect(answer(page, "zip", "[b] -> [(Char, b)]")).to_contain_text("Correct.")
        expect(answer(page, "equal", "Eq a => a -> [a] -> Bool")).to_contain_text("Correct.")
        expect(answer(page, "maps", "(a -> b) -> [[a]] -> [[b]]")).to_contain_text("Correct.")


@pytest.mark.parametrize(
    ("reader", "answers"),
    [
        ("teacher", {"even": "Integral a => [a] -> [a]", "unify": "[Bool/a, [Bool]/b]"}),
        ("author", {"swap": r"\(x, y) -> (y, x)"}),
    ],
)
def test_the_other_tutorials_have_live_exercises(visit, manual, reader, answers):
    with visit(f"{manual}tutorial-{reader}/", also=[manual]) as page:
        for exercise, text in answers.items():
            expect(answer(page, exercise, text)).to_contain_text("Correct.")
