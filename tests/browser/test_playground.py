import base64
import json
import zlib

import pytest
from playwright.sync_api import expect

from tests.browser.harness import Playground

MEMBER = "member x [] = False\nmember x (y:ys) = x == y || member x ys\nmain = print (member 'b' \"abc\")"
MARKUP = "<img src=x onerror=window.attacked=1><b id=bold>&amp;</b></pre><script>window.attacked=1</script>"


def test_a_typed_program_gets_its_type(playground):
    playground.type("compose f g x = f (g x)")
    expect(playground.panel).to_have_text("compose :: (a -> b) -> (c -> a) -> c -> b")
    expect(playground.verdict).to_have_text("Well typed")


def test_an_error_is_underlined_explained_and_gone_once_mended(playground):
    playground.type("size xs = lenght xs")
    underlined = playground.element.locator(".cm-lintRange-error")
    expect(underlined).to_have_text("lenght")
    expect(playground.verdict).to_have_text("1 error")
    expect(playground.panel).to_contain_text("did you mean length?")
    underlined.hover()
    expect(playground.element.locator(".cm-tooltip-hover")).to_contain_text("did you mean length?")

    playground.button("1:11").click()
    playground.page.keyboard.type("length")
    expect(playground.panel).to_have_text("size :: Foldable t => t a -> Int")
    expect(underlined).to_have_count(0)


def test_places_are_right_after_characters_that_javascript_counts_twice(playground):
    playground.paste('a = ("😀😀😀", not, oops)')
    expect(playground.element.locator(".cm-lintRange-error")).to_have_text("oops")
    playground.page.mouse.click(*playground.point_of("not"))
    expect(playground.type_bar).to_have_text("not :: Bool -> Bool")


def test_hover_gives_the_type_of_a_use_and_of_a_selection(playground):
    playground.paste("flags = map not [True]")
    tooltip = playground.element.locator(".cm-tooltip-hover")
    playground.page.mouse.move(*playground.point_of("map"))
    expect(tooltip).to_contain_text("map :: (Bool -> Bool) -> [Bool] -> [Bool]")
    expect(tooltip).to_contain_text("in general (a -> b) -> [a] -> [b]")

    playground.page.mouse.click(*playground.point_of("flags"))
    for key in ["Home", *["ArrowRight"] * 8, *["Shift+ArrowRight"] * 7]:
        playground.page.keyboard.press(key)
    expect(playground.type_bar).to_have_text("map not :: [Bool] -> [Bool]")
    playground.page.mouse.move(*playground.point_of("not"))
    expect(tooltip).to_have_text("map not :: [Bool] -> [Bool]")


def test_an_operator_is_named_as_in_a_signature(playground):
    playground.paste("both x y = x && y `seq` y")
    for written, shown in ("&&", "(&&) :: Bool -> Bool -> Bool"), ("seq", "seq :: Bool -> Bool -> Bool"):
        playground.page.mouse.click(*playground.point_of(written))
        expect(playground.type_bar).to_contain_text(shown)


def test_each_tab_shows_its_view(playground):
    playground.paste(MEMBER)
    expect(playground.show("Derivation").get_by_role("heading")).to_have_text(
        "member :: Eq a => a -> [a] -> Bool"
    )
    playground.page.mouse.click(*playground.point_of("main"))
    expect(playground.panel.get_by_role("heading")).to_have_text("main :: IO ()")
    expect(playground.show("Dictionaries")).to_contain_text("member :: Eq a -> a -> [a] -> Bool")
    expect(playground.show("Specialized")).to_contain_text(":: Char -> [Char] -> Bool")
    playground.panel.get_by_label("Start from").fill("member :: Int -> [Int] -> Bool")
    expect(playground.panel).to_contain_text(":: Int -> [Int] -> Bool")
    playground.panel.get_by_label("Start from").clear()
    assert playground.run() == "True\n"


def test_the_dialect_decides_the_type(playground):
    playground.paste("size xs = length xs")
    playground.element.get_by_label("Dialect").select_option(label="Haskell 98")
    expect(playground.panel).to_have_text("size :: [a] -> Int")


def test_every_example_runs_but_the_one_with_mistakes(playground):
    menu = playground.element.get_by_label("Examples")
    titles = menu.get_by_role("option").all_text_contents()[1:]
    assert len(titles) > 3
    for title in titles:
        menu.select_option(label=title)
        playground.settle()
        if "mistakes" in title:
            expect(playground.verdict).to_have_text("5 errors")
        else:
            assert playground.run()
            expect(playground.panel).to_contain_text("Finished.")


