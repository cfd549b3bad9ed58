"""The demo's programmes: their courses and papers, and the students who take them."""

from collections import Counter
from dataclasses import dataclass, field
from random import Random

from timetabling.demo import names
from timetabling.tables.rows import CourseRow, EnrolmentRow, ExamRow, LinkRow, StudentRow
from timetabling.tables.term import TermTables

YEARS = 3
EXAMS_PER_COHORT = 8
CORE_COURSES = 3
# The first years of this many programmes share one service course, which outgrows any hall.
PROGRAMMES_PER_SERVICE = 5


@dataclass
class Cohort:
    """One year of one programme. `guest` is a course examined by the next programme's paper."""

    subject: names.Subject
    year: int
    courses: list[str] = field(default_factory=list)
    service: str = ""
    guest: str = ""


class Curriculum:
    """Writes exactly `exams` exams, and their courses, into `tables`."""

    def __init__(self, tables: TermTables, exams: int, random: Random) -> None:
        self.tables = tables
        self.random = random
        self._serials: Counter[tuple[str, int]] = Counter()
        self.cohorts = [
            Cohort(names.SUBJECTS[position // YEARS % len(names.SUBJECTS)], position % YEARS + 1)
            for position in range(max(1, exams // EXAMS_PER_COHORT))
        ]
        if len(self.cohorts) > 1:
            self._add_service_courses()
        each, extra = divmod(exams - len(tables.exams), len(self.cohorts))
        for position, cohort in enumerate(self.cohorts):
            self._add_papers(cohort, each + (position < extra), position)

    def enrol(self, students: int, intake: int) -> None:
        """`intake` is the year in which the first years came, which begins their numbers."""
        weights = [self.random.uniform(0.5, 1.6) * (1.3 - 0.12 * c.year) for c in self.cohorts]
        places = self.random.choices(range(len(self.cohorts)), weights, k=students)
        for serial, position in enumerate(places, 1):
            cohort = self.cohorts[position]
            number = f"{(intake - cohort.year + 1) % 100:02}{serial:05}"
            name = names.person(self.random)
            self.tables.students.append(
                StudentRow(number, name, names.address(name, number), cohort.subject.department)
            )
            self.tables.enrolments += [EnrolmentRow(number, c) for c in self._choose(position)]

    def _choose(self, position: int) -> list[str]:
        cohort = self.cohorts[position]
        options = cohort.courses[CORE_COURSES:]
        chosen = cohort.courses[:CORE_COURSES] + self.random.sample(options, min(2, len(options)))
        if cohort.service:
            chosen.append(cohort.service)
        elif cohort.guest and self.random.random() < 0.3:
            chosen.append(cohort.guest)
        elif self.random.random() < 0.4:
            neighbour = position + YEARS * self.random.choice((-2, -1, 1, 2))
            if 0 <= neighbour < len(self.cohorts):
                chosen.append(self.random.choice(self.cohorts[neighbour].courses[-3:]))
        return chosen

    def _add_service_courses(self) -> None:
        first_years = self.cohorts[::YEARS]
        for group, first in enumerate(range(0, len(first_years), PROGRAMMES_PER_SERVICE)):
            sharing = first_years[first : first + PROGRAMMES_PER_SERVICE]
            title = names.SERVICE_TITLES[group % len(names.SERVICE_TITLES)]
            course = self._add_course(sharing[0], title)
            self.tables.exams.append(ExamRow(course.course, 120, title, course.department))
            for cohort in sharing:
                cohort.service = course.course

    def _add_papers(self, cohort: Cohort, papers: int, position: int) -> None:
        two_papers = cohort.year == YEARS and position % 4 == 0 and papers > CORE_COURSES
        for index in range(papers - two_papers):
            code, title, department = self._add_course(cohort)
            cohort.courses.append(code)
            minutes = self.random.choice((90, 120, 120, 120) if cohort.year == 1 else (120, 180))
            exam = ExamRow(code, minutes, title, department)
            if index == 0 and two_papers:
                self._add_two_papers(exam)
                continue
            if index == CORE_COURSES and position > YEARS and position % 6 == 4:
                guests = self.cohorts[position - YEARS]
                guests.guest = self._add_course(guests, f"{title} (outside option)").course
                exam = exam._replace(courses=(code, guests.guest))
            self.tables.exams.append(exam)

    def _add_two_papers(self, exam: ExamRow) -> None:
        first, second = (
            exam._replace(
                exam=f"{exam.exam}-{paper}",
                title=f"{exam.title}, Paper {paper}",
                courses=(exam.exam,),
            )
            for paper in (1, 2)
        )
        self.tables.exams += [first, second]
        self.tables.links.append(LinkRow(first.exam, "before", second.exam))

    def _add_course(self, cohort: Cohort, title: str = "") -> CourseRow:
        subject = cohort.subject
        serial = self._serials[subject.prefix, cohort.year]
        self._serials[subject.prefix, cohort.year] += 1
        if not title:
            lap, topic = divmod(serial, len(subject.topics))
            patterns = names.TITLES_BY_YEAR[cohort.year - 1]
            part, pattern = divmod(lap, len(patterns))
            title = patterns[(pattern + topic) % len(patterns)].format(subject.topics[topic])
            title = title[0].upper() + title[1:] + (f" {part + 1}" if part else "")
        row = CourseRow(f"{subject.prefix}{cohort.year}{serial + 1:03}", title, subject.department)
        self.tables.courses.append(row)
        return row
