"""A grade that has been final never changes without a word, whatever the cause."""

from collections.abc import Iterator

from dredgecourse.sheets._inputs import normalise_id

from ._records import Result
from ._store import Store


def _counting(results: list[Result], sheet: str) -> dict[str, Result]:
    return {i: r for r in results if r.sheet == sheet and r.questions for i in r.counts_for}


def changed_grades(store: Store, results: list[Result]) -> Iterator[str]:
    """Say which grades differ from those that were last `reported` as final."""
    for sheet, finals in store.all("final").items():
        now, changes = _counting(results, sheet), []
        for student, (shown, score, was_held) in finals.items():
            if student not in now:
                changes.append(f"{shown} from {score:g} to none")
            elif held := now[student].held:
                changes += [f"{shown} from {score:g} to held ({held})"] * (not was_held)
            elif now[student].score != score:
                changes.append(f"{shown} from {score:g} to {now[student].score:g}")
        if changes:
            yield f"Final grades of {sheet} have changed: {', '.join(changes)}."


def remember_finals(store: Store, results: list[Result]) -> None:
    """A held grade keeps its last final score. Use it while the store is `changing`."""
    for sheet in {result.sheet for result in results} | store.all("final").keys():
        before, finals = store.get("final", sheet, {}), {}
        for student, result in _counting(results, sheet).items():
            shown = next(each for each in result.members if normalise_id(each) == student)
            if not result.held or student in before:
                score = before[student][1] if result.held else result.score
                finals[student] = shown, score, bool(result.held)
        store.put("final", sheet, finals)


def reported(store: Store, results: list[Result]) -> None:
    """Note that the grader has been told all."""
    with store.changing():
        remember_finals(store, results)
        for heading in store.all("notice"):
            store.remove("notice", heading)
