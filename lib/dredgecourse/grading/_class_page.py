"""The class page: the whole course by students and sheets, and the latest run in detail."""

from collections import Counter
from collections.abc import Callable, Iterator
from html import escape

from dredgecourse.sheets._display import inline_html, symbols_html

from ._course import Course
from ._gradebook import most_points, standings
from ._html import page, points, span, table
from ._marks import plain
from ._records import Item, Result
from ._text import clean

Address = Callable[[Result], str]


def _feedback_address(result: Result) -> str:
    return result.feedback


def _link(result: Result, address: Address = _feedback_address) -> str:
    return f'<a href="{address(result)}">{escape(clean(result.student, 40) or "unknown")}</a>'


def handed_in(result: Result) -> str:
    """Return who handed a submission in and when, as far as the platform says."""
    who = result.submitter
    when = who.when or (result.packed and f"file dated {result.packed}")
    return ", ".join(filter(None, [who.name, when, "late" * who.late]))


def _cell(result: Result | None, address: Address) -> str:
    if result is None:
        return span("soft", "missing")
    remarks = [result.held or "".join(result.open_statuses[:1]), "late" * result.submitter.late]
    remark = span("wrong", ", ".join(filter(None, remarks)))
    return f'<a href="{address(result)}">{result.score:g}</a> {remark}'


def students_table(course: Course, address: Address = _feedback_address) -> str:
    most = most_points(course)
    heading = [f"{escape(sheet)}<br>{span('soft short', f'of {n:g}')}" for sheet, n in most.items()]
    rows = (
        [
            f"{escape(clean(row.student, 40))} {span('soft', row.name)}",
            *(_cell(row.results.get(sheet), address) for sheet in most),
            f"<b>{row.total:g}</b>",
        ]
        for row in standings(course)
    )
    total = f"Total<br>{span('soft short', f'of {sum(most.values()):g}')}"
    return table(["Student", *heading, total], rows)


def submissions_table(results: list[Result], address: Address = _feedback_address) -> str:
    def files(r: Result) -> str:
        lines = [r.file, handed_in(r), f"With: {', '.join(r.beside)}" * bool(r.beside)]
        return "<br>".join(span("file", line) for line in lines if line)

    return table(
        ["Student and file", "Sheet", "Score", "Status", "Reason"],
        (
            [
                f"{_link(r, address)}<br>{files(r)}",
                span("short", r.sheet),
                points(r.score, r.max_score) if r.questions else "",
                span("short wrong" if r.open_statuses else "short", r.status),
                inline_html(r.reason),
            ]
            for r in results
        ),
    )


def _question_row(question: Item, results: list[Result]) -> list[str]:
    verdicts = [result.verdict(question) for result in results]
    states = Counter(verdict.state for verdict in verdicts)
    mistakes = Counter(verdict.message for verdict in verdicts if verdict.state == "wrong")
    items = (f"<li><b>{n} ×</b> {symbols_html(text)}</li>" for text, n in mistakes.most_common(4))
    meter = f'<meter value="{states["right"]}" max="{len(results)}"></meter>'
    return [
        escape(question.title),
        f'<span class="short">{meter} {states["right"]}</span>',
        str(states["wrong"]),
        str(states["unanswered"]),
        f"<ul>{''.join(items)}</ul>",
    ]


def _sheet_section(results: list[Result]) -> Iterator[str]:
    first, mean = results[0], sum(result.score for result in results) / len(results)
    yield f"<h2>{escape(first.title)}</h2>"
    yield f"<p>Notebooks run: {len(results)}. Mean: {mean:.1f} of {first.max_score:g}.</p>"
    yield table(
        ["Question", "Right", "Wrong", "Blank", "Commonest mistakes"],
        (_question_row(q, results) for q in first.questions if q.guide is None),
    )


def _written_section(results: list[Result]) -> Iterator[str]:
    for question in results[0].questions:
        if question.guide is not None:
            yield f"<h3>{escape(results[0].title)}: {escape(question.title)}</h3>"
            yield f'<p class="soft">Guide: {escape(question.guide)}</p>'
            for result in results:
                if answer := result.written.get(question.name):
                    given = points(result.points(question), question.points)
                    yield f"<div>{_link(result)}, {given}</div>"
                    yield f'<blockquote class="typed">{escape(plain(answer))}</blockquote>'


def _body(course: Course) -> Iterator[str]:
    flagged = [result for result in course.results if result.open_statuses]
    yield (
        f'<p>Submissions in the latest run: <a href="#all">{len(course.latest)}</a>. '
        f'Needing a look: <a href="#look">{len(flagged)}</a>. Written answers to mark: '
        f'<a href="#written">{sum(result.unmarked for result in course.results)}</a>.</p>'
    )
    yield from (f'<p class="note">{escape(warning)}</p>' for warning in course.warnings)
    yield f"<h2>Students</h2>{students_table(course)}"
    if not course.roster:
        yield '<p class="soft">No roster was given, so no id was compared with its submitter.</p>'
    yield '<h2 id="look">Needing a look</h2>'
    yield submissions_table(flagged) if flagged else "<p>No submission does.</p>"
    if absent := course.absent:
        yield f"<p>On the roster, with nothing handed in: {escape(', '.join(absent))}.</p>"
    run = [[r for r in group if r.was_run and r.wants_marks] for group in course.sheets.values()]
    for group in filter(None, run):
        yield from _sheet_section(group)
    yield '<h2 id="written">Written answers</h2>'
    yield "<p>Mark them with <code>--mark</code>, or in <code>marks.csv</code>.</p>"
    latest = course.latest_sheets
    for group in (group for group in run if group and group[0].sheet in latest):
        yield from _written_section(group)
    yield f'<h2 id="all">The latest run</h2>{submissions_table(course.latest)}'


def class_page(course: Course) -> bytes:
    return page("Class results", _body(course))
