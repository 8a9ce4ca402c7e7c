import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dredgepumps as dp

PUMP = dp.cases.pump_7_2(estimated_npsh=True)
SET = dp.PumpSet(PUMP, dp.ConstantSpeed(speed_rpm=400))
SAND = dp.Mixture(density=1300, d50_mm=0.3)
AREA = math.pi / 16


def dredger(depth=15.0, pump_depth=0.0, model=dp.wilson, pump_set=SET):
    rise, wall = depth - pump_depth, {"diameter": 0.5, "friction_factor": 0.011}
    ladder = dp.Pipe(length=2 * rise, rise=rise, minor_loss=0.7, model=model, **wall)
    line = dp.Pipe(length=800, rise=pump_depth, minor_loss=2.3, **wall)
    return dp.System([ladder, pump_set, line], inlet_depth=depth)


@pytest.mark.parametrize("pump_depth", [-1.0, 0.0, 6.0])
def test_vlasbloms_vacuum_formula(pump_depth):
    system = dredger(15, pump_depth, dp.equivalent_liquid)
    point = system.working_point(SAND)
    xi = 1 + 0.7 + 0.011 * 2 * (15 - pump_depth) / 0.5
    vacuum = -9810 * 15 + 1300 * 9.81 * (15 - pump_depth) + xi * 650 * (point.flow / AREA) ** 2
    assert point.pumps[0].vacuum == pytest.approx(vacuum)
    assert dp.suction_side(system, point.flow, SAND).vacuum == pytest.approx(vacuum)


@pytest.mark.parametrize("a", [-1.0, 0.0, 6.0])
def test_de_brees_balance_in_metres_of_water(a):
    system = dredger(15, a)
    point = system.working_point(SAND)
    v, gamma = point.flow / AREA, 1.3
    solids = 0.22 * 0.3 * (v / (3.93 * 0.3**0.35)) ** -1.7 * math.cos(math.pi / 6) ** 1.85
    w_100 = 100 * (0.011 / 0.5 * v**2 / 19.62 + solids)
    needed = 1.7 * v**2 / 19.62 * gamma + 2 * (15 - a) / 100 * w_100 + (15 - a) * (gamma - 1)
    assert a + point.pumps[0].vacuum / 9810 == pytest.approx(needed)
    decisive = dp.decisive_vacuum(PUMP.npsh_required(point.flow, speed_rpm=400), v, SAND) / 9810
    margin = dp.suction_side(system, point.flow, SAND).margin
    assert margin / 9810 == pytest.approx(a + decisive - needed)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.floats(0.8, 1.1), st.floats(1100, 1400), st.floats(10, 16))
def test_each_limit_leaves_no_margin_in_a_system_built_anew(flow, density, depth):
    system, sand = dredger(depth), SAND.replace(density=density)
    for limit, mixture in [
        (dredger(dp.greatest_depth(system, flow, sand)), sand),
        (dredger(depth, dp.least_submergence(system, flow, sand)), sand),
        (system, sand.replace(density=dp.greatest_density(system, flow, sand))),
    ]:
        assert dp.suction_side(limit, flow, mixture).margin == pytest.approx(0, abs=1e-3)


def test_cavitation_flow_has_a_closed_form_for_water():
    # p_a - p_v = ρ g NPSH + Σξ ½ρV², and the book's NPSH curve is a parabola.
    best = dp.npsh_from_suction_speed(1.5, 475)
    system = dredger(15, -4, pump_set=SET.replace(drive=dp.ConstantSpeed(speed_rpm=475)))
    per_flow_squared = 9810 * 0.6 * best / 1.5**2 + (0.7 + 0.011 * 76) * 500 / AREA**2
    expected = math.sqrt((101_325 - 2339 - 9810 * (4 + 0.4 * best)) / per_flow_squared)
    assert dp.cavitation_flow(system) == pytest.approx(expected)


