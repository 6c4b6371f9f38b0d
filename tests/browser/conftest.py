"""Python takes seconds to start in a page, so the tests of a file share one where they can."""

from contextlib import contextmanager

import pytest

from tests.browser.harness import PATIENCE, Playground, built_site, chromium, serving


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    return built_site(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="session")
def address(site):
    with serving(site) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def visit(address, browser):
    """Opens a page, and fails if that asks for more than itself, the site and `also`, or has a fault."""

    @contextmanager
    def visit(url, also=(), **options):
        requests, faults = [], []
        with browser.new_context(**options) as context:
            context.set_default_timeout(PATIENCE)
            context.on("request", lambda request: requests.append(request.url))
            context.on("weberror", lambda fault: faults.append(fault.error))
            page = context.new_page()
            page.goto(url)
            yield page
        assert [asked for asked in requests if not asked.startswith((address, url, *also))] == []
        assert any(asked.endswith("/pyodide.asm.wasm") for asked in requests)  # the worker's are seen too
        assert faults == []

    return visit


@pytest.fixture(scope="session")
def shared_page(visit, address):
    with visit(address) as page:
        yield page


@pytest.fixture
def playground(shared_page):
    """The site's own page, emptied."""
    playground = Playground(shared_page)
    shared_page.mouse.move(0, 0)
    playground.element.evaluate("element => { element.state = { source: '' } }")
    return playground.settle()
