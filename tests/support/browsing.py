"""Real Chromium, with pages that fail a test if they log an error or ask for anything that they should not."""

import shutil
from contextlib import contextmanager

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def chromium():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        # With no graphics card, WebGL is drawn in software.
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"])


@contextmanager
def watched_page(browser, home):
    """The page may ask only for addresses that start with `home`."""
    page, faults = browser.new_page(viewport={"width": 1300, "height": 760}), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error.stack))
    page.on("request", lambda request: request.url.startswith(home) or faults.append(request.url))
    try:
        yield page
    finally:
        page.close()
    assert faults == []


def expect(locator):
    """Waits long, since other tests may be keeping the machine busy."""
    from playwright.sync_api import expect as waiting

    waiting.set_options(timeout=30_000)
    return waiting(locator)
