"""The pressure–flow chart that most chapters share. Flows are in m³/s and pressures in kPa."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import numpy as np

import dredgepumps as dp
from dredgecourse import color
from dredgecourse.explorer import Panel, Scene

__all__ = [
    "curve",
    "deposition_zone",
    "limits",
    "line_curve",
    "panel",
    "pump_curve",
    "solid_and_dashed",
    "working_point",
]

Mixtures = dp.Mixture | Sequence[dp.Mixture]
_FARTHEST = 1.36  # times the highest measured flow: as far as Table C7.2 itself extrapolates
_FINER = 8  # a limit is found to this part of a step between the given flows


def panel(flow: float = 1.6, pressure: float = 1100, **options: Any) -> Panel:
    """Axes up to this flow in m³/s and this pressure in kPa."""
    return Panel(x=("Flow (m³/s)", 0, flow), y=("Pressure (kPa)", 0, pressure), **options)


def curve(scene: Scene, x: np.ndarray, y: np.ndarray, sound: np.ndarray, **style: Any) -> None:
    """A curve that is solid where it is `sound`, and dashed elsewhere.

    The label goes on the solid part, unless that is under a quarter of the curve.
    """
    steps = np.abs(np.diff(x)) * np.isfinite(np.diff(y))
    on_solid = steps[sound[1:] & sound[:-1]].sum() >= steps.sum() / 4
    bare = style | {"label": ""}
    dashes = (bare if on_solid else style) | {"dashed": True}
    scene.line(x, np.where(_touching(~sound), y, np.nan), **dashes)
    scene.line(x, np.where(sound, y, np.nan), **(style if on_solid else bare))


def pump_curve(
    scene: Scene,
    pump_set: dp.PumpSet,
    mixture: dp.Mixture,
    flow: np.ndarray,
    *,
    system: dp.System | None = None,
    count: int = 1,
    **style: Any,
) -> None:
    """The curve of a pump set, or of `count` of them in series, with its corner drawn sharp.

    It is dashed outside the measured curve and below a diesel's smoke limit. A diesel that states
    no such limit is dashed wherever it is slowed. Given the `system` whose first pump this is, the
    curve is also dashed where that pump cavitates; without it, say that this is not checked.
    """
    fine, keep = _refined(flow, pump_set.nominal_flow(mixture))
    state, pump = pump_set.state(fine, mixture), pump_set.pump
    clean = np.logical_not(state.limited) | (state.speed_rpm >= pump_set.drive.least_speed_rpm)
    sound = clean & np.logical_not(state.extrapolated)
    if system is not None:
        with dp.allow_extrapolation():
            sound &= dp.suction_side(system, fine, mixture).margin >= 0
    too_far = fine * pump.speed_rpm / state.speed_rpm > _FARTHEST * pump.flow_range[1]
    pressure = np.where(too_far, np.nan, count * state.pressure / 1e3)
    keep |= sound & _touching(~sound)
    style = {"color": color.pump, "label": "pump", "label_at": 0.15} | style
    curve(scene, fine[keep], pressure[keep], sound[keep], **style)


def line_curve(
    scene: Scene, system: dp.System, mixture: Mixtures, flow: np.ndarray, **style: Any
) -> None:
    """The pressure that the line asks, dashed where sand settles and left of its minimum."""
    settling = system.deposition_flow(mixture)
    fine, keep = _refined(flow, settling)
    pressure = np.asarray(system.required_pressure(fine, mixture)) / 1e3
    sound = fine >= np.fmax(settling, fine[np.argmin(np.nan_to_num(pressure, nan=np.inf))])
    keep |= sound & _touching(~sound)
    style = {"color": color.pipeline, "label": "pipeline", "label_at": 0.8} | style
    curve(scene, fine[keep], pressure[keep], sound[keep], **style)


def deposition_zone(scene: Scene, system: dp.System, mixture: Mixtures) -> None:
    """Shade the flows at which sand settles."""
    settling = float(system.deposition_flow(mixture))
    if settling > 0:
        scene.xspan(0, settling, label="sand settles", label_at=0.06)


def working_point(scene: Scene, point: dp.WorkingPoint, label: str = "working point") -> None:
    """Mark a working point, and read out its flow, speed, production and limits."""
    scene.point(point.flow, point.pressure / 1e3, label=label)
    scene.readout("Flow", float(point.flow), "m³/s", decimals=3)
    scene.readout("Pump speed", float(point.pumps[-1].speed_rpm), "rpm", decimals=0)
    scene.readout("Production", float(point.production) * 3600, "m³/h", decimals=0)
    limits(scene, point.limits)


def limits(scene: Scene, judged: dp.Limits | dp.Assessment, at: int | None = None) -> None:
    """Read out which limits are broken, and which could not be checked.

    For the limits of an array of working points, `at` is the index of the one to show.
    """
    if at is not None and isinstance(judged, dp.Limits):
        judged = judged.replace(**{name: flag[at] for name, flag in _flags(judged).items()})
    verdict, _, doubt = judged.summary.partition(". ")
    broken, _, unknown = verdict.partition("; not checked: ")
    scene.readout("Limits broken", broken)
    if unknown:
        scene.readout("Not checked", unknown)
    if doubt:
        scene.readout("Caution", doubt.lower())


def solid_and_dashed(values: np.ndarray, judged: dp.Limits) -> tuple[np.ndarray, np.ndarray]:
    """Split a curve over a row of working points: where no limit is broken, and where one is.

    Each part is NaN elsewhere. The second reaches to the ends of the first, to leave no gap.
    """
    broken = np.any(list(_flags(judged).values()), axis=0)
    return np.where(broken, np.nan, values), np.where(_touching(broken), values, np.nan)


def _flags(judged: dp.Limits) -> dict[str, np.ndarray]:
    names = [field.name for field in fields(judged) if field.name != "unchecked"]
    flags = np.broadcast_arrays(*(getattr(judged, name) for name in names))
    return dict(zip(names, flags, strict=True))


def _refined(flow: np.ndarray, special: Any) -> tuple[np.ndarray, np.ndarray]:
    """Finer flows, on which to find where a limit begins, and which of them must be drawn."""
    if flow[0] < special < flow[-1]:
        flow = np.sort(np.append(flow, special))
    places = np.arange(_FINER * (len(flow) - 1) + 1)
    return np.interp(places, places[::_FINER], flow), places % _FINER == 0


def _touching(inside: np.ndarray) -> np.ndarray:
    """These elements and their neighbours."""
    return inside | np.r_[inside[1:], False] | np.r_[False, inside[:-1]]
