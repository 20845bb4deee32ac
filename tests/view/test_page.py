"""The HTML page, in real Chromium."""

import itertools
import json
import os
import shutil

import pytest
from lxml import etree
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import FIXTURES, HINDI, chunked, command, text_of

HOSTILE = "</script><img/src=x/onerror=document.title='hit'><!--"
BOXES = """return [...document.querySelectorAll(arguments[0])].map(e => {
    const box = e.getBoundingClientRect(); return [e.textContent, box.left, box.right, box.top, box.bottom]; })"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*flags.split(), "disable-sync", "window-size=1100,800", *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(f"--{flag}")
    downloads = tmp_path_factory.mktemp("downloads")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.downloads = downloads
        yield driver


@pytest.fixture
def open_page(browser, tmp_path):
    def opened(source, stdin=None):
        assert command("view", source, "-o", tmp_path / "page.html", stdin=stdin).returncode == 0
        browser.get_log("performance")
        browser.get((tmp_path / "page.html").as_uri())
        return browser

    yield opened
    assert [entry["message"] for entry in browser.get_log("browser")] == []


def texts(page, selector):
    return [box[0] for box in page.execute_script(BOXES, selector)]


def press(page, *keys):
    ActionChains(page).send_keys(*keys).perform()


def search(page, query):
    press(page, "/", Keys.DELETE, query, Keys.ENTER)
    return texts(page, "#count")[0]


def assert_no_collisions(page):
    for selector in (".label", ".word", ".tag", ".chunk", ".category", ".leaf"):
        for a, b in itertools.combinations(page.execute_script(BOXES, selector), 2):
            assert a[2] <= b[1] or b[2] <= a[1] or a[4] <= b[3] or b[4] <= a[3], (a, b)


def test_arcs_chunks_and_phrases_with_no_network(open_page):
    page = open_page(HINDI)
    assert texts(page, ".word")[:3] == texts(page, ".leaf")[:3] == ["मीरा", "ने", "पुराने"]
    assert sorted(texts(page, ".label")) == sorted("k1 lwg__psp nmod__adj k7p lwg__psp nmod__adj k2 root rsym".split())
    assert texts(page, ".chunk") == ["NP", "NP2", "NP3", "VGF", "BLK"]
    assert_no_collisions(page)
    events = [json.loads(entry["message"])["message"] for entry in page.get_log("performance")]
    urls = [each["params"]["request"]["url"] for each in events if each["method"] == "Network.requestWillBeSent"]
    assert urls and all(url.startswith(("file:", "data:")) for url in urls)


def test_paging_scheme_and_search(open_page):
    page = open_page(HINDI)
    press(page, Keys.ARROW_RIGHT, "u")
    assert "cop" in texts(page, ".label") and texts(page, "#place")[0].endswith("sentence 2")
    assert search(page, "ccomp") == "of 1 found in 4"
    press(page, "u")
    counts = [search(page, query) for query in ("ने", "vaux", "k1s", "3", "लड\u093cके", "nowhere")]
    assert counts == [f"of {count} found in 4" for count in (2, 1, 1, 1, 1, 0)]


def test_attributes_on_hover_and_focus(open_page):
    page = open_page(HINDI)
    boxes = page.find_elements("css selector", "#dependencies g[tabindex]")
    ActionChains(page).move_to_element(boxes[0]).perform()
    assert "मीरा,n,f,sg,3,o,0,0" in texts(page, "#details")[0]
    page.execute_script("arguments[0].focus()", boxes[-2])
    assert "voicetypeactive" in texts(page, "#details")[0]


def test_faulty_and_crossing_arcs_stand_out(open_page):
    page = open_page("-", text_of(HINDI).replace("k7p:VGF", "k7p:X").replace("drel='k1:VGF'", "drel='rs:NP3'", 1))
    assert (texts(page, ".arc.faulty"), texts(page, ".arc.crossing")) == (["k7p"], ["rs"])
    assert "dangling-link" in texts(page, "#faults")[0]
    page.find_element("id", "only-faulty").click()
    assert texts(page, "#count") == ["of 1 found in 4"]


def test_urdu_runs_right_to_left(open_page):
    page = open_page(FIXTURES / "ssf" / "urdu.ssf")
    for selector in (".word", ".leaf"):
        lefts = [box[1] for box in page.execute_script(BOXES, selector)]
        assert len(lefts) == 9 and lefts == sorted(lefts, reverse=True)


def test_conjuncts_are_shaped(open_page):
    """A shaped conjunct is narrower than the same letters held apart by a non-joiner."""
    page = open_page("-", chunked("NP - क्ष/NN क्\u200cष/NN"))
    joined, apart = (box[2] - box[1] for box in page.execute_script(BOXES, ".word"))
    assert joined < 0.8 * apart


def test_corpus_text_stays_text(open_page):
    page = open_page("-", f"# sent_id = {HOSTILE}\n1\t{HOSTILE}\t_\tX\t{HOSTILE}\t_\t0\troot\t_\t{{{{script}}}}\n\n")
    assert texts(page, ".word") == [HOSTILE] and page.title != "hit" and not page.find_elements("tag name", "img")
    assert search(page, HOSTILE) == "of 1"


def test_svg_download(open_page):
    page = open_page(HINDI)
    page.find_element("css selector", "#dependencies button").click()
    (saved,) = WebDriverWait(page, 30).until(lambda _: list(page.downloads.glob("*.svg")))
    assert "मीरा" in "".join(etree.parse(saved).getroot().itertext())


def test_the_whole_training_set(open_page, corpora):
    page = open_page(corpora / "hindi/chunked/train")
    assert texts(page, "#count") == ["of 15088"]
    for key in (Keys.END, *[Keys.PAGE_UP] * 8):
        press(page, key)
        assert_no_collisions(page)
    assert page.execute_script("return document.querySelectorAll('*').length") < 3000, "one sentence is drawn at a time"
    assert search(page, "pk1").startswith("of 9 ")


def test_entities_are_listed_outer_before_inner(open_page):
    page = open_page(FIXTURES / "layers" / "nested-entities.ssf")
    assert texts(page, "#entities dt") == ["NEP", "NEO", "NEL"]
    assert texts(page, "#entities dd") == ["मीरा जोशी", "पुणे विद्यापीठ", "पुणे"]
    assert not page.find_element("id", "mentions").is_displayed()


def test_mentions_show_their_chain_head_and_gaps(open_page):
    page = open_page(FIXTURES / "layers" / "coreference.ssf")
    assert search(page, "t2").startswith("of 2 found")
    assert texts(page, "#mentions dt") == ["t2", "t1"]
    assert texts(page, "#mentions dd") == ["मीरा का भाई", "मीरा"]
    assert texts(page, "#mentions .head") == ["भाई", "मीरा"]
    search(page, "किताब")
    assert texts(page, "#mentions dd") == ["किताब … नीली वाली"]
