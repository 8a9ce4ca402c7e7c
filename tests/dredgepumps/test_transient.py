import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import dredgepumps as dp

SAND = dp.Mixture(density=1300, d50_mm=0.3)
PUMP = dp.cases.pump_7_2(estimated_npsh=True)
DIESEL = dp.cases.DRIVE_7_2
AREA = math.pi / 16


def pipe(length, diameter=0.5, **fields):
    return dp.Pipe(length=length, diameter=diameter, friction_factor=0.011, **fields)


def boosted(drive=DIESEL):
    pump_set = dp.PumpSet(PUMP, drive)
    suction = pipe(10, rise=5, minor_loss=0.7)
    parts = [suction, pump_set, pipe(690), pump_set, pipe(1000), pump_set, pipe(1300, minor_loss=1)]
    return dp.System(parts, inlet_depth=5)


def uneven(drive=DIESEL, **fields):
    parts = [
        pipe(12, 0.6, rise=6, minor_loss=0.7, **fields),
        dp.PumpSet(PUMP, drive),
        dp.Pipe(length=500, diameter=0.5, rise=8, roughness=5e-5, **fields),
        pipe(0, minor_loss=0.5, **fields),
        pipe(300, 0.45, rise=-9, minor_loss=1, **fields),
    ]
    return dp.System(parts, inlet_depth=6, outlet_depth=1)


def burst(density, start=10, end=40, base=1300):
    return lambda time: density if start <= time < end else base


def run_down(time):
    return np.interp(time, [5, 25], [420, 0])


def curved(velocity, pipe, mixture):
    """A friction model that is far from linear in the concentration."""
    return pipe.liquid_gradient(velocity, mixture) * (1 + 20 * mixture.concentration**2.5)


@pytest.mark.parametrize(
    "system",
    [
        uneven(),
        uneven(dp.ConstantSpeed(speed_rpm=420), model=dp.equivalent_liquid),
        uneven(dp.ConstantPower(power=9e5, speed_rpm=475), model=curved),
        uneven(dp.FallingTorque(power=9e5, speed_rpm=475, stall_ratio=1.5)),
        boosted(),
    ],
)
def test_it_settles_on_the_working_point(system):
    run = dp.simulate(system, SAND.carrier, duration=800, density=lambda t: 1300, step=2)
    point = system.working_point(SAND)
    assert run.status == "ok"
    assert run.flow[-1] == pytest.approx(point.flow, rel=1e-6)
    assert run.production[-1] == pytest.approx(point.production, rel=1e-6)
    for history, steady in zip(run.pumps, point.pumps, strict=True):
        for name in ("speed_rpm", "torque", "pressure", "inlet_pressure", "npsh_margin"):
            assert getattr(history, name)[-1] == pytest.approx(getattr(steady, name), rel=1e-5)
        assert history.limited[-1] == steady.limited
    steady = system.profile(point.flow, SAND)
    for name in ("distance", "elevation", "pressure", "total_pressure"):
        np.testing.assert_allclose(getattr(run.profile(800), name), getattr(steady, name), 1e-5)
    assert run.pumps[0].outlet_pressure[-1] == pytest.approx(steady.pressure[3], rel=1e-5)


@pytest.mark.parametrize(("length", "step"), [(1000, 0.5), (3000, 0.5), (200, 0.05)])
def test_a_water_column_starts_as_a_hyperbolic_tangent(length, step):
    # I dQ/dt = p0 - k Q², so Q = Q∞ tanh(t/τ) with Q∞ = √(p0/k) and τ = I Q∞/p0.
    pump = dp.Pump.from_polynomials(pressure=[500e3, 0, -80e3], speed_rpm=400)
    pump_set = dp.PumpSet(pump, dp.ConstantSpeed(speed_rpm=400))
    system = dp.System([pump_set, pipe(length), pipe(100, 0.4, minor_loss=1)])
    narrow = math.pi * 0.04
    k = 80e3 + 500 * (0.011 * length / 0.5 / AREA**2 + (0.011 * 100 / 0.4 + 1) / narrow**2)
    final, inertia = math.sqrt(500e3 / k), 1000 * (length / AREA + 100 / narrow)
    run = dp.simulate(system, duration=60, initial_flow=0, step=step)
    exact = final * np.tanh(run.time * 500e3 / (inertia * final))
    np.testing.assert_allclose(run.flow, exact, atol=3e-4 * final)


