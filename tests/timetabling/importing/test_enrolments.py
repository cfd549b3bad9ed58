import re

import pytest

from tests.timetabling.importing.reading import read, reading_of, refusal, warnings, workbook

EXPECTED = ["007 ART10", "007 BIO20", "120 ART10"]
ROWS = "007,ART10\n007,BIO20\n120,ART10\n"
HEAD = "Student ID,Module Code\n"

SHAPES = {
    "banner": "SPRIDEN_ID,SFRSTCR_CRN,SSBSECT_SUBJ_CODE,SSBSECT_CRSE_NUMB,SFRSTCR_RSTS_CODE\n"
    "007,1,ART,10,RE\n007,2,BIO,20,RW\n120,1,ART,10,RE\n120,2,BIO,20,DW\n",
    "banner in words": "Spriden Id,Ssbsect Subj Code,Ssbsect Crse Numb\n"
    "007,ART,10\n007,BIO,20\n120,ART,10\n",
    "banner report": "ID,CRN,Subj,Crse,Reg Status\n007,1,ART,10,**Web Registered**\n"
    "007,2,BIO,20,Registered\n120,1,ART,10,Registered\n120,2,BIO,20,Drop/Delete\n",
    "subject and course": "Student,Subject,Course\n007,ART,10\n007,BIO,20\n120,ART,10\n",
    "peoplesoft": "A.EMPLID,CRSE_ID,CLASS_NBR,SUBJECT,CATALOG_NBR,STDNT_ENRL_STATUS\n"
    "007,0031,9,ART, 10,E\n007,0032,8,BIO, 20,E\n120,0031,9,ART, 10,E\n120,0032,8,BIO, 20,W\n",
    "sits": "STU_CODE,Course,MOD_CODE.SMO.CAMS,AYR_CODE,PSL_CODE\n"
    "007,BSc,ART10,2026/7,S1\n007,BSc,BIO20,2026/7,S1\n120,BA,ART10,2026/7,S1\n",
    "canvas": "canvas_course_id,course_id,canvas_user_id,user_id,role,status\n"
    "1,ART10,5,007,student,active\n2,BIO20,5,007,StudentEnrollment,invited\n"
    "1,ART10,6,120,student,active\n1,ART10,7,T1,ta,active\n2,BIO20,6,120,student,inactive\n",
    "moodle": "username,course1,role1,enrolstatus1,course2,role2,enrolstatus2\n"
    "007,ART10,student,0,BIO20,student,0\n120,ART10,student,,BIO20,teacher,0\n"
    "130,ART10,student,1,,,\n",
    "moodle types": "username,course1,type1,course2,type2\n"
    "007,ART10,1,BIO20,1\n120,ART10,1,BIO20,2",
    "unfamiliar headings": f"Student Ref,Module Ref\n{ROWS}",
    "dated": "id,course,Registered\n007,ART10,1/9/26\n007,BIO20,1/9/26\n120,ART10,2/9/26\n",
    "ticks with sums": "ID,ART10,BIO20\n007,x,x\n120,x,\n,2,1\n",
    "oneroster": "sourcedId,status,classSourcedId,schoolSourcedId,userSourcedId,role\n"
    "e1,,ART10,s,007,student\ne2,active,BIO20,s,007,student\ne3,,ART10,s,120,student\n"
    "e4,tobedeleted,BIO20,s,120,student\ne5,,BIO20,s,T1,teacher\n",
    "name beside number": "Student,Student No.,Course,Course Code\n"
    "A,007,Art,ART10\nA,007,Biology,BIO20\nB,120,Art,ART10\n",
    "status under any heading": "id,course,Outcome\n007,ART10,Enrolled\n007,BIO20,Enrolled\n"
    "120,ART10,Enrolled\n120,BIO20,Withdrawn\n",
    "dropped flag": "id,course,Dropped\n007,ART10,N\n007,BIO20,\n120,ART10,N\n120,BIO20,Y\n",
    "list": 'Student,Modules\n007,"ART10, BIO20"\n120,ART10\n130,\n',
    "list on lines": 'Student,Module\n007,"ART10\nBIO20"\n120,ART10;\n',
    "list with spaces": "Student,Modules\n007,ART10 BIO20\n120,ART10\n",
    "list with slashes": "Student,Modules\n007,ART10 / BIO20\n120,ART10\n",
    "list without quotes": "Student,Modules\n007,ART10,BIO20\n120,ART10\n",
    "list of students": 'Course,Students\nART10,"007,120"\nBIO20,007\n',
    "list with titles": 'Student,Modules\n007,"ART10 - Art, modern; BIO20: Cells"\n120,ART10\n',
    "numbered": "Roll No,Subject 1,Subject 2,Subject 3\n007,ART10,,BIO20\n120,ART10,-,\n",
    "one heading twice": "Student,Course,Course\n007,ART10,BIO20\n120,ART10,\n",
    "ticks": "Student #,Name,ART10,BIO20,CHE30,Total\n007,A,✓,x,,2\n120,B,Y,,,1\nTotal,,2,1,0,3\n",
    "ones and zeros": "ID,Year,Resit,ART10,BIO20\n007,1,Y,1,1\n120,1,N,1,0\n",
    "ticks with titles": 'ID,"ART10\nArt","BIO20\nCells"\n007,x,x\n120,x,\n',
    "ticks sideways": "Course,007,120\nART10,x,x\nBIO20,x,\n",
    "report": "Entries\nCourse:,all\n\n,STUDENT ID ,module code\n,-----,-----\n,007,ART10\n"
    ",007,BIO20\n,Subtotal,2\n,Page 1 of 2,\n\n,Second year,\n,Student ID,Module Code\n"
    ",120,ART10\n,Grand Total:,3\n,Printed on 3 May,\n,(3 rows affected),\n",
    "banners": f"{HEAD}Faculty of Arts,\n007,ART10\n007,BIO20\nSCIENCE,\n120,ART10\n",
    "header in another order": f"{HEAD}007,ART10\n007,BIO20\nModule Code,Student ID\nART10,120\n",
    "header on two rows": f"Student,Module\nNumber,Code\n{ROWS}",
    "protected zeros": f'{HEAD}="007",ART10\n\'007,BIO20\n120.0,ART10\n',
    "case and spaces": f"{HEAD}007, art10\xa0\n007,BIO20\u200b\n120,ART10\n120,Art10\n",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_is_recognised_and_gives_the_same_enrolments(shape):
    assert sorted(read(SHAPES[shape], "enrolments")) == EXPECTED
    assert list(reading_of(SHAPES[shape]).tables) == ["enrolments"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ROWS, "no column gives the student or the course"),
        (f"{HEAD}4.12E+06,ART10\n", "row 2, column Student ID: .* rounded"),
        (f"{HEAD}007,#N/A\n", "row 2, column Module Code: .* spreadsheet error"),
        (f"{HEAD}{ROWS}130,\n", "blank in row 5"),
        (f"{HEAD}{ROWS},BIO20\n", "blank in row 5"),
        (f"{HEAD}{ROWS}Tutor:,Someone\n", "row 5.* does not look like"),
        (f"{HEAD}{ROWS}Waiting list,\n130,ART10\n", "row 5: the rows under"),
        ("id,name,course\n007,Young, Ada,ART10\n", "row 2: the row has more cells"),
        ('id,course,note\n007,ART10,"open\n120,ART10,\n', "row 2: a quotation mark"),
        ('id,course,note\n007,ART10,"\n120,ART10,"\n', "row 2: a stray quotation mark"),
        ("id,course,status\n007,ART10,QQ\n", 'not known: "QQ"'),
        ("id,course,term\n007,ART10,A\n007,BIO20,B\n", "several terms"),
        ("id,course,session\n007,ART10,2025/26\n007,BIO20,2026/27\n", "several terms"),
        ("id,ART10,BIO20\n007,x,?\n120,x,x\n", "row 2, column BIO20: .* neither a tick"),
        ("id,ART10,BIO20\n007,x,x\nid,CHE30,DAN40\n120,x,x\n", "row 2: .* above the header"),
        (f"{HEAD}{ROWS}Student ID,Subject\n130,ART\n", "row 5: a second, different header"),
    ],
)
def test_what_cannot_be_known_is_refused_with_its_cause(text, cause):
    assert re.search(cause, refusal(text, "enrolments"))


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        (ROWS, {"header_row": 0, "columns": {"1": "student", "2": "course"}}),
        (f"Wer,Was\n{ROWS}", {"columns": {"wer": "student", "Was": "course"}}),
        (f"{HEAD}007,ART10\n,BIO20\n120,ART10\n", {"blanks": "fill"}),
        (f"{HEAD}{ROWS}130,\n", {"blanks": "skip"}),
        ("id,course,term\n007,ART10,A\n007,BIO20,A\n120,ART10,A\n9,X1,B\n", {"terms": ["a"]}),
        (
            "id,course,status\n007,ART10,QQ\n007,BIO20,W\n120,ART10,QQ\n9,X1,RE\n",
            {"include": ["QQ", "status=W"], "exclude": ["re"]},
        ),
    ],
)
def test_answers_settle_it(text, choices):
    assert read(text, "enrolments", **choices) == EXPECTED


