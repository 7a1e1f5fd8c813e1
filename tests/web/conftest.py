"""One real server, with keys on, and one Chromium for all of the browser tests."""

import os
import re
import shutil
import warnings
from contextlib import ExitStack, contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.cli.processes import serving
from tests.runs.samples import PATIENCE
from tests.web.visits import KEY, READING_KEY

_NAMES = ("chromium", "chromium-browser", "google-chrome")


# By package, not session: Playwright holds an event loop in this thread, which later tests must not find.
@pytest.fixture(scope="package")
def browser():
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        why = f"The browser tests need one of {', '.join(_NAMES)} on PATH."
        if os.environ.get("TESTFLOOR_TEST_NEEDS_BROWSER"):
            pytest.fail(why)
        warnings.warn(f"Skipped: {why}", stacklevel=1)  # pytest prints a skip's reason only when asked
        pytest.skip(why)
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture(scope="package")
def api(browser, request, tmp_path_factory):
    request.getfixturevalue("compiled")  # only once it is clear that the tests are not skipped
    folder, port = tmp_path_factory.mktemp("page"), os.environ.get("TESTFLOOR_TEST_PAGE_PORT", 0)
    settings = {
        "database_url": f"sqlite:///{folder / 'page.db'}",
        "api_keys": KEY,
        "read_api_keys": READING_KEY,
        "threads": 1,
    }
    with serving(folder / "log", "--port", port, **settings) as (_, client):
        client.headers["Authorization"] = f"Bearer {KEY}"
        yield client


@pytest.fixture(scope="package")
def context(browser, api):
    context = browser.new_context(
        base_url=str(api.base_url),
        viewport={"width": 1366, "height": 768},
        timezone_id="America/New_York",
        reduced_motion="reduce",  # a spinner would be painted sixty times a second
    )
    context.set_default_timeout(PATIENCE * 1000)
    return context


@pytest.fixture
def visit(context, api):
    """Opens an address. Afterwards, the tab must have logged nothing and asked no other site for anything.

    The browser itself logs each failed request, so a test names the failures that it `expects`.
    """
    origin = str(api.base_url).rstrip("/")
    own = (f"{origin}/", f"blob:{origin}/", "data:")

    @contextmanager
    def watched(address, expects=(), key=KEY, routes=()):
        page, logged, asked = context.new_page(), [], []
        page.on("console", lambda message: logged.append(message.text))
        page.on("pageerror", lambda error: logged.append(error.stack))
        page.on("request", lambda request: asked.append(request.url))
        if key:
            page.add_init_script(f"sessionStorage.setItem('testfloor-key', '{key}')")
        for pattern, handler in routes:
            page.route(pattern, handler)
        page.goto(address)
        yield page
        page.close()
        excused = [re.compile(f"Failed to load resource: .*{failure}") for failure in expects]
        assert [line for line in logged if not any(excuse.match(line) for excuse in excused)] == []
        assert [url for url in asked if not url.startswith(own) or KEY in url] == []

    with ExitStack() as tabs:
        yield lambda *arguments, **options: tabs.enter_context(watched(*arguments, **options))
