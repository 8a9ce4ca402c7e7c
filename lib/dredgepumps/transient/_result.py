"""What a simulation recorded."""

import numpy as np
from numpy.typing import ArrayLike

from dredgepumps._base import Record, Row, check
from dredgepumps._base.checks import check_scalar
from dredgepumps._base.kinds import Kind
from dredgepumps._base.record import show, unchecked
from dredgepumps._base.values import Flags
from dredgepumps.drives import ConstantSpeed
from dredgepumps.mixture import dynamic_pressure
from dredgepumps.profile import Profile
from dredgepumps.pumpset import PumpSet, PumpState
from dredgepumps.ranges import allow_extrapolation
from dredgepumps.transient._column import STANDSTILL, Column, Moment


class PumpHistory(PumpState):
    """A `PumpState` with an element for each moment of a `Simulation`.

    It adds the `density` in the pump, in kg/m³, and the absolute `outlet_pressure`, in Pa.
    """

    speed_rpm: np.ndarray
    density: np.ndarray
    outlet_pressure: np.ndarray


class Simulation(Record):
    """The record of a run, in SI units, with an element for each `time`.

    `velocity` is that in the last pipe and `production` the m³ of grains that leave it a second.
    `status` is "ok", or why the record ends early: "stalled" or "vapour pressure".
    `events` says in words when each limit was first broken, and how the run ended.
    `unchecked` names the limits that no event can report, as in `Limits`.
    """

    time: np.ndarray
    flow: np.ndarray
    velocity: np.ndarray
    production: np.ndarray
    pumps: tuple[PumpHistory, ...]
    status: str
    events: tuple[str, ...]
    unchecked: tuple[str, ...] = ()
    _pumped: np.ndarray
    _column: Column
    _step: float

    def density_at(self, distance: ArrayLike) -> np.ndarray:
        """Density in kg/m³ at a distance in m from the mouth, with a row for each time."""
        line = Kind(0, self._column.distances[-1] * (1 + 1e-9), "m, the length of the line")
        return self._column.density_at(self._pumped, check("distance", distance, line))

    def profile(self, time: float) -> Profile:
        """The pressure along the line at the recorded moment nearest to a time in s.

        It has a pair of rows for each plug in each part.
        """
        span = Kind(0, float(self.time[-1]) + self._step / 2, "s, where the record ends")
        now = int(np.abs(self.time - check_scalar("time", time, span)).argmin())
        column, flow, pumped = self._column, float(self.flow[now]), float(self._pumped[now])
        speeds = [pump.speed_rpm[now] for pump in self.pumps]
        with allow_extrapolation():
            moment = Moment(column, pumped, flow, speeds, self._step)
            parts = [moment.inside(i) for i in range(len(column.parts))]
        along, total, dynamic = np.hstack([each + np.c_[[i, 0, 0]] for i, each in enumerate(parts)])
        ends = np.arange(len(column.distances))
        return Profile(
            distance=np.interp(along, ends, column.distances),
            elevation=np.interp(along, ends, column.line.elevations),
            pressure=total - dynamic,
            total_pressure=total,
        )

    def _rows(self) -> list[Row]:
        return [
            ("simulated time", float(self.time[-1]), "s"),
            ("velocity", f"{self.velocity.min():.2f} to {self.velocity.max():.2f}", "m/s"),
            ("mean production", show(round(3600 * self.production.mean(), 0)), "m³/h of solids"),
            ("status", self.status, ""),
            *(("event", event, "") for event in self.events),
            *([("not checked", ", ".join(self.unchecked), "")] if self.unchecked else ()),
        ]


def pump_history(column: Column, part: int, flow: np.ndarray, log: np.ndarray) -> PumpHistory:
    """Fill in a pump's state from its `log`, which has a row for every moment."""
    speed, asked, density, total = log.T
    pump_set, mixture = column.parts[part], unchecked(column.mixture, density=density)
    turning = PumpSet(pump_set.pump, ConstantSpeed(speed_rpm=np.maximum(speed, STANDSTILL)))
    entering, leaving = (dynamic_pressure(flow / area, mixture) for area in column.areas[part])
    state = turning.bind(mixture).state(flow, total, entering, column.line.air)
    limited = speed < asked * (1 - 1e-8)
    smoking = limited & (speed < pump_set.drive.least_speed_rpm)
    return PumpHistory(
        **vars(state) | {"limited": limited, "smoking": smoking},
        density=density,
        outlet_pressure=total + state.pressure - leaving,
    )


def first_breaches(
    time: np.ndarray, others: dict[str, Flags], pumps: tuple[PumpHistory, ...]
) -> tuple[str, ...]:
    """The first moment at which each limit is broken, and each of the `others` holds, in words."""
    broken = dict(others)
    for i, pump in enumerate(pumps):
        driving = (pump.pressure > 0) & (pump.flow > 1e-6)
        broken[f"pump {i} cavitates"] = driving & (pump.npsh_margin < 0)
        if i > 0:
            broken[f"pump {i} sucks: its inlet is below air pressure"] = driving & (pump.vacuum > 0)
        broken[f"the engine of pump {i} is below its smoke limit"] = pump.smoking
        broken[f"pump {i} is outside its measured curve"] = pump.extrapolated
    firsts = [(time[np.argmax(when)], text) for text, when in broken.items() if np.any(when)]
    return tuple(f"At {when:.1f} s {text}." for when, text in sorted(firsts))
