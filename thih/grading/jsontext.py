"""One line of JSON from someone else's file."""

from __future__ import annotations

import json
from typing import Any

_DEEPEST = 200


def parse_object(line: str) -> dict[str, Any]:
    """One JSON object, with its numbers left as they are written. Raises `ValueError`."""
    # The decoder recurses in C, where our raised recursion limit would let it overflow the stack.
    if line.count("[") + line.count("{") > _DEEPEST and _depth(line) > _DEEPEST:
        raise ValueError("this JSON is nested too deeply")
    try:
        found = json.loads(line, parse_int=str, parse_float=str, parse_constant=str, strict=False)
    except json.JSONDecodeError as error:
        raise ValueError(f"this is not one whole JSON object ({error.msg}, column {error.colno})") from None
    if not isinstance(found, dict):
        raise ValueError("each line must be a JSON object")
    return found


def _depth(line: str) -> int:
    depth = deepest = 0
    for outside_strings in line.replace("\\\\", "").replace('\\"', "").split('"')[::2]:
        for character in outside_strings:
            depth += (character in "[{") - (character in "]}")
            deepest = max(depth, deepest)
    return deepest