def test_a_line_that_settles_within_one_step_stays_stable():
    pump_set = dp.PumpSet(PUMP, dp.ConstantSpeed(speed_rpm=300))
    system = dp.System([pump_set, pipe(3, minor_loss=15)], inlet_depth=1)
    run = dp.simulate(system, duration=40, initial_flow=0, step=2)
    assert run.flow.max() == pytest.approx(system.working_point().flow, rel=1e-6)
    assert run.flow[-1] == pytest.approx(run.flow.max(), rel=1e-6)


def test_a_front_of_sand_agrees_with_its_differential_equation():
    """An independent model, in the front's position and velocity, solved by scipy."""
    pump = dp.Pump.from_polynomials(pressure=[600e3, 0, -50e3], speed_rpm=400)
    pump_set = dp.PumpSet(pump, dp.ConstantSpeed(speed_rpm=400))
    system = dp.System([pump_set, pipe(1000, rise=10, model=curved)])
    share = 300 / 1650
    gain, rougher = 1.3 * (1 - share * (0.8 + 0.6 * math.log10(0.3))), 1 + 20 * share**2.5

    def slopes(_, state):
        x, v = state
        mass = 1300 * x + 1000 * (1000 - x)
        friction = 0.011 / 0.5 * 500 * v**2 * (rougher * x + 1000 - x)
        return v, (gain * (600e3 - 50e3 * (v * AREA) ** 2) - friction - mass * 9.81 / 100) / mass

    run = dp.simulate(system, SAND.carrier, duration=120, density=lambda t: 1300, step=0.25)
    exact = solve_ivp(slopes, (0, 120), (0, run.velocity[0]), t_eval=run.time, rtol=1e-9).y
    np.testing.assert_allclose(run.velocity, exact[1], rtol=3e-4)
    assert run.profile(120).distance[3] == pytest.approx(exact[0, -1], rel=3e-4)


@pytest.mark.parametrize("control", [None, dp.SpeedControl(velocity=5.5)])
def test_it_converges_as_the_step_shrinks(control):
    def velocities(step):
        run = dp.simulate(
            boosted(), SAND, duration=160, density=burst(1550), control=control, step=step
        )
        return run.velocity[:: round(1 / step)]

    fine = velocities(1 / 16)
    errors = [np.abs(velocities(step) - fine).mean() for step in (1, 0.5, 0.25)]
    assert errors[0] > 1.7 * errors[1] > 1.7**2 * errors[2]
    assert errors[1] < 1e-3 * fine.mean()


def test_a_plug_arrives_unsmeared_when_the_volume_before_it_has_been_pumped():
    system = uneven()
    run = dp.simulate(system, SAND, duration=200, density=burst(1500), step=0.25)
    at_outlet = run.density_at(812)
    assert set(at_outlet) == {1300, 1500}
    volume = math.pi / 4 * (12 * 0.6**2 + 500 * 0.5**2 + 300 * 0.45**2)
    under_way = (run.time >= 10) & (run.time < run.time[np.argmax(at_outlet == 1500)])
    assert run.flow[under_way].sum() * 0.25 == pytest.approx(volume, abs=0.3)


@settings(max_examples=5)
@given(st.lists(st.floats(1000, 1400), min_size=6, max_size=6))
def test_solids_are_conserved(densities):
    def feed(time):
        return np.interp(time, np.arange(8) * 10, [1000, *densities, 1000])

    run = dp.simulate(uneven(), SAND.carrier, duration=260, density=feed)
    volumes = (run.flow[1:] + run.flow[:-1]) / 2 * 0.5
    fed = volumes @ (feed(run.time[:-1] + 0.25) - 1000) / 1650
    assert (run.density_at(np.linspace(0, 812, 50))[-1] == 1000).all()
    assert volumes @ (run.production / run.flow)[:-1] == pytest.approx(fed, rel=1e-9, abs=1e-9)