def test_cavitation_flow_is_the_upper_crossing_and_takes_arrays():
    system = dredger(np.array([8.0, 12.0, 40.0]))
    flow = dp.cavitation_flow(system, SAND)
    assert np.isnan(flow[2])
    assert flow[1] == pytest.approx(dp.cavitation_flow(dredger(12), SAND))
    assert dp.suction_side(dredger(12), 0.99 * flow[1], SAND).margin > 0
    assert dp.suction_side(dredger(12), 1.01 * flow[1], SAND).margin < 0


def test_without_an_npsh_curve_the_limit_is_the_vapour_pressure():
    side = dp.suction_side(dp.cases.system_7_2(), 1.0, SAND)
    assert side.decisive_vacuum == pytest.approx(101_325 - 2339)


def test_a_high_point_before_the_pump_counts():
    up, down = (dp.Pipe(length=12, rise=h, diameter=0.5, friction_factor=0) for h in (11, -11))
    assert dp.suction_side(dp.System([up, down, SET]), 0.0).margin == pytest.approx(
        101_325 - 2339 - 9810 * 11
    )


def test_submerging_moves_the_pump_and_keeps_the_line():
    system = dredger()
    lowered = dp.submerge(system, 6)
    expected = dp.suction_side(dredger(15, 6), 1.0, SAND).vacuum
    assert dp.suction_side(lowered, 1.0, SAND).vacuum == pytest.approx(expected)
    assert lowered.working_point(SAND).flow == pytest.approx(system.working_point(SAND).flow)


def test_a_ladder_pump_is_added_and_relieves_the_inboard_pump():
    system = dp.cases.system_7_2(pump=PUMP)
    both = dp.submerge(system, 6, SET.replace(drive=dp.ConstantSpeed(speed_rpm=250)))
    point = both.working_point(SAND)
    ladder, inboard = point.pumps
    alone = dp.suction_side(system, point.flow, SAND).vacuum
    assert inboard.vacuum == pytest.approx(alone - ladder.pressure)


def test_where_nothing_will_do_the_result_is_nan():
    system = dredger(5)
    assert np.isnan(dp.greatest_depth(system, 2.5, SAND))
    assert np.isnan(dp.greatest_density(system, 2.5, SAND))
    assert np.isnan(dp.least_submergence(system, 2.5, SAND))


def test_density_stops_at_that_of_a_bed():
    assert dp.greatest_density(dredger(15, 14), 1.0, SAND) == pytest.approx(1990)


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="no suction side"):
        dp.suction_side(dp.cases.system_7_1(), 1.0)
    with pytest.raises(ValueError, match="depth=20 m is not on the suction pipe"):
        dp.submerge(dredger(), 20)
    with pytest.raises(ValueError, match="no grains"):
        dp.greatest_density(dredger(), 1.0, dp.WATER)
    with pytest.raises(ValueError, match="give it a rise"):
        dp.greatest_depth(dredger(0), 1.0)


@pytest.mark.parametrize(
    "limit",
    [
        lambda system: dp.cavitation_flow(system, SAND),
        lambda system: dp.greatest_depth(system, 1.0, SAND),
        lambda system: dp.greatest_density(system, 1.0, SAND),
        lambda system: -dp.least_submergence(system, 1.0, SAND),
    ],
)
def test_a_limit_found_without_an_npsh_curve_is_too_kind_and_says_so(limit):
    unknown = SET.replace(pump=dp.cases.pump_7_2())
    with pytest.warns(dp.OutOfRangeWarning, match="cavitation is not checked"):
        boiling = limit(dredger(pump_set=unknown))
    assert boiling > limit(dredger())


def test_cavitation_flow_beyond_the_pumps_run_out_is_a_number():
    # Without an NPSH curve: p_a + ρ g Z - p_v = (1 + λL/D) ½ρV².
    wide, line = (dp.Pipe(length=x, diameter=0.8, friction_factor=0.011) for x in (2, 500))
    system = dp.System([wide, SET.replace(pump=dp.cases.pump_7_2()), line], inlet_depth=15)
    velocity = math.sqrt((101_325 + 9810 * 15 - 2339) / (500 * (1 + 0.011 * 2 / 0.8)))
    with pytest.warns(dp.OutOfRangeWarning, match="no NPSH curve"):
        assert dp.cavitation_flow(system) == pytest.approx(velocity * math.pi * 0.16)
