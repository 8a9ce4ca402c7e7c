"""The marks of written answers, entered in the marking page or in marks.csv. Neither loses any.

A mark is known by its `ref`, which is plain ASCII and so survives any encoding. Its first half
stands for the id, the question and the answer, and its second half for the file.

The store keeps each mark's versions, and a row of marks.csv says which one it showed. So a cell
that someone changed can be told from one that is only older than the marking page's. A spreadsheet
that stays open is saved again under the same version, and is compared with its last saving.
"""

import re
from pathlib import Path
from typing import Any

from dredgecourse.sheets._inputs import normalise_id

from ._output import Value, csv_bytes, stand_ins, write
from ._pictures import STORED
from ._records import Answer, GradingError, Item, Mark, Result
from ._store import Store
from ._text import as_text, clean, digest, number, read_table

_COLUMNS = [
    *("student", "sheet", "question", "mark", "out_of", "comment", "answer", "file"),
    *("ref", "version"),
]
_OURS = set(_COLUMNS) - {"mark", "comment"}
_VOID = " (this row does not count)"
_REPLACED = "An older copy of marks.csv has changed marks that were entered since"
_STANDS = "Marks that an older copy of marks.csv lacks still stand; open it anew to undo one"
_Row = dict[str, str]


def ref(result: Result, question: str) -> str:
    answer = result.written[question]
    text = " ".join(f"{answer.text} {answer.elsewhere}".split())
    what = digest(normalise_id(result.notebook_id), result.sheet, question, text)
    return f"v1-{answer.first_reading if result.imported else what}-{digest(result.file)}"


def plain(answer: Answer) -> str:
    """Return an answer for a place that shows no pictures."""
    more = re.sub(r"(?m)^`{3,}$\n?|^\*(.*:)\*", r"\1", answer.elsewhere)
    return STORED.sub("[picture]", f"{answer.text}\n\n{more}").strip()


def _same(first: str, second: str) -> bool:
    """Whether two cells differ by no more than a stay in a spreadsheet explains."""
    is_number = number(first) is not None
    return number(first) == number(second) if is_number else as_text(first) == as_text(second)


def read_marks(folder: Path) -> tuple[list[tuple[_Row, str]], bool]:
    """Return the rows of marks.csv and its stand-ins, each with a name for the copy it is from."""
    main = folder / "marks.csv"
    found, semicolons = [], False
    files = [(path.stat().st_mtime_ns, path) for path in (main, *stand_ins(main)) if path.exists()]
    for saved, path in sorted(files):
        rows, delimiter = read_table(path, below_title={"ref"})
        semicolons = delimiter == ";"
        for row in rows:
            row = {n.casefold() if n.casefold() in _COLUMNS else n: c for n, c in row.items() if n}
            if not {"ref", "mark"} <= row.keys():
                raise GradingError(
                    f"{path} has lost its column 'ref' or 'mark'. Restore it, or move the file "
                    "away to get a new one. Nothing was changed."
                )
            found.append((row, f"{path.name} {row.get('version') or saved}"))
    return found, semicolons


