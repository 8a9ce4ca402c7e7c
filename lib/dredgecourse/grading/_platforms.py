"""Reading the names that learning platforms give to submitted files."""

import re
from datetime import datetime

from ._records import Submitter
from ._text import words

_BRIGHTSPACE = re.compile(r"(?P<number>\d+)-\d+ - (?P<rest>.+)")
_MOODLE = re.compile(r"(?P<name>.+?)_(?P<number>\d+)_assignsubmission_(file|onlinetext)?_?")
_BLACKBOARD = re.compile(r"(?P<start>.+?)_attempt_(?P<when>\d{4}(-\d\d){5})(_|(?=\.txt$))")
_CANVAS_ANONYMOUS = re.compile(r"(?P<late>LATE_)?anon_(?P<number>[^\W_]+)_(?P<file>\d+)_(?=.)")
_CANVAS = re.compile(
    r"(?P<name>[\w-]+?)_(?P<late>(LATE|late)_)?(?P<number>[1-9]\d*)_(?P<file>\d{3,})_(?=.)"
)
# "Sheet_1_2026_final.ipynb" has the shape of Canvas' names.
_NO_PERSON = re.compile(
    r"(?i)(sheet|week|case|chapter|exercises?|assignment|quiz|lab|project)(_\d+)*"
)
_ANONYMOUS = re.compile(r"(?i)participante?|deelnemer|teilnehmer(\W?in)?|anonymous user \d+")
_GROUP = re.compile(r"(?i)\b((groupe?|groep|gruppe|grupp?o|team)(\b|[\d_])|(pair|duo)\W*\d)")
# In English, Dutch, German and French.
_MONTHS = [
    *("jan", "feb|fev", "mar|maa|mrt", "apr|avr", "may|mei|mai", "jun|juin"),
    *("jul|juil", "aug|aou", "sep", "oct|okt", "nov", "dec|dez"),
]
_DATE = re.compile(
    r"(?P<day>.*?\b20\d\d\b.*?)\s(?P<hour>\d?\d)[:_.h]?(?P<minute>\d\d)\s*(?P<half>[ap]\.?m\.?)?",
    re.I,
)


def _moment(text: str) -> str:
    """Return Brightspace's date in a form that sorts, or nothing if it is not certain."""
    if not (found := _DATE.fullmatch(text.strip())):
        return ""
    parts = words(found["day"])
    months = [n for n, month in enumerate(_MONTHS, 1) if any(re.match(month, p) for p in parts)]
    numbers = [int(part) for part in parts if part.isdecimal()]
    hour = int(found["hour"])
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"][0] in "pP")
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", found["day"]):
            year, month, day = numbers
        else:
            (month,), (day, year) = months, sorted(numbers)
        return f"{datetime(year, month, day, hour, int(found['minute'])):%Y-%m-%d %H:%M}"
    except (ValueError, OverflowError):
        return ""


def _person(name: str) -> str:
    return "" if _ANONYMOUS.fullmatch(name) else name


def _brightspace(part: str, found: re.Match[str]) -> Submitter:
    """The pieces are a name, or a group and a name; a date; and in old zips the file's name."""
    pieces = found["rest"].split(" - ")
    dated = (n for n, piece in enumerate(pieces) if n and re.search(r"\b20\d\d\b.*\d\d", piece))
    end = next(dated, 1)
    rest = " - ".join(pieces[end + 1 :])
    return Submitter(
        "brightspace",
        _person(pieces[end - 1]),
        found["number"],
        part[: len(part) - len(rest)],
        _moment("".join(pieces[end : end + 1])),
        group=" - ".join(pieces[: end - 1]),
    )


def _read(part: str, is_file: bool) -> Submitter | None:
    if found := _BRIGHTSPACE.match(part):
        return _brightspace(part, found)
    if found := _MOODLE.match(part):
        return Submitter("moodle", _person(found["name"]), found["number"], found[0])
    if not is_file:  # The other two make no folders.
        return None
    if found := _BLACKBOARD.match(part):
        when = "{}-{}-{} {}:{}:{}".format(*found["when"].split("-"))
        name = found["start"].rpartition("_")[2]
        return Submitter("blackboard", name, name, found[0], when)
    if found := _CANVAS_ANONYMOUS.match(part) or _CANVAS.match(part):
        name = found.groupdict().get("name", "")
        if not _NO_PERSON.fullmatch(name):
            late, attachment = bool(found["late"]), int(found["file"])
            return Submitter("canvas", name, found["number"], found[0], "", late, "", attachment)
    return None


def split_name(file: str) -> tuple[Submitter, str]:
    """Return who handed a file in, if a platform named it, and the name that they gave it."""
    parts = file.split("/")
    for number, part in enumerate(parts):
        is_file = number == len(parts) - 1 or part.casefold().endswith(".zip")
        if who := _read(part, is_file):
            own = part[len(who.prefix) :]
            if not own and not is_file:
                who = who._replace(prefix=f"{who.prefix}/")
            return who, "/".join([own, *parts[number + 1 :]]).strip("/")
    return Submitter(), file


def other_assignment(first: Submitter, second: Submitter) -> bool:
    """Whether the names show that two files went to different assignments of a platform."""
    if first.platform == second.platform == "brightspace":
        return len({who.prefix.split()[0].partition("-")[2] for who in (first, second)}) > 1
    is_moodle = first.platform == second.platform == "moodle"  # It numbers anew for each.
    return is_moodle and first.name == second.name != "" and first.number != second.number


def looks_like_a_group(name: str) -> bool:
    return bool(_GROUP.search(name))


def read_receipt(text: str) -> tuple[str, str]:
    """Return the student's name in Blackboard's receipt, and what they typed when handing in."""
    name = re.search(r"^Name: (.+?)\s*\(", text, re.M)
    fields = re.findall(r"(?ms)^(?:Submission Field|Comments):(.*?)(?=^Comments:|^Files:)", text)
    typed = (field.strip() for field in fields if not re.match(r"\s*There (is|are) no ", field))
    return name[1] if name else "", "\n\n".join(filter(None, typed))
