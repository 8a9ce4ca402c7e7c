"""Which of a student's submissions of a sheet counts."""

from collections import defaultdict

from dredgecourse.sheets._inputs import normalise_id

from ._records import Answer, Decision, Note, Result
from ._side_files import BESIDE

_AGAIN = "This sheet was handed in more than once under this id."


def _standing(result: Result) -> tuple[bool, ...]:
    """What goes before any date."""
    return result.decision.chosen, result.was_run, not result.has("other sheet")


def _rank(result: Result, dated: bool) -> tuple[object, ...]:
    """The grader's choice first, then the latest that could be run; the score breaks a tie."""
    who = result.submitter
    return (
        _standing(result),
        who.when if dated else "",
        result.run,
        who.attachment,
        result.auto_score,
    )


def _lost_a_file(loser: Result, winner: Result) -> bool:
    """Whether `winner` lacks a file that held an answer or earned points, with nothing for it."""
    for name, old in loser.written.items():
        new = winner.written.get(name, Answer(""))
        if BESIDE in old.elsewhere and BESIDE not in new.elsewhere and new.text in ("", old.text):
            return True
    matters = loser.written != winner.written or loser.auto_score > winner.auto_score
    fewer = set(winner.own_files.values()) < set(loser.own_files.values())
    return loser.content == winner.content and fewer and matters


def _comparable(first: Result, second: Result) -> bool:
    """Whether two attempts differ, and only the downloads can tell which is the later."""
    dated = first.submitter.when and second.submitter.when
    return first.run != second.run and not dated and not first.same_files(second)


def _out_of_order(*pair: Result) -> bool:
    """Whether the attempt that came in later has the files that look older."""
    early, late = sorted(pair, key=lambda result: result.run)
    numbered = early.submitter.attachment > late.submitter.attachment > 0
    return _comparable(early, late) and (numbered or early.packed > late.packed > "")


def _came_back(loser: Result, winner: Result) -> bool:
    """Whether a download has `loser` again, which may be an old one, or the student's choice."""
    who = loser.submitter
    if not _comparable(loser, winner) or loser.run > winner.run:
        return False
    if loser.seen == winner.seen:  # These two platforms give only the latest attempt's files.
        return who.platform in ("moodle", "canvas")
    return loser.seen > winner.seen and not who.attachment


def _winner(rivals: list[Result]) -> Result:
    dated = all(rival.submitter.when for rival in rivals)
    best = max(rivals, key=lambda rival: _rank(rival, dated))
    newer = [r for r in rivals if _standing(r) == _standing(best) and _out_of_order(r, best)]
    return max(newer, key=lambda r: (r.submitter.attachment, r.packed, r.auto_score), default=best)


def _gives_way(loser: Result, winner: Result) -> bool:
    """Whether it needs no one's judgement that `winner` counts, and `loser` does not."""
    first, second = loser.submitter, winner.submitter
    if winner.decision.chosen:
        return True
    doubts = _lost_a_file, _out_of_order, _came_back
    if loser.decision.overrides or any(doubt(loser, winner) for doubt in doubts):
        return False
    same_group = loser.ids == winner.ids and len(winner.members) > 1
    if loser.content and loser.content == winner.content and (same_group or first == second):
        return same_group or bool(first.platform) or loser.run != winner.run
    labels = (first.name, second.name), (first.number, second.number)  # A blind one has no name.
    if any(a and b and a != b for a, b in labels) and not same_group:
        return False
    if first.when and second.when and first.when != second.when:
        return first.when < second.when
    return loser.run < winner.run


def _other(other: Result, result: Result) -> str:
    """Name another attempt, which a platform may have given the same name."""
    if other.file != result.file:
        return other.file
    batch = "a later" if other.run > result.run else "an earlier"
    date, own = (each.submitter.when or each.packed for each in (other, result))
    return f"the file of this name in {batch} batch" + f" ({date})" * (date not in ("", own))


def _doubt(result: Result, others: list[Result], outcome: str = "") -> None:
    if others and not any(note.private.startswith("See also") for note in result.notes):
        text = "" if result.has("duplicate") else _AGAIN
        files = ", ".join(_other(other, result) for other in others[:5])
        own = {result.content, *result.own_files.values()}
        more = {n for o in others for n, copy in o.own_files.items() if copy not in own}
        lacks = ", ".join(sorted(more - result.beside.keys())[:5])
        private = f"See also: {files}." + f" This one comes without {lacks}." * bool(lacks)
        result.notes.append(Note("duplicate", text, private + outcome))


def _reopen(old: Result, results: list[Result]) -> None:
    """A decision neither settles the attempts that came in after it, nor falls to them unseen."""
    decision, ids = old.decision, old.ids | set(map(normalise_id, old.named))
    decided = {
        "chosen": decision.chosen,
        "set aside": decision.aside,
        f"credited to {old.student}": bool(decision.members),
    }
    since = max(decision.run, old.run)
    for new in results:
        if new.sheet == old.sheet and new.run > since and new.ids & ids and not new.decision.aside:
            decision.chosen = False
            decision.settled = [status for status in decision.settled if status != "duplicate"]
            if what := " and ".join(text for text, holds in decided.items() if holds):
                private = f"It came in after {_other(old, new)} was {what}."
                new.notes.append(Note("duplicate", _AGAIN, private))


def choose(results: list[Result]) -> None:
    """Let one submission count for each student and sheet, and note where that is a guess."""
    for result in results:
        if result.decision != Decision():
            _reopen(result, results)
    claims: dict[tuple[str, str], list[Result]] = defaultdict(list)
    for result in results:
        if not result.decision.aside:
            for student in result.ids:
                claims[result.sheet, student].append(result)
    lost: dict[str, list[Result]] = defaultdict(list)
    for (sheet, student), rivals in claims.items():
        winner = _winner(rivals)
        winner.counts_for.append(student)
        losers = [rival for rival in rivals if rival is not winner and sheet]
        if not winner.decision.chosen:
            losers = [loser for loser in losers if not loser.has("other sheet")]
        contested = [winner]
        for loser in losers:
            if _gives_way(loser, winner):
                lost[loser.uid].append(winner)
            else:
                contested.append(loser)
        backwards = any(_out_of_order(rival, winner) for rival in contested)
        why = " The files' dates or numbers disagree with the order of the batches." * backwards
        why += " The earlier one came in again." * any(_came_back(r, winner) for r in contested)
        why += " One has an override." * any(rival.decision.overrides for rival in contested)
        for rival in contested:
            counts = "this one" if rival is winner else _other(winner, rival)
            others = [other for other in contested if other is not rival]
            _doubt(rival, others, f"{why} Unless you choose another, {counts} counts.")
    for result in results:
        if winners := lost.get(result.uid):
            result.superseded = len(winners) == len(result.ids)
            status, instead = "ok", f"In its place counts: {_other(winners[0], result)}."
            if left := [m for m in result.members if normalise_id(m) in result.counts_for]:
                status = "ok" if all(each.decision.chosen for each in winners) else "group"
                instead = f"It still counts for {', '.join(left)}, who is not named in "
                instead += f"{_other(winners[0], result)}."
            result.notes.append(Note(status, "", instead))
    # Whoever lent their notebook is part of the question.
    for result in results:
        borrowed = normalise_id(result.notebook_id)
        if result.in_play and result.verdicts and borrowed not in result.ids:
            for lender in claims.get((result.sheet, borrowed), []):
                if lender.in_play and not result.decision.members:
                    _doubt(lender, [result])
                    _doubt(result, [lender])
