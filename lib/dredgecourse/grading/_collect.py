"""Finding the submissions in a folder or a zip.

A zip's entries are unpacked under numbers, never under their own names, so none can leave the
scratch folder or clash with another.
"""

import contextlib
import os
import re
import shutil
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from ._records import GradingError, Limits, Note, stop_if_disk_is_full
from ._text import clean

_LITTER = {
    *("__macosx", "__pycache__", ".ipynb_checkpoints", ".virtual_documents", ".git", ".venv"),
    *(".ds_store", "thumbs.db", "desktop.ini"),
}
_MOST_ENTRIES = 20_000
_DEEPEST_ZIP = 3
_MB = 1_000_000


class Submission(NamedTuple):
    """A file under the name that the grader sees, or the reason that it cannot be had."""

    name: str
    path: Path | None = None
    problem: Note | None = None
    packed: str = ""
    """Its date in the download's zip, in a form that sorts. Unzipping may renew a file's date."""


def _is_litter(name: str) -> bool:
    parts = name.casefold().split("/")
    return (
        not _LITTER.isdisjoint(parts)
        or parts[-1].startswith("._")
        or parts[-1].endswith(".sheet.json")
        or parts == ["index.html"]  # Brightspace's table of contents
    )


def _entry_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    # Without the flag, macOS means UTF-8, and Windows Explorer the code page of its console.
    if not entry.flag_bits & 0x800 and name == entry.orig_filename.replace(os.sep, "/"):
        for encoding in ("utf-8", "oem", "cp850"):
            with contextlib.suppress(UnicodeError, LookupError):
                name = name.encode("cp437").decode(encoding)
                break
    return name.replace("\\", "/")


class _Collector:
    def __init__(self, scratch: Path, limits: Limits) -> None:
        self.scratch, self.limits = scratch, limits
        self.unpacked = 0
        self.entries = 0
        self.folders: set[str] = set()

    def too_large(self, name: str) -> Submission:
        reason = f"The file is larger than the limit of {self.limits.file_mb:g} MB."
        return Submission(name, problem=Note("too large", reason))

    def file(self, name: str, path: Path, depth: int) -> Iterator[Submission]:
        try:
            if not path.is_file():
                raise OSError("it is not an ordinary file")
            if path.stat().st_size > self.limits.file_mb * _MB:
                yield self.too_large(name)
            elif name.casefold().endswith(".zip") and depth < _DEEPEST_ZIP:
                self.folders.add(name)
                yield from self.archive(path, f"{name}/", depth + 1)
            else:
                yield Submission(name, path)
        except Exception as error:  # A damaged zip raises errors of many kinds.
            stop_if_disk_is_full(error)
            yield Submission(name, problem=Note("broken", f"The file cannot be opened: {error}."))

    def folder(self, root: Path, ignore: Sequence[Path]) -> Iterator[Submission]:
        for place, folders, files in os.walk(root):
            for child in sorted(folders + files):
                path = Path(place, child)
                name = path.relative_to(root).as_posix()
                if _is_litter(name) or path.resolve() in ignore:
                    if child in folders:
                        folders.remove(child)
                elif child in folders:
                    self.folders.add(name)
                else:
                    yield from self.file(name, path, 0)
            folders.sort()

    def archive(self, path: Path, prefix: str, depth: int) -> Iterator[Submission]:
        with zipfile.ZipFile(path) as archive:
            if len(archive.infolist()) > _MOST_ENTRIES:
                raise ValueError(f"it has more than {_MOST_ENTRIES} entries")
            for entry in archive.infolist():
                name = _entry_name(entry)
                parts = takewhile(lambda part: part.casefold() not in _LITTER, name.split("/")[:-1])
                if folder := "/".join(parts):
                    self.folders.add(prefix + folder)
                if not name.endswith("/") and not _is_litter(name):
                    packed = "{}-{:02}-{:02} {:02}:{:02}".format(*entry.date_time)
                    for item in self.entry(archive, entry, prefix + name, depth):
                        yield item if prefix else item._replace(packed=packed)

    def entry(
        self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str, depth: int
    ) -> Iterator[Submission]:
        # zipfile never yields more than the size that an entry declares.
        if entry.file_size > self.limits.file_mb * _MB:
            yield self.too_large(name)
            return
        if self.unpacked + entry.file_size > self.limits.zip_mb * _MB:
            reason = f"It was not unpacked: the zips hold more than {self.limits.zip_mb:g} MB."
            yield Submission(name, problem=Note("too large", reason, "Raise --max-zip."))
            return
        self.unpacked += entry.file_size
        self.entries += 1
        target = self.scratch / f"entry-{self.entries}"
        try:
            with archive.open(entry) as source, target.open("wb") as copy:
                shutil.copyfileobj(source, copy)
        except Exception as error:
            stop_if_disk_is_full(error)
            why = "it needs a password" if entry.flag_bits & 1 else error
            yield Submission(name, problem=Note("broken", f"It cannot be unpacked: {why}."))
        else:
            yield from self.file(name, target, depth)


def collect(
    source: Path, scratch: Path, limits: Limits, ignore: Sequence[Path] = ()
) -> list[Submission]:
    """Return every submission in a folder, a zip or a single file, each under a name of its own."""
    collector = _Collector(scratch, limits)
    if source.is_dir():
        found = list(collector.folder(source, [path.resolve() for path in ignore]))
    elif not source.exists():
        raise GradingError(f"{source} does not exist.")
    elif source.suffix.casefold() == ".zip" or zipfile.is_zipfile(source):
        try:
            found = list(collector.archive(source, "", 1))
        except Exception as error:
            stop_if_disk_is_full(error)
            raise GradingError(f"{source} cannot be read as a zip: {error}.") from None
    else:
        found = list(collector.file(source.name, source, 0))

    # A folder with nothing but litter in it may be all that a student handed in.
    names = [item.name for item in found]
    used = {*names, *_parents([*names, *collector.folders])}
    nothing = Note("empty", "There is no file in it, apart from checkpoints or system files.")
    found += [Submission(name, problem=nothing) for name in collector.folders - used]
    if not found:
        raise GradingError(f"{source} holds no submissions.")

    seen: Counter[str] = Counter()
    named = []
    for item in sorted(found, key=lambda item: item.name):
        name = clean(unicodedata.normalize("NFC", item.name))
        seen[name] += 1
        named.append(item._replace(name=name if seen[name] == 1 else f"{name} #{seen[name]}"))
    return named


def _parents(names: list[str]) -> set[str]:
    return {name[: slash.start()] for name in names for slash in re.finditer("/", name)}
