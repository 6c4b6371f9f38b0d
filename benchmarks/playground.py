"""How soon the playground answers an edit of a 50-line program, beside GHC checking the same file."""

from __future__ import annotations

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from tabulate import tabulate

from benchmarks.measure import ghc_check, timed
from benchmarks.workloads import EXERCISE, FAULTY_EXERCISE, course
from tests.browser.harness import Playground, built_site, chromium, serving

EDITS = 20

# From the press of a key to the frame that shows the answer, by the page's own clock.
STOPWATCH = """() => {
    window.answered = new Promise((resolve) => {
        addEventListener("keydown", ({ timeStamp }) => {
            const stop = () => requestAnimationFrame(() => resolve(performance.now() - timeStamp));
            addEventListener("thih-checked", stop, { once: true });
        }, { once: true, capture: true });
    });
}"""


def edit_times(playground: Playground, source: str) -> list[float]:
    """Each edit adds a digit to a literal, so that no text is seen twice."""
    page = playground.page
    playground.paste(f"{source.rstrip()}\nedited = 1").editor.press("ControlOrMeta+End")
    times = []
    for _ in range(EDITS):
        page.wait_for_timeout(200)
        page.evaluate(STOPWATCH)
        page.keyboard.press("7")
        times.append(page.evaluate("answered"))
    return times


def ghc_time(path: Path, source: str) -> float | None:
    path.write_text(source, encoding="utf-8")
    return 1000 * timed(ghc_check(path), repeat=5, exits=(0, 1))[0] if shutil.which("ghc") else None


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        site = built_site(scratch)
        with serving(site) as address, chromium() as browser:
            page = browser.new_page()
            start = time.perf_counter()
            page.goto(address)
            playground = Playground(page).settle()
            loading = time.perf_counter() - start
            for exercise in EXERCISE, FAULTY_EXERCISE:
                times = edit_times(playground, course(50, exercise))
                median = statistics.median(times)
                ghc = ghc_time(Path(scratch, "Course.hs"), playground.source)
                rows.append(
                    [playground.verdict.text_content(), median, max(times), ghc, ghc and median / ghc]
                )
        sizes = {path: path.stat().st_size / 1e6 for path in site.rglob("*") if path.is_file()}
    later = sum(size for path, size in sizes.items() if path.parent.name == "libraries")
    headers = ["50 lines", "median ms", "slowest ms", "ghc -fno-code ms", "median/GHC"]
    print(tabulate(rows, headers, floatfmt=("", ".0f", ".0f", ".0f", ".2f"), missingval="-"))
    print(f"\nThe first load has {sum(sizes.values()) - later:.1f} MB, and answered after {loading:.1f} s.")
    print(f"The libraries that are fetched on import have {later:.1f} MB.")
