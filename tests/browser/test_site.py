import json
import re

from playwright.sync_api import expect

from tests.browser.harness import Playground
from thih.courseware.web.site import CLIENT


def test_all_that_is_bundled_is_pinned_and_has_its_licence(site):
    pinned = json.loads((CLIENT / "package.json").read_text())["dependencies"]
    notices = (site / "thih-assets" / "LICENSES.txt").read_text()
    listed = dict(re.findall(r"^(\S+) (\S+)\n=+$", notices, re.M))
    assert listed.pop("parsy")
    assert {"pyodide", "@codemirror/view", "style-mod"} <= set(listed)
    assert listed.items() <= pinned.items()


def test_a_failure_to_load_is_reported_and_the_next_edit_tries_again(visit, address):
    with visit(f"{address}thih-assets/LICENSES.txt") as page:
        page.context.route("**/packages.zip", lambda route: route.fulfill(status=404), times=1)
        page.goto(address)
        playground = Playground(page)
        expect(playground.panel).to_contain_text("could not be loaded: Error: packages.zip: 404")
        expect(playground.paste("x = ()").panel).to_have_text("x :: ()")
