"""What the grader knows about a submission, and the limits that it works within."""

import errno
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dredgecourse.sheets._inputs import normalise_id
from dredgecourse.sheets._marking import Verdict

STATUSES = (
    "grader error",
    "empty",
    "too large",
    "not a notebook",
    "broken",
    "unknown sheet",
    "solution",
    "two sheets",
    "other sheet",
    "wrong id",
    "no id",
    "two ids",
    "group",
    "unknown id",
    "unknown submitter",
    "duplicate",
    "timeout",
    "out of memory",
    "kernel died",
    "missing package",
    "code not run",
    "error",
    "cell missing",
    "changed",
    "unchecked",
    "ok",
)
"""From the most serious to the least. A submission shows the first that applies."""

DOUBTS = {*STATUSES[: STATUSES.index("timeout")], "missing package", "code not run"}
"""The statuses that keep a grade from the platform until the grader has settled them."""

WHOLE = ""
"""In place of a question's name, for an override of the whole score."""


class GradingError(Exception):
    """The batch cannot be graded as asked; the message says why."""


class Refused(Exception):
    """One submission cannot be run. `sheet` and `student` are what can still be made out."""

    def __init__(self, status: str, reason: str, sheet: str = "", student: str = "") -> None:
        super().__init__(reason)
        self.note, self.sheet, self.student = Note(status, reason), sheet, student


def stop_if_disk_is_full(error: Exception) -> None:
    """Raise `error` if the disk is its cause: no student may be blamed for that."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        raise error


class Limits(NamedTuple):
    cell_seconds: float = 30
    notebook_seconds: float = 120
    memory_mb: float = 2000
    file_mb: float = 50
    zip_mb: float = 2000


class Note(NamedTuple):
    """Something to tell. The student sees `text`; `private` may name others, so they do not."""

    status: str
    text: str
    private: str = ""


@dataclass
class Ran:
    """What running a notebook gives."""

    notebook_id: str = ""
    notes: list[Note] = field(default_factory=list)
    verdicts: dict[str, Verdict] = field(default_factory=dict)


class Item(NamedTuple):
    """A question, as far as the results need it. Only a written one has a guide."""

    name: str
    title: str
    points: float
    guide: str | None = None


class Checked(NamedTuple):
    """How a coded answer fared. `follows`: it is right given an earlier wrong one."""

    state: str = "unanswered"
    message: str = ""
    share: float = 0
    follows: bool = False


class Answer(NamedTuple):
    """A written answer in Markdown, whose pictures are named `picture:<stored file>`."""

    text: str
    elsewhere: str = ""
    """What else the student wrote or handed in that could be the answer."""
    first_reading: str = ""
    """The start of its `ref` in format 1, which knew neither pictures nor text elsewhere."""


class Mark(NamedTuple):
    """What a person gave a written answer. None: not marked yet."""

    points: float | None = None
    comment: str = ""


class Submitter(NamedTuple):
    """What a learning platform's name for a file says."""

    platform: str = ""
    name: str = ""
    """Empty if the marking is anonymous."""
    number: str = ""
    prefix: str = ""
    """The platform's part of the name, under which it takes feedback back."""
    when: str = ""
    """As 2030-12-01 10:15."""
    late: bool = False
    group: str = ""
    attachment: int = 0


@dataclass
class Decision:
    """What the grader has decided about a submission."""

    overrides: dict[str, tuple[float, str]] = field(default_factory=dict)
    """Points and the reason, by question."""
    settled: list[str] = field(default_factory=list)
    remark: str = ""
    members: list[str] = field(default_factory=list)
    chosen: bool = False
    aside: bool = False
    run: int = 0
    """The latest run when it was settled. It knew nothing of what came in after that."""


