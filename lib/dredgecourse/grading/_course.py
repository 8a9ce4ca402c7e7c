"""The course as a whole: adding a run to it, and working out how it stands."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import dataclass

from ._attempts import choose
from ._changes import changed_grades
from ._marks import Marks
from ._platforms import other_assignment
from ._records import Decision, Note, Result
from ._roster import Person, Roster
from ._store import FORMAT, Store
from ._text import digest

RESIT = "A sheet has one grade and one upload: grade a resit into another --out."
_EARLIER = "The earlier one counts, unless you choose."


@dataclass
class Course:
    results: list[Result]
    latest: list[Result]
    """The results of the latest run."""
    roster: Roster | None
    marks: Marks
    warnings: list[str]
    news: list[str]
    """Those of the warnings that are given only once."""

    @property
    def sheets(self) -> dict[str, list[Result]]:
        found = defaultdict(list)
        for result in self.results:
            if result.questions and not result.decision.aside:
                found[result.sheet].append(result)
        return dict(sorted(found.items()))

    @property
    def latest_sheets(self) -> set[str]:
        """The sheets that the latest run was for. One stray notebook of last week adds none."""
        uids = {result.uid for result in self.latest}
        earlier = {r.sheet for r in self.results if r.uid not in uids and r.in_play}
        sheets, main = {r.sheet for r in self.latest if r.questions}, main_sheet(self.latest)
        return sheets - earlier | {main} if main else sheets

    @property
    def absent(self) -> list[str]:
        """The students on the roster who handed in nothing of the latest run's sheets."""
        sheets = self.latest_sheets or {""}
        present = {student for r in self.results if r.sheet in sheets for student in r.counts_for}
        present |= {student for r in self.latest if not r.questions for student in r.counts_for}
        present |= {student for r in self.latest if r.decision.aside for student in r.ids}
        ids = self.roster.ids if self.roster else {}
        return [shown for student, shown in ids.items() if student not in present]

    @property
    def replaced(self) -> list[Result]:
        """The attempts of earlier runs that gave way to one that is new in the latest."""
        run = max((result.seen for result in self.results), default=0)
        new = {(r.sheet, i) for r in self.latest if r.run == run for i in r.counts_for}
        earlier = (result for result in self.results if result.superseded and result.run < run)
        return [old for old in earlier if any((old.sheet, i) in new for i in old.ids)]

    @property
    def outdated(self) -> list[Result]:
        """The latest run's submissions whose later attempt it lacks, as an old download does."""
        counting = {(r.sheet, i) for r in self.latest if r.in_play for i in r.ids}
        gone = (result for result in self.latest if result.superseded)
        return [old for old in gone if not any((old.sheet, i) in counting for i in old.ids)]

    def rivals(self, result: Result) -> list[Result]:
        """Return the other submissions of a sheet under any of the same ids."""
        others = (other for other in self.results if other is not result)
        return [other for other in others if other.sheet == result.sheet and other.ids & result.ids]


def stored(store: Store, uid: str) -> Result:
    """Return one result with the grader's decision, without working out the whole course."""
    if not (data := store.get("result", uid)):
        raise KeyError(uid)
    result = Result.from_json(data)
    result.decision = Decision(**store.get("decision", uid, {}))
    return result


def stored_roster(store: Store) -> Roster | None:
    people = store.get("course", "roster")
    return Roster([Person(*person) for person in people]) if people else None


def main_sheet(results: list[Result]) -> str:
    """Return the sheet that a batch is about: the one that most of its notebooks are."""
    counts = Counter(result.sheet for result in results if result.questions)
    return next((sheet for sheet, count in counts.items() if 2 * count > counts.total()), "")


def _is_again(old: Result, new: Result, names: set[str], decided: Container[str]) -> bool:
    """Whether `new` is an earlier submission once more, with its files, and no further attempt."""
    same_sheet = old.sheet == new.sheet or not old.sheet
    same = old.same_files(new)
    if old.imported:
        return old.file == new.file and same_sheet and old.notebook_id == new.notebook_id
    if old.file == new.file:
        unread = any(r.has("unknown sheet") or r.has("grader error") for r in (old, new))
        nobodys = not (old.named or old.submitter.platform or old.uid in decided)
        return (nobodys and same_sheet) or (same and (same_sheet or unread))
    renamed = old.file not in names and old.submitter == new.submitter and old.ids == new.ids
    return renamed and same_sheet and same and bool(new.content)


