"""The report, as a reader sees it in Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium")
OPTIONAL = not os.environ.get("KRILLFLOW_NEEDS_BROWSER")

pytestmark = [pytest.mark.slow, pytest.mark.skipif(OPTIONAL and not CHROMIUM, reason="no chromium")]

DESKTOP, PHONE = {"width": 1440, "height": 900}, {"width": 375, "height": 740}
A4_LESS_MARGINS = {"width": 672, "height": 1000}


@pytest.fixture(scope="module")
def browser():
    assert CHROMIUM, "needs chromium on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])


@pytest.fixture
def page(browser, finished, tmp_path):
    """The report, alone in a folder. Any console message or request fails the test."""
    address = shutil.copy(finished.results / "report.html", tmp_path / "report.html").as_uri()
    page = browser.new_page(viewport=DESKTOP, offline=True)
    messages, requests = [], []
    page.on("console", lambda message: messages.append(message.text))
    page.on("pageerror", messages.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert messages == []
    assert [url for url in requests if not url.startswith("data:")] == [address]


def test_every_figure_shows_and_every_link_leads_somewhere(page, finished):
    widths = page.eval_on_selector_all("figure img", "all => all.map(i => i.naturalWidth)")
    assert len(widths) == len(finished.checksums("*.png"))
    assert all(widths)
    links = page.eval_on_selector_all("main a", "all => all.map(a => a.getAttribute('href'))")
    ids = page.eval_on_selector_all("[id]", "all => all.map(element => '#' + element.id)")
    assert len(ids) == len(set(ids))
    assert set(links) <= set(ids)


def test_the_filters_narrow_the_claims(page, finished):
    claims = finished.claims()

    def check(wanted):
        assert 0 < len(wanted) < len(claims)
        expect(page.locator("#shown")).to_have_text(f"{len(wanted)} of {len(claims)} claims")
        shown = page.eval_on_selector_all("#all-claims tbody tr:visible", "r => r.map(r => r.id)")
        assert shown == list(wanted.index)

    page.select_option("#study", "copepod")
    check(claims.query("study == 'copepod'"))
    page.select_option("#verdict", "reconstructed")
    check(claims.query("study == 'copepod' and verdict == 'reconstructed'"))
    page.click("#scorecard a[data-study=trend][data-verdict=not-run]")
    check(claims.query("study == 'trend' and verdict == 'not-run'"))
    page.select_option("#verdict", "")
    page.fill("#search", "MODEL1.alpha2 -0.0546")
    check(claims.loc[["trend.table2.model1.alpha2"]])


def test_the_page_fits_a_desktop_a_phone_and_paper(page):
    expect(page.locator("#scorecard")).to_be_in_viewport(ratio=1)
    expect(page.locator(".findings li").first).to_be_in_viewport(ratio=1)
    for size, media in [(DESKTOP, "screen"), (PHONE, "screen"), (A4_LESS_MARGINS, "print")]:
        page.set_viewport_size(size)
        page.emulate_media(media=media)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], media
