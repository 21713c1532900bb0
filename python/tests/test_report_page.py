"""The report in a real browser: Chromium, driven by Playwright from its own environment."""

import csv
import os
import shutil
import subprocess
import sys

import pytest

pytestmark = pytest.mark.full

HOSTILE = [
    "</script><script>document.title='ran'</script>",
    "<img src=x onerror=\"document.title='ran'\">",
    "'><b>&amp; <!--",
]


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, timeout=900, **options)


def find_chromium(environment):
    """The Chromium on PATH, which root first installs on Debian. Otherwise Playwright's own."""
    if not shutil.which("chromium") and shutil.which("apt-get") and os.geteuid() == 0:
        run("apt-get", "update", "-qq")
        run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium")
    installed = shutil.which("chromium")
    if not installed:
        run(f"{environment}/bin/playwright", "install", "--only-shell", "chromium")
    return installed


@pytest.fixture(scope="module")
def browser(home):
    environment = run(home / "bin/python-env", "browser", stdout=subprocess.PIPE).stdout.strip()
    with pytest.MonkeyPatch.context() as patch:
        version = f"python{sys.version_info.major}.{sys.version_info.minor}"
        patch.syspath_prepend(f"{environment}/lib/{version}/site-packages")
        from playwright.sync_api import sync_playwright

        with sync_playwright() as playwright:
            yield playwright.chromium.launch(executable_path=find_chromium(environment))


@pytest.fixture(scope="module")
def make_report(home, tmp_path_factory):
    def make(edges, supplies, solve_flags=(), report_flags=()):
        result = tmp_path_factory.mktemp("report") / "result"
        shared = ["--engine", "memory", "--edges", edges]
        launcher = home / "bin/transship"
        solve = ["--supplies", supplies, "--output", result, *solve_flags]
        run(launcher, "flow", *shared, *solve, cwd=home)
        run(launcher, "report", *shared, "--result", result, *report_flags, cwd=home)
        return result / "report.html"

    return make


@pytest.fixture(scope="module")
def roads(make_report):
    places = ["--coordinates", "examples/towns.csv"]
    return make_report("examples/roads.csv", "examples/stock.csv", report_flags=places)