def _note_other_sheet(new: Result, earlier: list[Result], batch: list[Result], sheet: str) -> None:
    """A notebook that was handed in by mistake must not give a grade, or take the place of one."""
    if not (new.submitter.platform and new.questions):
        return
    before = [o for o in earlier if o.sheet == new.sheet and o.run < new.run and o.ids & new.ids]
    if sheet in ("", new.sheet):
        usual = [old for old in before if old.was_run and not old.has("other sheet")]
        if usual and all(other_assignment(old.submitter, new.submitter) for old in usual):
            text = f"This is {new.sheet}, which was handed in before for another assignment."
            new.notes.append(Note("other sheet", text, f"{_EARLIER} {RESIT}"))
    elif before:
        text = f"This is {new.sheet}, which was handed in before. The class handed in {sheet}."
        new.notes.append(Note("other sheet", text, _EARLIER))
    elif not any(other.sheet == sheet and other.ids & new.ids for other in batch):
        text = f"This is {new.sheet}, but the class handed in {sheet}."
        new.notes.append(Note("other sheet", text, f"Accept it as {new.sheet}, or set it aside."))


def add(store: Store, results: list[Result], warnings: list[str]) -> None:
    """Add a run's results. Use it while the store is `changing`."""
    run = store.get("course", "runs", 0) + 1
    earlier = [Result.from_json(data) for data in store.all("result").values()]
    decided, alike = store.all("decision"), defaultdict(list)
    for old in earlier:
        alike[old.file].append(old)
        alike[old.content].append(old)
    sheet, names, latest = main_sheet(results), {result.file for result in results}, []
    model = next((result for result in results if result.sheet == sheet and result.questions), None)
    for new in results:
        if model and not new.sheet and not new.imported:  # It was meant to be that sheet.
            new.sheet, new.title, new.questions = sheet, model.title, model.questions
        new.run, new.uid = run, digest(new.sheet, new.file, new.content)
        found = (o for o in alike[new.file] + alike[new.content] if o.uid not in latest)
        if before := next((old for old in found if _is_again(old, new, names, decided)), None):
            new.run, new.uid, new.packed = before.run, before.uid, before.packed
            if before.was_run and (new.has("grader error") or not new.was_run):
                warnings.append(f"{new.file} keeps its earlier result. This time: {new.reason}")
                new = before
        while not before and (new.uid in latest or store.get("result", new.uid)):
            new.uid = digest(new.uid)
        if new is not before:
            _note_other_sheet(new, earlier, results, sheet)
        new.seen = run
        store.put("result", new.uid, new.to_json())
        latest.append(new.uid)
    facts = {"format": FORMAT, "runs": run, "latest": latest, "warnings": warnings}
    for name, value in facts.items():
        store.put("course", name, value)


def _name_feedback(results: list[Result]) -> None:
    """Give each a name that is safe on every system, and the same on every run."""
    used = set()
    for result in sorted(results, key=lambda result: (not result.in_play, -result.run)):
        plain = unicodedata.normalize("NFKD", f"{result.student[:40]}-{result.sheet[:40]}")
        words = re.findall(r"[a-z0-9]+", plain.encode("ascii", "ignore").decode().lower())
        name = "-".join([*words, digest(result.file)])
        result.feedback = f"feedback/{name}{f'-{result.uid}' * (name in used)}.html"
        used.add(name)


def load(store: Store) -> Course:
    """Return the course, with what was typed in marks.csv. Use it while the store is `changing`."""
    results = {uid: Result.from_json(data) for uid, data in store.all("result").items()}
    decisions, counted = store.all("decision"), store.all("follow-through")
    for uid, result in results.items():
        result.decision = Decision(**decisions.get(uid, {}))
        result.follow_through = counted.get(result.sheet, False)
    latest = [results[uid] for uid in store.get("course", "latest", [])]
    ordered = sorted(results.values(), key=lambda result: (result.sheet, result.file, result.run))
    choose(ordered)
    _name_feedback(ordered)
    marks = Marks(store)
    marks.apply(ordered, {result.sheet for result in latest})
    news = [f"{heading}: {', '.join(items)}." for heading, items in store.all("notice").items()]
    news += changed_grades(store, ordered)
    warnings = [*store.get("course", "warnings", []), *marks.warnings, *news]
    return Course(ordered, latest, stored_roster(store), marks, warnings, news)
