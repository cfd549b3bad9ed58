from playwright.sync_api import expect

from tests.browser.fixtures import check_page
from tests.browser.test_editor import expect_in, item, press, slot


def test_adjusting_and_publishing_a_week(page_for, week_draft, office, student, head):
    page, code = page_for(office), week_draft.term.code
    page.goto(f"/terms/{code}/teaching/")
    check_page(page, "teaching")
    tabs = page.get_by_role("navigation", name="Teaching week")
    for tab in ("Days and dates", "Rules"):
        tabs.get_by_role("link", name=tab).click()
        check_page(page, f"teaching-{tab[:4].lower()}")
    tabs.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name=week_draft.name).click()
    check_page(page, "teaching-quality")
    page.get_by_role("main").get_by_role("link", name="Timetable").click()

    item(page, "2:HIST1").click()
    expect(slot(page, "Monday 10:00")).to_contain_text("with HIST2")
    check_page(page, "teaching-editor")
    slot(page, "Monday 11:00").get_by_role("button").click()
    expect_in(page, "2:HIST1", "Monday 11:00")
    page.keyboard.press("Control+z")
    expect_in(page, "2:HIST1", "Tuesday 10:00")
    page.keyboard.press("Escape")
    item(page, "1:MATH2").drag_to(slot(page, "Tuesday 10:00"))
    expect_in(page, "1:MATH2", "Tuesday 10:00")
    page.get_by_label("Room to move to").select_option("QUIET")
    press(page, "Change room")
    expect(page.locator("[data-said]")).to_contain_text("Tuesday 10:00 in QUIET")
    item(page, "1:MATH2").press("p")
    expect(page.get_by_text("Pinned (1)")).to_be_visible()
    page.get_by_label("Curriculum, teacher or room").select_option("room:ANNEX")
    expect(page.locator("[data-item]")).to_have_count(2)

    page.get_by_role("main").get_by_role("link", name="Publish").click()
    check_page(page, "teaching-publish")
    press(page, "Publish")
    press(page, "Mark as final")
    expect(page.get_by_text("Final, current")).to_be_visible()
    check_page(page, "teaching-versions")

    for user, address, words in (
        (student, "/my/week/", "You have lectures at the same time"),
        (student, f"/timetable/{code}/week/", "Medieval Europe"),
        (head, "/department/teaching/", "Maths 1"),
    ):
        page = page_for(user)
        page.goto(address)
        expect(page.get_by_role("main")).to_contain_text(words)
        check_page(page, f"teaching-{address.split('/')[1]}")
