"""The four stages of a dredging cycle, whose working points bound the working range."""

import numpy as np

from dredgepumps._base.checks import check_index
from dredgepumps._base.record import common_shape
from dredgepumps.mixture import Mixture
from dredgepumps.pumpset import PumpSet
from dredgepumps.ranges import guarded
from dredgepumps.system import System
from dredgepumps.workingpoint import WorkingPoint

__all__ = ["working_range"]

_SUCTION_HOLDS_MIXTURE = (False, True, True, False)
_DISCHARGE_HOLDS_MIXTURE = (False, False, True, True)


@guarded()
def working_range(
    system: System, mixture: Mixture, *, discharge: int | None = None
) -> WorkingPoint:
    """The working points of the four stages of a cycle, along the first axis of each array.

    1. Water everywhere.
    2. Mixture in the suction pipe and the pump, water in the discharge line.
    3. Mixture everywhere.
    4. Water in the suction pipe and the pump, mixture in the discharge line.

    `discharge` is the index of the part at which the discharge line begins. By default it follows
    the first pump, so give it for a dredger with two pumps on board. A stage without a working
    point is NaN, with a ``status``. Source: Matoušek (2004), §7.5; Vlasblom (2004), §15.1, has
    water in the pump in stage 2.

    >>> from dredgepumps import cases
    >>> sand = Mixture(density=1200, d50_mm=0.30)
    >>> working_range(cases.system_7_2(1000, depth=8), sand).flow.round(2)
    array([1.32, 1.23, 1.16, 1.25])
    """
    start = _discharge_start(system, discharge)
    stages = (4,) + (1,) * len(common_shape(system, mixture))
    before, after = (
        mixture.replace(
            density=np.where(np.reshape(holds, stages), mixture.density, mixture.liquid_density)
        )
        for holds in (_SUCTION_HOLDS_MIXTURE, _DISCHARGE_HOLDS_MIXTURE)
    )
    return system.working_point([before] * start + [after] * (len(system.parts) - start))


def _discharge_start(system: System, discharge: int | None) -> int:
    if discharge is None:
        pumps = [i for i, part in enumerate(system.parts[:-1]) if isinstance(part, PumpSet)]
        if not pumps:
            raise ValueError(
                "A cycle needs a system with a pump and a discharge line behind it. If the pumps "
                "are in a Parallel, give discharge=, the index of the part after it."
            )
        return pumps[0] + 1
    start = check_index("discharge", discharge, len(system.parts), "parts")
    if start == 0:
        raise ValueError(f"discharge={discharge} is the first part, which leaves no suction side.")
    return start