@pytest.fixture
def visit(browser):
    """Opens a report. Each test also proves that it asked for nothing else, and had no error."""
    page = browser.new_page(viewport={"width": 1100, "height": 1300})
    opened, requests, errors = [], [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", errors.append)
    page.on("console", lambda message: errors.append(message.text))

    def open_report(path):
        opened.append(path.as_uri())
        page.goto(path.as_uri())
        painted(page)
        return page

    yield open_report
    page.close()
    assert requests == opened
    assert errors == []


def painted(page):
    page.evaluate(
        "async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame) }"
    )


def section(page, title):
    return page.locator(f"section:has(> h2:text-is('{title}')):visible")


def column(table, number):
    return table.locator(f"tbody tr:visible td:nth-child({number})").all_inner_texts()


def name_box(page, name):
    painted(page)
    return page.locator(".names").get_by_text(name, exact=True).bounding_box()


def hover_over_mark(page, name):
    """Tries each side of a name, since its mark lies on one of them. Returns the mark's place."""
    box = name_box(page, name)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    across, down = box["width"] / 2 + 9, box["height"] / 2 + 9
    for spot in [(x - across, y), (x + across, y), (x, y + down), (x, y - down)]:
        page.mouse.move(*spot)
        if page.locator(".tip:visible b").all_inner_texts() == [name]:
            return spot
    raise AssertionError(f"Hovering round the name {name} never showed its details.")


def test_tables_sort_numbers_as_numbers_and_names_as_names(visit, roads):
    table = section(visit(roads), "Who serves whom")

    table.get_by_role("button", name="Amount").click()
    amounts = [float(cell) for cell in column(table, 3)]
    assert amounts == sorted(amounts)
    assert (amounts[0], amounts[-1]) == (5, 75)

    table.get_by_role("button", name="Amount").click()
    assert [float(cell) for cell in column(table, 3)] == amounts[::-1]

    table.get_by_role("button", name="Customer").first.click()
    assert column(table, 2)[:5] == ["Braga", "Bragança", "Coimbra", "Évora", "Faro"]


def test_a_filter_keeps_the_rows_with_all_its_words(visit, roads):
    table = section(visit(roads), "Who serves whom")

    table.get_by_placeholder("Filter").fill("setubal")
    assert column(table, 2) == ["Lisbon", "Faro"]
    table.get_by_placeholder("Filter").fill("setubal faro")
    assert column(table, 2) == ["Faro"]
    assert "1 of the 10 rows" in table.inner_text()
    table.get_by_placeholder("Filter").fill("")
    assert len(column(table, 2)) == 10


def test_the_map_zooms_pans_and_fits_again(visit, roads):
    page = visit(roads)
    canvas = page.locator("canvas")

    def picture():
        painted(page)
        return canvas.evaluate("canvas => canvas.toDataURL()")

    def spread():
        return name_box(page, "Lisbon")["y"] - name_box(page, "Coimbra")["y"]

    whole, before = picture(), spread()
    page.get_by_role("button", name="Zoom in").click()
    assert spread() == pytest.approx(2 * before, rel=0.2)
    assert picture() != whole

    page.get_by_role("button", name="Show all").click()
    assert picture() == whole

    frame, faro = canvas.bounding_box(), name_box(page, "Faro")
    page.mouse.move(frame["x"] + 500, frame["y"] + 300)
    page.mouse.down()
    page.mouse.move(frame["x"] + 400, frame["y"] + 300)
    page.mouse.up()
    assert name_box(page, "Faro")["x"] == pytest.approx(faro["x"] - 100, abs=1)

    page.mouse.wheel(0, -200)
    page.locator(".names").get_by_text("Faro").wait_for(state="detached")
    assert spread() > 1.5 * before


def test_hovering_shows_a_site_and_a_flow(visit, roads):
    page = visit(roads)
    tip = page.locator(".tip")

    faro = hover_over_mark(page, "Faro")
    assert "Receives: 35" in tip.inner_text()
    setubal = hover_over_mark(page, "Setúbal")
    assert "Ships: 110" in tip.inner_text()

    page.mouse.move((faro[0] + setubal[0]) / 2, (faro[1] + setubal[1]) / 2)
    assert tip.inner_text().splitlines() == ["Setúbal → Faro", "Flow: 35", "Cost per unit: 245"]
    page.mouse.move(faro[0] + 300, faro[1])
    assert tip.is_hidden()


def test_choosing_a_group_shows_its_plan(visit, make_report):
    flags = ["--directed", "--group-by", "day", "--capacity-per-group"]
    page = visit(make_report("examples/planning/network.csv", "examples/planning/days.csv", flags))
    assert column(section(page, "Who serves whom"), 2) == ["Avon", "Bristol"]

    page.get_by_role("combobox").select_option("day Tue")
    painted(page)
    assert set(column(section(page, "Who serves whom"), 2)) == {"Avon", "Corby"}
    sites = page.locator(".names:visible span:not(.minor)").all_inner_texts()
    assert set(sites) == {"Mill", "Quarry", "Avon", "Corby"}


def test_labels_that_look_like_markup_stay_text(visit, make_report, tmp_path):
    script, image, quote = HOSTILE
    edges, supplies = tmp_path / "edges.csv", tmp_path / "supplies.csv"
    tables = {
        edges: [["src", "dst", "weight", image], [script, quote, 1, 7], [quote, image, 1, 8]],
        supplies: [["id", "supply", "day"]]
        + [[site, amount, day] for day in HOSTILE for site, amount in [(script, 2), (image, -2)]],
    }
    for path, rows in tables.items():
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    page = visit(make_report(edges, supplies, ["--directed", "--group-by", "day"]))

    assert column(section(page, "Heaviest flows"), 1) in ([script, quote], [quote, script])
    assert set(page.locator("option").all_text_contents()) == {f"day {day}" for day in HOSTILE}
    assert image in section(page, "How the input was read").inner_text()
    hover_over_mark(page, quote)
    assert page.locator("img, td *, h1 *, h2 *, dd *, .names span *, .tip b *").count() == 0
    assert page.title() == "Transship flow"


def test_without_scripts_the_tables_are_still_there(browser, roads):
    page = browser.new_page(java_script_enabled=False)
    page.goto(roads.as_uri())

    assert "ships 240 units" in page.inner_text("h1")
    assert len(column(section(page, "Who serves whom"), 1)) == 10
    page.close()
