from playwright.sync_api import expect

RUNAWAY = 'spin :: Int -> Int\nspin n = spin n\nmain = putStrLn "started" >> print (spin 0)'


def test_a_program_reads_the_input_and_an_expression_is_shown(playground):
    playground.paste("double n = 2 * n\nmain = interact (show . sum . map (double . read) . lines)")
    playground.show("Output").get_by_label("Input").fill("1\n20\n")
    assert playground.run() == "42"
    playground.panel.get_by_label("Evaluate").fill("double (2 ^ 70)")
    assert playground.run() == f"{2**71}\n"


def test_int_has_64_bits_although_the_browser_s_python_has_32(playground):
    playground.paste("main = print (maxBound :: Int, 2 ^ 40 :: Int, maxBound + (1 :: Int))")
    assert playground.run() == f"({2**63 - 1},{2**40},{-(2**63)})\n"


def test_an_exit_code_is_reported(playground):
    playground.paste("import System.Exit\nmain = exitWith (ExitFailure 3)").run()
    expect(playground.panel).to_contain_text("Ended with exit code 3.")


def test_the_stop_button_ends_a_runaway_program(playground):
    playground.paste(RUNAWAY).button("Run").click()
    expect(playground.printed).to_have_text("started")
    playground.button("Stop").click()
    expect(playground.panel).to_contain_text("Stopped.")
    assert playground.paste("main = print 1").run() == "1\n"


def test_a_runaway_program_is_stopped_at_the_time_limit(playground):
    playground.element.evaluate("element => element.setAttribute('time-limit', 1)")
    playground.paste(RUNAWAY).run()
    playground.element.evaluate("element => element.removeAttribute('time-limit')")
    expect(playground.panel).to_contain_text("had not finished after 1 s")
    playground.type("after = ()")
    expect(playground.show("Types")).to_have_text("after :: ()")


def test_endless_output_is_cut_off(playground):
    assert playground.paste("main = putStr (repeat 'x')").run() == "x" * 100_000
    expect(playground.panel).to_contain_text("cut off at 100,000 characters")
