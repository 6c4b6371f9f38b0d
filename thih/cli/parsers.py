"""The parser of a command's arguments."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from functools import partial
from typing import Any


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # Without a width, argparse imports shutil to find one even when no help is asked for.
        formatter = partial(argparse.HelpFormatter, width=100, max_help_position=30)
        super().__init__(formatter_class=formatter, allow_abbrev=False, **options)

    def parse_command(self, words: Sequence[str]) -> argparse.Namespace:
        """Options may stand between the files, and an expression or answer may start with a minus sign."""
        if "--" in words and self.get_default("passed_on") is not None:
            arguments = self.parse_command(words[: words.index("--")])
            arguments.passed_on = words[words.index("--") + 1 :]
            return arguments
        joined: list[str] = []
        for word in words:
            if joined[-1:] in (["-e"], ["--answer"]) and word.startswith("-"):
                joined[-1] += f"={word}"
            else:
                joined.append("-Wextra" if word == "-W" and "--" not in joined else word)
        arguments, rest = self.parse_known_args(joined)  # the quicker of the two
        return self.parse_intermixed_args(joined) if rest else arguments
