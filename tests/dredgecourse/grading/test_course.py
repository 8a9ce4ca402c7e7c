"""One folder for the course: nothing in it is lost, whatever happens to a later run."""

import errno
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from dredgecourse.grading import _batch
from dredgecourse.grading._course import load
from dredgecourse.grading._store import Store

STORED = Path(__file__).parent / "stored"
ROSTER = "student,name\n4567890,Student A\ns2,Student B\n"
A, B = (f"Student {x}_{n}_assignsubmission_file/work.ipynb" for n, x in enumerate("AB", start=1))
CASE = (STORED / "case-7-1.format-1.json").read_text("utf-8")


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.fixture
def week_1(batch, filled):
    batch({A: filled("4567890"), B: filled("s2")}, roster=ROSTER)
    batch.mark("1.5", student="4567890")


def test_two_weeks(batch, week_1):
    pages = contents(batch.out / "feedback")
    assert [row["sheet"] for row in batch({A: CASE})] == ["case-7-1"]
    assert [list(row.values())[:7] for row in batch.rows("gradebook.csv")] == [
        ["4567890", "7", "4.5", "11.5", "14", "", "case-7-1"],
        ["s2", "", "3", "3", "14", "case-7-1", "quiz-1"],
    ]
    assert pages.items() < contents(batch.out / "feedback").items()
    batch.mark("2", student="s2")
    assert batch.book()["s2"]["quiz-1"] == "5"


def test_only_what_changed_is_run_again(batch, filled, runs):
    files = {A: filled("s1"), B: filled("s2"), B.replace("work.ipynb", "h.py"): "x = 1"}
    counts = []
    for more, options in [
        ({}, []),
        ({}, []),
        ({list(files)[2]: "x = 2"}, []),
        ({}, ["--fresh"]),
        ({}, ["--timeout", 9]),
    ]:
        runs.clear()
        batch(files | more, *options)
        counts.append(len(runs))
    assert counts == [2, 0, 1, 2, 2]


def test_last_weeks_notebook_does_not_replace_last_weeks_grade(batch, filled, week_1):
    files = {
        "Student A_7_assignsubmission_file/x.ipynb": CASE,
        "c.ipynb": CASE.replace("4567890", "s3"),
    }
    rows = batch(files | {"Student B_8_assignsubmission_file/x.ipynb": filled("s2", "")})
    assert (rows[1]["status"], rows[1]["counts"]) == ("other sheet", "no")
    assert batch.book()["s2"]["unmarked"] == "quiz-1"
    assert batch.book()["s2"]["to_settle"] == "quiz-1"
    assert "nothing handed in: s2." in (batch.out / "class.html").read_text("utf-8")


def test_a_sheet_that_the_class_has_not_had_is_held_unless_it_comes_as_an_extra(batch, filled):
    files = {A: CASE, B: filled("s2"), "Student C_3_assignsubmission_file/x.ipynb": filled("s3")}
    assert batch(files)[0]["status"] == "other sheet"
    assert batch.book()["4567890"]["to_settle"] == "case-7-1"
    rows = batch(files | {A.replace("work", "quiz"): filled("4567890")})
    assert {row["status"] for row in rows} == {"ok"}


@pytest.mark.parametrize("name", ["argument.pdf", "work.pdf"])
def test_a_mark_is_for_the_document_that_was_read(batch, filled, name):
    files, document = {A: filled("s1", "See the PDF.")}, A.replace("work.ipynb", name)
    batch(files | {document: "%PDF first"})
    batch.mark("2", student="s1")
    batch(files | {document: "%PDF first"})
    assert batch.book()["s1"]["unmarked"] == ""
    batch(files | {document: "%PDF second"})
    assert batch.book()["s1"]["unmarked"] == "quiz-1"


def test_an_old_download_does_not_bring_a_withdrawn_document_back(batch, filled, capsys):
    files, document = {A: filled("s1", "")}, A.replace("work.ipynb", "answer.pdf")
    batch(files | {document: "%PDF first"})
    batch.mark("2", student="s1")
    batch(files | {document: "%PDF second"})
    new, old = batch.rows("marks.csv")
    assert (new["file"], old["file"]) == (A, f"{A} (this row does not count)")
    batch.mark("0", ref=new["ref"])
    capsys.readouterr()
    (row,) = batch(files | {document: "%PDF first"})
    assert (row["status"], row["counts"]) == ("duplicate", "no")
    assert (batch.book()["s1"]["total"], batch.book()["s1"]["unmarked"]) == ("3", "")
    assert "s1 from 3 to held (duplicate)." in capsys.readouterr().out


