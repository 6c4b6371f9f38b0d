"""The plain command lines that are read without argparse."""

import pytest

from thih.cli import infer
from thih.cli.parsers import Parser
from thih.cli.shortcut import read_plain


@pytest.mark.parametrize(
    "line", ["", "A.hs", "A.hs B.hs", "--json A.hs", "A.hs --table --check B.hs --watch"]
)
def test_they_mean_what_they_do_to_argparse(line):
    infer.configure(parser := Parser())
    assert vars(read_plain(infer.configure, line.split())) == vars(parser.parse_command(line.split()))


@pytest.mark.parametrize(
    "line", ["-", "-h", "-e id", "-w A.hs", "--dialect ghc A.hs", "--js A.hs", "-- A.hs"]
)
def test_any_other_word_is_left_to_argparse(line):
    assert read_plain(infer.configure, line.split()) is None
