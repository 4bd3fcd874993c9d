"""report.html, in a real browser."""

import os
from xml.etree import ElementTree

import pytest
from browser import chromium
from racing import RIGHT, peer, says, wait_until

pytestmark = pytest.mark.optimised_only

SVG = "{http://www.w3.org/2000/svg}"
BIG = 10**30


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as started:
        yield started


@pytest.fixture
def show(browser, race):
    """Opens the report. By the end of the test it must have logged nothing, and fetched nothing but itself."""
    report = race.out / "report.html"

    def open_report():
        browser.open(report)
        return browser

    yield open_report
    browser.evaluate("'every earlier event has arrived'")
    assert browser.seen("Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled") == []
    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [report.as_uri()]


@pytest.fixture
def page(race, show):
    refuted = {"status": "unsatisfiable", "valid_model": False, "cost": None, "solutions": 0, "trace": []}
    refuted |= {"seconds_to_best": None, "seconds_to_prove": None}
    race.store("suite/cuts/a.opb", "black-box", 10, cost=str(BIG + 1), solutions=16)
    race.store("suite/cuts/a.opb", "gray-box", None, cost=str(BIG + 2), solutions=8715)
    race.store("suite/cuts/b.opb", "black-box", 9, cost=str(BIG))
    race.store("suite/cuts/b.opb", "gray-box", 2, cost=str(BIG))
    race.store("suite/plans/c.opb", "black-box", 5, **refuted)
    race.store("suite/plans/c.opb", "gray-box", 1, **refuted)
    assert race("suite").code == 0
    return show()


def table(page, name):
    return page.each(f"#{name} :is(tbody, tfoot) tr:not([hidden])", "Array.from(e.cells, cell => cell.textContent)")


def save(page, folder, selector):
    folder.mkdir()
    page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
    page.click(selector)
    wait_until(lambda: any(file.stat().st_size > 0 for file in folder.glob("*.svg")))
    return next(folder.glob("*.svg"))


def test_the_page_opens_with_the_verdict_and_has_the_tables(page):
    assert page.evaluate("document.body.firstElementChild.textContent") == (
        "The difference between black-box and gray-box is within the noise (p = 1.00): "
        "black-box solved 3 of 3 instances against 2, with a PAR-2 of 8.00 s against 41.0 s."
    )
    assert table(page, "totals") == [
        ["black-box", "3", "1", "1", "8.00", "0", "0", "ratchet solve --mode black-box"],
        ["gray-box", "2", "1", "0", "41.0", "0", "0", "ratchet solve --mode gray-box"],
    ]
    assert table(page, "noise") == [
        ["gray-box", "33.0", "-7.00 to 110", "1", "2", "p = 1.00", "p = 1.00", "within the noise"]
    ]
    assert table(page, "families") == [
        ["cuts", "2", "2", "1", "9.50", "61.0"],
        ["plans", "1", "1 (1)", "1 (1)", "5.00", "1.00"],
        ["All", "3", "3 (1)", "2 (1)", "8.00", "41.0"],
    ]
    assert table(page, "one-side") == [["cuts/a.opb", "black-box", "10.0 s", "time limit"]]
    assert table(page, "solutions") == [
        ["black-box", "2", "9", "9", "16"],
        ["gray-box", "2", "4358.5", "4358.5", "8715"],
    ]


def test_the_plots_show_the_runs(page):
    titles = page.each("svg > title", "e.textContent")
    lines = dict(
        zip(titles, page.each("svg", "Array.from(e.querySelectorAll('polyline'), l => l.points.length)"), strict=True)
    )
    assert lines == {
        "total time": [3, 2],
        "time for the final proof": [2, 1],
        "gray-box against black-box": [],
        "intermediate solutions": [],
        "cost over time on cuts/a.opb": [4, 4],
        "cost over time on cuts/b.opb": [4, 4],
    }
    dots = page.each("circle:has(title)", "[e.textContent, e.cx.baseVal.value, e.cy.baseVal.value]")
    assert [dot[0] for dot in dots] == [
        "cuts/a.opb: black-box 10.0 s, gray-box 120 s",
        "cuts/b.opb: black-box 9.00 s, gray-box 2.00 s",
        "plans/c.opb: black-box 5.00 s, gray-box 1.00 s",
    ]
    # On a logarithmic axis, 1 to 2 is to 1 to 120 as log 2 is to log 120.
    assert (dots[2][2] - dots[1][2]) / (dots[2][2] - dots[0][2]) == pytest.approx(0.1448, abs=0.002)
    bars = page.each("rect:has(title)", "e.height.baseVal.value > 0 ? 1 : 0")
    assert bars == [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1]


def test_the_runs_can_be_sorted_and_filtered(page):
    def sort_by(column):
        page.click(f"#runs th:nth-child({column}) button")
        return [float(row[4]) for row in table(page, "runs")]

    assert sort_by(5) == [1, 2, 5, 9, 10, 60]
    assert sort_by(5) == [60, 10, 9, 5, 2, 1]
    # These costs are one double, and a missing one comes last both ways.
    assert sort_by(4) == [9, 2, 10, 60, 5, 1]
    assert sort_by(4) == [60, 10, 9, 2, 5, 1]
    assert sort_by(2) == [10, 9, 5, 60, 2, 1]
    page.evaluate("document.querySelector('section:has(#runs) input').focus()")
    page.call("Input.insertText", text="GRAY cuts")
    assert [row[:3] for row in table(page, "runs")] == [
        ["cuts/a.opb", "gray-box", "time limit"],
        ["cuts/b.opb", "gray-box", "optimal"],
    ]


def test_a_saved_plot_is_the_standalone_svg(page, race):
    saved = save(page, race.folder / "downloads", ".save")
    assert saved.name == "total-time.svg"
    assert ElementTree.canonicalize(from_file=saved) == ElementTree.canonicalize(from_file=race.out / "cactus.svg")
    drawing = ElementTree.parse(saved).getroot()
    assert drawing.find(f"{SVG}rect").get("fill") == "#fff"
    assert {"black-box", "gray-box", "instances solved"} <= {text.text for text in drawing.iter(f"{SVG}text")}


def test_wrong_answers_come_first_and_names_stay_text(race, show):
    markup = "<img src=x onerror=console.log(1)>\"'&amp;"
    solver = "</title></svg><script>console.log(2)</script>"
    race.add(f"suite/{markup}/<!--\uffff" + os.fsdecode(b"\xff\n.opb"))
    race.add("suite/plain.opb")
    assert race("suite", *says(solver, r"s UNSATISFIABLE\n"), *peer("<b>", RIGHT)).code == 2
    page = show()
    name = f"{markup}/<!--\ufffd\\xff\\x0a.opb"
    assert page.evaluate("document.body.firstElementChild.querySelector('h2').textContent") == "2 wrong answers"
    assert table(page, "contradictions")[0] == [
        name,
        solver,
        "0",
        "claims that there is no solution, but <b> found one",
    ]
    assert table(page, "families")[0][0] == markup
    assert page.evaluate("document.title") == f"{solver} against <b>"
    assert page.each("img, b, script", "e.tagName") == ["SCRIPT"]
    saved = ElementTree.parse(save(page, race.folder / "downloads", ".small .save"))
    assert saved.find(f"{SVG}title").text == f"cost over time on {name}"