def test_a_document_that_a_later_download_lacks_holds_the_grade(batch, filled):
    files = {A: filled("s1", "")}
    batch(files | {A.replace("work.ipynb", "answer.pdf"): "%PDF"})
    batch.mark("2", student="s1")
    (row,) = batch(files)
    assert row["status"] == "duplicate"
    assert "comes without answer.pdf. Unless you choose another, this one counts." in row["reason"]
    assert batch.book()["s1"]["to_settle"] == "quiz-1"


@pytest.mark.parametrize("holder", [A, B])
def test_a_groups_document_is_marked_whoever_handed_it_in(batch, filled, holder):
    notebook = filled(["s1", "s2"], "")
    batch({A: notebook, B: notebook, holder.replace("work.ipynb", "answer.pdf"): "%PDF"})
    assert ["answer.pdf" in row["answer"] for row in batch.rows("marks.csv")] == [True]


def test_an_override_is_for_the_document_that_was_read(batch, filled):
    files, document = {A: filled("s1", "")}, A.replace("work.ipynb", "answer.pdf")
    batch(files | {document: "%PDF first"})
    batch.change("override", "Student A", question="why_head", points="1.5", reason="No torque.")
    (row,) = batch(files | {document: "%PDF second"})
    assert (row["status"], row["score"], row["unmarked"]) == ("duplicate", "3", "1")


