"""Speed control: a set point for the velocity, and an override that guards each pump's inlet."""

from collections.abc import Sequence

from dredgepumps._base import Record, Row, kinds
from dredgepumps._base.checks import check_index
from dredgepumps._solve.line import Line
from dredgepumps.cavitation import least_inlet_pressure
from dredgepumps.constants import GRAVITY
from dredgepumps.mixture import WATER, dynamic_pressure
from dredgepumps.transient._column import STANDSTILL, Moment

_SLOWEST = 0.2  # share of rated speed below which the controller does not go
_FASTEST_RISE = 0.02  # share of rated speed per second
_OVERRIDE_TIME = 1.5  # s


class SpeedControl(Record):
    r"""Hold the velocity in the last pipe at `velocity`, in m/s, by the speed of the pumps.

    .. math:: \frac{dr}{dt} = K \left(\frac{de}{dt} + \frac{e}{t_i}\right), \quad
              e = 1 - V / V_{set}

    r is the share of their rated speed, from 0.2 to 1, that is asked of the `pumps`. Those are
    indices into ``system.pump_sets``, and all by default. K is the `gain` and :math:`t_i` the
    `reset_time` in s. A speed rises by at most 2 % of the rated one a second.

    The `override` slows any of these pumps that has less NPSH to spare than `npsh_margin`, in m,
    and any after the first whose inlet is below `booster_pressure`, in Pa absolute. A shortfall
    as large as the pump's shut-off pressure on water would stop it in 1.5 s.
    Source: Matoušek (2004), §10.3, for the two rules. The formula and numbers are this course's.
    """

    velocity: kinds.SetVelocity
    pumps: Sequence[int] | None = None
    gain: kinds.OnePositive = 1.0
    reset_time: kinds.OnePositive = 10.0
    override: bool = True
    npsh_margin: kinds.NpshMargin = 0.5
    booster_pressure: kinds.Rating = 150e3
    _HOW_TO_MAKE = "Make one with dp.SpeedControl(velocity=...)."

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pumps is not None:
            if not isinstance(self.pumps, list | tuple | range) or not self.pumps:
                raise ValueError(f"pumps={self.pumps!r} must list pump sets, as in pumps=[1, 2].")
            object.__setattr__(self, "pumps", tuple(self.pumps))

    def _rows(self) -> list[Row]:
        rows: list[Row] = [
            ("set point", self.velocity, "m/s"),
            ("pumps", "all" if self.pumps is None else list(self.pumps), ""),
            ("gain", self.gain, ""),
            ("reset time", self.reset_time, "s"),
        ]
        if self.override:
            rows.append(("least NPSH margin", self.npsh_margin, "m"))
            rows.append(("least pressure at a booster", self.booster_pressure / 1e3, "kPa"))
        return rows


class Controller:
    """A `SpeedControl` at work. `speeds` are what it asks of every drive, in rpm."""

    def __init__(self, control: SpeedControl, line: Line) -> None:
        chosen = range(len(line.pumps)) if control.pumps is None else control.pumps
        self.control, self.sets = control, [p.pump_set for p in line.pumps]
        self.pumps = {check_index("pumps", i, len(self.sets), "pump sets") for i in chosen}
        self.set_flow = control.velocity * float(line.pipes[-1].area)
        self.rated = [float(each.drive.speed_rpm) for each in self.sets]
        self.speeds, self.share = list(self.rated), 1.0

    def update(self, now: Moment, new_flow: float, step: float) -> None:
        """Set the speeds for the next step."""
        control = self.control
        error, change = 1 - new_flow / self.set_flow, (now.flow - new_flow) / self.set_flow
        # A drive at its limit turns slower than it is asked to, so slowing starts from the truth.
        if error < 0:
            fastest = max((now.speeds[i] / self.rated[i] for i in self.pumps), default=1.0)
            self.share = min(self.share, fastest)
        self.share += control.gain * (change + error * step / control.reset_time)
        self.share = min(max(self.share, _SLOWEST), 1.0)
        for i in self.pumps:
            rate = _FASTEST_RISE
            if control.override:
                rate = min(rate, self._spare(i, now) / _OVERRIDE_TIME)
            share = (now.speeds[i] if rate < 0 else self.speeds[i]) / self.rated[i] + rate * step
            self.speeds[i] = self.rated[i] * max(min(self.share, share), _SLOWEST)

    def _spare(self, i: int, now: Moment) -> float:
        """Pressure to spare at a pump's inlet, as a share of its shut-off pressure."""
        pump, part, control = self.sets[i].pump.bind(WATER), now.column.pumps[i], self.control
        mixture, velocity = now.contents[part].stage.mixture, now.flow / now.column.areas[part][0]
        npsh = pump.npsh(now.flow, max(now.speeds[i], STANDSTILL))
        least = least_inlet_pressure(npsh, velocity, mixture)
        least += mixture.density * GRAVITY * control.npsh_margin
        if i > 0:
            least = max(least, control.booster_pressure)
        inlet = now.totals[part] - dynamic_pressure(velocity, mixture)
        shut_off = pump.pressure(0.0, self.rated[i])
        return float((inlet - least) / shut_off)
