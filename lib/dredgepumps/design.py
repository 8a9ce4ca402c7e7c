"""Put a design through its working day, and judge it against every limit."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from dredgepumps._base import kinds
from dredgepumps._base.checks import check_scalar
from dredgepumps._base.record import unchecked
from dredgepumps._solve.crossing import closest_approach
from dredgepumps._solve.fronts import SHARES, Day
from dredgepumps._solve.line import Line
from dredgepumps.assessment import Assessment, Envelope, Margin
from dredgepumps.constants import GRAVITY
from dredgepumps.mixture import BED_CONCENTRATION, Mixture
from dredgepumps.pipe import Pipe
from dredgepumps.ranges import allow_extrapolation, guarded, warned
from dredgepumps.system import System, single_line

__all__ = ["assess"]

_UNITS = {
    "no working point": "Pa",
    "deposition": "m/s",
    "cavitation": "m",
    "a booster sucks": "Pa",
    "vapour pressure": "Pa",
    "casing pressure": "Pa",
    "smoke limit": "rpm",
    "outside the measured curve": "",
}
_GAPS = {
    "cavitation": "has no NPSH curve",
    "smoke limit": "has a diesel without smoke_limit",
    "outside the measured curve": "has no flow_range",
}
_FLUSHING = np.array([[False], [True]])

Finding = tuple[str, Any, Any]
"""A limit, its margin in every situation of a `Day`, and the place: a name, or a distance in m."""


@guarded()
def assess(
    system: System,
    mixture: Mixture,
    *,
    greatest_pressure: kinds.Rating | None = None,
    concentration_reserve: kinds.Reserve = 0.1,
    grain_reserve: kinds.Reserve = 0.2,
    on_board: int = 1,
) -> Assessment:
    """Judge a design in every situation of a working day, with all drives at full throttle.

    The line runs on water, fills with the `mixture`, runs on it, and is flushed. The front between
    water and mixture is put at many places, and just before and after each pump. Each time the
    flow is taken as balanced, and also as lagging behind a sharp front by the column's inertia.
    A pump whose drive can be slowed is also tried on the densities inside the front.
    The day is then repeated with `concentration_reserve` more solids, and with grains that are
    `grain_reserve` coarser: one at a time, never together. Both are fractions, and their defaults
    are this course's assumption.

    The limits, with the margin to each:

    - ``"no working point"``: the pressure that may be lost before the curves part. The pumps must
      also lift water over each crest of an empty line.
    - ``"deposition"``: the velocity above that of deposition, in a pipe with sand. During a flush
      that is every pipe.
    - ``"cavitation"``: each pump's NPSH above what it needs.
    - ``"a booster sucks"``: its inlet pressure above the air's. The first `on_board` pumps are no
      boosters: give 2 for a dredger with a ladder pump.
    - ``"vapour pressure"``: the pressure above it, anywhere in the line, as on a crest.
    - ``"casing pressure"``: that in each pump below `greatest_pressure`, in Pa absolute.
    - ``"smoke limit"``: a diesel's speed above it.
    - ``"outside the measured curve"``: the share of its flow to the nearest end of the pump's test.

    A design is ``sound`` if both ``broken`` and ``unchecked`` are empty. That is the models'
    verdict, so the report also says where the `mixture` or a reserve takes one of them
    ``out_of_range``. Only the mixture itself gives a warning too.
    It takes one system with a single path, and no arrays.
    Source: the cycle of Matoušek (2004), §7.5 and §10.3, extended.

    >>> from dredgepumps import cases
    >>> report = assess(cases.system_7_2(1300, depth=8), Mixture(density=1200, d50_mm=0.25))
    >>> report.broken, report.unchecked
    ((), ('cavitation', 'casing pressure', 'smoke limit'))
    """
    line = single_line(system, mixture, timed_by="assess")
    if check_scalar("on_board", on_board) not in range(1, max(len(line.pumps), 1) + 1):
        raise ValueError(f"on_board={on_board} must be a whole number of this system's pumps.")

    days = {"": Day(line, mixture)}
    _ = line.deposition_flow  # for its warnings, which binding the line does not give
    with allow_extrapolation():  # the mixture that was given has had its warnings
        reserves = _reserves(mixture, concentration_reserve, grain_reserve)
        days |= {name: Day(line, each) for name, each in reserves}
        found = [
            _worst(day, name, *finding)
            for name, day in days.items()
            for finding in _findings(day, greatest_pressure, on_board)
        ]
        found += _priming(line.filled(mixture.carrier))
        stretched = {key: f"With a reserve: {text}" for key, text in warned().items()}

    stalled = min(each.value for each in found if each.limit == "no working point") < 0
    gaps = (
        {"casing pressure": "no greatest_pressure was given"} if greatest_pressure is None else {}
    )
    for number, pump in reversed(list(enumerate(line.pumps))):
        gaps |= {limit: f"pump {number} {_GAPS[limit]}" for limit in pump.unchecked}
        states = ([step.pump for step in day.passages if step.pump] for day in days.values())
        if any(np.any(each[number].npsh_assumed) for each in states):
            gaps["cavitation"] = f"pump {number} runs beyond its last measured NPSH"
    margins = []
    for limit, unit in _UNITS.items():
        known = [each for each in found if each.limit == limit and not np.isnan(each.value)]
        applies = any(each.limit == limit for each in found)
        nothing = Margin(limit=limit, value=np.nan if applies else np.inf, unit=unit)
        gap = (
            "not where the working point is lost" if stalled and limit != "no working point" else ""
        )
        worst = min(known, key=lambda each: each.value, default=nothing)
        margins.append(worst.replace(gap=gaps.get(limit, gap) if applies else ""))
    return Assessment(
        margins=tuple(margins),
        envelope=_envelope(list(days.values())),
        mixtures=tuple(day.mixture for day in days.values()),
        greatest_pressure=greatest_pressure,
        atmospheric_pressure=float(line.air),
        out_of_range=tuple((stretched | warned()).values()),
    )


def with_more_solids(mixture: Mixture, reserve: float) -> Mixture:
    """The mixture with this share more solids, up to the concentration of a bed."""
    more = max(min(reserve, BED_CONCENTRATION / mixture.concentration - 1), 0)
    added = more * (mixture.density - mixture.liquid_density)
    return mixture.replace(density=mixture.density + added)


def _reserves(mixture: Mixture, denser: float, coarser: float) -> Iterator[tuple[str, Mixture]]:
    share = float(mixture.concentration)
    if denser and 0 < share < BED_CONCENTRATION:
        yield ", with more solids", with_more_solids(mixture, denser)
    if coarser and share:
        yield ", with coarser grains", mixture.coarser(1 + coarser)


def _findings(day: Day, rating: float | None, on_board: int) -> Iterator[Finding]:
    """Every margin of one day. NaN stands for what is not known."""
    yield "no working point", day.spare_pressure(), "the whole line"
    vapour, number, end = day.mixture.vapour_pressure, 0, day.distances[-1] * (1 - 1e-6)
    for i, (stage, step) in enumerate(zip(day.line.stages, day.passages, strict=True)):
        inlet, outlet, (start, stop) = day.inlets[i], day.outlets[i], day.distances[i : i + 2]
        # A last pipe has its outlet loss taken off before its end, where the air's pressure is.
        yield "vapour pressure", np.where(start < end, inlet - vapour, np.nan), start
        yield "vapour pressure", np.where(stop < end, outlet - vapour, np.nan), stop
        if isinstance(part := day.line.parts[i], Pipe):
            yield from _deposition(day, day.owners[i], stage.deposition_flow)
        if (state := step.pump) is None:
            continue
        pump, place, weight = part.pump, f"pump {number}", stage.mixture.density * GRAVITY
        boiling = np.where(inlet < vapour, (inlet - vapour) / weight, np.nan)
        yield "cavitation", np.fmin(state.npsh_margin - day.used[i] / weight, boiling), place
        if number >= on_board:
            yield "a booster sucks", inlet - day.line.air, place
        yield "casing pressure", (rating or np.nan) - np.maximum(inlet, outlet), place
        if stage.drive.least_speed_rpm != 0:
            yield "smoke limit", state.speed_rpm - stage.drive.least_speed_rpm, place
        similar, (low, high) = day.flow * pump.speed_rpm / state.speed_rpm, pump.flow_range
        inside = np.minimum(similar - low, high - similar)
        yield "outside the measured curve", inside / similar, place
        number += 1
    # A real front is not sharp, so during a flush every pipe may still hold some sand.
    for i, stage in enumerate(day.whole.filled(day.mixture).stages):
        yield from _deposition(day, i, getattr(stage, "deposition_flow", 0.0) * _FLUSHING)


def _deposition(day: Day, part: int, least_flow: Any) -> Iterator[Finding]:
    """The margin in one pipe, in those situations in which it has a `least_flow`."""
    if np.any(least_flow > 0):
        spare, ends = np.where(least_flow > 0, day.flow - least_flow, np.nan), day.whole.distances
        place = f"the pipe from {ends[part]:.0f} to {ends[part + 1]:.0f} m"
        yield "deposition", spare / day.whole.parts[part].area, place


def _worst(day: Day, variant: str, limit: str, values: Any, place: Any) -> Margin:
    values = np.broadcast_to(values, day.flow.shape)
    if np.isnan(values).all():
        return Margin(limit=limit, value=np.nan, unit=_UNITS[limit])
    index = np.unravel_index(np.nanargmin(values), values.shape)
    situation = day.situation(index)
    return Margin(
        limit=limit,
        value=float(values[index]),
        unit=_UNITS[limit],
        place=place if isinstance(place, str) else f"at {place[index[1:]]:.0f} m",
        situation=situation if situation == "steady on water" else situation + variant,
    )


def _priming(line: Line) -> Iterator[Margin]:
    """An empty line is no siphon yet, so the pumps alone must lift the water to each crest.

    A crest before the first pump is primed together with that pump.
    """
    for cut in (each for each in line.cuts if each.pumps):
        spare = closest_approach(unchecked(cut, outlet_pressure=0.0))[1]
        place = f"the crest at {cut.end[0]:.0f} m"
        situation = "starting with an empty line"
        yield Margin(
            limit="no working point", value=spare, unit="Pa", place=place, situation=situation
        )


def _envelope(days: list[Day]) -> Envelope:
    line, rows = days[0].whole, []
    for i, part in enumerate(line.parts):
        shares = np.r_[0, SHARES] if isinstance(part, Pipe) else np.array([0.0, 1.0])
        path = (np.interp(shares, [0, 1], x[i : i + 2]) for x in (line.distances, line.elevations))
        each = np.array([day.pressure_at(i, shares) for day in days])
        flat = np.moveaxis(each, 1, 0).reshape(len(shares), -1)
        rows.append([*path, np.fmin.reduce(flat, 1), np.fmax.reduce(flat, 1), each[0, :, 0, 1, 0]])
    columns = dict(zip(Envelope.__dataclass_fields__, np.hstack(rows), strict=False))
    pumps = tuple(line.distances[i] for i in line.pump_places)
    complete = not any(np.isnan(day.flow).any() for day in days)
    return Envelope(**columns, pumps=pumps, complete=complete)
