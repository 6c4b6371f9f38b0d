"""The stepper, in a page of its own and in the playground."""

import pytest
from playwright.sync_api import expect

import thih

TWICE = r"\f x -> f (f x)"


class Stepper:
    def __init__(self, within):
        self.element = within.get_by_role("group", name="Stepper")
        self.told = self.element.get_by_role("status")
        self.marked = self.element.locator("mark")
        self.judgements = self.element.locator(".thih-conclusion")
        self.feedback = self.element.get_by_role("alert")

    def press(self, name):
        self.element.get_by_role("button", name=name, exact=True).click()

    def rows(self, title):
        return self.element.get_by_role("list", name=title).get_by_role("listitem")

    def answer(self, text):
        self.element.get_by_label("Your answer").fill(text)
        self.element.get_by_label("Your answer").press("Enter")

    def quiz_from(self, step):
        self.element.get_by_label("Quiz me").uncheck()
        self.element.get_by_role("slider").fill(str(step - 1))
        self.element.get_by_label("Quiz me").check()


@pytest.fixture(scope="module")
def show(browser):
    """Opens an explanation's own page, which may ask for nothing, and in which no script may fail."""
    troubles = []
    page = browser.new_page()
    page.on("request", lambda request: troubles.append(request.url))
    page.on("pageerror", lambda error: troubles.append(error))

    def show(source="", **options):
        page.set_content(thih.explain(source, **{"method": "w"} | options).html())
        return Stepper(page)

    yield show
    page.close()
    assert troubles == []


def test_forward_and_back_by_button_and_key(show):
    stepper = show(expression=TWICE)
    expect(stepper.judgements).to_have_count(1)
    for _ in range(9):
        stepper.press("Next")
    expect(stepper.marked).to_have_text("f x")
    expect(stepper.told).to_contain_text("unify t1 with t2 -> t3")
    expect(stepper.rows("Substitution")).to_have_text(["t1 := t2 -> t3"])
    expect(stepper.rows("Context")).to_have_text(["f :: t2 -> t3", "x :: t2"])
    keyboard = stepper.element.page.keyboard
    keyboard.press("ArrowLeft")
    expect(stepper.marked).to_have_text("x")
    expect(stepper.rows("Substitution")).to_have_count(0)
    keyboard.press("End")
    expect(stepper.judgements).to_have_count(7)
    expect(stepper.judgements.last).to_contain_text("forall t4. (t4 -> t4) -> t4 -> t4")
    keyboard.press("Home")
    expect(stepper.judgements).to_have_count(1)


def test_equations_wait_and_a_failure_ends_the_steps(show):
    stepper = show(expression=r'\x -> ("😀", x x == x)', method="constraints")
    stepper.press("Last")
    expect(stepper.told).to_contain_text("occurs")
    expect(stepper.marked).to_have_text("x x")
    expect(stepper.rows("Equations to solve").first).to_contain_text("t1 = t1 -> ")
    expect(stepper.rows("Open predicates")).to_have_count(1)


@pytest.mark.parametrize(
    ("method", "step", "wrong", "why", "right"),
    [
        ("w", 5, "t2", "not the variables", "t1"),
        ("w", 5, "t1 ->", "cannot be read", "τ1"),
        ("w", 11, "t2 := t3", "still differ", "[t4 ↦ t3, t2 ↦ t4]"),
        ("w", 11, "t2 := Int, t3 := Int, t4 := Int", "more than it must", "t3 := t2; t4 := t2"),
        ("w", 9, "fail", "do have a unifier", "t1 = t2 → t3"),
        ("w", 13, "t1 -> t2 -> t4", "has been solved", "(t4 -> t4) -> (t4 -> t4)"),
        ("w", 14, "(t4 -> t4) -> t4 -> t4", "Quantify", "(a -> a) -> a -> a"),
        ("w", 14, "Eq a => (a -> a) -> a -> a", "predicates", "∀ b. (b -> b) -> b -> b"),
        ("constraints", 9, "t1 = t2 -> t2", "new variable", "t2 -> r = t1"),
    ],
)
def test_the_quiz_marks_by_meaning(show, method, step, wrong, why, right):
    stepper = show(expression=TWICE, method=method)
    stepper.quiz_from(step)
    stepper.answer(wrong)
    expect(stepper.feedback).to_contain_text(why)
    stepper.answer(right)
    expect(stepper.told).to_contain_text("Right.")
    expect(stepper.element).to_contain_text(f"Step {step} of")
    expect(stepper.element).to_contain_text(f"{int(why == 'cannot be read')} of 1 right")


def test_the_quiz_hides_the_answers_and_cannot_be_skipped(show):
    stepper = show(expression=TWICE)
    stepper.quiz_from(1)
    expect(stepper.element.page.get_by_role("heading")).to_be_hidden()
    stepper.element.press("End")
    expect(stepper.element).to_contain_text("Step 0 of")
    stepper.press("App")
    expect(stepper.feedback).to_contain_text("does not apply")
    stepper.press("Abs")
    expect(stepper.element).to_contain_text("Step 1 of")


@pytest.mark.parametrize("method", ["w", "constraints"])
def test_the_quiz_takes_each_of_its_own_answers(show, method):
    source = "f m (x:xs) = let g y = (y == 1, x) in if fst (g 2) then m >> return [] else fmap id m"
    show(source, method=method).element.evaluate(
        """element => {
            const find = (text) => [...element.querySelectorAll("button")].find((b) => b.innerText === text);
            element.querySelector("[type=checkbox]").click();
            for (const { question } of JSON.parse(element.dataset.replay).steps) {
                const field = element.querySelector("[type=text]");
                if (field) field.value = question.answer;
                find(field ? "Check" : (question?.answer ?? "Next ›")).click();
            }
            const [at, steps, right, asked] = element.querySelector(".thih-count").textContent.match(/\\d+/g);
            if (at !== steps || right !== asked) throw new Error(element.innerText);
        }"""
    )


def test_in_the_playground(playground):
    playground.paste("twice f = f . f")
    stepper = Stepper(playground.show("Derivation"))
    stepper.press("Last")
    expect(stepper.told).to_contain_text("generalize")
    playground.panel.get_by_label("Method").select_option("constraints")
    expect(stepper.element).to_contain_text("Equations to solve")
    playground.paste("f :: forall a. a -> a\nf x = x")
    expect(playground.panel).to_contain_text("thih's own steps")
    playground.panel.get_by_label("Method").select_option("w")
