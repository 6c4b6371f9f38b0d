import re

from playwright.sync_api import expect

GREETER = """main = do
  putStr "Name? "
  name <- getLine
  putStrLn ("Hello, " ++ name)
  rest <- getContents
  print (length (lines rest))"""


def test_the_prompt_knows_the_program_and_what_was_entered(playground):
    playground.paste("double n = 2 * n").show("Prompt")
    expect(playground.enter(":t double").locator(".answer")).to_have_text("double :: Num a => a -> a")
    playground.enter("quadruple = double . double")
    expect(playground.enter("quadruple 10").locator(".printed")).to_have_text("40")
    expect(playground.enter('not "<b id=bold>"').locator(".message")).to_contain_text("<b id=bold>")
    playground.prompt.press("ArrowUp")
    playground.prompt.press("ArrowUp")
    expect(playground.prompt).to_have_text("quadruple 10")

    playground.prompt.clear()
    playground.page.keyboard.type("quad")
    expect(playground.element.get_by_role("option", name="quadruple")).to_contain_text("Num a => a -> a")
    playground.page.keyboard.press("Tab")
    expect(playground.prompt).to_have_text("quadruple")

    playground.paste("double n = n ++ n")
    expect(playground.enter('double "ab"').locator(".printed")).to_have_text('"abab"')
    expect(playground.panel).to_contain_text("The program has changed")


def test_an_action_at_the_prompt_asks_for_its_line_and_an_interrupt_loses_nothing(playground):
    playground.show("Prompt")
    turn = playground.enter('name <- putStr "Who? " >> getLine')
    expect(playground.asking).to_be_focused()
    playground.page.keyboard.type("Ada\n")
    expect(turn.locator(".printed")).to_have_text("Who? Ada")
    expect(playground.prompt).to_be_focused()

    turn = playground.enter('putStrLn "started" >> print (length (cycle name))')
    expect(turn.locator(".printed")).to_have_text("started")
    playground.button("Interrupt").click()
    expect(turn).to_contain_text("Interrupted.")
    expect(playground.enter("reverse name").locator(".printed")).to_have_text('"adA"')


def test_a_run_without_given_input_asks_for_each_line(playground):
    playground.paste(GREETER).button("Run").click()
    expect(playground.asking).to_be_focused()
    playground.page.keyboard.type("Ada\none\ntwo\n")
    playground.page.keyboard.press("Control+d")
    expect(playground.panel).to_contain_text("Finished.")
    assert playground.printed.text_content() == "Name? Ada\nHello, Ada\none\ntwo\n2\n"

    playground.button("Run").click()
    expect(playground.asking).to_be_visible()
    playground.button("Stop").click()
    expect(playground.asking).to_have_count(0)
    expect(playground.panel).to_contain_text(re.compile(r"Name\? Stopped"))
