"""Sorting the files of a batch into submissions and what was handed in beside them."""

import posixpath
import re
from collections import defaultdict
from dataclasses import dataclass, field

from ._collect import Submission
from ._notebook import read_notebook, typed_id
from ._platforms import read_receipt, split_name
from ._records import Refused, Submitter
from ._roster import Roster
from ._text import decode

# A file of these kinds may be all that a student handed in, so it is never passed over.
_WORK = re.compile(r"(?i)(\.(pdf|docx?|odt|html?|zip|rar|7z)|\.ipynb.*)$")
_EXPORT = re.compile(r"(?i)\.(pdf|html?|py|tex|md)$")


@dataclass
class Handin:
    """A file that gets a row, with the others by their names as seen from it."""

    file: Submission
    submitter: Submitter
    beside: dict[str, Submission] = field(default_factory=dict)
    shared: dict[str, Submission] = field(default_factory=dict)
    """Files that lie beside several students' notebooks: there when it runs, but no one's own."""
    message: str = ""
    """What the student typed into the platform."""


def _stem(name: str) -> str:
    return posixpath.basename(name).partition(".")[0].casefold()


def is_export(name: str, notebook: str) -> bool:
    """Whether a file is the notebook again, in another form."""
    return bool(_EXPORT.search(name)) and _stem(name) == _stem(split_name(notebook)[1])


def _seen_from(notebook: str, name: str) -> str:
    folder = posixpath.dirname(notebook)
    if not folder or name.startswith(f"{folder}/"):
        return name.removeprefix(f"{folder}/" if folder else "")
    return posixpath.basename(name)


def _needs_a_row(item: Submission, ids: dict[str, str], others: set[str]) -> bool:
    """Whether a file beside a student's sheet may be a sheet too, or a damaged one."""
    return item.name in ids or (item.name not in others and item.name.casefold().endswith(".ipynb"))


def _of_one_submitter(
    items: list[Submission], ids: dict[str, str], others: set[str]
) -> list[Handin]:
    names = {item.name: split_name(item.name) for item in items}
    dates = {name: who.when for name, (who, _) in names.items()}
    receipts = [i for i in items if names[i.name][1] == ".txt"]
    rows = [item for item in items if _needs_a_row(item, ids, others)]
    rows = rows or [
        min(items, key=lambda i: (i in receipts, i.name not in others, not _WORK.search(i.name)))
    ]
    handins = []
    for row in rows:
        who, own = names[row.name]
        handin = Handin(row, who)
        # A file may come in an attempt of its own. The latest before the next notebook goes on top.
        end = min((dates[r.name] for r in rows if dates[r.name] > who.when), default="9999")
        for item in sorted(items, key=lambda i: (dates[i.name] < end, dates[i.name], i.name)):
            if item in rows:
                continue
            when = dates[item.name]
            if item not in receipts:
                name = _seen_from(own, names[item.name][1])
                if (hidden := handin.beside.get(name)) and dates[hidden.name] == when:
                    handin.beside[f"{len(handin.beside)}-{name}"] = hidden  # Neither is the later.
                handin.beside[name] = item
                if who.when < when < end:
                    handin.submitter = handin.submitter._replace(when=when)
            elif item.path and when == who.when:
                handin.beside["receipt.txt"] = item
                name, handin.message = read_receipt(decode(item.path.read_bytes()))
                handin.submitter = handin.submitter._replace(name=name or who.name)
        if who.platform == "canvas":  # It numbers a file that is handed in again.
            handin.shared = {re.sub(r"-\d+(?=\.\w+$)", "", n): i for n, i in handin.beside.items()}
        handins.append(handin)
    return handins


def _of_plain_folders(
    items: list[Submission], ids: dict[str, str], others: set[str], roster: Roster | None
) -> tuple[list[Handin], list[str]]:
    handins = [Handin(item, Submitter()) for item in items if item.name in ids]
    folders = defaultdict(list)
    for handin in handins:
        folders[posixpath.dirname(handin.file.name)].append(handin)
    owners = {h.file.name: roster.owners(h.file.name) for h in handins} if roster else {}
    strays = []
    for item in (item for item in items if item.name not in ids):
        own_folder = folder = posixpath.dirname(item.name)
        while folder.strip("/") and folder not in folders:
            folder = posixpath.dirname(folder)
        near = folders.get(folder, [])
        whose = roster.owners(item.name) if roster else set()
        may_be_work = bool(_WORK.search(item.name) or item.problem or whose)
        stem = _stem(item.name)
        mine = [
            h
            for h in near
            if whose & owners.get(h.file.name, set())
            or (own_folder == folder and re.match(rf"{re.escape(_stem(h.file.name))}(\b|_)", stem))
        ]
        one_student = len({ids[h.file.name] for h in near}) == 1
        if one_student and not whose and (folder or not own_folder or not may_be_work):
            mine = mine or near
        if _needs_a_row(item, ids, others) or (item.name in others and not folder):
            mine = []
        for handin in mine:
            handin.beside[_seen_from(handin.file.name, item.name)] = item
        if mine:
            continue
        if own_folder and not near:  # A student's folder without a notebook gets one row.
            folders[own_folder].append(handin := Handin(item, Submitter()))
            ids = ids | {item.name: ""}
            handins.append(handin)
        elif may_be_work or not folders:
            handins.append(Handin(item, Submitter()))
        else:
            strays.append(item.name)
            for handin in near:
                handin.shared[_seen_from(handin.file.name, item.name)] = item
    return handins, strays


def sort_files(files: list[Submission], roster: Roster | None) -> tuple[list[Handin], list[str]]:
    """Return the submissions, and the names of the files that belong to none of them."""
    ids: dict[str, str] = {}
    others: set[str] = set()  # Notebooks that are no sheet, such as the chapter
    submitters = defaultdict(list)
    for item in files:
        who = split_name(item.name)[0]
        submitters[who.platform, who.name, who.number].append(item)
        try:
            if item.path:
                ids[item.name] = typed_id(read_notebook(item.path, item.name))
        except Refused as refused:
            if refused.sheet or refused.student:
                ids[item.name] = refused.student
            elif refused.note.status == "unknown sheet":
                others.add(item.name)
    handins, strays = _of_plain_folders(submitters.pop(("", "", ""), []), ids, others, roster)
    for items in submitters.values():
        handins += _of_one_submitter(items, ids, others)
    return sorted(handins, key=lambda handin: handin.file.name), strays
