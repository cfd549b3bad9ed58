from playwright.sync_api import expect

from tests.browser.fixtures import check_page
from timetabling.importing.uploads import requests
from timetabling.importing.uploads.work import work_on_upload
from timetabling.models import Term

BANNER = """Registration report,,,,,
SPRIDEN_ID,Name,SFRSTCR_TERM_CODE,SSBSECT_SUBJ_CODE,SSBSECT_CRSE_NUMB,SFRSTCR_RSTS_CODE
0041207,A,202710,MATH,101,RE
0041207,A,202710,PHYS,120,RW
41207,A,202710,HIST,205,RE
0041311,B,202710,MATH,101,DD
0041311,B,202710,HIST,205,ZZ
0041311,B,202620,CHEM,110,RE
"""


def test_an_office_with_only_an_enrolment_file_gets_going(page_for, office, term):
    page = page_for(office)
    page.goto("/terms/new/")
    check_page(page, "new-term")
    page.get_by_label("Name").fill("Winter 2037")
    page.get_by_role("button", name="Create the term").click()

    file = {"name": "SFRSTCR.csv", "mimeType": "text/csv", "buffer": BANNER.encode()}
    page.get_by_label("Drop files here").set_input_files(file)
    page.get_by_role("button", name="Read the files").click()
    expect(page.get_by_text("2 questions open")).to_be_visible()
    page.get_by_label("202710").check()
    page.get_by_label("ZZ").select_option("Import")
    page.get_by_role("button", name="Read again").click()
    expect(page.get_by_text("look alike")).to_be_visible()
    check_page(page, "import-preview")

    confirm = page.get_by_role("button", name="Confirm the import")
    page.get_by_label("DD").select_option("Import")
    expect(confirm).to_be_disabled()
    page.get_by_role("button", name="Read again").click()
    confirm.click()
    expect(page.get_by_text("enrolments: 5 added")).to_be_visible()
    check_page(page, "import")

    page.get_by_role("button", name="Make 3 exams").click()
    page.get_by_role("link", name="Make periods").click()
    page.get_by_label("First day").fill("2037-12-07")
    page.get_by_label("Last day").fill("2037-12-13")
    check_page(page, "make-periods")
    page.get_by_role("button", name="Make the periods").click()
    expect(page.get_by_role("link", name="Next: solve")).to_be_visible()

    page.get_by_role("link", name="Export").click()
    check_page(page, "export")
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel workbook").click()
    assert download.value.suggested_filename == "winter-2037.xlsx"
    made = Term.objects.get(name="Winter 2037")
    assert (made.exams.count(), made.periods.count(), made.enrolments.count()) == (3, 10, 5)


def test_the_progress_page_gives_way_to_the_preview(page_for, office, term, monkeypatch):
    monkeypatch.setattr(requests, "wake", lambda *_: None)
    page = page_for(office)
    page.goto(f"/terms/{term.code}/import/")
    text = b"Student,Name,Course\n0009,Kim Park,MATH1\n"
    file = {"name": "late.csv", "mimeType": "text/csv", "buffer": text}
    page.get_by_label("Drop files here").set_input_files(file)
    page.get_by_role("button", name="Read the files").click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()
    check_page(page, "import-progress")
    work_on_upload(term.uploads.get().pk)
    expect(page.get_by_label("B Name")).to_have_value("student_name")
