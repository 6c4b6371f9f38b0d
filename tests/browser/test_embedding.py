from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Playground, serving


@pytest.fixture(scope="module")
def course(visit, address, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    html = Path(__file__).with_name("course.html").read_text().replace("{site}", address)
    (folder / "index.html").write_text(html)
    with serving(folder) as elsewhere, visit(elsewhere) as page:
        yield page


def answer(course, name, text):
    """The detail of the event, as it arrives at the document."""
    exercise = course.locator(f"#{name}")
    course.evaluate("results.length = 0")
    exercise.get_by_role("textbox", name="Your answer").fill(text)
    exercise.get_by_role("button", name="Check").click()
    return course.wait_for_function("results[0]").json_value()


def test_an_exercise_is_marked_and_reports_its_result(course):
    exercise = course.locator("#type")
    expect(exercise).to_contain_text("Give the most general type of map map")
    partial = answer(course, "type", "[Int -> b] -> [[Int] -> [b]]")
    expect(exercise.get_by_role("status")).to_contain_text("too specific 1 of 2 points")
    assert partial.pop("feedback")
    assert partial == {
        "version": 1,
        "id": "type",
        "answer": "[Int -> b] -> [[Int] -> [b]]",
        "verdict": "too-specific",
        "principal": "[a -> b] -> [[a] -> [b]]",
        "points": 1,
        "max_points": 2,
    }
    exercise.get_by_role("textbox").fill("[x -> y] -> [[x] -> [y]]")
    course.keyboard.press("Enter")
    expect(exercise.get_by_role("status")).to_contain_text("correct 2 of 2 points")


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        ("typable", "no", "yes"),
        ("term", "\\p -> (snd p, fst p)", "undefined"),
        ("unify", "a := Bool, b := Int", "a := Int, b := Bool"),
        ("entail", "yes", "no"),
        ("reduce", "Ord a", "Show a"),
        ("kind", "(* -> *) -> *", "* -> *"),
        ("module", "twice f = f . f\none = 1 :: Int", "twice = True\none = 'x'"),
    ],
)
def test_every_kind_of_exercise(course, kind, right, wrong):
    assert answer(course, kind, wrong)["verdict"] == "wrong"
    assert answer(course, kind, right)["verdict"] == "correct"


def test_markup_in_a_question_or_an_answer_stays_text(course):
    result = answer(course, "markup", "<b id=bold>")
    assert (result["verdict"], result["principal"]) == ("malformed", None)
    expect(course.locator("#markup")).to_contain_text('"<b id=bold>"')
    expect(course.locator("#bold")).to_have_count(0)


def test_an_author_is_told_of_a_mistake(course):
    expect(course.locator("#mistaken")).to_contain_text("needs right")


def test_playgrounds_take_their_text_and_attributes(course):
    first, second = Playground(course, "#first"), Playground(course, "#second")
    assert first.source == 'small xs = [x | x<-xs, x<length xs]\n  where unused = "</b>"'
    expect(first.panel).to_have_text("small :: [Int] -> [Int]")
    assert first.run() == "[1]\n"
    expect(second.panel).to_contain_text("same :: Eq a -> a -> Bool")
    expect(second.element.locator(".root")).to_have_css("color-scheme", "dark")


def test_the_page_s_styles_and_shortcuts_stay_outside(course):
    prompt = course.locator("#type .prompt")
    expect(prompt).to_have_css("color", "rgb(34, 32, 46)")
    expect(prompt).to_have_css("letter-spacing", "normal")
    expect(prompt).to_have_css("font-size", "15px")
    course.evaluate("keys.length = 0")
    course.locator("#type").get_by_role("textbox").press("s")
    course.evaluate("document.activeElement.blur()")
    course.keyboard.press("t")
    assert course.evaluate("keys") == ["t"]


def test_all_share_one_worker_and_survive_its_restart(course):
    second = Playground(course, "#second")
    second.paste('main = putStrLn "started" >> print (length (cycle "ab"))').button("Run").click()
    expect(second.printed).to_have_text("started")
    assert len(course.workers) == 1
    second.button("Stop").click()
    assert answer(course, "entail", "yes")["verdict"] == "correct"
    assert len(course.frames) == 2
