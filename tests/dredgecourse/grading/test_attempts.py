"""Students hand in again, and downloads come in any order: no grade changes without a word."""

import csv
import json
from pathlib import Path

import pytest

from dredgecourse.grading import _batch
from dredgecourse.grading._store import Store

A, B = (f"Student {x}_{n}_assignsubmission_file/work.ipynb" for n, x in enumerate("AB", start=1))
HELPER = A.replace("work.ipynb", "helper.py")


@pytest.fixture
def work(filled):
    """Return a function that gives a notebook worth 3 points, or 1 if it is `weak`."""

    def work(student="s1", weak=False):
        notebook = filled(student, "")
        notebook.cells[3].source += "\n# wrong shaft_power" * weak
        return notebook

    return work


def uids(batch):
    with Store(batch.out) as store:
        return list(store.all("result"))


def on_brightspace(day, name):
    return f"501-77 - Student A - Nov {day}, 2030 1015 AM/{name}"


def test_a_changed_final_grade_is_told_once(batch, work, capsys):
    batch({A: work(weak=True), B: work("s2")})
    batch.mark("0")  # Its comment could be the written answer.
    assert "Final grades" not in capsys.readouterr().out
    batch({A: work(), B: work("s2")})
    told = "Final grades of quiz-1 have changed: s1 from 1 to 3."
    assert told in capsys.readouterr().out
    assert told in (batch.out / "class.html").read_text("utf-8")
    batch({A: work(), B: work("s2")})
    assert "Final grades" not in capsys.readouterr().out


def test_the_same_notebook_that_runs_otherwise_is_told(batch, work, capsys, monkeypatch):
    batch({A: work()})
    mark = _batch.Run.mark

    async def unlucky(self, ran):
        await mark(self, ran)
        ran.verdicts.pop("pressure")

    monkeypatch.setattr(_batch.Run, "mark", unlucky)
    batch({A: work()}, "--fresh")
    assert "s1 from 3 to 2." in capsys.readouterr().out


def test_a_grade_that_was_held_meanwhile_or_is_gone_is_told(batch, work, filled, grade, capsys):
    batch({A: work(), B: work("s2")})
    for told in True, False:
        batch({A: filled("s1", "Words.")})
        assert ("s1 from 3 to held (unmarked)." in capsys.readouterr().out) == told
    batch.change("settle", "Student B", action="aside")
    batch.mark("2")
    assert "changed: s1 from 3 to 5, s2 from 3 to none." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("named", "decision", "said"),
    [
        ("s1", {"action": "aside"}, "was set aside"),
        ("s1", {"action": "choose"}, "was chosen"),
        ("s1", {"action": "accept", "members": "s1, s2"}, "was credited to s1, s2"),
        (["s1", "s2"], {"action": "accept", "members": "s1"}, "was credited to s1."),
    ],
)
def test_a_new_attempt_after_a_decision_is_held(batch, work, named, decision, said):
    batch({A: work(named, weak=True)})
    batch.change("settle", "Student A", **decision)
    for _ in range(2):
        row = batch({A: work(named)})[0]
        assert row["status"] == "duplicate"
        assert said in row["reason"]
        assert batch.book()["s1"]["to_settle"] == "quiz-1"
    batch.change("settle", "Student A", action="accept", members=decision.get("members", "s1"))
    assert (batch.book()["s1"]["total"], batch.book()["s1"]["to_settle"]) == ("3", "")


def test_a_decision_between_the_attempts_that_were_there_stands(batch, work):
    first, second = A, A.replace("work", "z")
    batch({first: work(weak=True)})
    batch({second: work()})
    batch.change("settle", first, action="choose")
    batch({second: work(), B: work("s2")})
    assert (batch.book()["s1"]["total"], batch.book()["s1"]["to_settle"]) == ("1", "")


def test_a_member_whom_the_new_attempt_drops_is_held(batch, work):
    batch({A: work(["s1", "s2"], weak=True)})
    batch({A: work("s1")})
    assert (batch.book()["s2"]["total"], batch.book()["s2"]["to_settle"]) == ("1", "quiz-1")
    assert "still counts for s2" in (batch.out / "class.html").read_text("utf-8")


def test_files_that_swap_their_names_are_a_new_attempt(batch, work):
    spare = HELPER.replace("helper", "spare")
    old, new = ({A: work(), HELPER: a, spare: b} for a, b in ("12", "21"))
    assert [batch(files)[0]["status"] for files in (old, new, old, new)] == [
        "ok",
        "ok",
        "duplicate",
        "ok",
    ]


