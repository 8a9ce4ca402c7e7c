"""Grading many submissions side by side, so that none can stop the others or is run twice."""

import asyncio
import posixpath
import re
import shutil
import threading
from collections.abc import Sequence
from pathlib import Path

from dredgecourse.sheets._inputs import normalise_id
from dredgecourse.sheets._questions import Key, Words
from dredgecourse.sheets._registry import UnknownSheet, load_key

from . import _answers
from ._fingerprint import fingerprint
from ._handins import Handin
from ._identity import ids_in
from ._notebook import Notebook, is_solution, read_notebook, typed_id, typed_ids
from ._own_words import lines_of
from ._records import (
    Answer,
    Checked,
    GradingError,
    Item,
    Limits,
    Note,
    Ran,
    Refused,
    Result,
    stop_if_disk_is_full,
)
from ._run import Run
from ._side_files import handed_in
from ._store import Store
from ._text import clean, digest

_SECOND_ID = re.compile(r"""(?m)^[ \t]*STUDENT_ID\w+[ \t]*=[ \t]*["']?([^"'\s#]*\d[^"'\s#]*)""")
_POINTS_AT_A_FILE = re.compile(r"(?i)\b(pdf|docx?|attach\w*|bijlage|bijgevoegd|scan)\b")


def questions_of(key: Key) -> list[Item]:
    return [
        Item(q.name, q.title, q.points, q.guide if isinstance(q, Words) else None)
        for q in key.questions
    ]


