"""What `assess` reports: the worst margin to each limit, and the envelope of the pressures."""

import html
import math
from typing import Annotated

import numpy as np

from dredgepumps._base import Record, Row
from dredgepumps._base.record import show
from dredgepumps.limits import verdict
from dredgepumps.mixture import Mixture

__all__ = ["Assessment", "Envelope", "Margin"]

_HEADINGS = ("limit", "verdict", "worst margin", "place", "situation")
_SHOWN = {"Pa": (1e-3, 0, "kPa"), "": (100, 1, "%"), "rpm": (1, 0, "rpm")}
_BEYOND = (
    "water hammer, a stop with sand in the line, a blocked line, the loss of a pump, "
    "the pipes' rating, wear, and the models' own error"
)


class Margin(Record):
    """The least that a design has to spare to one `limit`, with the `place` and the `situation`.

    `value` is in the SI `unit`, and negative if the limit is broken. It is NaN if nothing could be
    checked, and infinite if the limit does not apply. `gap` says what could not be checked.
    """

    limit: str
    value: float
    unit: str
    place: str = ""
    situation: str = ""
    gap: str = ""

    @property
    def broken(self) -> bool:
        return self.value < 0

    @property
    def cells(self) -> tuple[str, ...]:
        """Its row in the report, as text."""
        if not math.isfinite(self.value):
            return self.limit, "not checked" if self.gap else "does not apply", "", "", self.gap
        scale, digits, unit = _SHOWN.get(self.unit, (1, 2, self.unit))
        value = scale * self.value
        number = f"{value:+.{digits}f}" if round(value, digits) else f"{value:+.1g}"
        state = "BROKEN" if self.broken else "partly checked" if self.gap else "kept"
        situation = (
            f"{self.situation}; {self.gap}" if self.gap and not self.broken else self.situation
        )
        return self.limit, state, f"{number} {unit}", self.place, situation

    def _rows(self) -> list[Row]:
        return [(name, text, "") for name, text in zip(_HEADINGS, self.cells, strict=True) if text]


class Envelope(Record):
    """The `lowest` and `highest` absolute pressure at the wall in all situations, in Pa.

    `steady` is that on the mixture itself. Each has an element for each `distance` from the mouth,
    in m, where the line has this `elevation`. A pump has two, and stands at one of `pumps`.
    Situations without a working point are missing, and then `complete` is False.
    """

    distance: Annotated[np.ndarray, "distance", "m"]
    elevation: np.ndarray
    lowest: Annotated[np.ndarray, "lowest", "kPa"]
    highest: Annotated[np.ndarray, "highest", "kPa"]
    steady: Annotated[np.ndarray, "steady", "kPa"]
    pumps: tuple[float, ...]
    complete: bool


class Assessment(Record):
    """A design after its working day. ``report["cavitation"]`` gives that limit's `Margin`.

    `mixtures` are the one that was given and its reserves. `greatest_pressure` and
    `atmospheric_pressure` are the bounds that were applied, in Pa. `out_of_range` has a sentence
    for each model that is used beyond what it covers.
    """

    margins: tuple[Margin, ...]
    envelope: Envelope
    mixtures: tuple[Mixture, ...]
    greatest_pressure: float | None
    atmospheric_pressure: float
    out_of_range: tuple[str, ...] = ()

    @property
    def broken(self) -> tuple[str, ...]:
        """The names of the limits that are broken in some situation."""
        return tuple(each.limit for each in self.margins if each.broken)

    @property
    def unchecked(self) -> tuple[str, ...]:
        """The names of the limits that could not be checked everywhere and in every situation."""
        return tuple(each.limit for each in self.margins if each.gap)

    @property
    def sound(self) -> bool:
        """Whether every limit was checked, and none is broken."""
        return not (self.broken or self.unchecked)

    @property
    def summary(self) -> str:
        """The broken limits, the unchecked ones and any doubt of the models, in one line."""
        doubt = ". A model is outside its range" if self.out_of_range else ""
        return verdict(self.broken, self.unchecked) + doubt

    def __getitem__(self, limit: str) -> Margin:
        margins = {each.limit: each for each in self.margins}
        if limit not in margins:
            raise KeyError(f"{limit!r} is not a limit. Choose from {', '.join(margins)}.")
        return margins[limit]

    def __repr__(self) -> str:
        rows = [_HEADINGS, *(each.cells for each in self.margins)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n  ".join([self._title, *lines, *self._notes])

    def _repr_html_(self) -> str:
        def row(cells: tuple[str, ...], tag: str, bold: bool = False) -> str:
            style = f'style="text-align:left{";font-weight:bold" * bold}"'
            return f"<tr>{''.join(f'<{tag} {style}>{html.escape(c)}</{tag}>' for c in cells)}</tr>"

        body = "".join(row(each.cells, "td", each.broken) for each in self.margins)
        head = f'<table class="dataframe"><thead>{row(_HEADINGS, "th")}</thead>'
        table = f"{head}<tbody>{body}</tbody></table>"
        notes = html.escape(" ".join(self._notes))
        return f"<p><strong>{html.escape(self._title)}</strong></p>{table}<p>{notes}</p>"

    @property
    def _title(self) -> str:
        return f"Limits broken: {self.summary}"

    @property
    def _notes(self) -> list[str]:
        laden = [each for each in self.mixtures if each.concentration > 0]
        tried = [f"{each.density:.0f} kg/m³ of {show(each.d50_mm)} mm" for each in laden]
        scope = [f"Tried with {'; '.join(['water', *tried])}.", f"Never assessed: {_BEYOND}."]
        return [*self.out_of_range, *scope]
