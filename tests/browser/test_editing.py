import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("typed", "source"),
    [
        ("main = do\nx <- f\ng", "main = do\n  x <- f\n  g"),
        (
            "m = do x <- f\nlet y = 1\nz = 2\n<Backspace>g",
            "m = do x <- f\n       let y = 1\n           z = 2\n       g",
        ),
        ("f x =\ncase x of\n1 -> 2\n\n<Backspace><Backspace>g", "f x =\n  case x of\n    1 -> 2\n\ng"),
        ("f = y\n<Tab>where y = 1\nz = 2", "f = y\n  where y = 1\n        z = 2"),
        ("x = [ 1\n, 2 ]", "x = [ 1\n    , 2 ]"),
        ('module M where\nx = let y = "do" in y -- of\nz', 'module M where\nx = let y = "do" in y -- of\nz'),
    ],
)
def test_indentation_follows_the_layout_rule(playground, typed, source):
    playground.editor.click()
    for index, piece in enumerate(re.split(r"<(\w+)>", typed)):
        (playground.page.keyboard.press if index % 2 else playground.page.keyboard.type)(piece)
    assert playground.source == source


def test_a_name_is_completed_with_its_type_and_enter_still_ends_the_line(playground):
    option = playground.element.get_by_role("listbox").get_by_role("option").first
    playground.type("a = takeW")
    expect(option).to_have_text("takeWhile:: (a -> Bool) -> [a] -> [a]")
    playground.page.keyboard.press("Tab")
    playground.page.keyboard.type(" ev")
    expect(option).to_contain_text("even")
    playground.page.keyboard.press("Enter")
    assert playground.source == "a = takeWhile ev\n"


def test_a_fix_takes_one_click_and_can_be_undone(playground):
    source = "{-# OPTIONS_GHC -Wunused-matches #-}\n{- 😀 -} first x spare = x"
    playground.paste(source).panel.get_by_role("button", name="Fix").click()
    expect(playground.verdict).to_have_text("Well typed")
    assert playground.source == source.replace("spare", "_")
    playground.page.keyboard.press("ControlOrMeta+z")
    assert playground.source == source
