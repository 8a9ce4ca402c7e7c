"""A private quiz, made as docs/questions.md tells a lecturer to make one."""

import argparse
import csv
import json
import re
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from dredgecourse.grading import _batch, cli
from dredgecourse.grading._course import load
from dredgecourse.grading._marking_page import changes
from dredgecourse.grading._marks import ref
from dredgecourse.grading._publish import publish
from dredgecourse.grading._store import Store
from dredgecourse.sheets._marking import Verdict
from dredgecourse.sheets._questions import marked
from dredgecourse.sheets.generate import write_exercises

ROOT = Path(__file__).parents[3]
SOLUTION = [
    "# Quiz 1",
    'STUDENT_ID = ""',
    'from dredgecourse import sheet\nexercise = sheet("quiz-1", STUDENT_ID)\n'
    'given = exercise.given("pressure")',
    "### BEGIN SOLUTION\npressure = given.density * 9.81 * given.head\n### END SOLUTION",
    'exercise.check("pressure")',
    "def shaft_power(flow, head):\n    ### BEGIN SOLUTION\n"
    "    return given.density * 9.81 * flow * head / 0.75\n    ### END SOLUTION",
    'exercise.check("shaft_power")',
    "# Why do makers plot head?",
    "**Answer.** It hardly depends on density.",
    "exercise.summary()",
]


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    root = tmp_path_factory.mktemp("my course é")
    manual = (ROOT / "docs" / "questions.md").read_text(encoding="utf-8")
    for folder in ("keys", "solutions"):
        (root / folder).mkdir()
    (root / "keys" / "quiz_1.py").write_text(
        re.search(r"```python(.*?)```", manual, re.S)[1], "utf-8"
    )
    cells = [
        (new_markdown_cell if text.startswith(("# ", "**")) else new_code_cell)(text)
        for text in SOLUTION
    ]
    nbformat.write(new_notebook(cells=cells), root / "solutions" / "quiz-1.ipynb")
    write_exercises(root)
    return root


@pytest.fixture(scope="session")
def filled(course):
    """Return a function that fills in the quiz. The cells are numbered as in SOLUTION."""

    def filled(student, words="Head hardly depends on density."):
        notebook = nbformat.read(course / "exercises" / "quiz-1.ipynb", 4)
        cells = notebook.cells
        cells[1].source = f"STUDENT_ID = {student!r}"
        cells[3].source = "pressure = given.density * 9.81 * given.head"
        cells[
            5
        ].source = (
            "def shaft_power(flow, head):\n    return given.density * 9.81 * flow * head / 0.75"
        )
        cells[8].source = words or cells[8].source
        return notebook

    return filled


@pytest.fixture(scope="session")
def grade(course):
    def grade(submissions, out, *options):
        parser = argparse.ArgumentParser()
        cli.add_arguments(parser)
        words = [submissions, "--out", out, "--keys", course / "keys", "--no-decimal-comma"]
        return cli.run(parser.parse_args([str(word) for word in (*words, *options) if word]))

    return grade


@pytest.fixture(scope="session")
def rows_of():
    def rows_of(path, delimiter=","):
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file, delimiter=delimiter))

    return rows_of


@pytest.fixture
def runs(monkeypatch):
    """Stand in for the kernels, and list the ids run. `# wrong x` and the like set a verdict."""
    ids = []

    class Run:
        def __init__(self, notebook, key, folder, limits, files):
            self.cells, self.key, self.files = notebook.cells, key, files

        async def mark(self, ran):
            ids.append((ran.notebook_id, sorted(self.files)))
            code = "\n".join(cell.source for cell in self.cells)
            for question in marked(self.key):
                slip = re.search(rf"# (wrong|follows|partly) {question.name}", code)
                follows = ("pressure",) if slip and slip[1] == "follows" else ()
                partial = 1 / 3 if slip and slip[1] == "partly" else 0
                ran.verdicts[question.name] = Verdict(
                    "wrong" if slip else "right", "", follows, partial
                )

    monkeypatch.setattr(_batch, "Run", Run)
    monkeypatch.setattr(_batch, "fingerprint", lambda folders, limits: str(limits))
    return ids


@pytest.fixture
def batch(tmp_path, runs, grade, rows_of):
    """Return a function that grades a zip of files into `batch.out`, and gives grades.csv."""

    def batch(files, *options, roster="", day=1):
        with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
            for name, content in files.items():
                archive.writestr(
                    zipfile.ZipInfo(name, (2030, 12, day, 10, 0, 0)),
                    json.dumps(content) if isinstance(content, dict) else content,
                )
        if roster:
            (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
            options += ("--roster", tmp_path / "roster.csv")
        assert grade(tmp_path / "class.zip", batch.out, *options) == 0
        return batch.rows("grades.csv")

    def mark(points, **wanted):
        """Type a mark in the rows of marks.csv that have the wanted cells, and take it in."""
        rows = batch.rows("marks.csv")
        with (batch.out / "marks.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(
                r | {"mark": points} if wanted.items() <= r.items() else r for r in rows
            )
        assert grade(None, batch.out) == 0

    def change(route, file, **fields):
        """Do what the marking page does for the submission whose name holds `file`."""
        with Store(batch.out) as store:
            with store.changing():
                course = load(store)
                result = [result for result in course.results if file in result.file][-1]
                fields = {"id": result.uid, "members": result.student, "remark": ""} | fields
                if route == "mark":
                    was = str(result.marks["why_head"].points)
                    known = {"question": "why_head", "ref": ref(result, "why_head"), "was": was}
                    fields = known | fields
                changes.ROUTES[route](store, fields)
            publish(store)

    batch.out, batch.mark, batch.change = tmp_path / "out", mark, change
    batch.rows = lambda name, *delimiter: rows_of(batch.out / name, *delimiter)
    batch.book = lambda: {row["student"]: row for row in batch.rows("gradebook.csv")}
    return batch
