"""Marks that a person enters must survive whatever Excel, the marking page and a second run do."""

import csv
import shutil
from pathlib import Path

import nbformat
import pytest


def resave(path, rows, delimiter=",", encoding="utf-8"):
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(rows)


@pytest.fixture
def regrade(batch, filled, capsys):
    """Return a function that grades one written answer, and gives its mark and comment."""

    def regrade(file="é.ipynb", answer="Because."):
        capsys.readouterr()
        (regrade.row,) = batch({file: filled("007", answer)})
        regrade.said = capsys.readouterr()
        line = batch.rows("questions.csv")[-1]
        return line["score"], line["feedback"].removeprefix("'")

    return regrade


@pytest.fixture
def enter(batch, regrade):
    def enter(*dialect, **cells):
        regrade()
        (row,) = batch.rows("marks.csv")
        resave(batch.out / "marks.csv", [row | {"student": "7"} | cells], *dialect)

    return enter


def test_second_run_of_the_command(tmp_path, filled, grade, rows_of, capsys):
    nbformat.write(filled("s1001"), tmp_path / "quiz.ipynb")
    out = tmp_path / "out"
    assert grade(tmp_path, out) == 0
    (row,) = rows_of(out / "marks.csv")
    resave(out / "marks.csv", [row | {"mark": "1,5", "comment": "Très bien"}], ";", "cp1252")
    assert grade(tmp_path, out, "--decimal-comma") == 0
    assert "Notebooks run now: 0" in capsys.readouterr().out
    (row,) = rows_of(out / "grades.csv", ";")
    assert (row["score"], row["auto_score"], row["unmarked"]) == ("4,5", "3", "0")
    assert "Très bien" in (out / row["feedback"]).read_text(encoding="utf-8")


@pytest.mark.parametrize("dialect", [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
def test_saved_by_excel(enter, regrade, dialect):
    enter(*dialect, mark="1,5", comment="-½ for café")
    for _ in range(2):
        assert regrade() == ("1.5", "-½ for café")


def test_a_comment_reaches_the_student_as_it_was_typed(enter, regrade, batch):
    enter(mark="1", comment="See q_2.pdf")
    regrade()
    assert "See q_2.pdf" in (batch.out / regrade.row["feedback"]).read_text("utf-8")


def test_headings_in_capitals_below_a_title(enter, regrade, batch):
    enter(mark="2")
    heading, rest = (batch.out / "marks.csv").read_bytes().split(b"\n", 1)
    (batch.out / "marks.csv").write_bytes(b"Week 1\n" + heading.upper() + b"\n" + rest)
    assert regrade() == ("2", "")


def test_mark_follows_a_renamed_file(enter, regrade, batch):
    enter(mark="2")
    assert regrade(file="renamed.ipynb") == ("2", "")
    assert "changed" not in regrade.said.out
    assert len(batch.rows("marks.csv")) == len(list(batch.out.glob("feedback/*"))) == 1


def test_mark_of_a_changed_answer_is_kept_but_not_counted(enter, regrade, batch):
    enter(mark="2")
    assert regrade(answer="Another answer.") == ("", "")
    assert "have changed or no longer count: 1" in regrade.said.out
    assert [row["mark"] for row in batch.rows("marks.csv")] == ["", "2"]
    assert regrade() == ("2", "")


@pytest.mark.parametrize("mark", ["3", "-1", "nan", "good", "01-May"])
def test_impossible_mark_is_reported_and_kept(enter, regrade, batch, mark):
    enter(mark=mark, second_reader="agrees")
    assert regrade() == ("", "")
    assert repr(mark) in regrade.said.out
    (row,) = batch.rows("marks.csv")
    assert (row["mark"].lstrip("'"), row["second_reader"]) == (mark, "agrees")


def test_a_mark_can_be_changed_back_and_cleared(regrade, batch):
    regrade()
    for mark in ("1", "2", "1", "2", ""):
        batch.mark(mark)
        assert batch.rows("questions.csv")[-1]["score"] == mark


def test_an_old_copy_saved_from_excel_spares_the_marking_pages_marks(regrade, batch):
    regrade()
    (stale,) = batch.rows("marks.csv")
    batch.change("mark", "é", mark="1", comment="From the page.")
    resave(batch.out / "marks.csv", [stale])
    assert regrade() == ("1", "From the page.")
    resave(batch.out / "marks.csv", [stale | {"mark": "2"}])
    assert regrade() == ("2", "From the page.")
    assert "entered since: 007 why_head (from 1 to 2)." in regrade.said.out
    batch.change("mark", "é", mark="0", comment="")
    resave(batch.out / "marks.csv", [stale | {"mark": "2"}])
    assert regrade() == ("0", "")


def test_a_spreadsheet_that_is_never_loaded_again(regrade, batch):
    regrade()
    (stale,) = batch.rows("marks.csv")
    for mark in ("2", "0", "2"):
        resave(batch.out / "marks.csv", [stale | {"mark": mark}])
        assert regrade() == (mark, "")
    assert "007 why_head (from 0 to 2)." in regrade.said.out  # It may be another marker's.
    resave(batch.out / "marks.csv", [stale])  # Cleared, or the copy of another marker
    assert regrade() == ("2", "")
    assert "to undo one: 007 why_head (2)." in regrade.said.out
    regrade()
    assert "older copy" not in regrade.said.out


def test_the_page_does_not_write_over_a_mark_that_it_never_showed(enter, regrade, batch):
    enter(mark="1")
    regrade()
    with pytest.raises(ValueError, match="has become 1 since"):
        batch.change("mark", "é", mark="2", comment="", was="")
    assert regrade() == ("1", "")


def test_what_would_not_count_is_said(enter, regrade, batch):
    enter(mark="1")
    shutil.copy(batch.out / "marks.csv", batch.out / "marks-second-reader.csv")
    batch.change("override", "é", question="", points="0", reason="Copied.")
    regrade()
    assert "marks-second-reader.csv is not read" in regrade.said.out
    assert "a mark here does not count" in batch.rows("marks.csv")[0]["file"]


def test_file_that_is_open_in_excel(enter, regrade, batch, monkeypatch):
    enter(mark="2")
    replace = Path.replace

    def locked(self, target):
        if target.name == "marks.csv":
            raise PermissionError
        return replace(self, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        assert regrade() == ("2", "")
    assert "wrote marks-new-1.csv" in regrade.said.err
    (row,) = batch.rows("marks-new-1.csv")
    resave(batch.out / "marks-new-1.csv", [row | {"comment": "Typed in the stand-in."}])
    assert regrade() == ("2", "Typed in the stand-in.")
    assert [path.name for path in batch.out.glob("marks*")] == ["marks.csv"]


def test_damaged_file_is_left_alone(regrade, batch, grade, capsys):
    regrade()
    (batch.out / "marks.csv").write_text("student,mark\ns1001,2\n")
    assert grade(None, batch.out) == 1
    assert "lost its column" in capsys.readouterr().err
    assert (batch.out / "marks.csv").read_text() == "student,mark\ns1001,2\n"


def test_file_of_the_first_format(regrade, batch, capsys):
    stored = Path(__file__).parent / "stored"
    batch.out.mkdir()
    shutil.copy(stored / "marks.format-1.csv", batch.out / "marks.csv")
    batch({"next week.ipynb": (stored / "case-7-1.format-1.json").read_bytes()})
    assert "marks for quiz-1, but no submissions" in capsys.readouterr().out
    assert regrade() == ("1.5", "Say why.")