def test_an_older_download_that_comes_in_later_is_held(batch, work):
    batch({A: work()}, day=5)
    (row,) = batch({A: work(weak=True)}, day=2)
    assert row["status"] == "duplicate"
    assert "disagree with the order of the batches" in row["reason"]
    assert (batch.book()["s1"]["total"], batch.book()["s1"]["to_settle"]) == ("3", "quiz-1")
    assert "file dated 2030-12-05 10:00" in (batch.out / "class.html").read_text("utf-8")


def test_a_return_to_an_earlier_version_is_held(batch, work):
    statuses = [batch({A: work(weak=day == 2)}, day=day)[0]["status"] for day in (1, 2, 3)]
    assert statuses == ["ok", "ok", "duplicate"]
    assert "The earlier one came in again" in batch.rows("grades.csv")[0]["reason"]
    batch.change("accept-all", "A", status="duplicate", ids=" ".join(uids(batch)))
    assert batch.book()["s1"]["to_settle"] == ""


def test_a_file_that_comes_later_alone_replaces_its_namesake(batch, filled):
    first = {on_brightspace(2, "a.ipynb"): filled("s1", ""), on_brightspace(2, "r.txt"): "Draft."}
    batch(first)
    batch.mark("0")
    for files, day in (first | {on_brightspace(10, "r.txt"): "Final."}, "10"), (first, "02"):
        assert f"2030-11-{day} 10:15" in batch(files)[0]["handed_in"]
        counting = batch.rows("marks.csv")[0]
        assert ("Final." in counting["answer"], counting["mark"]) == (True, "")


def test_namesakes_whose_dates_cannot_be_read_are_both_shown(batch, filled):
    folder = "501-77 - Student A - {} listopada 2030 10_15/"
    files = {folder.format(2) + "a.ipynb": filled("s1", ""), folder.format(2) + "r.txt": "Draft."}
    batch(files | {folder.format(10) + "r.txt": "Final."})
    (row,) = batch.rows("marks.csv")
    assert "Draft." in row["answer"]
    assert "Final." in row["answer"]


def test_a_return_to_an_earlier_version_is_held_in_a_folder_too(batch, work, grade, tmp_path):
    (path := tmp_path / "download" / A).parent.mkdir(parents=True)
    for day in (1, 2, 3):
        path.write_text(json.dumps(work(weak=day == 2)), "utf-8")
        assert grade(tmp_path / "download", batch.out) == 0
        assert batch.book()["s1"]["to_settle"] == "quiz-1" * (day == 3)


def test_canvas_numbers_its_files_in_their_order(batch, work):
    batch({"studenta_LATE_11_9011_work.ipynb": work()})
    assert batch({"studenta_11_9001_work.ipynb": work(weak=True)})[0]["status"] == "duplicate"
    assert batch.book()["s1"]["total"] == "3"


@pytest.mark.parametrize(
    ("before", "after", "status"),
    [("", "", "duplicate"), ("See the PDF.", "See the PDF.", "duplicate"), ("", "Typed.", "ok")],
)
def test_a_mended_notebook_without_the_document_that_held_the_answer(
    batch, filled, before, after, status
):
    batch({A: filled("s1", before), A.replace("work.ipynb", "answer.pdf"): "%PDF"})
    mended = filled("s1", after)
    mended.cells[3].source += " * 1"
    assert batch({A: mended})[0]["status"] == status
    batch.change("settle", "Student A", action="accept")
    assert batch.book()["s1"]["to_settle"] == ""


@pytest.mark.parametrize(
    "name",
    [
        "Student A_{}1_assignsubmission_file/a.ipynb",
        "501-{}7 - Student A - 2030-11-02 1015/a.ipynb",
    ],
)
def test_a_lone_file_in_another_assignment_does_not_replace_a_grade(batch, work, name):
    batch({name.format(1): work()})
    assert batch({name.format(2): work(weak=True)})[0]["status"] == "other sheet"
    assert batch.book()["s1"]["total"] == "3"


