"""What the marking page can change. A ValueError tells the marker what to put right."""

import dataclasses
from collections.abc import Callable

from .._course import Course, load, stored
from .._identity import ids_in
from .._marks import Marks, about, ref
from .._records import WHOLE, Result
from .._store import Store
from .._text import clean, number

Fields = dict[str, str]


def find(course: Course, uid: str) -> Result:
    return {result.uid: result for result in course.results}[uid]


def _points(text: str, most: float) -> float:
    points = number(text.strip())
    if points is None or not 0 <= points <= most:
        raise ValueError(f"Give a number from 0 to {most:g}.")
    return points


def _save(store: Store, result: Result) -> None:
    store.put("decision", result.uid, dataclasses.asdict(result.decision))


def _accept(store: Store, result: Result, status: str) -> None:
    if status == "duplicate":
        result.decision.run = store.get("course", "runs", 0)
    else:  # The course has suspended a choice that a later attempt questions. It must stay stored.
        result = stored(store, result.uid)
    result.decision.settled.append(status)
    _save(store, result)


def _mark(store: Store, fields: Fields) -> None:
    result = stored(store, fields["id"])
    question = {question.name: question for question in result.questions}[fields["question"]]
    if fields["ref"] != ref(result, question.name):
        raise ValueError("The answer has changed since this page was loaded. Load it again.")
    mark = fields["mark"].strip() and f"{_points(fields['mark'], question.points):g}"
    typed = {"mark": mark, "comment": clean(fields["comment"].strip(), 5000)}
    marks = Marks(store)
    now = marks.points(fields["ref"], question)
    if now not in (None, number(mark), number(fields["was"])):
        raise ValueError(f"The mark has become {now:g} since this page was loaded. Load it again.")
    marks.enter(fields["ref"], typed, about(result, question))


def _override(store: Store, fields: Fields) -> None:
    result = stored(store, fields["id"])
    most = {WHOLE: result.max_score} | {q.name: q.points for q in result.questions}
    name, reason = fields["question"], clean(fields["reason"].strip(), 1000)
    if not fields["points"].strip():
        result.decision.overrides.pop(name, None)
    elif not reason:
        raise ValueError("Give a reason. The student will read it.")
    else:
        result.decision.overrides[name] = _points(fields["points"], most[name]), reason
    _save(store, result)


def _settle(store: Store, fields: Fields) -> None:
    course = load(store)
    result = find(course, fields["id"])
    decision, action = result.decision, fields["action"]
    decision.remark = clean(fields["remark"].strip(), 1000)
    if action == "reopen":
        result.decision = type(decision)(decision.overrides)
        return _save(store, result)
    decision.aside, decision.run = action == "aside", store.get("course", "runs", 0)
    if not decision.aside:
        ids = ids_in(clean(fields["members"], 200))
        if fields["members"].strip() != result.student:
            roster = course.roster.ids if course.roster else ids
            if strangers := [shown for own, shown in ids.items() if own not in roster]:
                raise ValueError(f"{', '.join(strangers)} is not on the roster.")
            decision.members = [roster[own] for own in ids]
        if not (result.members or result.submitter.platform):
            raise ValueError("Say whose it is, or set it aside.")
        decision.settled = sorted({note.status for note in result.notes})
        if action == "choose":
            decision.chosen = True
            for rival in course.rivals(result):
                rival.decision.chosen = False
                _save(store, rival)
        elif result.counts_for:  # That settles the attempts that lose to it too.
            for rival in course.rivals(result):
                if "duplicate" in rival.doubts and not rival.counts_for:
                    _accept(store, rival, "duplicate")
    return _save(store, result)


def _accept_all(store: Store, fields: Fields) -> None:
    shown = fields["ids"].split()
    for result in load(store).results:
        if result.uid in shown and fields["status"] in result.open_statuses:
            _accept(store, result, fields["status"])


ROUTES: dict[str, Callable[[Store, Fields], None]] = {
    "mark": _mark,
    "override": _override,
    "settle": _settle,
    "accept-all": _accept_all,
}
