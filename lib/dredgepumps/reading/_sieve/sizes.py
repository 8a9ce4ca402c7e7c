"""The sizes of a sieve analysis: openings, classes, bounds, the pan, and American sieves."""

import re

import numpy as np

from dredgepumps.reading._cells.cell import Cell
from dredgepumps.reading._cells.numbers import Values, is_bare, is_blank, readings
from dredgepumps.reading._cells.units import UNITS, unit_key
from dredgepumps.reading._questions import OPEN, Findings
from dredgepumps.reading._roles import Roles
from dredgepumps.reading._tables.columns import Column

BY_NUMBER = "ASTM number"  # the "unit" of a column of bare sieve numbers
_FINEST = 0.01  # mm; a soil with nothing coarser was given in mm under a heading in µm

# The opening in mm of each sieve number, from ASTM E11 as the package fluids lists it.
ASTM_OPENINGS = {
    4: 4.75, 5: 4.0, 6: 3.35, 7: 2.8, 8: 2.36, 10: 2.0, 12: 1.7, 14: 1.4, 16: 1.18, 18: 1.0,
    20: 0.85, 25: 0.71, 30: 0.6, 35: 0.5, 40: 0.425, 45: 0.355, 50: 0.3, 60: 0.25, 70: 0.212,
    80: 0.18, 100: 0.15, 120: 0.125, 140: 0.106, 170: 0.09, 200: 0.075, 230: 0.063, 270: 0.053,
    325: 0.045, 400: 0.038, 450: 0.032, 500: 0.025, 635: 0.02,
}  # fmt: skip
_OTHER_SERIES = re.compile(r"tyler|british|\bb\.?s\b|\bdin\b|\bis\b", re.I)

_PAN = re.compile(
    r"(bottom |sieve |zeef)?"
    r"(pan|bodem|bottom|receiver|rest|opvang\w*|onderbak|bak|schale|fines)\b.*",
    re.I,
)
_BOUND = re.compile(r"(?:(?:korrel)?(?:fractie|fraction|grootte) |% ?)?([<>≤≥])=? ?(\S.*)", re.I)
_END = r"(\d[\d.,]*(?:e[-+]\d\d?)?+) ?([^\W\d]*)"  # the minus of 5E-01 parts no class
_CLASS = re.compile(rf"{_END} ?(?:[-–]|to|tot) ?{_END}", re.I)
_NUMBERED = re.compile(r"(?:no\.?|#) ?(\d{1,3})", re.I)
_INCHES = re.compile(
    r"(?:(\d(?:\.\d+)?)[ -]?)??(?:(\d)[/⁄](2|4|8|16))?(?<=\d)[ -]?(?:in\.?|inch|[\"”]|''|′′)", re.I
)
_BOTH = re.compile(r"[^()]+\((\d[\d.,]* ?[mμu]m)\)|(\d[\d.,]* ?[mμu]m) ?\([^()]+\)", re.I)
SIZE_WORDS = re.compile(
    "|".join(each.pattern for each in (_PAN, _BOUND, _CLASS, _NUMBERED, _INCHES, _BOTH)), re.I
)


def read_sizes(roles: Roles, column: Column) -> tuple[Values, list[str]]:
    """Each row's size in mm, with 0 for the pan; and its mark, as `Sample` has them."""
    table, findings = roles.table, roles.findings
    by_number = unit_key(str(roles.stated.get("size", ""))) == unit_key(BY_NUMBER)
    cells, marks = [], []
    for row in table.rows:
        cell = column.of(row)
        if is_blank(cell):  # "Pan" may stand in the column of sieve numbers
            cell = next((other for other in row if _PAN.fullmatch(other.text[:60])), cell)
        if is_blank(cell):
            findings.ask(f'{cell.place} has no size. Give one, write "pan", or remove the row.')
        text, mark = _plain(cell.text[:60])
        if by_number and text != "0" and is_bare(Cell(text)):
            text = f"No. {cell.text[:60] if mark == '-' else text}"  # a class is not read
        if text.lower().startswith(("no", "#")) and re.search(r"\d", text):
            number = _NUMBERED.fullmatch(text)
            known = by_number or not _OTHER_SERIES.search(column.cell.text)
            opening = ASTM_OPENINGS.get(int(number[1])) if number and known else None
            if not opening:
                findings.ask(f"{cell.place}: {text!r} is no ASTM sieve. Give its opening in mm.")
            cell = cell._replace(text=f"{opening} mm" if opening else "", stored=True)
        elif inches := _INCHES.fullmatch(text):
            size = float(inches[1] or 0) + float(inches[2] or 0) / float(inches[3] or 1)
            cell = cell._replace(text=f"{size} inch", stored=True)
        else:
            cell = cell._replace(text=text)
        cells.append(cell)
        marks.append(mark)
    roles.read(column, "size", cells=cells)
    if 0 < np.nanmax(np.r_[roles.values["size"], 0]) < _FINEST and "size" not in roles.stated:
        text = f"{column.cell.place}: {column.shown} has no size above 10 µm. Say which unit holds."
        findings.ask(text, {"units": {"size": OPEN}})
    return roles.values["size"], marks


def check_one_unit(cells: list[Cell], sizes: Values, findings: Findings) -> None:
    """Refuse sizes that are in order but for one leap back, as from 1 (mm) to 500 (µm)."""
    sieves = np.flatnonzero(sizes > 0)
    steps = np.diff(np.log10(sizes[sieves]))
    if len(steps) < 3:
        return
    against = np.flatnonzero(steps * np.median(np.sign(steps)) < 0)
    if len(against) == 1 and abs(steps[against[0]]) > 2:
        before, cell = (cells[i] for i in sieves[against[0] :][:2])
        findings.ask(
            f"{cell.place}: the sizes leap from {before.text} to {cell.text}, as if their unit "
            "changes. Write the unit after each size, or put the rows in order."
        )


def _plain(text: str) -> tuple[str, str]:
    """The one size that a cell stands for, and its mark."""
    if _PAN.fullmatch(text):
        return "0", ""
    if bound := _BOUND.fullmatch(text):
        return bound[2], "<" * (bound[1] in "<≤")
    if ends := _CLASS.fullmatch(text):  # a class lies on the sieve of its lower end
        pair = f"{ends[1]} {ends[2] or ends[4]}".strip(), f"{ends[3]} {ends[4]}".strip()
        return min(pair, key=_roughly), "-"
    both = _BOTH.fullmatch(text)  # as "No. 4 (4.75 mm)"
    return (both[1] or both[2]) if both else text, ""


def _roughly(text: str) -> float:
    value, unit = min(readings(Cell(text)).values(), default=(0.0, ""))
    return value * UNITS["size"].get(unit_key(unit), 1.0)