def test_the_pressure_always_ends_at_that_of_the_outlet():
    run = dp.simulate(uneven(), SAND, duration=60, density=lambda t: 1300 + 100 * np.sin(t / 4))
    for time in (7, 31, 60):
        assert run.profile(time).total_pressure[-1] == pytest.approx(101_325 + 9810)


def test_each_pump_works_on_what_is_inside_it():
    drive = dp.ConstantSpeed(speed_rpm=410)
    run = dp.simulate(boosted(drive), SAND, duration=160, density=burst(1500), step=1)
    for now, inside in [(30, [1500, 1300, 1300]), (150, [1300, 1500, 1300])]:
        for pump, density in zip(run.pumps, inside, strict=True):
            alone = dp.PumpSet(PUMP, drive).state(run.flow[now], SAND.replace(density=density))
            assert pump.density[now] == density
            assert (pump.pressure[now], pump.torque[now]) == pytest.approx(
                (alone.pressure, alone.torque)
            )


def test_a_diesel_never_exceeds_its_torque():
    drive = DIESEL.replace(smoke_limit=0.8)
    run = dp.simulate(boosted(drive), SAND, duration=60, density=burst(1600), step=1)
    assert run.pumps[0].torque.max() == pytest.approx(1e6 / (475 * math.pi / 30), rel=1e-6)
    assert any("pump 0 is below its smoke limit" in event for event in run.events)


@pytest.mark.parametrize("pumps", [None, [-1]])
def test_control_holds_the_set_point(pumps):
    control = dp.SpeedControl(velocity=5.2, pumps=pumps)
    run = dp.simulate(boosted(), SAND, duration=400, control=control, step=1)
    assert run.velocity[-1] == pytest.approx(5.2, rel=1e-4)
    assert run.pumps[0].limited[-1] == (pumps is not None)


def test_the_override_gives_up_velocity_to_keep_the_npsh_margin():
    system = dp.cases.system_7_2(600, depth=12, pump=PUMP)
    control = dp.SpeedControl(velocity=6.2, npsh_margin=0.4)
    guarded, bare = (
        dp.simulate(system, SAND, duration=200, control=each)
        for each in (control, control.replace(override=False))
    )
    assert bare.velocity[-1] == pytest.approx(6.2, rel=1e-4)
    assert bare.pumps[0].npsh_margin[-1] < 0
    assert "At 0.0 s pump 0 cavitates." in bare.events
    assert guarded.pumps[0].npsh_margin[-1] == pytest.approx(0.4, abs=1e-3)


def test_without_an_npsh_curve_the_override_keeps_clear_of_vapour_pressure():
    system = dp.cases.system_7_2(600, depth=12)
    run = dp.simulate(
        system, SAND, duration=200, control=dp.SpeedControl(velocity=7, npsh_margin=2)
    )
    assert run.pumps[0].inlet_pressure[-1] == pytest.approx(2339 + 2 * 1300 * 9.81, rel=1e-3)


def test_losing_the_suction_pump_parts_the_column_at_the_booster():
    run = dp.simulate(boosted(), SAND, duration=60, speeds_rpm={0: run_down}, step=0.25)
    assert run.status == "vapour pressure"
    assert run.pumps[1].inlet_pressure[-1] < 2339 < run.pumps[1].inlet_pressure[-2]
    assert "700 m from the mouth" in run.events[-1]
    assert any("pump 1 sucks" in event for event in run.events)
    assert "no longer rigid" in repr(run)


def test_the_override_turns_that_into_a_stall():
    control = dp.SpeedControl(velocity=5.6)
    run = dp.simulate(boosted(), SAND, duration=60, speeds_rpm={0: run_down}, control=control)
    assert run.status == "stalled"
    assert run.pumps[1].inlet_pressure.min() > 50e3


