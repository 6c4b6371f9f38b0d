import json
import re

from playwright.sync_api import expect

from tests.browser.harness import Playground
from thih.courseware.web.site import CLIENT

LIBRARY = r"/libraries/(.*)\.zip"


def test_all_that_is_bundled_is_pinned_and_has_its_licence(site):
    pinned = json.loads((CLIENT / "package.json").read_text())["dependencies"]
    notices = (site / "thih-assets" / "LICENSES.txt").read_text()
    listed = dict(re.findall(r"^(\S+) (\S+)\n=+$", notices, re.M))
    assert listed.pop("parsy")
    assert {"pyodide", "@codemirror/view", "style-mod"} <= set(listed)
    assert listed.items() <= pinned.items()


def test_a_failure_to_load_is_reported_and_the_next_edit_tries_again(visit, address):
    with visit(f"{address}thih-assets/LICENSES.txt") as page:
        page.context.route("**/packages.zip?*", lambda route: route.fulfill(status=404), times=1)
        page.goto(address)
        playground = Playground(page)
        expect(playground.panel).to_contain_text("could not be loaded: Error: packages.zip: 404")
        expect(playground.paste("x = ()").panel).to_have_text("x :: ()")


def test_loading_shows_progress_and_a_library_is_fetched_on_import(visit, address):
    with visit(f"{address}thih-assets/LICENSES.txt") as page:
        held, libraries = [], []
        page.context.route("**/packages.zip?*", lambda route: held.append(route), times=1)
        page.context.on("request", lambda request: libraries.extend(re.findall(LIBRARY, request.url)))
        page.goto(address)
        playground = Playground(page)
        bar = playground.element.get_by_role("progressbar")
        page.wait_for_function("bar => 0.5 < bar.value && bar.value < 0.9", arg=bar.element_handle())
        held[0].continue_()
        expect(bar).to_be_hidden()

        libraries.clear()  # of the first example
        assert playground.paste('main = print (words "a b")').run() == '["a","b"]\n'
        assert libraries == []

        source = "import Data.Complex\nmain = print (realPart (2 :+ 1))"
        page.context.route("**/Data.Complex.zip?*", lambda route: route.fulfill(status=503), times=1)
        expect(playground.paste(source).panel).to_contain_text("Data.Complex could not be fetched: 503")
        assert playground.paste(f"{source}\n").run() == "2\n"
        assert libraries.count("Data.Complex") == 2
        assert "Data.Map" not in libraries
