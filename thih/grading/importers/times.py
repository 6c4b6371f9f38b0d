"""Times as course systems and spreadsheets write them. They serve only to order a student's attempts."""

from __future__ import annotations

import re
import unicodedata
from datetime import UTC, datetime

from thih.grading.importers.attempts import Readings

# How the months start in English, German, French, Spanish, Italian, Portuguese, Dutch and Scandinavian.
_MONTHS = [
    re.compile(rf"\b(?:{stems})[a-z]*")
    for stems in (
        *("jan|ene|gen", "feb|fev", "mar|maa|mrz|mrt", "apr|avr|abr", "ma[yijg]|mei", "jun|juin|giu"),
        *("jul|juil|lug", "aug|aou|ago", "se[pt]", "o[ckut]t", "nov", "de[cz]|dic"),
    )
]
_WEEKDAY = re.compile(r"^[a-z-]+,|^(?:martes|mardi|martedi|maandag)\b")
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.? ?m\b)?")
_OFFSET = re.compile(r"(?:gmt|utc)? ?([+-])(\d\d?):?(\d\d)?\s*$")
_SPREADSHEET_EPOCH = 25569  # its day number for 1 January 1970


def read_time(text: str) -> Readings:
    """Both readings of a time. They differ only for a date such as `02/03/2026`."""
    text = unicodedata.normalize("NFKD", text[:100]).encode("ascii", "ignore").decode().lower().strip()
    if re.fullmatch(r"\d{5}([.,]\d+)?|\d{10}(\.\d+)?|\d{13}", text):
        number = float(text.replace(",", "."))
        seconds = (number - _SPREADSHEET_EPOCH) * 86400 if number < 1e5 else number
        return (seconds / 1000,) * 2 if number > 1e12 else (seconds, seconds)
    text, seconds = _take_clock(_WEEKDAY.sub("", text))
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    named = [month for month, pattern in enumerate(_MONTHS, 1) if pattern.search(text)]
    if named and len(numbers) == 2:
        day, year = numbers if numbers[0] < 32 else numbers[::-1]
        return (_moment(year, named[0], day, seconds),) * 2
    if len(numbers) != 3:
        return None, None
    first, second, third = numbers
    if first > 31:
        return (_moment(first, second, third, seconds),) * 2
    return _moment(third, second, first, seconds), _moment(third, first, second, seconds)


def _take_clock(text: str) -> tuple[str, float]:
    """The date alone, and the seconds from its midnight in UTC."""
    clock = _CLOCK.search(text)
    if clock is None:
        return text, 0
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
    seconds = hour * 3600 + int(clock[2]) * 60 + float(clock[3] or 0)
    before, after = text[: clock.start()], text[clock.end() :]
    if before.strip() and (offset := _OFFSET.search(after)):
        seconds -= int(offset[1] + "1") * (int(offset[2]) * 3600 + int(offset[3] or 0) * 60)
        after = after[: offset.start()]
    return f"{before} {after}", seconds


def _moment(year: int, month: int, day: int, seconds: float) -> float | None:
    try:
        return datetime(year + 2000 * (year < 100), month, day, tzinfo=UTC).timestamp() + seconds
    except (ValueError, OverflowError):
        return None