def test_a_code_is_spelt_as_most_rows_spell_it():
    assert read(f"{HEAD}1,art10\n2,art10\n3,ART10\n", "enrolments")[2] == "3 art10"


@pytest.mark.parametrize("row", ["7,ART10", "130,ART10.", "130,ART 10", "130,ART010"])
def test_near_matches_are_pointed_out_and_kept_apart(row):
    assert read(f"{HEAD}{ROWS}{row}\n", "enrolments")[-1] == row.replace(",", " ")
    assert "row 5" in warnings(f"{HEAD}{ROWS}{row}\n", "enrolments")


def test_codes_that_only_resemble_numbers_or_lists_stay_as_they_are():
    codes = ["1E10", "18.100", "6.0", "MATH 101", "AB1234/1", "CS101-2026", "TOTAL1"]
    text = HEAD + "".join(f"1234567/1,{code}\n" for code in codes)
    assert read(text, "enrolments") == [f"1234567/1 {code}" for code in codes]


def test_a_student_number_loses_its_thousands_separators():
    text = f'{HEAD}"1,041,207",A1\n"41,207",A1\n'
    assert read(text, "enrolments") == ["1041207 A1", "41207 A1"]


def test_sheets_are_read_together_unless_they_are_other_terms_or_do_not_count():
    def sheet(student):
        return [["Student", "Course"], [student, "A1"]]

    years = workbook(Year_1=sheet("1"), Notes=[["Hello"]], Year_2=sheet("2"), Dropped=sheet("3"))
    assert read(years, "enrolments") == ["1 A1", "2 A1"]
    terms = workbook(Autumn=sheet("1"), Spring=sheet("2"))
    assert "several terms" in refusal(terms, "enrolments")
    assert read(terms, "enrolments", sheets=["spring"]) == ["2 A1"]
