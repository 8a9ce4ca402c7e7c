"""What goes back to the learning platform: a grade file and a zip of feedback for each sheet.

Only final grades go in. Other students get no row, for an empty cell would wipe a grade.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from dredgecourse.sheets._inputs import normalise_id

from ._exports import Column, Export
from ._platforms import looks_like_a_group
from ._records import GradingError, Result, Submitter
from ._roster import Person, Roster, is_named, people_in
from ._text import number, plain_heading, words

PLATFORMS = ("brightspace", "canvas", "moodle")
_FEEDBACK = "feedback.html"
_WAYS = {
    "brightspace": ("Grades > Enter Grades > Import", "the assignment > Add Feedback Files"),
    "canvas": ("Grades > Import", "the assignment > Re-Upload Submissions"),
    "moodle": ("Upload grading worksheet", "Upload multiple feedback files in a zip"),
}


class Upload(NamedTuple):
    name: str
    """The start of its files' names."""
    grades: bytes
    feedback: dict[str, str]
    """The page for each name in the zip."""
    remarks: list[str]


def find_item(export: Export, wanted: str) -> str:
    """Return the title of the one grade column that `--item` names."""
    titles = [column.title for column in export.columns()]
    text = plain_heading(wanted)
    found = [t for t in titles if plain_heading(t) == text]
    found = found or [t for t in titles if text in plain_heading(t)]
    if len(found) != 1:
        raise GradingError(f"--item must name one of the export's columns: {', '.join(titles)}.")
    return found[0]


def guess_item(export: Export, sheet: str, taken: set[str], is_new: bool) -> str:
    """Return the column that is plainly this sheet's, or the only one of a new export.

    That one must be empty: grades in it may be those of other work.
    """
    titles = [column.title for column in export.columns()]
    own = " ".join(word.lstrip("0") for word in words(sheet))
    first, _, rest = own.partition(" ")
    names = [own, rest, f"sheet {first}", f"exercises? {first}"] if first.isdigit() else [own]
    pattern = re.compile(rf"\b({'|'.join(filter(None, names))})\b")
    found = [t for t in titles if pattern.search(" ".join(w.lstrip("0") for w in words(t)))]
    if not found and is_new:
        found = [c.title for c in export.columns() if c.title not in taken]
        found = found if len(found) == 1 and export.is_empty(found[0]) else []
    found = [title for title in found if title not in taken]
    return found[0] if len(found) == 1 and (len(titles) == 1 or found != titles) else ""


def _is_group(who: Submitter, roster: Roster | None) -> bool:
    """Whether Moodle's number is a group's, which it would take for some participant's."""
    known = roster and roster.group(who.name)
    return (
        who.platform == "moodle" and not who.group and bool(known or looks_like_a_group(who.name))
    )


def _senders(final: list[Result], results: list[Result]) -> Iterator[tuple[Submitter, Result]]:
    """Yield who handed each result in, with the members who handed in their group's copy."""
    groups = {frozenset(result.counts_for): result for result in final if len(result.members) > 1}
    for result in results:
        if result.superseded and result.ids in groups:
            yield result.submitter, groups[result.ids]
    yield from ((result.submitter, result) for result in final)


