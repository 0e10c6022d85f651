"""The HTML report, in headless Chromium."""

import os
import shutil
from pathlib import Path

import pytest

from transpiler.batch.settings import Settings
from transpiler.batch.terminal import Terminal
from transpiler.review.command import convert_and_review
from transpiler.review.request import ReviewRequest

webdriver = pytest.importorskip("selenium.webdriver", reason="needs selenium")
CHROMIUM, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(
    not (CHROMIUM and DRIVER), reason="needs chromium and chromedriver on PATH"
)

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
    --disable-background-networking --disable-component-update"""
MARKUP = "</script><!--<b id=injected>&amp;"
FILES = {
    "broken.add": "x = (;\n",
    "wrong.add": "println('right');\n",
    "wrong.out": f"{MARKUP}\n",
    "action.add": f"// {MARKUP}\nprintln('{MARKUP}');\nmissing();\nabsent();\n",
    "a&b #1%.add": "x = 1.5;\nif (x) println(1);\n",
    **{f"plain/n{number:03}.add": f"println({number});\n" for number in range(496)},
}


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    root = tmp_path_factory.mktemp("page")
    (root / "src/plain").mkdir(parents=True)
    for name, text in FILES.items():
        (root / "src" / name).write_text(text)
    settings = Settings(sources=(root / "src",), jobs=1, quiet=True)
    convert_and_review(
        settings, ReviewRequest((root / "r.html",), verify=True), Terminal(quiet=True)
    )
    return root / "r.html"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    flags = [*FLAGS.split(), f"--user-data-dir={tmp_path_factory.mktemp('profile')}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    for flag in flags:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield driver


class Page:
    def __init__(self, browser):
        self.browser = browser

    def press(self, *keys):
        actions = webdriver.ActionChains(self.browser, duration=0)
        actions.send_keys(*keys).perform()

    def value(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def texts(self, selector):
        """Those of the matching elements that are on show."""
        found = f"[...document.querySelectorAll({selector!r})]"
        return self.value(
            f"{found}.filter(e => e.checkVisibility()).map(e => e.textContent)"
        )

    def find(self, selector):
        return self.browser.find_element("css selector", selector)


@pytest.fixture
def page(browser, report):
    browser.set_window_size(1300, 800)
    browser.get("about:blank")
    browser.get(report.as_uri())
    yield Page(browser)
    assert browser.get_log("browser") == []


def test_the_overview_is_worst_first_and_loads_nothing(page):
    names = page.texts("#files a")
    assert names[:4] == ["broken.add", "wrong.add", "action.add", "a&b #1%.add"]
    assert len(names) == 500
    assert page.texts("#urgent .tag") == ["Fails", "E101", "A101", "D101"]
    assert page.value("performance.getEntriesByType('resource').length") == 0


def test_filters(page):
    page.press("1", "2", "4")
    assert page.texts("#files a") == ["wrong.add", "a&b #1%.add"]
    page.press("1", "2", "4", "/", "N495", webdriver.Keys.ENTER, webdriver.Keys.ENTER)
    page.browser.refresh()
    assert page.texts("#file-name") == ["plain/n495.add"]


def test_keys_walk_notes_across_files(page):
    page.press("4")
    visited = []
    for key in "nnnnnp":
        page.press(key)
        visited += page.texts(".current .where")
    lines = [each.split()[1].split(":")[0] for each in visited]
    assert lines == ["1", "3", "4", "2", "2", "4"]
    page.press(webdriver.Keys.ENTER)
    assert "--binding" in page.texts(".explanation")[0]
    page.press("j")
    page.browser.refresh()
    assert page.texts("#file-name") == ["a&b #1%.add"]
    page.press("o")
    assert page.texts("#shown") == ["500 of 500 files"]


def test_statements_are_side_by_side_and_text_stays_text(page):
    page.find("#urgent .action").click()
    assert page.texts(".script code") == FILES["action.add"].splitlines()
    script, python = page.find(".script.marked"), page.find(".python.marked")
    assert (script.text, python.text.strip()) == ("missing();", "missing()")
    assert (
        script.location["y"] == python.location["y"] < page.find(".current").rect["y"]
    )
    page.press("k")
    assert page.texts(".banner pre div") == [f"- {MARKUP}", "+ right"]
    assert page.value("document.getElementById('injected')") is None


def test_checks_repeats_and_tabs(browser, project):
    bridged = "x = new System::Collections::BitArray(1);\n"
    project.write(
        {
            "partly.add": "if (rand() > 2) {\n\tif (true)\n\t\tprintln(1);\n}\n",
            "many.add": f"function unused() {{\n{bridged * 12}}}\nfunction f() => 1;",
            "more.add": f"if (rand() > 2)\n{bridged}",
        }
    )
    project.review()
    project.edit("many", "return 1", "return 2")
    project.review(
        "--verify-with", "builtin", "--verify-functions", "--report", "r.html"
    )
    (bridge,) = project.report["bridged_types"]
    assert (bridge["name"], len(bridge["uses"])) == ("System.Collections.BitArray", 13)
    browser.set_window_size(1300, 800)
    browser.get(Path("r.html").absolute().as_uri())
    page = Page(browser)
    assert page.texts("#urgent .tag") == ["Fails", "A104"]
    assert page.texts("#urgent small") == [" and 12 more in 2 files"]
    assert page.texts(".verdict") == ["different", "same on 50%", "same on 33%"]
    page.find("#bridged summary").click()
    assert len(page.texts("#bridged tbody tr")) == 1
    page.find("#bridged div:last-child a").click()
    assert page.texts("#file-name") == ["more.add"]
    page.press("j")
    assert page.texts(".script.missed code") == ["    if (true)", "        println(1);"]
    page.press("kk")
    assert page.texts(".banner.different pre div") == [
        "- the script returns 1",
        "+ the Python returns 2",
    ]
    assert browser.get_log("browser") == []


def test_themes_and_a_narrow_window(page):
    colour = "getComputedStyle(document.body).backgroundColor"
    before = page.value(colour)
    page.press("t")
    assert page.value(colour) != before
    page.browser.set_window_size(500, 800)
    overflow = "document.body.scrollWidth - document.body.clientWidth"
    assert page.value(overflow) == 0
    page.press("nn")
    assert page.value(overflow) == 0
