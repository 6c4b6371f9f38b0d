"""A browser's stack is small, and WebAssembly cannot recover from overflowing it."""

import pytest
from playwright.sync_api import expect

DEEP = {
    "list": (f"main = print (sum {list(range(10_000))})", "49995000\n"),
    "do": ("main = do\n" + "  putChar 'x'\n" * 2_000, "x" * 2_000),
    "brackets": ("main = print " + "(1 + " * 1_000 + "0" + ")" * 1_000, "1000\n"),
    "foldr": ("main = print (foldr (+) 0 [1 .. 1000000])", "500000500000\n"),
}


@pytest.fixture
def patient(playground):
    playground.element.evaluate("element => element.setAttribute('time-limit', 60)")
    yield playground
    playground.element.evaluate("element => element.removeAttribute('time-limit')")


@pytest.mark.parametrize("shape", DEEP)
def test_a_deep_program_is_checked_and_run(patient, shape):
    source, output = DEEP[shape]
    expect(patient.paste(source).panel).to_have_text("main :: IO ()")
    assert patient.run() == output


def test_an_endless_recursion_is_a_stack_overflow(patient):
    patient.paste("count :: Int -> Int\ncount n = 1 + count n\nmain = print (count 0)").run()
    expect(patient.panel).to_contain_text("stack overflow")
    assert patient.paste("main = print 1").run() == "1\n"