def test_another_assignments_worksheet_does_not_readdress_the_class(batch, work):
    def worksheet(week):
        rows = (f"Participant {week}0{n},Student {x},s{n},,10,-" for n, x in enumerate("ABC", 1))
        heading = "Identifier,Full name,ID number,Grade,Maximum Grade,Last modified (grade)"
        return "\n".join([heading, *rows])

    def file(week, n):
        return {f"Student {'ABC'[n - 1]}_{week}0{n}_assignsubmission_file/a.ipynb": work(f"s{n}")}

    batch(file(1, 1) | file(1, 2), roster=worksheet(1))
    batch(file(2, 1) | file(2, 3), roster=worksheet(2))
    rows = batch.rows("upload/quiz-1-moodle-grades.csv")
    assert [row["Identifier"][-3:] for row in rows] == ["101", "102", "103"]


def test_an_old_download_with_dates_needs_no_one(batch, work, capsys):
    old, new = (
        {on_brightspace(2, "a.ipynb"): work(weak=True)},
        {on_brightspace(5, "a.ipynb"): work()},
    )
    batch(old)
    batch(new)
    assert "A new attempt" in capsys.readouterr().out
    batch(new)
    assert batch(old)[0]["status"] == "superseded"
    said = capsys.readouterr().out
    assert "not in this batch, still counts for: s1." in said
    assert "A new attempt" not in said


def test_a_second_notebook_beside_the_first_is_held(batch, work):
    batch({A: work()})
    rows = batch({A: work(), A.replace("work", "scratch"): work(weak=True)})
    assert {row["status"] for row in rows} == {"duplicate"}


@pytest.mark.parametrize(
    "name", ["Participant_10{}_assignsubmission_file/a.ipynb", "anon_x{0}_900{0}_a.ipynb"]
)
def test_another_anonymous_student_does_not_replace_the_ids_owner(batch, work, name):
    batch({name.format(2): work()})
    assert batch({name.format(3): work(weak=True)})[0]["status"] == "duplicate"


def test_a_mark_stays_one_mark_when_its_answer_is_handed_in_again(batch, filled):
    first, second = on_brightspace(2, "a.ipynb"), on_brightspace(5, "a.ipynb")
    batch({first: filled("s1")})
    batch.mark("0")
    (stale,) = batch.rows("marks.csv")
    batch({second: filled("s1")})
    with (batch.out / "marks.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([stale, (stale | {"mark": "2"}).values()])
    assert batch({second: filled("s1")})[0]["score"] == "5"
    batch.mark("1")
    batch.change("settle", "Nov 2", action="choose")
    assert batch.book()["s1"]["total"] == "4"
    assert len(batch.rows("marks.csv")) == 1


def test_a_week_keeps_its_own_groups(batch, work):
    def worksheet(week, groups):
        rows = (
            f"Participant {week}0{n},Student {n},s{n},Group {g},,10,-"
            for n, g in enumerate(groups, 1)
        )
        heading = "Identifier,Full name,ID number,Group,Grade,Maximum Grade,Last modified (grade)"
        return "\n".join([heading, *rows])

    week_1 = {"Group A_7_assignsubmission_file/a.ipynb": work(["s1", "s2"])}
    batch(week_1, roster=worksheet(1, "AAB"))
    case = (Path(__file__).parent / "stored/case-7-1.format-1.json").read_text("utf-8")
    batch({"Group B_9_assignsubmission_file/a.ipynb": case}, roster=worksheet(2, "ABA"))
    assert [(row["student"], row["status"]) for row in batch(week_1)] == [
        ("s1", "ok"),
        ("s2", "ok"),
    ]


def test_a_folder_that_has_no_record_of_final_grades_tells_its_first_change(batch, work, capsys):
    batch({A: work()})
    with Store(batch.out) as store:
        store.remove("final", "quiz-1")
    batch({A: work(weak=True)})
    assert "s1 from 3 to held (unmarked)." in capsys.readouterr().out


def test_accepting_another_status_does_not_release_the_attempt_after_a_choice(batch, work):
    batch({A: work(["s1", "s2"], weak=True)})
    batch.change("settle", "Student A", action="choose")
    batch({A: work("s1")})
    batch.change("accept-all", "A", status="group", ids=" ".join(uids(batch)))
    assert batch.rows("grades.csv")[0]["status"] == "duplicate"


def test_a_resit_in_a_folder_of_its_own_goes_up_alone(batch, work, tmp_path):
    batch({A: work(), B: work("s2")})
    batch.out = tmp_path / "resit"
    assert batch({A.replace("_1_", "_21_"): work()})[0]["status"] == "ok"
    rows = batch.rows("upload/quiz-1-moodle-grades.csv")
    assert [(row["Identifier"], row["Grade"]) for row in rows] == [("Participant 21", "3")]