class _Sheet:
    """One sheet's final results, on their way to one platform."""

    def __init__(self, platform: str, results: list[Result], roster: Roster | None) -> None:
        self.platform, self.roster = platform, roster
        self.name, self.most = results[0].sheet, results[0].max_score
        counting = [r for r in results if r.in_play and (r.counts_for or not r.members)]
        self.final = [result for result in counting if not result.held]
        self.held = [result for result in counting if result.held]
        self.by_student = {student: r for r in self.final for student in r.counts_for}
        senders = (pair for pair in _senders(self.final, results) if pair[0].platform == platform)
        self.senders = {(who.number, who.name): (who, result) for who, result in senders}

    def _is_person(self, who: Submitter, result: Result) -> bool:
        if who.group or not who.name:
            return True
        alone = bool(self.roster.behind(who)) if self.roster else len(result.members) < 2
        return alone and not _is_group(who, self.roster)

    def blank_export(self) -> Export:
        """Return what the platform's export would hold, as far as the files' names tell."""
        people = [who for who, result in self.senders.values() if self._is_person(who, result)]
        ids = [
            m for r in self.final for m in r.members if self.by_student.get(normalise_id(m)) is r
        ]
        if self.platform == "moodle":
            heading = ["Identifier", "Full name", "Grade", "Maximum Grade", "Last modified (grade)"]
            rows = [[f"Participant {w.number}", w.name, "", f"{self.most:g}", "-"] for w in people]
        elif self.platform == "canvas":
            heading = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
            rows, named = [], set()
            for who, result in self.senders.values():
                if who.name:
                    own = self.roster.behind(who) if self.roster else set(result.counts_for)
                    mine = [m for m in result.members if {normalise_id(m)} == own]
                    rows.append([who.name, who.number, "".join(mine), "", ""])
                    named |= set(mine)
            rows += [[student, "", student, "", ""] for student in ids if student not in named]
        else:
            heading, rows = ["OrgDefinedId", "End-of-Line Indicator"], [[i, "#"] for i in ids]
        return Export(self.platform, heading, rows)

    def result_of(self, person: Person) -> Result | None:
        student = self.roster.find(person) if self.roster else normalise_id(person.student)
        if student and (self.roster or student in self.by_student):
            return self.by_student.get(student)
        for who, result in self.senders.values():
            if person.group and person.group == who.name:
                return result
            if who.number == person.number and (self.platform == "canvas" or is_named(who, person)):
                return result
        return None

    def matches(self, export: Export) -> list[tuple[list[str], Person, Result]]:
        people = people_in(export.heading, export.rows)
        found = ((row, p, self.result_of(p)) for row, p in zip(export.rows, people, strict=True))
        return [(row, person, result) for row, person, result in found if result]

    def fits(self, export: Export) -> bool:
        """Moodle numbers its participants anew for each assignment."""
        people = people_in(export.heading, export.rows)
        senders = [who for who, _ in self.senders.values() if not _is_group(who, self.roster)]
        known = {person.number for person in people} | {person.group for person in people}
        return (
            self.platform != "moodle"
            or not senders
            or any({w.number, w.name} & known for w in senders)
        )


def fits(export: Export, results: list[Result], roster: Roster | None, old: Export | None) -> bool:
    """Whether an export can be that of the assignment for which these were handed in.

    Files that went to another of Moodle's assignments do not move the class off the `old` one.
    """
    if old and old.platform == export.platform == "moodle":
        senders = {result.submitter.number for result in results}
        new, kept = ({p.number for p in people_in(x.heading, x.rows)} for x in (export, old))
        if not new & kept and senders & kept:
            return False
    return not results or _Sheet(export.platform, results, roster).fits(export)


def _safe(cell: str) -> str:
    return f"'{cell}" if re.match(r"[=+@-].", cell) and number(cell) is None else cell


def _grade_file(export: Export, column: Column, grades: list[tuple[list[str], float]]) -> bytes:
    """Return the export with only the students' columns and this sheet's."""

    def line(row: list[str], cell: str) -> list[str]:
        if export.platform == "moodle":
            return [*row[: column.index], cell, *row[column.index + 1 :]]
        if export.platform == "canvas":
            return [*row[: list(map(plain_heading, export.heading)).index("section") + 1], cell]
        pairs = zip(export.heading, row, strict=True)
        ids = [c for name, c in pairs if plain_heading(name) in ("orgdefinedid", "username")]
        return [*ids, cell, "End-of-Line Indicator" if row is export.heading else "#"]

    new = column.title + " Points Grade" * (export.platform == "brightspace")
    table = [line(export.heading, export.heading[column.index] if column.index >= 0 else new)]
    if export.platform == "canvas" and column.out_of:
        table.append(line(["Points Possible", *[""] * len(export.heading)], f"{column.out_of:g}"))
    # Halves go up: 8.125 gives 8.13, as 9.375 gives 9.38.
    table += [line(row, f"{round(grade + 1e-9, 2):g}") for row, grade in grades]
    text = io.StringIO()
    csv.writer(text).writerows([list(map(_safe, row)) for row in table])
    return text.getvalue().encode("utf-8")


