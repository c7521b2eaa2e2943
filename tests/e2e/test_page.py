"""The page in headless Chromium, before the real gateway and daemon."""

import os
import shutil
from urllib.parse import urlencode

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.common.utils import is_connectable

from harness import Daemon, random_letters, reverse_complement, rows, wait_until
from web_harness import Gateway

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-proxy-server",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-dev-shm-usage", "--window-size=1280,900",
         "--remote-debugging-pipe"]  # Else chromedriver too would call on `localhost`.


class LoopbackService(Service):
    """Selenium calls chromedriver `localhost`, a name that a bare system cannot resolve."""

    @property
    def service_url(self):
        return f"http://127.0.0.1:{self.port}"

    def is_connectable(self):
        return is_connectable(self.port, "127.0.0.1")

    def send_remote_shutdown_command(self):
        """It would go through any `http_proxy`. The signal that follows is enough."""


class Page:
    def __init__(self, driver, url):
        self.driver, self.url = driver, url

    def visit(self, url):
        self.driver.get("about:blank")
        self.driver.get(url)

    def open(self, **link):
        self.visit(f"{self.url}#{urlencode(link)}")
        wait_until(lambda: self.texts("#genome option"))

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".map((one) => one.textContent.replaceAll('\\u00a0', ' '))", selector)

    def column(self, title):
        return self.texts(f"td[data-column='{title}']")

    def title(self):
        """Once a search has ended."""
        return wait_until(lambda: [title for title in self.texts("#title")
                                   if not title.startswith(("Searching", "Paste"))])[0]


@pytest.fixture(scope="module")
def driver():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.ignore_local_proxy_environment_variables()
    service = LoopbackService(shutil.which("chromedriver"))
    with webdriver.Chrome(service=service, options=options) as chrome:
        yield chrome


@pytest.fixture
def page(driver, site):
    yield Page(driver, site.url)
    # Errors in scripts, and anything that the content security policy stopped.
    assert [entry for entry in driver.get_log("browser") if entry["source"] != "network"] == []


@pytest.mark.parametrize("mode, noun, command", [
    ("search", "hits", "search -k 4 -q GCCGGATGCGGCGTAAACGCCTTATCCGGCC"),
    ("guide", "sites", "search -k 6 --distance hamming --pam NGG -q CGTCGTGACTGGGAAAACCC"),
    ("primers", "products",
     "amplify -k 2 --exact-3p 3 --forward AGAGTTTGATCMTGGCTCAG --reverse GGTTACCTTGTTACGACTT"),
])
def test_each_example_and_its_link(page, site, mode, noun, command):
    expected = rows(site.daemon.nearseq(*command.split(), "--genome", "ecoli").stdout)
    page.open()
    page.find(f"#welcome [value={mode}]").click()
    for _ in ("the example", "its link"):
        assert page.title() == f"{len(expected)} {noun}"
        assert page.column("Start") == [f"{int(row['start']):,}" for row in expected[:50]]
        assert "scheme" in page.texts("#detail")[0] and page.find("#map svg").is_displayed()
        page.visit(page.driver.current_url)


def test_by_keyboard_with_an_alignment_on_the_minus_strand(page, toy):
    site = reverse_complement(toy["one"][1000:1040])
    other = min(set("ACGT") - set(site[4:7]))
    query = site[:5] + other + site[6:30] + site[31:]
    page.open(genome="toy", k=0)
    page.find("#q").send_keys(query, Keys.TAB, "2", Keys.ENTER)
    assert page.title() == "1 hit"
    upper, lower = page.texts(".alignment div")
    assert (upper.replace("-", ""), lower) == (query, site)
    assert page.texts("td mark.X") == [site[5]] and page.texts("td mark.D") == [site[30]]
    assert (page.column("Start"), page.column("Strand")) == (["1,000"], ["−"])
    page.find("#coordinates").send_keys("1")
    assert (page.column("Start"), page.column("End")) == (["1,001"], ["1,040"])


def test_a_download(page, site, toy, tmp_path):
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.open(genome="toy", q=toy["one"][:10], k=1)
    page.title()
    page.find("#downloads button").click()
    expected = site.daemon.nearseq("search", "--genome", "toy", "-k", 1, "-q", toy["one"][:10])
    saved = tmp_path / "toy-hits.tsv"
    assert wait_until(lambda: saved.exists() and saved.read_text()) == expected.stdout


def test_names_stay_text(page, toy):
    name = "<img/src=x/onerror=alert(2)>"
    page.open(genome='o"dd <b>', q=f">{name}\n{toy['one'][:30]}\n>{name}\nAC!T")
    assert page.title() == "2 hits, incomplete"
    assert page.column("Sequence")[0] == "<script>alert(1)</script>"
    assert page.column("Query")[0] == name and name in page.texts("#notes li")[0]
    assert "<script>alert(1)</script>" in page.texts("#map span")
    assert page.texts("main script, main img") == []


@pytest.mark.parametrize("link, title, said", [
    ({"genome": "toy", "q": "C" * 40}, "No hits", "in toy"),
    ({"genome": "mouse", "q": "ACGTACGT"}, "The search failed", "mouse"),
    ({"genome": "toy", "q": ">a\nAC!T"}, "Nothing was searched", "line 2"),
    ({"genome": "toy", "q": "AC\n" + "C" * 40}, "No hits", "Skipped 1"),
])
def test_plain_states(page, link, title, said):
    page.open(**link)
    assert page.title() == title and said in page.find("#output").text
    assert not page.find("#listing").is_displayed()


def test_100000_hits_are_cut_short_sorted_and_paged(page):
    page.open(genome="toy", q="A" * 30, k=0)
    assert page.title() == "100,000 hits, incomplete"
    assert "cut short" in page.texts("#notes li")[0]
    for selector in ("th:nth-child(2) button", "th:nth-child(2) button", "#next"):
        page.find(selector).click()
    assert page.column("Start") == [f"{99_949 - i:,}" for i in range(50)]


def test_filters_on_a_phone(page):
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False})
    page.open(genome="ecoli", q="GCCGGATGCGGCGTAAACGCCTTATCCGGCC\nAGAGTTTGATCMTGGCTCAG", k=2)
    page.title()
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= 360
    page.find("#counts .d2").click()
    assert set(page.column("Errors")) == {"2"}
    page.find("#query").send_keys("query2")
    assert page.column("Query") == ["query2"] * 7
    page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_cancel_stops_the_daemon(page, site):
    page.open(genome="ecoli", q="\n".join(random_letters(i, 40) for i in range(3000)), k=16)
    wait_until(lambda: site.daemon.metric("nearseq_workers_busy") > 0)
    before = site.daemon.metric("nearseq_calls_total", code="CANCELLED")
    page.find("#cancel").click()
    assert page.title() == "Cancelled"
    wait_until(lambda: site.daemon.metric("nearseq_calls_total", code="CANCELLED") > before)


def test_a_token_is_asked_for(page, toy, toy_index, tmp_path):
    (tmp_path / "tokens").write_text("secret\n")
    with Daemon(tmp_path, "--token-file", tmp_path / "tokens", toy_index) as daemon:
        with Gateway(daemon) as web:
            page.visit(f"{web.url}#q={toy['one'][:30]}")
            wait_until(lambda: "token" in page.title())
            page.driver.switch_to.active_element.send_keys("secret", Keys.ENTER)
            wait_until(lambda: page.title() == "1 hit")
            assert "secret" not in page.driver.current_url
