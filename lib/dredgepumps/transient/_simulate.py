"""Step a system through time."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from dredgepumps._base import kinds
from dredgepumps._base.checks import check_index, check_scalar
from dredgepumps._base.kinds import Kind
from dredgepumps._base.record import unchecked
from dredgepumps._base.values import Flags
from dredgepumps.mixture import WATER, Mixture
from dredgepumps.ranges import guarded
from dredgepumps.system import System, single_line
from dredgepumps.transient._column import AT_REST, Column, Moment
from dredgepumps.transient._control import Controller, SpeedControl
from dredgepumps.transient._result import Simulation, first_breaches, pump_history

Signal = Callable[[float], float]
_MOST_STEPS = 1_000_000
_STALLED = "the flow stalls. The run ends, for the model knows neither a blockage nor backflow."
_OPENS = "the pumps lift the column, and the non-return valve opens"
_SHUT = "the pumps have not yet lifted the column, and the non-return valve is still shut."
_VAPOUR = (
    "vapour pressure is reached {:.0f} m from the mouth. The run ends, for the column parts here "
    "and is no longer rigid. Expect water hammer when it closes."
)


@guarded()
def simulate(
    system: System,
    mixture: Mixture = WATER,
    *,
    duration: kinds.OnePositive,
    density: Signal | None = None,
    speeds_rpm: Mapping[int, Signal] | None = None,
    control: SpeedControl | None = None,
    initial_flow: float | None = None,
    step: float = 0.5,
) -> Simulation:
    r"""Follow a system for `duration` seconds, with its contents moving as one rigid column.

    .. math:: \left(\sum \frac{\rho_m L}{A}\right) \frac{dQ}{dt}
              = \sum p_{man} - \sum \Delta p_{pipe} + \rho_f g\,(h_{inlet} - h_{outlet})

    The line starts full of `mixture`, at its working point or at `initial_flow` in m³/s.
    `density` is a function of the time in s that gives the density at the mouth. What enters
    keeps its density, and has its steady friction and pump pressure wherever it is.

    `speeds_rpm` maps the index of a pump set to a function of time that caps its speed: use it to
    start, stop or lose a pump. A pump takes at once the lowest of this cap, what `control` asks
    and what its drive can hold. A stopped pump resists as the far end of its curve does.
    A line of water at rest waits behind a non-return valve at the first pump until it is lifted.

    A pump that lacks NPSH is reported, but keeps its pressure. The run ends early if the flow
    stalls or the pressure falls to the vapour pressure: see the result's ``status`` and ``events``.
    A stall is a flow that stops, or that is collapsing below half the deposition velocity.
    Changes quicker than a pressure wave's trip along the line are beyond a rigid column; see
    `joukowsky_surge`. The error is proportional to `step`, in s.
    Source: Newton's second law, applied to what Matoušek (2004) describes in §7.6 and §10.3.

    >>> from dredgepumps import cases
    >>> line, sand = cases.system_7_2(900, depth=6), cases.SAND_7_2
    >>> run = simulate(line, sand.carrier, duration=400, density=lambda time: 1400)
    >>> print(f"{run.flow[0]:.2f} m³/s on water, {run.flow[-1]:.2f} m³/s on sand")
    1.36 m³/s on water, 1.00 m³/s on sand
    """
    line = single_line(system, mixture, timed_by="simulate")
    longest = Kind(0, 1, "s under speed control", above=True) if control else kinds.Positive
    steps = math.ceil(duration / check_scalar("step", step, longest) * (1 - 1e-12))
    if steps > _MOST_STEPS:
        raise ValueError(f"duration={duration:g} s with step={step:g} s is over a million steps.")
    times, step = np.linspace(0, duration, steps + 1), duration / steps
    feed = np.full(steps + 1, mixture.density)
    if density is not None:  # what enters in a step is sampled in the middle of it
        feed = _sample("density", density, np.minimum(times + step / 2, duration), kinds.Density)
    richest = mixture.replace(density=max(mixture.density, feed.max()))
    mixture.replace(density=feed.min())  # refuses what is lighter than the liquid
    caps, happened = _speed_caps(system, speeds_rpm or {}, times)
    if initial_flow is None:
        initial_flow = float(system.working_point(mixture).flow)
    flow = max(check_scalar("initial_flow", initial_flow, kinds.Flow), AT_REST)

    column, pumped, scale = Column(line), 0.0, float(line.flow_scale)
    controller = Controller(control, line) if control else None
    settling = [getattr(stage, "deposition_flow", 0.0) for stage in line.filled(richest).stages]
    clear = mixture.liquid_density * (1 + 1e-12)
    line_log, pump_log, status, ending = [], [], "ok", ""
    for entering, asked in zip(feed.tolist(), caps.tolist(), strict=True):
        column.admit(pumped, entering)
        asked = list(map(min, asked, controller.speeds)) if controller else asked
        now = Moment(column, pumped, flow, asked, step)
        new_flow, runaway = _advance(now, step, scale)
        laden = (q for q, each in zip(settling, now.contents, strict=True) if each.density > clear)
        least = max((q for q in laden if q > flow), default=0.0)
        gauges = [
            (speed, ask, now.contents[i].density, now.totals[i])
            for i, speed, ask in zip(column.pumps, now.speeds, asked, strict=True)
        ]
        passing = 0.0 if now.held else step * (flow + max(new_flow, 0.0)) / 2
        oldest = pumped - column.volumes[-1]
        line_log.append((flow, pumped, least, column.mean(oldest, oldest + passing), now.held))
        pump_log.append(gauges)
        if new_flow <= 0 or (runaway and flow < least / 2):
            status, ending = "stalled", _STALLED
            break
        if (place := now.boiling()) is not None:
            status, ending = "vapour pressure", _VAPOUR.format(place)
            break
        if controller:
            controller.update(now, new_flow, step)
        flow, pumped = new_flow, pumped + passing

    flows, volumes, leasts, leaving, held = np.array(line_log).T
    flows = flows * (1 - held)
    if held[-1] and not ending:
        status, ending = "stalled", _SHUT
    times, logs = times[: len(flows)], np.array(pump_log).reshape(len(flows), len(column.pumps), 4)
    pumps = tuple(pump_history(column, i, flows, logs[:, k]) for k, i in enumerate(column.pumps))
    happened = {text: np.asarray(when)[: len(flows)] for text, when in happened.items()}
    happened["the flow is below the deposition velocity"] = flows < leasts
    happened[_OPENS] = (held == 0) & (held[0] == 1)
    events = first_breaches(times, happened, pumps)
    return Simulation(
        time=times,
        flow=flows,
        velocity=flows / system.pipes[-1].area,
        production=flows * unchecked(mixture, density=leaving).concentration,
        pumps=pumps,
        status=status,
        events=(*events, f"At {times[-1]:.1f} s {ending}") if ending else events,
        unchecked=line.unchecked_at(pumps),
        _pumped=volumes,
        _column=column,
        _step=step,
    )


def _advance(now: Moment, step: float, scale: float) -> tuple[float, bool]:
    """The flow one step later, and whether it is slowing in a way that slows it further.

    The surplus is taken as a straight line in the flow, and that is solved exactly. A short line,
    which settles within one step, then stays stable.
    """
    flow, change = now.flow, now.acceleration * step
    if abs(change) < 1e-12 * scale:
        return flow, False

    def damping(probe: float) -> float:
        surplus, *_ = now.balance(flow + probe)
        return (now.surplus - surplus) / probe / now.inertia * step

    probe = min(max(change, -flow / 2), scale)
    rate = damping(probe)
    if rate <= 0:
        return flow + change, change < 0
    if abs(change) / rate < abs(probe) / 2:  # a line drawn far past the landing may be too flat
        rate = max(rate, damping(change / rate))
    return flow - change * math.expm1(-rate) / rate, False


def _speed_caps(
    system: System, signals: Mapping[int, Signal], times: np.ndarray
) -> tuple[np.ndarray, dict[str, Flags]]:
    """The highest speeds, with a row for each time, and when a signal asks more than the rated."""
    if not isinstance(signals, Mapping):
        raise ValueError("speeds_rpm maps a pump's index to a function, as in {0: run_down}.")
    caps = np.tile([float(each.drive.speed_rpm) for each in system.pump_sets], (len(times), 1))
    too_fast: dict[str, Flags] = {}
    for index, signal in signals.items():
        i = check_index("speeds_rpm", index, caps.shape[1], "pump sets")
        asked = _sample(f"speeds_rpm[{index}]", signal, times, Kind(0, unit="rpm"))
        rated = float(system.pump_sets[i].drive.speed_rpm)
        text = (
            f"pump {i} is asked for more than its drive's rated {rated:g} rpm, and is held to that"
        )
        too_fast[text], caps[:, i] = asked > rated * (1 + 1e-9), np.minimum(caps[:, i], asked)
    return caps, too_fast


def _sample(name: str, signal: Signal, times: np.ndarray, kind: Any) -> np.ndarray:
    if not callable(signal):
        raise ValueError(f"{name}={signal!r:.60} must be a function of the time in s.")
    return np.array([check_scalar(f"{name}({t:g})", signal(t), kind) for t in times.tolist()])
