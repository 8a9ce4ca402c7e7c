"""The contents of a line, and the pressures on them.

A plug is known by the volume that had been pumped when it began to enter. It has since moved on by
the volume pumped after that, whatever the diameters, so no grid is needed and nothing smears.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from dredgepumps._base import Values
from dredgepumps._base.record import unchecked
from dredgepumps._solve.line import Line
from dredgepumps._solve.model import solids_power
from dredgepumps.constants import GRAVITY
from dredgepumps.outlet import Jet
from dredgepumps.pipe import Pipe

AT_REST = 1e-9  # m³/s; a friction model need not have a value at exactly 0
STANDSTILL = 1e-3  # rpm; the affinity laws have a limit here, but no value at 0


class Plugs(NamedTuple):
    """What one part holds: its mean `density`, and the `stage` that is bound to its contents.

    Most friction models are linear in the density, and the mean is all that they need. For the
    others the stage has a density for each plug, which fills one of the `shares` of the part.
    """

    density: float
    stage: Any
    shares: np.ndarray | None = None


class Column:
    """Every plug that has entered a line, the oldest first."""

    def __init__(self, line: Line) -> None:
        self.line, self.parts, self.mixture = line, line.parts, line.filling[0]
        self.areas: list[Any] = line.bores
        self.distances, self.volumes, self.pumps = line.distances, line.volumes, line.pump_places
        self.rises = np.diff(line.elevations).tolist()
        self.slenderness = (np.diff(line.distances) / np.array(self.areas)[:, 0]).tolist()
        self._linear = [not isinstance(p, Pipe) or solids_power(p.model) for p in line.parts]
        self._last = [Plugs(float(self.mixture.density), stage) for stage in line.stages]
        # For each plug: its start, its density, and the mass pumped at its start.
        self.starts, self.densities, self._masses = [-math.inf], [self._last[0].density], [math.nan]
        self.densest = self.densities[0]

    def admit(self, pumped: float, density: float) -> None:
        """From this pumped volume on, what enters has this density."""
        if density != self.densities[-1]:
            mass = self._masses[-1] + self.densities[-1] * (pumped - self.starts[-1])
            self._masses.append(mass if len(self.starts) > 1 else 0.0)
            self.starts.append(pumped)
            self.densities.append(density)
            self.densest = max(self.densest, density)

    def density_at(self, pumped: np.ndarray, distance: Values) -> np.ndarray:
        """Densities with a row for each pumped volume and a column for each distance."""
        entered = np.subtract.outer(pumped, np.interp(distance, self.distances, self.volumes))
        return np.take(self.densities, np.searchsorted(self.starts, entered, "right") - 1)

    def contents(self, pumped: float, passing: float) -> list[Plugs]:
        """What each part holds. A pump holds the mean of the next `passing` m³ to go through it."""
        for i, part in enumerate(self.parts):
            oldest = pumped - self.volumes[i + 1]
            newest = oldest + passing if i in self.pumps else pumped - self.volumes[i]
            if not self._linear[i]:
                self._last[i] = self.plugs(i, pumped)
            elif (mean := self.mean(oldest, newest)) != self._last[i].density:
                self._last[i] = Plugs(mean, part.bind(unchecked(self.mixture, density=mean)))
        return self._last.copy()

    def mean(self, oldest: float, newest: float) -> float:
        """The mean density of what entered between two pumped volumes."""
        first, last = self._span(oldest, newest)
        if first == last:
            return self.densities[first]
        mass = self._masses[last] - self._masses[first + 1]
        mass += self.densities[first] * (self.starts[first + 1] - oldest)
        mass += self.densities[last] * (newest - self.starts[last])
        return max(mass / (newest - oldest), float(self.mixture.liquid_density))

    def plugs(self, i: int, pumped: float) -> Plugs:
        """A pipe bound to each of its plugs, in flow order."""
        oldest, newest = pumped - self.volumes[i + 1], pumped - self.volumes[i]
        first, last = self._span(oldest, newest)
        density: Any = self.densities[first]
        shares = None
        if last > first:
            edges = np.array([newest, *self.starts[last:first:-1], oldest])
            shares = (edges[:-1] - edges[1:]) / (newest - oldest)
            density = np.array(self.densities[first : last + 1][::-1])
        stage = self.parts[i].bind(unchecked(self.mixture, density=density))
        return Plugs(self.mean(oldest, newest), stage, shares)

    def _span(self, oldest: float, newest: float) -> tuple[int, int]:
        """The first and last plug that entered between two pumped volumes."""
        first = bisect_right(self.starts, oldest) - 1
        return first, max(bisect_left(self.starts, newest, first) - 1, first)


class Moment:
    """A column at the start of a `step`, with its drives `asked` for these speeds in rpm.

    Its `inertia` is ΣρL/A. `totals` has the total pressure at the mouth and after each part.
    """

    def __init__(
        self, column: Column, pumped: float, flow: float, asked: Sequence[float], step: float
    ) -> None:
        self.column, self.pumped, self.flow, self.asked = column, pumped, flow, asked
        self.contents = column.contents(pumped, flow * step)
        self.surplus, self.gains, self.speeds, self.held = self.balance(flow)
        inertias = [p.density * x for p, x in zip(self.contents, column.slenderness, strict=True)]
        self.inertia = sum(inertias)
        self.acceleration = self.surplus / self.inertia
        # For sand at rest a friction model grows without bound, and the pressures are not known.
        mouth = column.line.air + column.line.inlet_pressure if self.surplus > -1e12 else math.nan
        self.totals = [float(mouth)]
        for gain, inertia in zip(self.gains, inertias, strict=True):
            self.totals.append(self.totals[-1] + gain - inertia * self.acceleration)

    def balance(self, flow: float) -> tuple[float, list[float], list[float], bool]:
        """The surplus at a flow, each part's gain, the pumps' speeds, and if the valve is shut."""
        line, pumps = self.column.line, self.column.pumps
        gains, speeds = list[float](), list[float]()
        for i, (_, stage, shares) in enumerate(self.contents):
            if i in pumps:
                speeds.append(min(self.asked[len(speeds)], stage.speed(flow)))
                gains.append(stage.filled.pressure(flow, max(speeds[-1], STANDSTILL)))
            else:
                gains.append(-(stage.drop(flow) if shares is None else shares @ stage.drop(flow)))
        surplus = float(sum(gains) + line.inlet_pressure - line.outlet_pressure)
        if not math.isfinite(surplus):
            raise ValueError(
                f"The friction model gave no number at {flow:.3g} m³/s. It must "
                "give one for every positive velocity, and for zero concentration."
            )
        if flow <= AT_REST and surplus < 0 and pumps and self._is_clear():
            gains[pumps[0]] -= surplus  # the valve behind the first pump bears what it lacks
            return 0.0, gains, speeds, True
        return surplus, gains, speeds, False

    def inside(self, i: int) -> np.ndarray:
        """Rows for the share of a part passed, total and dynamic pressure; two columns a plug."""
        column, flow = self.column, self.flow
        shares, density, gain = np.ones(1), self.contents[i].density, self.gains[i]
        if isinstance(jet := self.contents[i].stage, Jet):
            gain = -float(jet.loss(flow))
        elif i not in column.pumps:
            _, stage, found = column.plugs(i, self.pumped)
            shares = shares if found is None else found
            density, gain = stage.mixture.density, -stage.drop(flow)
        changes = shares * (gain - density * column.slenderness[i] * self.surplus / self.inertia)
        edges = np.cumsum([[0, *shares], [self.totals[i], *changes]], axis=1)
        velocity = flow / np.tile(column.areas[i], len(shares))
        return np.vstack(
            [edges.repeat(2, axis=1)[:, 1:-1], np.repeat(density, 2) / 2 * velocity**2]
        )

    def boiling(self) -> float | None:
        """Distance to the first place, short of the outlet, that is below the vapour pressure."""
        column, vapour = self.column, self.column.mixture.vapour_pressure
        for i, areas in enumerate(column.areas):
            # Only a fall or a slowing column can make the inside lower than the far end.
            regained = -GRAVITY * column.rises[i] - column.slenderness[i] * self.acceleration
            doubt = column.densest * (max(regained, 0.0) + (self.flow / min(areas)) ** 2 / 2)
            if min(self.totals[i], self.totals[i + 1]) - doubt > vapour:
                continue
            along, total, dynamic = self.inside(i)
            low = total - dynamic < vapour
            low[2::2], low[-1] = False, low[-1] and i < len(column.parts) - 1
            if low.any():
                start, end = column.distances[i : i + 2]
                return start + (end - start) * float(along[low.argmax()])
        return None

    def _is_clear(self) -> bool:
        pipes = (plugs for i, plugs in enumerate(self.contents) if self.column.slenderness[i])
        return all(plugs.density == self.column.mixture.liquid_density for plugs in pipes)
