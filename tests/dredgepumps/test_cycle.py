import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import dredgepumps as dp

SAND, WATER = dp.Mixture(density=1200, d50_mm=0.30), dp.WATER
MOTOR, DIESEL = dp.ConstantSpeed(speed_rpm=400), dp.cases.DRIVE_7_2


def dredger(length=900, drive=DIESEL):
    return dp.cases.system_7_2(length, depth=8, drive=drive)


def turn(flow, pressure):
    """The signed area of the loop 1-2-3-4: positive if it runs anticlockwise."""
    return np.sum(flow * np.roll(pressure, -1) - pressure * np.roll(flow, -1)) / 2


def test_the_stages_are_matouseks():
    stages = [[WATER] * 4, [SAND, SAND, SAND, WATER], [SAND] * 4, [WATER, WATER, WATER, SAND]]
    one_by_one = [dredger().working_point(stage).flow for stage in stages]
    assert dp.working_range(dredger(), SAND).flow == approx(one_by_one)


@given(st.floats(600, 900), st.floats(1050, 1250))
def test_constant_speed_runs_anticlockwise_and_constant_torque_clockwise(length, density):
    sand = SAND.replace(density=density)
    held, slowed = (dp.working_range(dredger(length, drive), sand) for drive in (MOTOR, DIESEL))
    assert slowed.pumps[0].limited.all()
    assert turn(held.flow, held.pressure) > 0 > turn(slowed.flow, slowed.pressure)
    assert held.flow[1] > held.flow[0] > held.flow[2] > held.flow[3]
    assert slowed.flow[1] < slowed.flow[0] and slowed.flow[2] < slowed.flow[3]


@pytest.mark.parametrize(("drive", "sign"), [(MOTOR, 1), (DIESEL, -1)])
def test_vlasbloms_stage_2_turns_the_same_way(drive, sign):
    points = dp.working_range(dredger(drive=drive), SAND)
    second = dredger(drive=drive).working_point([SAND, SAND, WATER, WATER])
    flow, pressure = points.flow.copy(), points.pressure.copy()
    flow[1], pressure[1] = second.flow, second.pressure
    assert np.sign(turn(flow, pressure)) == sign
    assert flow[1] < flow[0]


def test_a_line_that_runs_on_mixture_can_fail_in_stage_4():
    points = dp.working_range(dredger(1400), SAND.replace(density=1300))
    assert list(points.status) == ["ok", "ok", "ok", "resistance too high"]
    assert np.isnan(points.flow[3])


def test_stages_come_first_among_arrays_even_of_four():
    lengths = np.array([700, 800, 900, 1000])
    grid = dp.working_range(dredger(lengths), SAND.replace(density=np.array([[1100], [1200]])))
    assert grid.flow.shape == (4, 2, 4)
    assert grid.flow[:, 1, 2] == approx(dp.working_range(dredger(900), SAND).flow)


@pytest.mark.parametrize("discharge", [4, -1])
def test_two_pumps_on_board(discharge):
    ladder, level, pump, line = dredger(2500).parts
    system = dp.System([ladder, pump, level, pump, line], inlet_depth=8)
    second = system.working_point([SAND] * 4 + [WATER]).flow
    assert dp.working_range(system, SAND, discharge=discharge).flow[1] == approx(second)


def test_impossible_input_is_named():
    for discharge in (0, 4, -4, 1.5):
        with pytest.raises(ValueError, match="discharge="):
            dp.working_range(dredger(), SAND, discharge=discharge)
    with pytest.raises(ValueError, match="needs a system with a pump"):
        dp.working_range(dp.cases.system_7_1(), SAND)
    with pytest.raises(ValueError, match="not a Mixture"):
        dp.working_range(dredger(), 1200)
    with pytest.raises(ValueError, match="not a System"):
        dp.working_range(SAND, dredger())


def test_pumps_side_by_side_are_told_to_name_the_discharge_line():
    system = dp.cases.system_7_2(depth=5)
    *suction, pump, line = system.parts
    system = system.replace(parts=[*suction, dp.Parallel([pump, pump]), line])
    with pytest.raises(ValueError, match="give discharge="):
        dp.working_range(system, SAND)
    full = dp.working_range(system, SAND, discharge=-1).flow[2]
    assert full == approx(system.working_point(SAND).flow)