class Marks:
    """The marks entered so far. Use it while the store is `changing`."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._records: dict[str, dict[str, Any]] = store.all("mark")
        self._table: list[dict[str, Value]] = []
        self.warnings: list[str] = []
        rows, self._semicolons = read_marks(store.folder)
        for row, copy in rows:
            self._take(row, copy)

    def _record(self, name: str) -> dict[str, Any]:
        return self._records.get(name, {"versions": [{}], "row": {}})

    def _typed(self, name: str) -> _Row:
        """Return what the marker entered: a mark, a comment, and any columns of their own."""
        return self._record(name)["versions"][-1]

    def points(self, name: str, question: Item) -> float | None:
        """Return the mark that was entered, if it is one that the question can have."""
        points = number(self._typed(name).get("mark", ""))
        return points if points is not None and 0 <= points <= question.points else None

    def _take(self, row: _Row, copy: str) -> None:
        typed = {column: cell for column, cell in row.items() if column not in _OURS}
        name = row["ref"].casefold() or f"no-ref-{digest(*row.values())}"
        record, version = self._record(name), row.get("version", "")
        shown = dict(enumerate(record["versions"])).get(int(number(version) or 0), {})
        last = record.get("copies", {}).get(copy, shown)
        edits = {c: cell for c, cell in typed.items() if not _same(last.get(c, ""), cell)}
        if not edits:
            return
        # A cell that is back at what it first showed may also be from another marker's copy.
        changes = {c: cell for c, cell in edits.items() if not _same(shown.get(c, ""), cell)}
        now = self._typed(name).get("mark", "")
        if "mark" in edits and now and not _same(now, edits["mark"]):
            what = f"{row.get('student') or 'no id'} {row.get('question')}"
            if "mark" not in changes:
                self._notice(_STANDS, f"{what} ({now})")
            elif len(record["versions"]) - 1 != number(version):
                self._notice(_REPLACED, f"{what} (from {now} to {edits['mark'] or 'none'})")
        self._records[name] = record | {
            "copies": record.get("copies", {}) | {copy: typed},
            "first_format": record.get("first_format", "version" not in row),
        }
        self.enter(name, changes, {c: cell for c, cell in row.items() if c in _OURS})

    def _notice(self, heading: str, item: str) -> None:
        self._store.put("notice", heading, [*self._store.get("notice", heading, []), clean(item)])

    def _family(self, name: str) -> list[str]:
        """The names under which one mark has been known, as it followed its answer."""
        first = self._record(name).get("family")
        return (
            [n for n, r in self._records.items() if r.get("family") == first] if first else [name]
        )

    def enter(self, name: str, changes: _Row, about: _Row) -> None:
        """Change the cells of one mark. `about` describes it, should its answer ever be gone."""
        self._records[name] = self._record(name) | {"row": about}
        typed = {column: cell for column, cell in (self._typed(name) | changes).items() if cell}
        for each in self._family(name):
            self._records[each]["versions"].append(typed)
            self._store.put("mark", each, self._records[each])

    def _inherit(self, name: str, result: Result, question: Item, spare: dict[str, str]) -> None:
        """Let a mark follow its answer to another file name, or from the first release."""
        what, file = name.split("-")[1:]
        first = result.written[question.name].first_reading
        for old in (spare.get(what, ""), f"v1-{first}-{file}", spare.get(first, "")):
            if self._typed(old) and (what in old or self._record(old).get("first_format")):
                self._records[old]["moved"] = True
                family = self._records[old].setdefault("family", old)
                self._records[name] = self._record(name) | {"family": family}
                self.enter(name, self._typed(old), about(result, question))
                return

    def apply(self, results: list[Result], sheets: set[str]) -> None:
        """Put the marks in the results. Those left over are reported if they are of `sheets`."""
        main = self._store.folder / "marks.csv"
        for path in sorted(set(main.parent.glob("marks*.*")) - {main, *stand_ins(main)}):
            self.warnings.append(f"{path.name} is not read. To take it in, save it as marks.csv.")
        answers = [
            (ref(r, q.name), r, q) for r in results for q in r.questions if q.name in r.written
        ]
        listed = {name for name, result, _ in answers if result.wants_marks}
        left = [name for name in self._records if name not in listed and self._typed(name)]
        left.sort(key=lambda name: not self._records[name].get("moved"))
        spare = {name.split("-")[1]: name for name in left if name.count("-") == 2}
        shown = set()
        for name, result, question in answers:
            if name not in self._records and result.wants_marks:
                self._inherit(name, result, question, spare)
            typed, points = self._typed(name), self.points(name, question)
            if "mark" in typed and points is None:
                self.warnings.append(
                    f"The mark {clean(typed['mark'])!r} for {question.name} in {result.file} is "
                    f"not a number from 0 to {question.points:g}, and does not count."
                )
            result.marks[question.name] = Mark(points, clean(typed.get("comment", ""), 5000))
            if result.wants_marks and name not in shown:
                shown.add(name)  # Two attempts with the same answer share one row.
                overridden = result.is_overridden(question)
                file = result.file + " (overridden: a mark here does not count)" * overridden
                self._list(name, about(result, question) | {"file": file})
        self._table.sort(key=lambda r: (r["sheet"] not in sheets, r["sheet"], r["question"]))
        left = [name for name in left if not self._records[name].get("moved")]
        left = [name for name in left if listed.isdisjoint(self._family(name))]
        rows = [self._records[name]["row"] for name in left]
        for name, row in zip(left, rows, strict=True):
            self._list(name, row | {"file": row.get("file", "").removesuffix(_VOID) + _VOID})
        if whose := [row.get("student") or "no id" for row in rows if row.get("sheet") in sheets]:
            names = clean(", ".join(dict.fromkeys(whose)))
            self.warnings.append(
                f"Marks for answers that have changed or no longer count: {len(whose)} "
                f"({names}). They are kept at the end of marks.csv."
            )
        graded = {result.sheet for result in results}
        if lost := {row.get("sheet", "") for row in rows} - {*graded, ""}:
            self.warnings.append(
                f"There are marks for {', '.join(sorted(lost))}, but no submissions. Grade those "
                "again, and the marks count."
            )

    def _list(self, name: str, about: _Row) -> None:
        row: dict[str, Value] = {**about, **self._typed(name), "ref": name}
        row["version"] = len(self._record(name)["versions"]) - 1
        for column in ("mark", "out_of"):
            if (value := number(str(row.get(column)))) is not None:
                row[column] = value
        self._table.append(row)

    def write(self, decimal_comma: bool) -> None:
        """Write marks.csv, once the store has saved what was read from it."""
        columns = list(dict.fromkeys([*_COLUMNS, *(name for row in self._table for name in row)]))
        table: list[list[Value]] = [list(columns)]
        table += [[row.get(name) for name in columns] for row in self._table]
        write(self._store.folder / "marks.csv", csv_bytes(table, decimal_comma or self._semicolons))


def about(result: Result, question: Item) -> _Row:
    """Return the cells of marks.csv that say what a mark is for."""
    return {
        "student": result.student,
        "sheet": result.sheet,
        "question": question.name,
        "out_of": f"{question.points:g}",
        "answer": clean(plain(result.written[question.name]), 4000),
        "file": result.file,
    }