def test_vapour_pressure_is_found_inside_a_pipe():
    """On a slope, the water ahead runs away from the coarse sand that drags behind it."""
    system = dp.System([pipe(2000, rise=-40)], inlet_depth=1)
    water = dp.Mixture(density=1000, d50_mm=1.0)
    run = dp.simulate(system, water, duration=400, density=lambda t: 1600)
    assert run.status == "vapour pressure"
    profile = run.profile(run.time[-1])
    place = profile.distance[profile.pressure.argmin()]
    assert 0 < place < 1999
    assert f"{place:.0f} m from the mouth" in run.events[-1]


def test_a_mixture_without_a_working_point_stalls_the_line():
    system = dp.cases.system_7_2(1100, depth=4)
    with pytest.raises(dp.NoWorkingPoint):
        system.working_point(SAND.replace(density=1550))
    run = dp.simulate(system, SAND, duration=900, density=lambda t: 1550, step=1)
    assert run.status == "stalled"
    assert run.time[-1] < 900
    assert "stalls" in run.events[-1]
    assert any("deposition" in event for event in run.events)


def test_a_line_full_of_settled_sand_does_not_start():
    run = dp.simulate(boosted(), SAND, duration=10, initial_flow=0)
    assert (run.status, len(run.time)) == ("stalled", 1)
    assert not any("cavitates" in event or "sucks" in event for event in run.events)


def test_water_that_would_run_back_stalls():
    system = dp.System([dp.PumpSet(PUMP, DIESEL), pipe(900, rise=20)], inlet_depth=3)
    assert dp.simulate(system, duration=200, speeds_rpm={0: run_down}).status == "stalled"


def test_a_range_warning_comes_once():
    with pytest.warns(dp.OutOfRangeWarning, match="d50_mm") as caught:
        dp.simulate(uneven(), SAND.replace(d50_mm=0.1), duration=5)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"duration": -1}, "duration=-1"),
        ({"step": 1e-6}, "million steps"),
        ({"step": 5, "control": dp.SpeedControl(velocity=5)}, "under speed control"),
        ({"density": 1400}, "function of the time"),
        ({"density": lambda t: 1.4}, "t/m³"),
        ({"density": lambda t: np.nan}, r"density\(0.25\)=nan"),
        ({"density": lambda t: 900}, "below that of the liquid"),
        ({"density": lambda t: 2500}, "packed"),
        ({"density": lambda t: 1200, "mixture": dp.WATER}, "d50_mm is needed"),
        ({"mixture": SAND.replace(density=[1200, 1300])}, "not an array"),
        ({"speeds_rpm": {3: run_down}}, "3 pump sets"),
        ({"speeds_rpm": run_down}, "maps a pump's index"),
        ({"speeds_rpm": {0: lambda t: -5}}, "at least 0 rpm"),
        ({"control": dp.SpeedControl(velocity=5, pumps=[7])}, "pumps=7 .* 3 pump sets"),
        ({"control": True}, "SpeedControl"),
        ({"system": dp.System([pipe(0, minor_loss=1)])}, "no length"),
        ({"system": dp.System([pipe(9, model=lambda *_: np.nan)]), "initial_flow": 1}, "no number"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        dp.simulate(**{"system": boosted(), "mixture": SAND, "duration": 10} | change)


def test_the_record_refuses_places_and_times_beyond_it():
    run = dp.simulate(boosted(), SAND, duration=2)
    with pytest.raises(ValueError, match="length of the line"):
        run.density_at(3001)
    with pytest.raises(ValueError, match="where the record ends"):
        run.profile(3)
    with pytest.raises(ValueError, match="kPa"):
        dp.SpeedControl(velocity=5, booster_pressure=150)


def test_sand_at_rest_stalls_and_has_no_known_pressures():
    run = dp.simulate(dp.cases.system_7_2(), dp.cases.SAND_7_2, duration=10, initial_flow=0)
    assert run.status == "stalled"
    assert np.isnan([*run.pumps[0].inlet_pressure, *run.profile(0).pressure]).all()