def test_a_new_attempt_under_the_same_name_is_announced(batch, filled, week_1, capsys):
    batch({B: filled("s2", "Anew.")})
    assert "takes the place of an earlier one for: s2." in capsys.readouterr().out
    with Store(batch.out) as store, store.changing():
        (old,) = load(store).replaced
    assert old.reason == "In its place counts: the file of this name in a later batch."


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGHUP", "SIGTERM"])
def test_a_closed_terminal_leaves_the_files_up_to_date(batch, week_1, name):
    def as_in_a_terminal():
        signal.signal(getattr(signal, name), signal.SIG_DFL)

    command = [sys.executable, "-m", "dredgecourse", "grade", "--out", batch.out, "--mark"]
    with subprocess.Popen(
        [*command, "--no-browser"], stdout=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as page:
        next(line for line in page.stdout if line.startswith(b"Each mark"))
        (batch.out / "gradebook.csv").unlink()
        page.send_signal(getattr(signal, name))
        try:
            assert page.wait(60) == 0
        finally:
            page.kill()
    assert batch.book()["4567890"]["quiz-1"] == "4.5"


def test_a_ctrl_c_that_reaches_another_thread_ends_the_marking(batch, week_1):
    code = """if True:
        import pathlib, signal, sys, threading, webbrowser
        from dredgecourse.grading._marking_page.server import serve
        signal.signal(signal.SIGINT, signal.default_int_handler)
        timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
        webbrowser.open = lambda address: timer.start()
        serve(pathlib.Path(sys.argv[1]), open_browser=True)"""
    ended = subprocess.run([sys.executable, "-c", code, batch.out], capture_output=True, timeout=30)
    assert b"up to date" in ended.stdout


def test_a_later_attempt_does_not_undo_an_override_in_silence(batch, filled, week_1):
    batch.change("override", "Student B", question="", points="0", reason="Copied.")
    assert batch({B: filled("s2", "Anew.")})[0]["status"] == "duplicate"


def test_a_forgotten_key_folder_costs_no_grade(batch, filled, monkeypatch, capsys):
    files = {A: filled("s1")}
    batch(files)
    monkeypatch.setattr(_batch.Batch, "_key", lambda self, name: None)
    batch(files, "--fresh")
    assert batch.book()["s1"]["total"] == "3"
    assert "keeps its earlier result" in capsys.readouterr().out


def test_follow_through_has_a_column_and_counts_on_request(batch, filled, capsys):
    notebook = filled("s1", "")
    notebook.cells[3].source = "# wrong pressure\n# follows shaft_power"
    for option, score in [
        ("", "0"),
        ("--follow-through", "2"),
        ("", "2"),
        ("--no-follow-through", "0"),
    ]:
        (row,) = batch({A: notebook}, option)
        assert ("--follow-through counts them" in capsys.readouterr().out) == (score == "0")
        assert (row["score"], row["follow_through"]) == (score, "2")


def test_partial_points(batch, filled):
    notebook = filled("s1", "")
    notebook.cells[3].source = "# partly shaft_power"
    (row,) = batch({A: notebook})
    assert row["score"] == batch.book()["s1"]["total"] == "1.67"
    assert "partly right" in [row["result"] for row in batch.rows("questions.csv")]
    assert "Partly right" in (batch.out / row["feedback"]).read_text("utf-8")


def test_overrides_and_settled_statuses_outlast_a_run(batch, filled):
    files = {A: filled("")}
    batch(files, roster=ROSTER)
    batch.change("override", "A", question="pressure", points="0,25", reason="Typed in.")
    batch.change("settle", "A", action="accept", members="s2", remark="Asked.")
    (row,) = batch(files)
    assert (row["student"], row["score"], row["status"]) == ("s2", "2.25", "settled")
    assert "Typed in." in (batch.out / row["feedback"]).read_text("utf-8")
    for fields, said in [
        ({"points": "9", "reason": "x"}, "0 to 5"),
        ({"points": "1", "reason": ""}, "reason"),
    ]:
        with pytest.raises(ValueError, match=said):
            batch.change("override", "A", question="", **fields)
    batch.change("settle", "A", action="aside")
    assert "quiz-1" not in batch.book()["s2"]


def test_a_folder_of_the_first_release_opens_whole(batch, filled, grade):
    shutil.copytree(STORED / "results.format-1", batch.out)
    pages, before = contents(batch.out / "feedback"), batch.rows("grades.csv", ";")
    assert grade(None, batch.out, "--decimal-comma") == 0
    for old, new in zip(before, batch.rows("grades.csv", ";"), strict=True):
        assert old.items() <= new.items()
    batch({A: filled("4567890", "")})
    assert {s: row["total"] for s, row in batch.book().items() if row["case-7-1"]} == {
        "4567890": "11.5",
        "'0054321": "2",
    }
    assert pages.items() < contents(batch.out / "feedback").items()
    # Its submissions again: now the reader finds more words, and the mark still holds.
    assert grade(STORED / "submissions.format-1.zip", batch.out) == 0
    rows = batch.rows("marks.csv", ";")
    assert [(row["mark"], row["comment"]) for row in rows] == [
        ("1,5", "Say by how much."),
        ("", ""),
    ]
    assert "a sketch" in rows[0]["answer"]
    assert "superseded" not in {row["status"] for row in batch.rows("grades.csv")}
    assert len(list(batch.out.glob("feedback/*"))) == 4


def test_a_full_disk_at_any_file_loses_nothing(batch, week_1, grade, monkeypatch, tmp_path, capsys):
    start = shutil.copytree(batch.out, tmp_path / "start")
    batch({A: CASE})
    wanted, real = batch.book(), Path.open
    for room in range(99):
        shutil.rmtree(batch.out)
        shutil.copytree(start, batch.out)
        files = iter(range(room))

        def full(path, mode="r", *more, files=files, **options):
            if "w" in mode and next(files, None) is None:
                real(path, "wb").close()
                raise OSError(errno.ENOSPC, "No space left on device")
            return real(path, mode, *more, **options)

        with monkeypatch.context() as patch:
            patch.setattr(Path, "open", full)
            if grade(tmp_path / "class.zip", batch.out) == 0:
                break
        assert "No space left" in capsys.readouterr().err
        assert batch.book()["4567890"]["quiz-1"] == "4.5"
        assert all(contents(batch.out).values())
        assert grade(tmp_path / "class.zip", batch.out) == 0
        assert batch.book() == wanted
    assert 5 < room < 98


def test_a_kill_in_the_middle_of_a_change_loses_nothing(batch, week_1, grade):
    before = batch.book()
    code = """if True:
        import os, sqlite3, sys
        database = sqlite3.connect(sys.argv[1])
        database.execute("PRAGMA cache_size = 1")
        database.execute("UPDATE records SET value = zeroblob(9999)")
        os._exit(1)"""
    subprocess.run([sys.executable, "-S", "-c", code, batch.out / "store/course.sqlite"])
    assert (batch.out / "store/course.sqlite-journal").exists()
    assert grade(None, batch.out) == 0
    assert batch.book() == before


def test_an_interrupted_run_goes_on_where_it_was(batch, filled, runs, monkeypatch):
    files, mark = {A: filled("s1"), B: filled("s2")}, _batch.Run.mark

    async def interrupted(self, ran):
        if runs:
            raise KeyboardInterrupt
        await mark(self, ran)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_batch.Run, "mark", interrupted)
        batch(files, "--jobs", 1)
    assert len(batch(files)) == len(runs) == 2


def test_a_folder_that_cannot_be_trusted_is_left_alone(batch, week_1, grade, capsys):
    with Store(batch.out) as store:
        store.put("course", "format", 99)
    for said in ("later release", "no store"):
        before = contents(batch.out)
        assert grade(batch.out.parent / "class.zip", batch.out) == 1
        assert said in capsys.readouterr().err
        assert contents(batch.out) == before
        shutil.rmtree(batch.out / "store", ignore_errors=True)
