"""Two universities' own exams, from upload to export, against the independent scorer."""

from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.needs import DATA, needs_shared, referee
from timetabling.models import create_term


@needs_shared
@pytest.mark.parametrize("name", ["nottingham", "edinburgh"])
def test_the_exported_sittings_cost_what_the_page_shows(page_for, office, tmp_path, name):
    tables, term, page = DATA / "terms" / name, create_term(name), page_for(office)
    page.set_default_timeout(300_000)
    page.goto(f"/terms/{term.code}/import/")
    page.get_by_label("Drop files here").set_input_files(sorted(tables.glob("*.csv")))
    page.get_by_role("button", name="Read the files").click()
    page.get_by_role("button", name="Confirm the import").click()
    page.get_by_role("link", name="Next: solve").click()

    page.get_by_text("Advanced").click()
    page.get_by_label("Exact time").fill("5")
    page.get_by_role("button", name="Solve").click()
    shown = page.locator(".figure", has_text="penalty points").locator("strong").inner_text()
    page.get_by_role("link", name="Open the draft").click()
    page.get_by_role("main").get_by_role("link", name="Publish").first.click()
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("main")).to_contain_text("Version 1")

    page.goto(f"/terms/{term.code}/export/")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").first.click()
    sittings = ZipFile(download.value.path()).extract("sittings.csv", tmp_path)
    verdict = referee(tables, sittings)
    assert (verdict["feasible"], f"{verdict['cost']:,}") == (True, shown)
