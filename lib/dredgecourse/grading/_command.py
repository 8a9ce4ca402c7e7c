"""The course of `dredgecourse grade`: take in a batch, bring the folder up to date, report."""

import argparse
import math
import os
import tempfile
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

from . import _course, _first_release, _store
from ._batch import Batch
from ._changes import remember_finals, reported
from ._collect import collect
from ._course import RESIT, Course
from ._exports import Export
from ._handins import sort_files
from ._identity import identify
from ._marks import read_marks
from ._output import system_uses_decimal_comma
from ._publish import publish, uploads
from ._records import STATUSES, GradingError, Limits
from ._roster import Roster, people_in, read_list
from ._store import Store
from ._text import clean
from ._upload import find_item, fits, guess_item


def _default_jobs() -> int:
    """One for each core, and at most one for each GB."""
    import psutil

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, psutil.virtual_memory().available // 10**9))


def _check(args: argparse.Namespace) -> None:
    out: Path = args.out
    if args.submissions is None:
        if not (_store.exists(out) or _first_release.is_there(out)):
            raise GradingError(f"{out} holds no results yet. Name the submissions to grade.")
        if args.roster:
            raise GradingError("--roster needs the submissions that it is to check.")
    elif out.resolve() == args.submissions.resolve():
        raise GradingError("--out must be another folder than the submissions.")
    if (out / "gradebook.csv").exists() and not _store.exists(out):
        raise GradingError(
            f"{out} has a gradebook.csv but no store/course.sqlite, which holds the course. "
            "Restore it, or choose another --out. Nothing was changed."
        )
    for folder in args.keys:
        if not folder.is_dir():
            raise GradingError(f"--keys {folder} is not a folder.")
    read_marks(out)  # Damage shows now, and not after the whole class has run.


def _lists(args: argparse.Namespace) -> tuple[Roster | None, Export | None]:
    """Return the roster and the export that were given. One file can be both."""
    roster = Roster(args.roster) if args.roster else None
    export = read_list(args.export or args.roster)[1] if args.export or args.roster else None
    if args.export and not export:
        raise GradingError(
            f"{args.export} is not a grade book of Brightspace or Canvas, or a grading worksheet "
            "of Moodle, with students in it."
        )
    return roster, export


def _class_list(store: Store, roster: Roster | None, export: Export | None) -> Roster | None:
    roster = roster or _course.stored_roster(store)
    if export and (people := people_in(export.heading, export.rows)):
        if not roster and any(person.student for person in people):
            roster = Roster(people)
        elif roster:
            roster.learn(export)
    return roster


def _export_of(store: Store, sheet: str) -> Export | None:
    data = store.get("export", sheet)
    return Export(*data) if data else None


def _keep_export(store: Store, course: Course, export: Export | None) -> None:
    """Note the export for each sheet of the run, and its column if that is plain."""
    main = _course.main_sheet(course.latest)
    if export and export.platform != "moodle":  # Moodle's worksheet is for one assignment only.
        store.put("course", "export", export)
    for sheet in course.latest_sheets:
        if export and (export.platform != "moodle" or main in ("", sheet)):
            if fits(export, course.sheets.get(sheet, []), course.roster, _export_of(store, sheet)):
                store.put("export", sheet, export)
            elif _export_of(store, sheet):
                print(f"The worksheet is of another assignment, so {sheet} keeps its earlier one.")
                print(RESIT)
            else:
                store.put("export", sheet, export)  # The upload's advice then says so too.
                print(f"The worksheet is of another assignment. Give {sheet}'s as --export.")
        elif not store.get("export", sheet):
            store.put("export", sheet, store.get("course", "export"))
        if (own := _export_of(store, sheet)) and not store.get("item", sheet):
            taken = set(store.all("item").values())
            store.put("item", sheet, guess_item(own, sheet, taken, bool(export) and sheet == main))


def _keep_item(store: Store, course: Course, item: str) -> None:
    """Note the column that `--item` gives the latest run's sheet, or the sheet that it names."""
    sheet, _, column = item.partition("=")
    is_named = sheet in course.sheets and bool(column)
    if not is_named:
        sheet, column = _course.main_sheet(course.latest), item
    if not sheet:
        raise GradingError('The batch is not mostly of one sheet. Write --item "SHEET=COLUMN".')
    export = _export_of(store, sheet)
    if export and export.platform == "moodle":
        return
    column = find_item(export, column) if export else column
    for other, taken in store.all("item").items():
        if taken == column and other != sheet:
            if not is_named:  # Last week's command, most likely
                raise GradingError(
                    f"The column {column!r} has the grades of {other}. Name another, or write "
                    f'--item "{sheet}={column}" to give it to {sheet}.'
                )
            store.put("item", other, "")
            print(f"The grades of {other} no longer go to the column {column!r}.")
    if (earlier := store.get("item", sheet)) and earlier != column:
        print(f"All grades of {sheet} move from {earlier!r}, those of earlier runs too. {RESIT}")
    store.put("item", sheet, column)
    print(f"The grades of {sheet} go to the column {column!r}.")


