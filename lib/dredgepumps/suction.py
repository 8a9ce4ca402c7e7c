"""What the suction side of a `System` allows: how fast, how deep and how dense.

The suction side ends at the first pump. Its limit is that pump's NPSH curve, or the vapour pressure
if that comes first or the pump has no such curve. To keep some pressure in hand, lower the system's
``atmospheric_pressure`` by that much. Where no value will do, the result is NaN.
A limit that was found without an NPSH curve is too kind, and comes with a warning.
"""

import itertools
from typing import Annotated, cast

import numpy as np

from dredgepumps._base import Record, Row, Values, kinds, plain, refuse
from dredgepumps._base.record import unchecked
from dredgepumps._base.search import find_highest, find_peak, find_root
from dredgepumps._base.values import TINY, maximum, minimum, unbounded, where
from dredgepumps._solve.line import Line, walk
from dredgepumps.cavitation import least_inlet_pressure
from dredgepumps.constants import GRAVITY
from dredgepumps.mixture import BED_CONCENTRATION, WATER, Mixture
from dredgepumps.pipe import Pipe, piece
from dredgepumps.pumpset import PumpSet, PumpState
from dredgepumps.ranges import allow_extrapolation, caution, guarded
from dredgepumps.system import System, single_line

__all__ = [
    "SuctionSide",
    "cavitation_flow",
    "greatest_density",
    "greatest_depth",
    "least_submergence",
    "submerge",
    "suction_side",
]


class SuctionSide(Record):
    """The `vacuum` before the first pump and the `decisive_vacuum` at which it cavitates, in Pa.

    `unchecked` has "cavitation" for a pump without a measured NPSH at that flow. Without any NPSH
    curve, only boiling is judged.
    """

    vacuum: Annotated[Values, "vacuum", "kPa"]
    decisive_vacuum: Annotated[Values, "decisive vacuum", "kPa"]
    unchecked: tuple[str, ...] = ()

    @property
    def margin(self) -> Annotated[Values, "margin", "kPa"]:
        """The vacuum still in hand, in Pa; negative if the pump cavitates."""
        return self.decisive_vacuum - self.vacuum

    def _rows(self) -> list[Row]:
        return super()._rows() + [("not checked", name, "") for name in self.unchecked]


@guarded()
def suction_side(system: System, flow: kinds.Flow, mixture: Mixture = WATER) -> SuctionSide:
    r"""The vacuum balance at a flow in m³/s, with the pump as fast as its drive can turn it.

    .. math:: Vac = \rho_m g (Z - a) - \rho_f g Z + (1 + \Sigma\xi)\,\tfrac12 \rho_m V^2
              + I_m \rho_f g L_s

    Z is the dredging depth and a the pump's depth. Source: Vlasblom (2004), §14; de Bree.

    >>> from dredgepumps import cases
    >>> print(f"{suction_side(cases.system_7_2(), 1.0, cases.SAND_7_2).vacuum / 1e3:.1f} kPa")
    102.2 kPa
    """
    side = vacuum_balance(single_line(system, mixture), flow)
    return side.replace(vacuum=unbounded(side.vacuum))


@guarded()
def cavitation_flow(system: System, mixture: Mixture = WATER) -> Values:
    """The flow in m³/s above which the first pump cavitates: the top of the working range.

    It is where the margin of `suction_side` falls to zero, even if the pump cannot give that much.
    Without an NPSH curve only boiling is judged, and it is too high. Source: Vlasblom (2004), §14.

    >>> from dredgepumps import cases
    >>> system = cases.system_7_2(depth=10, pump=cases.pump_7_2(estimated_npsh=True))
    >>> print(f"{cavitation_flow(system, cases.SAND_7_2):.2f} m³/s")
    0.97 m³/s
    """
    line = single_line(system, mixture)
    top = plain(line.flow_scale + np.zeros(line.shape))

    def margin(flow: Values) -> Values:
        return vacuum_balance(line, flow).margin

    # Settling sand makes the margin fall again towards zero flow, so start from its peak.
    peak = find_peak(margin, 0 * top, top, steps=25)[0]
    flow = find_root(margin, peak, where(margin(top) > 0, 100 * top, top))
    _margin(line, flow)  # for its warning
    return flow


@guarded()
def greatest_depth(system: System, flow: kinds.Flow, mixture: Mixture = WATER) -> Values:
    """The dredging depth in m at which cavitation begins, at a flow in m³/s.

    The pump stays where it is, and the first pipe is lengthened at its own slope. Without an NPSH
    curve only boiling is judged, and the depth is too great. Source: de Bree, Fig. 9.

    >>> from dredgepumps import cases
    >>> system = cases.system_7_2(pump=cases.pump_7_2(estimated_npsh=True))
    >>> print(f"{greatest_depth(system, 1.0, cases.SAND_7_2):.1f} m")
    9.7 m
    """
    margin = _margin(single_line(system, mixture), flow)
    extra = margin / maximum(_fall(system, flow, mixture) - mixture.liquid_density * GRAVITY, TINY)
    return where(extra >= -_ladder(system).rise, unbounded(system.inlet_depth + extra), np.nan)


@guarded()
def least_submergence(system: System, flow: kinds.Flow, mixture: Mixture = WATER) -> Values:
    """How far in m the first pump must lie under water, at a flow in m³/s; negative is above it.

    The dredging depth stays, and the pump slides along the first pipe. Without an NPSH curve only
    boiling is judged, and the pump must lie deeper still. Source: de Bree.

    >>> from dredgepumps import cases
    >>> system = cases.system_7_2(pump=cases.pump_7_2(estimated_npsh=True))
    >>> print(f"{least_submergence(system, 1.0, cases.SAND_7_2):.1f} m")
    1.7 m
    """
    lower = -_margin(single_line(system, mixture), flow) / _fall(system, flow, mixture)
    return where(lower <= _ladder(system).rise, _pump_depth(system) + lower, np.nan)


