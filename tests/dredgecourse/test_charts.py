"""A chart shows a broken limit, and never hides an unchecked one."""

import numpy as np
import pytest

import dredgecourse as dc
import dredgepumps as dp
from dredgecourse.drawings import charts

NO = np.zeros(4, dtype=bool)
LIMITS = dp.Limits(
    deposition=np.array([False, False, False, True]),
    cavitation=False,
    smoke_limit=NO,
    left_of_minimum=NO,
    outside_curve=NO,
    unchecked=("cavitation",),
)


def test_the_dashes_begin_where_the_solid_curve_ends():
    solid, dashed = charts.solid_and_dashed(np.arange(4.0), LIMITS)
    np.testing.assert_equal(solid, [0, 1, 2, np.nan])
    np.testing.assert_equal(dashed, [np.nan, np.nan, 2, 3])


@pytest.mark.parametrize(("at", "broken"), [(0, "none found"), (3, "deposition")])
def test_the_limits_of_one_point_of_an_array(at, broken):
    explorer = dc.Explorer(
        lambda scene, at: charts.limits(scene, LIMITS, at=at),
        controls={"at": dc.Slider("Point", 0, 3, step=1, continuous=False)},
        panels=charts.panel(),
    )
    texts = {name: each.text for name, each in explorer.scene(at=at).readouts.items()}
    assert texts == {"Limits broken": broken, "Not checked": "cavitation"}


class Lines:
    """Stands in for a scene, and keeps the flows of the solid and the dashed curve."""

    def line(self, x, y, dashed=False, label="", **_):
        setattr(self, "dashed" if dashed else "solid", x[np.isfinite(y)])
        if label:
            self.labelled = "dashed" if dashed else "solid"


FLOWS = np.linspace(0.2, 1.5, 27)
PUMP, SAND = dp.cases.pump_7_2(estimated_npsh=True), dp.cases.SAND_7_2
DIESEL = dp.cases.DRIVE_7_2


@pytest.mark.parametrize(
    ("drive", "end"),
    [
        (DIESEL.replace(smoke_limit=0.9), 0.93),  # chapter 6 derives both flows by hand
        (DIESEL, 0.74),
        (dp.ConstantSpeed(speed_rpm=475), 1.5),
    ],
    ids=["to the smoke limit", "unchecked beyond the corner", "to the end of the test"],
)
def test_a_pump_curve_is_solid_only_where_checked_and_within_limits(drive, end):
    charts.pump_curve(drawn := Lines(), dp.PumpSet(PUMP, drive), SAND, FLOWS)
    assert drawn.solid[[0, -1]] == pytest.approx([0.45, end], abs=0.015)
    assert {drawn.solid[0], FLOWS[0]} <= set(drawn.dashed), "no gap"


def test_a_pump_curve_is_dashed_where_the_pump_cavitates():
    motor = dp.ConstantSpeed(speed_rpm=475)
    system = dp.cases.system_7_2(depth=10, pump=PUMP, drive=motor)
    charts.pump_curve(drawn := Lines(), system.pump_sets[0], SAND, FLOWS, system=system)
    assert 0 <= dp.cavitation_flow(system, SAND) - drawn.solid[-1] < 0.01
    assert drawn.labelled == "solid"
    deep = dp.cases.system_7_2(depth=25, pump=PUMP, drive=motor)
    charts.pump_curve(drawn, deep.pump_sets[0], SAND, FLOWS, system=deep)
    assert (drawn.solid.size, drawn.labelled) == (0, "dashed")


def test_a_line_curve_is_solid_only_right_of_deposition_and_of_its_minimum():
    system = dp.cases.system_7_2(964)  # the case's length that runs at the minimum
    charts.line_curve(drawn := Lines(), system, SAND, FLOWS)
    assert drawn.solid[0] == pytest.approx(system.working_point(SAND).flow, abs=0.01)
    light = SAND.replace(density=1100)
    charts.line_curve(drawn, system, light, FLOWS)
    assert drawn.solid[0] == pytest.approx(system.deposition_flow(light))


def test_a_readout_says_that_a_model_is_outside_its_range():
    with dp.allow_extrapolation():
        report = dp.assess(dp.cases.system_7_2(depth=8), dp.Mixture(density=1200, d50_mm=0.1))
    explorer = dc.Explorer(
        lambda scene, at: charts.limits(scene, report),
        controls={"at": dc.Slider("Point", 0, 3)},
        panels=charts.panel(),
    )
    texts = {name: each.text for name, each in explorer.scene(at=0).readouts.items()}
    assert texts["Caution"] == "a model is outside its range"
    assert texts["Not checked"] == "cavitation, casing pressure, smoke limit"
