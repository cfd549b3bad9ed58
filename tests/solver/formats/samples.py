"""Tiny files in the exam benchmark formats."""

ITC = """\
[Exams:4]
120, 1, 2
90, 2, 3
120, 3, 4, 5
60
[Periods:3]
15:04:2005, 09:00:00, 180, 0
15:04:2005, 11:00:00, 120, 4
16:04:2005, 09:00:00, 120, 0
[Rooms:2]
3, 0
5, 10
[PeriodHardConstraints]
0, AFTER, 1
2, EXCLUSION, 2
1, EXAM_COINCIDENCE, 2
[RoomHardConstraints]
2, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 2
NONMIXEDDURATIONS, 10
FRONTLOAD, 1, 1, 5
"""


def write_itc(folder, text=ITC):
    (path := folder / "small.exam").write_text(text)
    return path


def write_toronto(folder):
    (folder / "small.crs").write_text("0001 2\n0002 2\n0003 2\n0004 0\n")
    (path := folder / "small.stu").write_text("0001 0002\n\n0002 0003\n0001 0003\n")
    return path