@dataclass
class Result:
    """One submission with its grade."""

    file: str
    sheet: str = ""
    title: str = ""
    questions: list[Item] = field(default_factory=list)
    notebook_id: str = ""
    notes: list[Note] = field(default_factory=list)
    verdicts: dict[str, Checked] = field(default_factory=dict)
    written: dict[str, Answer] = field(default_factory=dict)
    prompts: dict[str, str] = field(default_factory=dict)
    content: str = ""
    """The name of the file's copy in the course's store."""
    beside: dict[str, str] = field(default_factory=dict)
    """The other files that came with it, and their copies."""
    submitter: Submitter = field(default_factory=Submitter)
    named: list[str] = field(default_factory=list)
    """Whose it is, by its id, its submitter and the roster."""
    run: int = 0
    """The run in which it first came in."""
    seen: int = 0
    """The last run in which it came in."""
    uid: str = ""
    packed: str = ""
    """The latest date that its first zip gave any of its files, as 2030-12-01 10:15."""
    imported: bool = False
    """Whether it was read from the tables of the first release, which kept no notebooks."""

    # The course works out the rest whenever it is opened.
    decision: Decision = field(default_factory=Decision)
    marks: dict[str, Mark] = field(default_factory=dict)
    follow_through: bool = False
    counts_for: list[str] = field(default_factory=list)
    superseded: bool = False
    feedback: str = ""

    def to_json(self) -> dict[str, Any]:
        names = list(self.__dataclass_fields__)
        return {name: getattr(self, name) for name in names[: names.index("decision")]}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Result":
        result = cls(**data)
        result.questions = [Item(*item) for item in data["questions"]]
        result.notes = [Note(*note) for note in data["notes"]]
        result.verdicts = {name: Checked(*found) for name, found in data["verdicts"].items()}
        result.written = {name: Answer(*found) for name, found in data["written"].items()}
        result.submitter = Submitter(*data["submitter"])
        return result

    def has(self, status: str) -> bool:
        return any(note.status == status for note in self.notes)

    @property
    def members(self) -> list[str]:
        return self.decision.members or self.named

    @property
    def ids(self) -> frozenset[str]:
        """The members, spelt so that they can be compared."""
        return frozenset(map(normalise_id, self.members))

    @property
    def student(self) -> str:
        return ", ".join(self.members)

    @property
    def own_files(self) -> dict[str, str]:
        """What the student handed in `beside` it. A receipt is the platform's."""
        return {name: copy for name, copy in self.beside.items() if name != "receipt.txt"}

    def same_files(self, other: "Result") -> bool:
        """Whether both are the same notebook, with the same files under the same names."""
        return (self.content, self.own_files) == (other.content, other.own_files)

    def is_overridden(self, question: Item) -> bool:
        """Whether an override of this question or of the total takes the place of its mark."""
        return bool(self.decision.overrides.keys() & {WHOLE, question.name})

    @property
    def was_run(self) -> bool:
        return bool(self.verdicts or self.written)

    @property
    def in_play(self) -> bool:
        return not (self.superseded or self.decision.aside)

    @property
    def wants_marks(self) -> bool:
        return self.in_play and bool(self.counts_for or not self.has("other sheet"))

    @property
    def open_statuses(self) -> list[str]:
        found = {note.status for note in self.notes} - {"ok", *self.decision.settled}
        return sorted(found, key=STATUSES.index) if self.in_play else []

    @property
    def status(self) -> str:
        if not self.in_play:
            return "set aside" if self.decision.aside else "superseded"
        if self.open_statuses:
            return self.open_statuses[0]
        return "settled" if any(note.status != "ok" for note in self.notes) else "ok"

    @property
    def reason(self) -> str:
        notes = sorted(self.notes, key=lambda note: STATUSES.index(note.status))
        parts = [part for note in notes for part in (note.text, note.private)]
        parts += [f"Overridden: {reason}" for _, reason in self.decision.overrides.values()]
        parts += [f"Decided: {self.decision.remark}"] if self.decision.remark else []
        return " ".join(filter(None, parts))

    @property
    def doubts(self) -> list[str]:
        return [status for status in self.open_statuses if status in DOUBTS]

    @property
    def held(self) -> str:
        """Why the grade is not final, if it is not."""
        return ", ".join(self.doubts + ["unmarked"] * bool(self.unmarked))

    def verdict(self, question: Item) -> Checked:
        return self.verdicts.get(question.name, Checked())

    def earned(self, question: Item) -> float:
        """Return what the computer gives a question."""
        verdict = self.verdict(question)
        share = 1 if verdict.follows and self.follow_through else verdict.share
        return round(question.points * share, 2)

    def points(self, question: Item) -> float | None:
        """Return a question's points, or None for a written answer that awaits its mark."""
        if question.name in self.decision.overrides:
            return self.decision.overrides[question.name][0]
        if question.name in self.written:
            return self.marks.get(question.name, Mark()).points
        return self.earned(question)

    def followed(self, question: Item) -> float:
        """Return the points that follow-through would add to a question, or has added."""
        verdict = self.verdict(question)
        return round(question.points * (1 - verdict.share), 2) if verdict.follows else 0

    @property
    def score(self) -> float:
        if WHOLE in self.decision.overrides:
            return self.decision.overrides[WHOLE][0]
        return round(sum(self.points(question) or 0 for question in self.questions), 2)

    @property
    def max_score(self) -> float:
        return sum(question.points for question in self.questions)

    @property
    def auto_score(self) -> float:
        return round(sum(map(self.earned, self.questions)), 2)

    @property
    def unmarked(self) -> int:
        if WHOLE in self.decision.overrides or not self.wants_marks:
            return 0
        return sum(self.points(question) is None for question in self.questions)
