"""Takes the README's picture of the stepper.

usage: python -m tools.screenshot_stepper
"""

from __future__ import annotations

from pathlib import Path

import thih
from tests.browser.harness import chromium

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "stepper.png"


def main() -> None:
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 940, "height": 700}, device_scale_factor=1.5)
        page.set_content(thih.explain(expression=r"\f x -> f x == x", method="w").html())
        page.get_by_role("slider").fill("14")
        page.get_by_label("Quiz me").check()
        page.get_by_label("Your answer").fill("t4 := t2, t6 := Bool")
        page.get_by_role("group", name="Stepper").screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
