"""The class list, and finding a submitter on it."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from dredgecourse.sheets._inputs import normalise_id

from ._exports import Export, recognise
from ._platforms import split_name
from ._records import GradingError, Submitter
from ._text import clean, plain_heading, read_rows, words

# Headings without case or spaces. The platforms' own come first: Canvas' "Student" is a name.
_IDS = [
    *("sisuserid", "orgdefinedid", "idnumber", "idnummer", "matrikelnummer"),
    *("studentid", "studentnumber", "studentnummer", "student", "id", "username"),
]
_NAMES = [
    *(["name"], ["fullname"], ["volledigenaam"], ["vollständigername"], ["naam"], ["student"]),
    *(["firstname", "lastname"], ["firstname", "surname"]),
]
_LOGINS = ["username", "sisloginid", "email", "emailaddress"]
_GROUPS = ["group", "groupname", "groep", "gruppe", "team"]
_LATE = re.compile(r"(?i)\b(late|te laat|zu spät|en retard)\b")


class Person(NamedTuple):
    """A row of a roster or an export. `number` is the platform's."""

    student: str
    name: str
    number: str
    logins: list[str]
    group: str
    late: bool


def _plain_id(cell: str, source: object) -> str:
    """Return an id without the number format that a spreadsheet gave it."""
    if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", cell):
        raise GradingError(
            f"{source} has the id {cell}, which a spreadsheet has rounded. Format that column as "
            "text or as a plain number, and save it again."
        )
    if re.fullmatch(r"\d{1,3}([.,]\d{3})+", cell):
        return re.sub("[.,]", "", cell)
    return clean(re.sub(r"^(\d+)[.,]00?$", r"\1", cell))


def people_in(heading: list[str], table: list[list[str]], source: object = "") -> list[Person]:
    """Return a person for each row, with no id where the table has none."""
    if export := recognise(heading, table):
        heading, table = export.heading, export.rows
    plain = list(map(plain_heading, heading))
    rows = [{h: c.removeprefix("#") for h, c in zip(plain, row, strict=True)} for row in table]
    names = _IDS
    if export and export.platform != "brightspace":  # Their "ID" and "Student" are no student ids.
        names = [name for name in [*_IDS, "sisloginid"] if name not in ("student", "id")]
    column = next((name for name in names if any(row.get(name) for row in rows)), "")
    ways = sorted(_NAMES, key=lambda parts: not set(parts) <= set(plain))
    people = []
    for cells, row in zip(table, rows, strict=True):
        student = _plain_id(row.get(column, "") if column else "", source)
        row |= {column: ""}
        name = (" ".join(row.get(part, "") for part in parts).strip() for parts in ways)
        people.append(
            Person(
                student,
                clean(next(filter(None, name), "")),
                export.number(cells) if export else row.get("lmsid") or row.get("id", ""),
                [row[login].partition("@")[0] for login in _LOGINS if row.get(login)],
                next((row[group] for group in _GROUPS if row.get(group)), ""),
                bool(export and _LATE.search(row.get("status", ""))),
            )
        )
    return people


def read_list(path: Path) -> tuple[list[Person], Export | None]:
    """Return the people in a CSV file, and the file as a platform's export if it is one."""
    heading, rows, _ = read_rows(path, below_title={*_IDS, "identifier", "status"})
    return people_in(heading, rows, path), recognise(heading, rows)


def spellings(name: str) -> set[str]:
    """Return a name with each of its words in front: platforms differ on which comes first."""
    parts = words(name)
    return {"".join(parts[first:] + parts[:first]) for first in range(len(parts))}


def is_named(who: Submitter, person: Person) -> bool:
    """Whether a file bears a person's name, perhaps behind their group's, or bears none."""
    given = "".join(words(who.name))
    return not (given and person.name) or any(map(given.endswith, spellings(person.name)))


class Roster:
    """The class list. `ids` maps each normalised id to the roster's own spelling."""

    def __init__(self, source: Path | list[Person]) -> None:
        people = read_list(source)[0] if isinstance(source, Path) else source
        self.people = [p for p in people if words(p.student) not in ([], ["total"])]
        if not self.people:
            raise GradingError(
                f"{source} needs a heading row with a column 'student', and students. A "
                "platform's export without student ids goes with --export."
            )
        self.ids = {normalise_id(person.student): person.student for person in self.people}
        self.names = {normalise_id(person.student): person.name for person in self.people}
        self._by_name: dict[str, set[str]] = defaultdict(set)
        self._by_group: dict[str, set[str]] = defaultdict(set)
        self._by_number: dict[str, list[tuple[str, Person]]] = defaultdict(list)
        for person in self.people:
            self._index(normalise_id(person.student), person)

    def _index(self, student: str, person: Person) -> None:
        for name in {*spellings(person.name), *("".join(words(x)) for x in person.logins)} - {""}:
            self._by_name[name].add(student)
        if person.group:
            self._by_group["".join(words(person.group))].add(student)
        if person.number:
            self._by_number[normalise_id(person.number)].append((student, person))

    def find(self, person: Person) -> str:
        """Return the id of the one student whom a row of an export stands for, if there is one."""
        for text in (person.student, *person.logins, person.name):
            if len(found := self.named_in(text)) == 1:
                return min(found)
        return ""

    def learn(self, export: Export) -> None:
        """Take the platform's numbers and groups from its export."""
        people = people_in(export.heading, export.rows)
        for student, person in [(self.find(person), person) for person in people]:
            if student:
                self._index(student, person)

    def as_in(self, export: Export) -> "Roster":
        """Return the class with the numbers and the groups that it had in an earlier worksheet."""
        grouped = any(person.group for person in people_in(export.heading, export.rows))
        roster = Roster([p._replace(group="") if grouped else p for p in self.people])
        roster.learn(export)
        return roster

    def named_in(self, text: str) -> set[str]:
        pieces = [text, *re.findall(r"[^\W_]{3,}", text)]
        found = {normalise_id(piece) for piece in pieces} & self.ids.keys()
        return found or self._by_name.get("".join(words(text)), set())

    def group(self, name: str) -> set[str]:
        return self._by_group.get("".join(words(name)), set())

    def behind(self, who: Submitter) -> set[str]:
        """Return who a platform's submitter may be. Namesakes give more than one."""
        # Moodle numbers its groups and its participants alike, so there the name must agree.
        numbered = {
            student
            for student, person in self._by_number.get(normalise_id(who.number), [])
            if (who.name or who.platform == "moodle")
            and (who.platform == "canvas" or is_named(who, person))
        }
        names = [who.name]
        if who.platform == "blackboard":  # A user name may hold underscores.
            parts = who.prefix.partition("_attempt_")[0].split("_")
            names = [*("_".join(parts[n:]) for n in range(len(parts) - 1, 0, -1)), who.name]
        if who.platform == "moodle":  # "Group-Full Name"
            names += [who.name[dash.end() :] for dash in re.finditer("-", who.name)]
        return numbered or next(filter(None, map(self.named_in, names)), set())

    def owners(self, file: str) -> set[str]:
        """Return who may have handed a file in."""
        who = split_name(file)[0]
        if who.platform:  # The student chose the rest of the name, so it proves nothing.
            return self.behind(who)
        parts = re.sub(r"\.\w+$", "", file).split("/")
        return next(filter(None, map(self.named_in, parts)), set())
