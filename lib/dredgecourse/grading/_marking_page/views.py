"""The marking page's views, as HTML. All text from outside is escaped here."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from html import escape
from urllib.parse import urlencode

from dredgecourse.sheets._display import inline_html, symbols_html

from .._class_page import handed_in, students_table, submissions_table
from .._course import Course
from .._feedback import question_row
from .._html import points, span, table
from .._markdown import markdown_html
from .._marks import ref
from .._notebook import read_notebook
from .._pictures import stored_output, with_pictures
from .._publish import uploads
from .._records import DOUBTS, WHOLE, Item, Refused, Result
from .._store import Store
from .changes import Fields, find


def _address(route: str, **query: str) -> str:
    return escape(f"{route}?{urlencode(query)}")


def _submission_address(result: Result) -> str:
    return _address("submission", id=result.uid)


def _downloads(copies: Iterable[tuple[str, str]]) -> str:
    """Files by name, each a link if the course has its copy."""
    return ", ".join(
        f'<a href="{_address("file", copy=copy, name=name)}">{escape(name)}</a>'
        if copy
        else escape(name)
        for name, copy in copies
    )


def _hidden(**fields: str) -> str:
    inputs = (f'<input type="hidden" name="{n}" value="{escape(v)}">' for n, v in fields.items())
    return "".join(inputs)


def _field(name: str, value: str | float | None, label: str, more: str = "") -> str:
    text = value if isinstance(value, str) else "" if value is None else f"{value:g}"
    label = f'aria-label="{escape(label)}" autocomplete="off"'
    return f'<input name="{name}" value="{escape(text)}" {label} {more}>'


def _form(route: str, *parts: str) -> str:
    return f'<form data-to="{route}">{"".join(parts)}<output role="alert"></output></form>'


def _page(course: Course, title: str, body: Iterable[str]) -> str:
    flagged = sum(bool(result.doubts) for result in course.results)
    links = {"./": "Written answers", "statuses": f"Statuses ({flagged} to settle)"}
    links |= {"students": "Students", "upload": "Upload"}
    menu = "".join(f'<a href="{to}">{text}</a>' for to, text in links.items())
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(title)}</title><link rel="icon" href="data:,">'
        '<link rel="stylesheet" href="page.css"><script src="page.js" defer></script></head>'
        f"<body><nav>{menu}</nav><main><h1>{escape(title)}</h1>{''.join(body)}</main></body></html>"
    )


def _written(course: Course) -> dict[tuple[str, str], list[tuple[Result, Item]]]:
    found = defaultdict(list)
    for result in course.results:
        for question in result.questions:
            if question.name in result.written and result.wants_marks:
                found[result.sheet, question.name].append((result, question))
    return found


def _is_open(result: Result, question: Item) -> bool:
    return bool(result.unmarked) and result.points(question) is None


def _questions(course: Course, store: Store, query: Fields) -> str:
    rows = []
    for (sheet, name), answers in _written(course).items():
        left = sum(_is_open(*answer) for answer in answers)
        to = _address("question", sheet=sheet, name=name)
        link = f'<a href="{to}"{" autofocus" * bool(left)}>{escape(answers[0][1].title)}</a>'
        state = span("wrong", f"{left} to mark") if left else span("right", "all marked")
        rows.append([escape(answers[0][0].title), link, str(len(answers)), state])
    notes = [f'<p class="note">{escape(warning)}</p>' for warning in course.warnings]
    heading = ["Sheet", "Question", "Answers", ""]
    return _page(course, "Written answers", [*notes, table(heading, rows)])


def _card(result: Result, question: Item) -> str:
    mark, to = result.marks[question.name], _submission_address(result)
    remarks = [*result.open_statuses[:1], "late" * result.submitter.late]
    if result.is_overridden(question):
        remarks.append("overridden: a mark here does not count")
    form = _form(
        "mark",
        _hidden(id=result.uid, question=question.name, ref=ref(result, question.name)),
        _hidden(was="" if mark.points is None else f"{mark.points:g}"),
        _field("mark", mark.points, "Mark", f'inputmode="decimal" data-most="{question.points}"'),
        span("short", f"of {question.points:g}"),
        '<textarea name="comment" rows="1" aria-label="Comment" ',
        f'placeholder="Comment for the student">{escape(mark.comment)}</textarea>',
    )
    state = "" if _is_open(result, question) else "done"
    answer = _address("answer", id=result.uid, name=question.name)
    files = _downloads(result.own_files.items())
    beside = f'<p class="soft">Files: {files}</p>' * bool(files)
    return (
        f'<section class="card {state}"><header><b>{escape(result.student or result.file)}</b> '
        f"{span('wrong', ', '.join(filter(None, remarks)))}"
        f'<a href="{to}" target="_blank" tabindex="-1">Notebook and scores</a></header>'
        f'<div class="answer" data-from="{answer}">Loading…</div>{beside}{form}</section>'
    )


def _question(course: Course, store: Store, query: Fields) -> str:
    answers = dict(_written(course))[query["sheet"], query["name"]]
    question = answers[0][1]
    prompts = Counter(result.prompts.get(question.name, "") for result, _ in answers)
    asked = markdown_html(prompts.most_common(1)[0][0], store)
    side = (
        f'<aside><h2>Guide</h2><p class="typed">{symbols_html(question.guide or "")}</p>'
        f"<details><summary>The question</summary>{asked}</details>"
        '<h2>Comments to use again</h2><ol id="comments"></ol>'
        '<p class="soft keys"><kbd>Enter</kbd> saves and goes on. <kbd>Tab</kbd> goes to the '
        "comment. <kbd>↑</kbd> <kbd>↓</kbd> move between marks. <kbd>Alt</kbd>+<kbd>1</kbd>…"
        "<kbd>9</kbd> adds a comment, and its mark if you gave none. <kbd>Alt</kbd>+<kbd>N</kbd> "
        'opens the notebook.</p><p id="progress" role="status"></p></aside>'
    )
    cards = "".join(_card(*answer) for answer in answers)
    title = f"{answers[0][0].sheet}: {question.title}"
    return _page(course, title, [f'<div class="marking"><div>{cards}</div>{side}</div>'])


def _statuses(course: Course, store: Store, query: Fields) -> str:
    groups = defaultdict(list)
    for result in course.results:
        groups["".join(result.open_statuses[:1])].append(result)
    rest = [result for result in groups.pop("", []) if result.status != "ok"]
    body = [] if groups else ["<p>No submission needs a look.</p>"]
    for status in sorted(groups, key=lambda status: status not in DOUBTS):
        effect = "Not uploaded until you settle it." if status in DOUBTS else "The score stands."
        ids = " ".join(result.uid for result in groups[status] if result.members)
        button = f"<button>Accept {len(ids.split())} as marked</button>"
        body += [f"<h2>{status}</h2><p>{effect} Open a submission to decide.</p>"]
        body += [submissions_table(groups[status], _submission_address)]
        body += [_form("accept-all", _hidden(status=status, ids=ids), button)] * bool(ids)
    if rest:
        body += ["<h2>Settled, or not counting</h2>", submissions_table(rest, _submission_address)]
    return _page(course, "Statuses", body)


def _students(course: Course, store: Store, query: Fields) -> str:
    advice = "<p>Open a score to see its notebook, or to override it.</p>"
    return _page(course, "Students", [advice, students_table(course, _submission_address)])


def _override_form(result: Result, name: str, title: str) -> str:
    given, reason = result.decision.overrides.get(name, (None, ""))
    return _form(
        "override",
        _hidden(id=result.uid, question=name),
        _field("points", given, f"Points for {title}", 'inputmode="decimal"'),
        _field("reason", reason, f"Reason for {title}", 'placeholder="Reason, for the student"'),
        "<button>Set</button>",
    )


def _decision(course: Course, result: Result) -> Iterator[str]:
    rivals = course.rivals(result)
    buttons = {"accept": "Accept"} | ({"choose": "Let this one count"} if rivals else {})
    buttons |= {"aside": "Set aside", "reopen": "Undo my decision"}
    counts = "counts" if result.counts_for else "does not count"
    if result.counts_for and result.doubts:
        counts = "is not uploaded until you accept it"
    yield f"<h2>Status: {result.status}</h2><p>{inline_html(result.reason)} It {counts}.</p>"
    yield _form(
        "settle",
        _hidden(id=result.uid),
        f"<label>Credit to {_field('members', result.student, 'Credit to')}</label>",
        _field("remark", result.decision.remark, "Remark", 'placeholder="Remark, for yourself"'),
        *(f'<button name="action" value="{a}">{text}</button>' for a, text in buttons.items()),
    )
    if rivals:
        yield f"<h3>Also under this id</h3>{submissions_table(rivals, _submission_address)}"


def _notebook(result: Result, store: Store) -> Iterator[str]:
    try:
        notebook = read_notebook(store.file(result.content), result.file)
    except (Refused, FileNotFoundError):
        why = "The first release kept no copy: grade it again." * result.imported
        yield f"<p>The notebook cannot be shown. {why}</p>"
        return
    yield '<p class="soft">The outputs are those that the student saved. They earn nothing.</p>'
    files = {name.rpartition("/")[2]: copy for name, copy in result.beside.items()}
    for cell in notebook.cells:
        if cell.is_code:
            output = markdown_html(stored_output(cell, store.keep), store)
            shown = f'<pre>{escape(cell.source)}</pre><div class="output">{output}</div>'
        else:
            shown = markdown_html(with_pictures(cell.source, cell, files, store.keep), store)
        yield f'<div class="cell">{span("soft", str(cell.number))}<div>{shown}</div></div>'


def _submission(course: Course, store: Store, query: Fields) -> str:
    result = find(course, query["id"])
    files = _downloads([(result.file, result.content), *result.beside.items()])
    body = [f"<p>{escape(handed_in(result))}</p><p>Files: {files}</p>"]
    body += _decision(course, result)
    if result.questions:
        rows = [
            [*question_row(result, q), _override_form(result, q.name, q.title)]
            for q in result.questions
        ]
        total = points(result.score, result.max_score)
        rows.append(
            ["<b>Total</b>", "", f"<b>{total}</b>", "", _override_form(result, WHOLE, "the total")]
        )
        heading = ["Question", "Result", "Points", "Feedback", "Override (empty to undo)"]
        body += ["<h2>Scores</h2>", table(heading, rows)]
    body += ["<h2>Notebook</h2>", *_notebook(result, store)]
    return _page(course, f"{result.student or 'Unknown'}: {result.sheet or 'no sheet'}", body)


def _upload(course: Course, store: Store, query: Fields) -> str:
    body = []
    for sheet, upload in uploads(course, store):
        body.append(f"<h2>{escape(sheet)}</h2><ul>")
        for remark in upload.remarks:
            name, _, rest = remark.partition(":")
            link = f'<a href="{_address("upload-file", name=name)}">{escape(name)}</a>:'
            shown = link + escape(rest) if name.startswith(upload.name) else escape(remark)
            body.append(f"<li>{shown}</li>")
        body.append("</ul>")
    where = f"<p>These files are in <code>{escape(str(store.folder / 'upload'))}</code>. "
    where += "They have not been tried on a real platform: read its preview before you confirm.</p>"
    nothing = "<p>Nothing came from Brightspace, Canvas or Moodle. Use gradebook.csv.</p>"
    return _page(course, "Upload", [where, *body] if body else [nothing])


ROUTES: dict[str, Callable[[Course, Store, Fields], str]] = {
    "": _questions,
    "question": _question,
    "statuses": _statuses,
    "students": _students,
    "submission": _submission,
    "upload": _upload,
}