def _keep_options(store: Store, course: Course, args: argparse.Namespace) -> None:
    if args.submissions or args.decimal_comma is not None:
        comma = system_uses_decimal_comma() if args.decimal_comma is None else args.decimal_comma
        store.put("course", "decimal comma", comma)
    if args.follow_through is not None:
        for sheet in course.latest_sheets:
            store.put("follow-through", sheet, args.follow_through)
    if args.item:
        _keep_item(store, course, args.item)


def grade(args: argparse.Namespace, limits: Limits) -> None:
    _check(args)
    roster, export = _lists(args)
    with ExitStack() as stack:
        folder = tempfile.TemporaryDirectory(prefix="grading-", ignore_cleanup_errors=True)
        scratch = Path(stack.enter_context(folder))
        ignore = [args.out, *args.keys, *filter(None, [args.roster, args.export])]
        files = collect(args.submissions, scratch, limits, ignore) if args.submissions else []
        store = stack.enter_context(Store(args.out))
        with store.changing():
            if _first_release.is_there(args.out) and not store.get("course", "runs"):
                _first_release.take_over(store, args.keys)
            if store.get("course", "runs") and not store.all("final"):  # An older folder
                remember_finals(store, _course.load(store).results)

        roster = _class_list(store, roster, export)
        handins, strays = sort_files(files, roster)
        batch = Batch(store, scratch, limits, args.keys, args.fresh)
        results = batch.grade(handins, math.ceil(args.jobs or _default_jobs())) if handins else []
        own = None if args.roster or export else _export_of(store, _course.main_sheet(results))
        if roster and own and own.platform == "moodle":  # Groups change from week to week.
            identify(results, roster.as_in(own), own)
        else:
            identify(results, roster, export)

        with store.changing():
            if results:
                stray = clean(f"Files of no submission: {', '.join(strays)}.", 1000)
                _course.add(store, results, [stray] if strays else [])
            if roster:
                store.put("course", "roster", roster.people)
            course = _course.load(store)
            _keep_export(store, course, export)
            _keep_options(store, course, args)
        course = publish(store)
        _report(course, store, batch.ran, args)
        reported(store, course.results)


def _report(course: Course, store: Store, ran: int, args: argparse.Namespace) -> None:
    out, counts = store.folder, Counter(result.status for result in course.latest)
    order = ["ok", "settled", "superseded", "set aside", *reversed(STATUSES[:-1])]
    parts = (f"{counts[status]} {status}" for status in order if counts[status])
    print(f"Submissions: {len(course.latest)} ({', '.join(parts)}). Notebooks run now: {ran}.")
    if not course.roster:
        print("No --roster was given, so no id was compared with its submitter.")
    if absent := course.absent:
        print(f"On the roster, with nothing handed in: {len(absent)}.")
    replaced = ", ".join(dict.fromkeys(result.student for result in course.replaced))
    if replaced and args.submissions:
        print(f"A new attempt takes the place of an earlier one for: {replaced}.")
    if outdated := ", ".join(dict.fromkeys(result.student for result in course.outdated)):
        print(f"Another attempt, which is not in this batch, still counts for: {outdated}.")
    if followed := [r for r in course.latest if r.in_play and any(map(r.followed, r.questions))]:
        effect = "They count" if followed[0].follow_through else "--follow-through counts them"
        print(f"Submissions with answers that follow from a wrong one: {len(followed)}. {effect}.")
    for warning in course.warnings:
        print(warning)
    print(f"Grade book: {out / 'gradebook.csv'}\nOverview: {out / 'class.html'}")
    unmarked = sum(result.unmarked for result in course.results)
    doubts = sum(bool(result.doubts) for result in course.results)
    if unmarked or doubts:
        print(f"Written answers to mark: {unmarked}. Statuses to settle: {doubts}.")
        if not args.mark:
            print(f"Next: grade --out {out} --mark")
    elif ready := [up for sheet, up in uploads(course, store) if sheet in course.latest_sheets]:
        print(f"In {out / 'upload'}:", *(line for up in ready for line in up.remarks), sep="\n  ")
    else:
        print("Nothing came from Brightspace, Canvas or Moodle, so there are no files to upload.")
