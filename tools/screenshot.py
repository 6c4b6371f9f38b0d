"""Takes the README's picture of the playground.

usage: python -m tools.screenshot
"""

from __future__ import annotations

import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.harness import Playground, built_site, chromium, serving

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "playground.png"

PROGRAM = """\
data Tree a = Leaf | Node (Tree a) a (Tree a)

insert x Leaf = Node Leaf x Leaf
insert x (Node left y right)
  | x <= y    = Node (insert x left) y right
  | otherwise = Node left y (insert x right)

flatten Leaf = []
flatten (Node l x r) = flatten l ++ [x] ++ flatten r

twice f = f . f

mean :: [Int] -> Int
mean xs = sum xs / length xs



sort xs = flatten (foldr insert Leaf xs)"""


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        serving(built_site(scratch)) as address,
        chromium() as browser,
    ):
        page = browser.new_page(viewport={"width": 1180, "height": 600}, device_scale_factor=1.5)
        page.goto(address)
        playground = Playground(page).paste(PROGRAM)
        page.mouse.click(*playground.point_of(". f"))
        expect(playground.type_bar).to_contain_text("::")
        page.mouse.move(*playground.point_of("nsert Leaf xs"))
        expect(playground.element.locator(".cm-tooltip-hover")).to_contain_text("insert ::")
        page.screenshot(path=PICTURE)


if __name__ == "__main__":
    main()
