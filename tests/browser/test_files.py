import json
from xml.etree import ElementTree

import core

LABELS = [
    "[a](http://127.0.0.1/b)",
    "![c](d.png)",
    "</script><b>e",
    "=1+1",
    "$f$ :red[g] www.h.example",
]
COLUMN = "<a href='i'>j</a> *k*"


def upload(tab, name, content):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    tab.page.locator("input[type=file]").set_input_files(file)
    tab.page.get_by_test_id("stAlert").first.wait_for()
    return tab.settle()


def download(tab, click):
    with tab.page.expect_download() as started:
        click()
    return started.value.path()


def test_an_upload_reaches_the_pages_and_leaves_again(tab):
    upload(tab.open("data"), "mine.csv", b"id;x;weight\na;0,1;1\na;2,5;3\n")
    assert "2.5\t0.750000" in tab.go("Median distribution", "On the line").text()
    tab.press("Download and share")
    files = tab.page.get_by_role("button", name="JSON").filter(visible=True)
    result = json.loads(download(tab, files.nth(1).click).read_text())
    assert (result["locations"], result["weights"]) == ([[0.1], [2.5]], [0.25, 0.75])

    scene = download(
        tab, tab.page.get_by_role("button", name="Save scene").first.click
    ).read_bytes()
    link = tab.page.get_by_test_id("stCode").inner_text().strip()
    file = {"name": "scene.json", "mimeType": "application/json", "buffer": scene}
    tab.open("data").page.locator("input[type=file]").set_input_files(file)
    tab.page.wait_for_url("**/distribution?*")  # A scene goes on to its page, so no message stays.
    assert [x for x, _ in tab.settle().chart().locations()] == [0.1, 2.5]
    tab.page.goto(link)
    assert [x for x, _ in tab.settle().chart("distribution").locations()] == [0.1, 2.5]


def test_labels_stay_text_on_the_page_and_in_each_figure_format(tab, tmp_path):
    points = core.UncertainPoints([[i, i + 2] for i in range(5)], labels=LABELS, columns=[COLUMN])
    name = "[l](m) :smile: www.n.example.csv"
    upload(tab.open("data"), name, core.to_csv(points).encode())
    tab.go("L, R and D", "On the line")
    assert name in tab.text()
    main = tab.page.get_by_test_id("stMain")
    assert main.locator("a, img").count() == 0
    assert main.locator(".xtitle").first.text_content() == COLUMN

    tab.press("Table").page.get_by_test_id("stDataFrame").first.hover()
    assert main.get_by_role("button", name="Search").count() >= 1
    assert main.get_by_role("button", name="Download as CSV").count() == 0

    def figure(kind):
        root = tab.chart().root
        root.locator("summary").click()
        return download(tab, root.get_by_role("button", name=kind).click).read_bytes()

    assert figure("PNG").startswith(b"\x89PNG")
    assert COLUMN in ElementTree.fromstring(figure("SVG")).itertext()
    (tmp_path / "figure.html").write_bytes(figure("HTML"))
    tab.page.goto((tmp_path / "figure.html").as_uri())
    assert tab.page.locator(".xtitle").text_content() == COLUMN
    assert "</script><b>e" in tab.page.locator(".ytick").all_text_contents()