class Batch:
    """`fresh` runs the notebooks whose results are known, too. `ran` counts those that were run."""

    def __init__(
        self, store: Store, scratch: Path, limits: Limits, key_folders: Sequence[Path], fresh: bool
    ) -> None:
        self._store, self._scratch, self._limits = store, scratch, limits
        self._key_folders, self._fresh = key_folders, fresh
        self._fingerprint = fingerprint(key_folders, limits)
        self._keys: dict[str, Key | None] = {}
        self._lines: dict[str, set[str] | None] = {}
        self._copies: dict[Path, str] = {}
        self.ran = 0

    def grade(self, handins: list[Handin], jobs: int) -> list[Result]:
        """Return a result for each submission, in order."""
        from tqdm import tqdm

        # tqdm's own lock spans processes, and starts one to watch it where Python does not fork.
        tqdm.set_lock(threading.RLock())
        results: dict[int, Result] = {}
        waiting = iter(enumerate(handins))

        async def work(progress: tqdm) -> None:
            for number, handin in waiting:
                results[number] = await self._grade(handin, self._scratch / f"run-{number}")
                progress.update()

        async def work_together() -> None:
            with tqdm(total=len(handins), desc="Grading", unit=" files", mininterval=0.5) as bar:
                await asyncio.gather(*(work(bar) for _ in range(jobs)))

        asyncio.run(work_together())
        return [results[number] for number in range(len(handins))]

    def _key(self, name: str) -> Key | None:
        if name not in self._keys:
            try:
                self._keys[name] = load_key(name, self._key_folders, handout=False)
            except UnknownSheet:
                self._keys[name] = None
        return self._keys[name]

    def _keep(self, path: Path | None) -> str:
        if path and path not in self._copies:
            try:
                self._copies[path] = self._store.keep(path)
            except PermissionError:  # Reading the notebook reports it.
                return ""
        return self._copies[path] if path else ""

    async def _grade(self, handin: Handin, folder: Path) -> Result:
        result = Result(handin.file.name, content=self._keep(handin.file.path))
        result.beside = {name: self._keep(item.path) for name, item in handin.beside.items()}
        try:
            result = await self._try(handin, result, folder)
        except GradingError:
            raise
        except Exception as error:
            stop_if_disk_is_full(error)
            detail = clean(f"{type(error).__name__}: {error}")
            result.notes.append(Note("grader error", "The grader failed on this file.", detail))
        finally:
            shutil.rmtree(folder, ignore_errors=True)
        result.file, result.submitter = handin.file.name, handin.submitter
        result.packed = max(item.packed for item in (handin.file, *handin.beside.values()))
        for name, item in handin.beside.items():
            if item.problem and item.problem.status != "empty":
                result.notes.append(item.problem._replace(text=f"{name}: {item.problem.text}"))
        return result

    async def _try(self, handin: Handin, result: Result, folder: Path) -> Result:
        if handin.file.path is None:
            result.notes += filter(None, [handin.file.problem])
            return result
        try:
            notebook = read_notebook(handin.file.path, handin.file.name)
        except Refused as refused:
            result.notes.append(refused.note)
            result.notebook_id, result.sheet = refused.student, clean(refused.sheet, 60)
            if refused.sheet and (key := self._key(refused.sheet)):
                result.title, result.questions = key.title, questions_of(key)
            return result
        files = {n: item.path for n, item in (handin.shared | handin.beside).items() if item.path}
        kept = {name: self._keep(path) for name, path in files.items()}
        extras = list(handed_in(handin, result.beside))
        # A receipt changes with each download, and no notebook reads it.
        inputs = sorted((name, copy) for name, copy in kept.items() if name != "receipt.txt")
        name = f"{result.content}-{digest(ascii((notebook.sheets, inputs, extras)))}"
        known = self._store.get("cache", name, {})
        if known.get("fingerprint") == self._fingerprint and not self._fresh:
            beside, result = result.beside, Result.from_json(known["result"])
            result.beside = beside
            return result

        result.notebook_id = clean(typed_id(notebook), 200)
        if key := self._find_sheet(notebook, result):
            self._read_answers(notebook, result, kept, extras)
            await self._run(Run(notebook, key, folder, self._limits, files), result)
            _note_other_ids(notebook, result)
            known = {"fingerprint": self._fingerprint, "result": result.to_json()}
            self._store.put("cache", name, known)
        return result

    def _find_sheet(self, notebook: Notebook, result: Result) -> Key | None:
        key = next(filter(None, map(self._key, notebook.sheets)), None)
        if key is None:
            text = f"There is no sheet called {clean(notebook.sheets[0], 60)!r}."
            result.notes.append(Note("unknown sheet", text, "A private sheet needs --keys."))
            return None
        result.sheet, result.title, result.questions = key.name, key.title, questions_of(key)
        if is_solution(notebook):
            text = "This is the worked solution, or it holds cells copied from it."
            result.notes.append(Note("solution", text))
        if others := sorted({name for name in notebook.sheets if self._key(name)} - {key.name}):
            text = f"The notebook also has parts of {', '.join(others)}, which were not marked."
            result.notes.append(Note("two sheets", text, "Give each sheet a file of its own."))
        return key

    def _read_answers(
        self,
        notebook: Notebook,
        result: Result,
        files: dict[str, str],
        extras: list[tuple[str, bool]],
    ) -> None:
        if result.sheet not in self._lines:
            self._lines[result.sheet] = lines_of(result.sheet, self._key_folders)
        pictures = {posixpath.basename(name): copy for name, copy in files.items()}
        reader = _answers.Reader(notebook, self._lines[result.sheet], pictures, self._store.keep)
        written = [question for question in result.questions if question.guide is not None]
        cells = {question: _answers.own_cells(notebook, question.name) for question in written}
        for question in (question for question in written if not cells[question]):
            cells[question] = _answers.stand_in_cells(notebook)
            text = f"The cell for the written answer to {question.title!r} was not found."
            if _answers.as_typed(cells[question], question.name):
                text += " The text after the last check is taken in its place."
            result.notes.append(Note("cell missing", text))
        taken = [cell for found in cells.values() for cell in found]
        for question, found in cells.items():
            own = reader.answer(found, question.name)
            # Where a blank would get 0 unseen, the least sign of an answer goes to the marker.
            more = [reader.elsewhere(question.name, taken, short=not own)]
            shows_all = not own or _POINTS_AT_A_FILE.search(own)
            more += [
                x for x, likely in extras if (shows_all or likely) and x.split("(")[-1] not in own
            ]
            answer = Answer(own, "\n\n".join(filter(None, more)))
            if answer.text or answer.elsewhere:
                typed = " ".join(_answers.as_typed(found, question.name).split())
                result.written[question.name] = answer._replace(first_reading=typed)
                result.prompts[question.name] = _answers.prompt(notebook, question.name)

    async def _run(self, run: Run, result: Result) -> None:
        await run.mark(ran := Ran(result.notebook_id))
        self.ran += 1
        result.notebook_id = ran.notebook_id
        result.notes += ran.notes
        for name, verdict in ran.verdicts.items():
            result.verdicts[name] = Checked(
                verdict.state, verdict.message, verdict.share, bool(verdict.follows)
            )
        for name, answer in result.written.items():
            start = digest(normalise_id(ran.notebook_id), result.sheet, name, answer.first_reading)
            result.written[name] = answer._replace(first_reading=start)


def _note_other_ids(notebook: Notebook, result: Result) -> None:
    used = ids_in(result.notebook_id).keys()
    code = "\n".join(cell.source for cell in notebook.cells if cell.is_code)
    others = [*typed_ids(notebook)[:-1], *_SECOND_ID.findall(code)]
    result.named = [clean(other, 200) for other in others if ids_in(other).keys() - used]
    if result.named:
        text = (
            "STUDENT_ID is set more than once. It was marked on the numbers of "
            f'{result.notebook_id}. A group writes its ids on one line: `["s1001", "s1002"]`.'
        )
        result.notes.append(Note("two ids", text, "Each id is credited; is that right?"))
