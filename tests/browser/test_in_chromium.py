"""Every kind of page in headless Chromium. `make test-browser` also keeps screenshots."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from support.pages import KINDS, MARKUP, page

SCREENSHOTS = Path(__file__).parents[2] / "build" / "screenshots"
WIDTHS = {"desktop": 1200, "phone": 375}
SMALLEST_TEXT = """() => Math.min(99, ...[...document.querySelectorAll("svg text")]
    .filter(text => text.getBoundingClientRect().height)
    .map(text => parseFloat(getComputedStyle(text).fontSize) * text.ownerSVGElement.getCTM().a))"""


@pytest.fixture(scope="module")
def tab():
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    program = next(filter(None, map(shutil.which, names)), None)
    assert program, "install Chromium, or set CHROMIUM to its path"
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=quiet)
        yield browser.new_context(offline=True).new_page()
        browser.close()


@pytest.fixture
def opened(tab, tmp_path):
    def open_page(kind):
        """Gives every request that the page made, and every complaint about it."""
        file, events = tmp_path / "page.html", []
        file.write_text(page(kind), encoding="utf-8")
        tab.on("request", lambda request: events.append(request.url))
        tab.on("console", lambda message: events.append(message.text))
        tab.emulate_media(media="screen")
        tab.goto(file.as_uri())
        return [event for event in events if event != file.as_uri()]

    return open_page


@pytest.mark.parametrize("kind", KINDS)
def test_a_page_fetches_nothing_and_fits_the_screen(tab, opened, kind):
    assert opened(kind) == []
    for name, width in WIDTHS.items():
        tab.set_viewport_size({"width": width, "height": 1600})
        assert tab.evaluate("document.documentElement.scrollWidth") <= width
        assert tab.locator(".answer").bounding_box()["y"] < 150
        assert tab.locator("svg:visible").count() == tab.locator("figure").count()
        assert tab.evaluate(SMALLEST_TEXT) >= 9
        tab.screenshot(path=SCREENSHOTS / f"{kind}-{name}.png")


@pytest.mark.parametrize("kind", ["redundant", "dyna-metric-run", "acim-run", "compare", "verify"])
def test_a_page_prints_within_the_paper(tab, opened, kind):
    opened(kind)
    tab.emulate_media(media="print")
    tab.set_viewport_size({"width": 700, "height": 1000})  # A4 within its margins
    assert tab.evaluate("document.documentElement.scrollWidth") <= 700
    assert tab.pdf(path=SCREENSHOTS / f"{kind}.pdf", format="A4").startswith(b"%PDF")


def test_text_from_a_deck_makes_no_element(tab, opened):
    opened("markup")
    assert tab.locator("img").count() == 0
    assert MARKUP in tab.locator(".diagram").inner_text()