def _feedback(sheet: _Sheet, matches: list[tuple[list[str], Person, Result]]) -> dict[str, str]:
    senders = sheet.senders.values()
    if sheet.platform != "moodle":
        names = {f"{who.prefix}{_FEEDBACK}": result.feedback for who, result in senders}
    else:  # It takes feedback for participants only, so each member of a group gets a folder.
        names = {}
        for _, person, result in matches:
            own = (w for w, r in senders if w.number == person.number and is_named(w, person))
            made = f"{' '.join(words(person.name)).title()}_{person.number}_assignsubmission_file/"
            prefix = next((w.prefix for w in own if not _is_group(w, sheet.roster)), made)
            names[prefix.replace("_onlinetext", "_file") + _FEEDBACK] = result.feedback
    return names


def _list(label: str, names: list[str]) -> list[str]:
    return [f"{label}: {', '.join(names)}."] if names else []


def prepare(
    results: list[Result], roster: Roster | None, export: Export | None, item: str
) -> Upload | None:
    """Return what goes back for one sheet, or None if it came from no platform that takes it."""
    counts = Counter(r.submitter.platform for r in results if r.submitter.platform in PLATFORMS)
    platform = export.platform if export else max(counts, key=counts.__getitem__, default="")
    if not platform:
        return None
    sheet, remarks = _Sheet(platform, results, roster), []
    if export and not sheet.fits(export):
        remarks.append("The worksheet is that of another assignment, and was not used.")
        export = None
    if not export:
        remarks.append("Made without the platform's export. Give --export to be sure that it fits.")
    export = export or sheet.blank_export()
    columns = export.columns()
    own = [column for column in columns if platform == "moodle" or column.title == item]
    column = own[0] if own else Column(-1, sheet.name, sheet.most)
    if platform != "moodle":
        remarks.append(f"The grades go to the {'' if own else 'new '}column {column.title!r}.")
        others = [c.title for c in columns if not own]
        remarks += _list(f'--item "{sheet.name}=COLUMN" chooses one of', others)
    scale = column.out_of / sheet.most if column.out_of and sheet.most else 1
    if not column.out_of:
        remarks.append(f"The export gives no maximum: see that it is {sheet.most:g} points.")
    elif scale != 1:
        remarks.append(f"They are scaled from {sheet.most:g} to {column.out_of:g} points.")

    matches = sheet.matches(export)
    grades = _grade_file(export, column, [(row, r.score * scale) for row, _, r in matches])
    feedback = _feedback(sheet, matches)
    rows = Counter(result.uid for _, _, result in matches)
    lost = [r for r in sheet.final if rows[r.uid] < max(1, len(r.counts_for))]
    pages = set(feedback.values())
    remarks += _list(
        "Not final, so left out", [f"{r.student or r.file} ({r.held})" for r in sheet.held]
    )
    counted = {student for result in results for student in result.counts_for}
    missing = [shown for own, shown in (roster.ids if roster else {}).items() if own not in counted]
    remarks += _list("Nothing handed in that counts, so left out", missing)
    remarks += _list(
        "Not all found on the platform; enter by hand", [r.student or r.file for r in lost]
    )
    remarks += _list(
        "Send the feedback by hand",
        [r.feedback for r in sheet.final if r.feedback not in pages and feedback],
    )
    name, (way, feedback_way) = f"{sheet.name}-{platform}", _WAYS[platform]
    files = [f"{name}-grades.csv: for {way}. Grades: {len(matches)}."]
    files += [f"{name}-feedback.zip: for {feedback_way}. Pages: {len(feedback)}."] * bool(feedback)
    return Upload(name, grades, feedback, files + remarks)