@guarded()
def greatest_density(system: System, flow: kinds.Flow, mixture: Mixture) -> Values:
    """The density in kg/m³ of this mixture's grains at which cavitation begins, at a flow in m³/s.

    It stops at a concentration of 0.6, that of a sand bed. Without an NPSH curve only boiling is
    judged, and the density is too high. Source: de Bree, Fig. 10.

    >>> from dredgepumps import cases
    >>> system = cases.system_7_2(pump=cases.pump_7_2(estimated_npsh=True))
    >>> print(f"{greatest_density(system, 1.0, cases.SAND_7_2):.0f} kg/m³")
    1268 kg/m³
    """
    line = single_line(system, mixture)
    refuse(mixture.d50_mm is None, "mixture has no grains. Pass one with d50_mm; any density does.")
    liquid = mixture.liquid_density
    bed = liquid + BED_CONCENTRATION * (mixture.solids_density - liquid)
    _margin(line, flow)  # warns about the grains, not the trial densities
    with allow_extrapolation():
        return find_highest(
            lambda x: vacuum_balance(line.filled(unchecked(mixture, density=x)), flow).margin,
            liquid,
            bed,
        )


@guarded()
def submerge(system: System, depth: kinds.Number, pump_set: PumpSet | None = None) -> System:
    """A copy with the first pump moved down the first pipe, to `depth` m under water.

    With a `pump_set`, that one is put on the pipe as a ladder pump, and the others stay. The
    pipe's minor losses stay before the pump.

    >>> from dredgepumps import cases
    >>> lowered = submerge(cases.system_7_2(), depth=5)
    >>> print(f"{suction_side(lowered, 1.0, cases.SAND_7_2).vacuum / 1e3:.1f} kPa")
    29.8 kPa
    """
    ladder = _ladder(system)
    moved = [pump_set] if pump_set else system.parts[1 : _first_pump(system) + 1]
    top = system.inlet_depth - ladder.rise if pump_set else _pump_depth(system)
    share = (depth - top) / ladder.rise
    refuse(
        (share < -1e-9) | (share > 1 + 1e-9),
        "depth={depth:g} m is not on the suction pipe, which lies from {top:g} to {end:g} m deep.",
        depth=depth,
        top=top,
        end=top + ladder.rise,
    )
    share = minimum(maximum(share, 0.0), 1.0)
    below = piece(ladder, 1 - share).replace(minor_loss=ladder.minor_loss)
    above = piece(ladder, share).replace(minor_loss=0)
    rest = system.parts[1 if pump_set else 1 + len(moved) :]
    return system.replace(parts=[below, *moved, above, *rest])


def vacuum_balance(line: Line, flow: Values) -> SuctionSide:
    """The suction side of a line with one mixture."""
    first, mixture = _first_pump(line), line.filling[0]
    *pipes, inlet = itertools.islice(walk(line, flow), first + 1)
    state, velocity = cast(PumpState, inlet.pump), flow / line.pipes[first - 1].area
    least = least_inlet_pressure(state.npsh_required, velocity, mixture)
    for step in pipes:  # a crest or a narrow pipe before the pump may boil first
        least = np.maximum(least, mixture.vapour_pressure + (inlet.wall_in - step.wall_out))
    vacuum, decisive = state.vacuum + 0 * least, line.air - least
    measured = line.parts[first].pump.has_npsh and not np.any(state.npsh_assumed)
    unknown = () if measured else ("cavitation",)
    return SuctionSide(vacuum=plain(vacuum), decisive_vacuum=plain(decisive), unchecked=unknown)


def _margin(line: Line, flow: Values) -> Values:
    """That in Pa, with a warning if a bare number would hide that cavitation was not checked."""
    side = vacuum_balance(line, flow)
    if not line.parts[_first_pump(line)].pump.has_npsh:
        caution(
            "The first pump has no NPSH curve, so cavitation is not checked. This is the limit at "
            "which the suction pipe boils, and the pump cavitates before that."
        )
    elif side.unchecked:
        caution("The first pump runs beyond its last measured NPSH, so this limit is assumed.")
    return side.decisive_vacuum - unbounded(side.vacuum)


def _first_pump(system: System | Line) -> int:
    places = [i for i, part in enumerate(system.parts) if isinstance(part, PumpSet)]
    if not places or places[0] == 0:
        raise ValueError("This system has no suction side: it needs a Pipe and then a PumpSet.")
    return places[0]


def _ladder(system: System) -> Pipe:
    """The first pipe, which must climb from the suction mouth."""
    pipe = system.parts[0]
    if not isinstance(pipe, Pipe) or np.any(pipe.rise <= 0):
        raise ValueError("parts[0] must be the pipe that climbs from the mouth: give it a rise.")
    return pipe


def _pump_depth(system: System) -> Values:
    return system.inlet_depth - sum(pipe.rise for pipe in system.pipes[: _first_pump(system)])


def _fall(system: System, flow: kinds.Flow, mixture: Mixture) -> Values:
    """Pressure in Pa that the first pipe loses to weight and friction for each metre it climbs."""
    pipe = _ladder(system)
    drop = pipe.replace(minor_loss=0).pressure_drop(flow, mixture)
    return where(np.isinf(drop), np.nan, drop / pipe.rise)  # sand at rest blocks the pipe