def test_choosing_an_example_can_be_undone(playground):
    playground.type("mine = 1")
    playground.element.get_by_label("Examples").select_option(label="Classic mistakes")
    playground.editor.press("ControlOrMeta+z")
    assert playground.source == "mine = 1"


def test_markup_in_a_program_stays_text(playground):
    def stays_text(place):
        expect(place).to_contain_text("<img src=x")
        expect(playground.element.locator("img[src=x], #bold, script")).to_have_count(0)

    playground.paste(f'text = "{MARKUP}"\nmain = putStr text >> error text')
    playground.page.mouse.move(*playground.point_of("<img"))
    stays_text(playground.element.locator(".cm-tooltip-hover"))
    for tab in "Derivation", "Dictionaries", "Specialized":
        stays_text(playground.show(tab))
    assert playground.run() == MARKUP
    stays_text(playground.panel.locator(".message"))
    playground.paste(f'wrong = not "{MARKUP}"')
    for tab in "Types", "Derivation":
        stays_text(playground.show(tab))
    assert playground.page.evaluate("window.attacked") is None


def test_the_keyboard_reaches_everything_and_is_never_trapped(playground):
    keyboard = playground.page.keyboard
    playground.type("main = print 42")
    keyboard.press("Shift+Tab")
    expect(playground.button("Run")).to_be_focused()
    keyboard.press("Tab")
    expect(playground.editor).to_be_focused()
    keyboard.press("Tab")
    expect(playground.tab("Types")).to_be_focused()
    for key, name in ("ArrowLeft", "Output"), ("ArrowRight", "Types"), ("End", "Output"), ("Home", "Types"):
        keyboard.press(key)
        expect(playground.tab(name)).to_be_focused()
        expect(playground.element.get_by_role("tabpanel", name=name)).to_be_visible()
    keyboard.press("Shift+Tab")
    keyboard.press("ControlOrMeta+Enter")
    expect(playground.printed).to_have_text("42")
    assert playground.source == "main = print 42"


def test_a_link_opens_the_program_on_a_phone_without_running_it(playground, visit):
    source = 'main = getLine >>= putStrLn . ("λ😀 " ++)'
    playground.paste(source)
    playground.element.get_by_label("Dialect").select_option("haskell98")
    playground.show("Output").get_by_label("Input").fill("hello")
    playground.button("Share").click()
    link = playground.element.get_by_label("Link to this program").input_value()
    assert "#v1=" in link

    phone = {"viewport": {"width": 360, "height": 700}, "is_mobile": True, "has_touch": True}
    with visit(link, color_scheme="dark", **phone) as page:
        opened = Playground(page)
        expect(opened.panel).to_have_text("main :: IO ()")
        expect(opened.element.get_by_label("Dialect")).to_have_value("haskell98")
        assert (opened.source, opened.printed.text_content()) == (source, "")
        for control in opened.button("Run"), opened.tab("Output"), opened.type_bar:
            expect(control).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        expect(opened.element.locator(".root")).to_have_css("background-color", "rgb(27, 27, 35)")
        page.touchscreen.tap(*opened.point_of("etLine"))
        expect(opened.type_bar).to_have_text("getLine :: IO String")
        assert opened.run() == "λ😀 hello\n"


def test_the_address_follows_the_program(playground):
    def holds_it(address):
        payload = address.partition("#v1=")[2]
        state = payload and json.loads(zlib.decompress(base64.urlsafe_b64decode(f"{payload}==")))
        return state == {"source": "kept = 'k'", "dialect": "ghc", "expression": "", "stdin": ""}

    playground.paste("kept = 'k'").page.wait_for_url(holds_it)
    playground.page.reload()
    expect(playground.panel).to_have_text("kept :: Char")


@pytest.mark.parametrize(
    ("fragment", "complaint"),
    [
        ("#v1=eJzLSM3J", "damaged"),
        ("#v1=%%%", "damaged"),
        ("#v1=eJyrrgUAAXUA-Q", "damaged"),
        ("#v2=a", "later"),
    ],
)
def test_a_bad_link_is_reported_and_loses_nothing(playground, fragment, complaint):
    playground.paste("mine = 1")
    playground.page.evaluate("fragment => { location.hash = fragment }", fragment)
    expect(playground.element.locator(".strip")).to_contain_text(complaint)
    assert playground.source == "mine = 1"
