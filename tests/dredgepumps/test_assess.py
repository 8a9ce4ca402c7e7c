"""`assess`, against the steady functions at its situations and against the simulation."""

import math
import warnings

import numpy as np
import pytest
from benchmarks.assessment import RATING, failures, random_design
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import dredgepumps as dp
from dredgepumps import cases

SAND = dp.Mixture(density=1200, d50_mm=0.25)
PUMP = cases.pump_7_2(estimated_npsh=True)
DIESEL = dp.ConstantTorque(power=1.4e6, speed_rpm=475, smoke_limit=0.9)
SINGLE = cases.system_7_2(1400, depth=6, pump=PUMP, drive=DIESEL)
BARE = {"concentration_reserve": 0, "grain_reserve": 0}


def boosted(place, length=3000):
    return dp.add_booster(SINGLE.replace_part(-1, length=length), SINGLE.parts[2], place)


def test_a_sound_design_has_nothing_broken_and_nothing_unchecked():
    report = dp.assess(boosted(900), SAND, greatest_pressure=1.6e6)
    assert (report.broken, report.unchecked, report.summary) == ((), (), "none")
    assert report.sound
    assert all(0 < margin.value < math.inf for margin in report.margins)


def test_what_lacks_data_is_not_checked():
    report = dp.assess(cases.system_7_2(1300, depth=8), SAND)
    assert report.unchecked == ("cavitation", "casing pressure", "smoke limit")
    assert math.isnan(report["cavitation"].value)
    assert not (report.broken or report.sound)
    assert report["a booster sucks"].value == math.inf
    for text in repr(report), report._repr_html_():
        assert "pump 0 has no NPSH curve" in text
        assert "none found; not checked: cavitation" in text


def test_an_inlet_that_boils_cavitates_even_without_an_npsh_curve():
    report = dp.assess(cases.system_7_2(800), cases.SAND_7_2)
    assert {"cavitation", "vapour pressure"} <= set(report.broken)
    assert "cavitation" in report.unchecked


def test_one_pump_has_its_extremes_in_the_four_stages():
    report, stages = dp.assess(SINGLE, SAND, **BARE), dp.working_range(SINGLE, SAND)
    pump, settling = stages.pumps[0], SINGLE.parts[-1].deposition_velocity(SAND)
    assert report["smoke limit"].value == approx(pump.speed_rpm.min() - 427.5, abs=1e-3)
    assert report["deposition"].value == approx(stages.velocity[2:].min() - settling, abs=1e-3)
    assert report["deposition"].situation == "flushing, front just after pump 0"
    assert report["cavitation"].value == approx(pump.npsh_margin.min(), abs=0.1)
    assert report["cavitation"].value <= pump.npsh_margin.min() + 1e-6


def test_the_working_point_is_lost_where_stage_4_loses_it():
    def flushes(length):
        return dp.working_range(SINGLE.replace_part(-1, length=length), SAND).status[3] == "ok"

    lengths = np.linspace(1500, 3000, 3001)
    last = lengths[flushes(lengths)].max()
    assert "no working point" not in assess_at(last - 1).broken
    assert "no working point" in assess_at(last + 1).broken
    with pytest.raises(dp.NoWorkingPoint) as error:
        SINGLE.replace_part(-1, length=2900).working_point([SAND.carrier] * 3 + [SAND])
    assert assess_at(2900)["no working point"].value == approx(-error.value.shortfall, rel=1e-3)
    assert "cavitation" in assess_at(2900).unchecked
    assert not assess_at(2900).envelope.complete


def assess_at(length):
    return dp.assess(SINGLE.replace_part(-1, length=length), SAND, **BARE)


def test_a_booster_that_is_fed_on_steady_mixture_can_suck_as_the_front_passes():
    system = boosted(1350)
    assert system.working_point(SAND).pumps[1].vacuum < 0
    margin = dp.assess(system, SAND, **BARE)["a booster sucks"]
    assert margin.broken
    assert (margin.place, margin.situation) == ("pump 1", "filling, front just after pump 1")
    assert any("pump 1 sucks" in event for event in failures(system, SAND))
    assert "a booster sucks" not in dp.assess(system, SAND, on_board=2).broken


def test_the_envelope_holds_what_the_simulation_meets():
    system = boosted(900)
    report = dp.assess(system, SAND, greatest_pressure=1.6e6, **BARE)
    runs = [
        dp.simulate(system, start, duration=700, density=lambda _, end=end: end, step=0.25)
        for start, end in [(SAND.carrier, SAND.density), (SAND, 1000)]
    ]
    lowest = min(run.pumps[1].inlet_pressure.min() for run in runs)
    highest = max(run.pumps[1].outlet_pressure.max() for run in runs)
    at_booster = np.isclose(report.envelope.distance, 900)
    assert lowest - 30e3 < report.envelope.lowest[at_booster].min() < lowest + 500
    assert highest - 500 < report.envelope.highest[at_booster].max() < highest + 30e3
    assert report["casing pressure"].value == approx(1.6e6 - report.envelope.highest.max())
    steady = system.profile(system.working_point(SAND).flow, SAND)
    assert report.envelope.steady[[0, -1]] == approx(steady.pressure[[0, -1]])


def test_a_crest_is_judged_by_the_pressure_that_it_lacks():
    up = SINGLE.parts[-1].replace(length=1300, rise=25, minor_loss=0)
    system = SINGLE.replace(parts=[*SINGLE.parts[:3], up, up.replace(length=60, rise=-25)])
    margin = dp.assess(system, dp.WATER)["vapour pressure"]
    assert margin.broken
    assert margin.place == f"at {sum(pipe.length for pipe in system.pipes[:3]):.0f} m"


@pytest.mark.parametrize("seed", [58, 170])
def test_a_gradual_flush_can_leave_sand_in_a_wide_suction_pipe(seed):
    design = random_design(seed)
    assert failures(*design) == []
    assert "below the deposition velocity" in failures(*design, ramp=60)[0]
    margin = dp.assess(*design, **BARE)["deposition"]
    assert margin.broken
    assert margin.place.startswith("the pipe from 0 to")


@pytest.mark.parametrize("seed", range(24))
def test_it_passes_no_design_that_fails_in_the_simulation(seed):
    design = random_design(seed)
    report = dp.assess(*design, greatest_pressure=RATING, **BARE)
    assert report.broken or failures(*design) == []


def test_the_random_designs_are_a_fair_mix():
    passed = [not dp.assess(*random_design(seed), **BARE).broken for seed in range(24)]
    assert 6 <= sum(passed) <= 18


@settings(max_examples=12)
@given(st.integers(0, 1000), st.floats(0.01, 0.3), st.floats(0.01, 0.5))
def test_a_reserve_never_widens_a_margin(seed, denser, coarser):
    design = random_design(seed)
    bare = dp.assess(*design, **BARE)
    careful = dp.assess(*design, concentration_reserve=denser, grain_reserve=coarser)
    assert not any(b.value > a.value for a, b in zip(bare.margins, careful.margins, strict=True))
    assert careful.mixtures[1].concentration == approx(design[1].concentration * (1 + denser))
    assert careful.mixtures[2].d50_mm == approx(design[1].d50_mm * (1 + coarser))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dp.assess(SINGLE, SAND.replace(density=[1100, 1200])), "not an array"),
        (lambda: dp.assess(SINGLE, 1300), "not a Mixture"),
        (lambda: dp.assess(SINGLE, SAND, greatest_pressure=1600), "kPa, pass 1.6e"),
        (lambda: dp.assess(SINGLE, SAND, grain_reserve=20), "per cent, pass 0.2"),
        (lambda: dp.assess(SINGLE, SAND, on_board=1.5), "whole number"),
        (lambda: dp.assess(SINGLE, SAND, on_board=2), "this system's pumps"),
        (lambda: dp.assess(dp.System([dp.Parallel(SINGLE.pipes[1:])]), SAND), "single path"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_small_margin_keeps_a_digit():
    assert dp.Margin(limit="smoke limit", value=-0.14, unit="rpm").cells[1:3] == (
        "BROKEN",
        "-0.1 rpm",
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("model", [dp.four_component, dp.wilson_graded])
def test_a_real_soil_in_sea_water_meets_its_steady_point(model):
    mixture = dp.SEA_WATER.replace(density=1200, soil=dp.Soil.from_d50(0.25, spread=2))
    parts = [p.replace(model=model) if isinstance(p, dp.Pipe) else p for p in SINGLE.parts]
    system = SINGLE.replace(parts=parts)
    report, stages = dp.assess(system, mixture, **BARE), dp.working_range(system, mixture)
    assert report["smoke limit"].value == approx(stages.pumps[0].speed_rpm.min() - 427.5, abs=1e-3)
    slowest = stages.velocity[2:].min() - parts[-1].deposition_velocity(mixture)
    assert report["deposition"].value == approx(slowest, abs=1e-3)


def test_a_pump_is_tried_on_the_density_at_which_it_gives_most():
    system = SINGLE.replace_part(2, drive=DIESEL.replace(power=1.1e6)).replace_part(-1, length=900)
    heavy, pump = SAND.replace(density=1400), system.parts[2]
    report = dp.assess(system, heavy, greatest_pressure=1.6e6, **BARE)
    ramp = dp.simulate(
        system, heavy, duration=30, density=lambda t: max(1400 - 40 * t, 1000), step=0.1
    )
    peak = ramp.pumps[0].outlet_pressure.max()
    ends = [pump.pressure(ramp.flow[0], each) for each in (heavy, heavy.carrier)]
    assert ramp.pumps[0].pressure.max() > max(ends) + 20e3
    assert report["casing pressure"].value < 1.6e6 - peak
    assert report["casing pressure"].situation == "flushing, front inside pump 0"


def test_a_report_names_a_model_outside_its_range_even_where_warnings_are_off():
    silt = SAND.replace(d50_mm=0.1)  # Wilson's V50 starts at 0.15 mm
    with dp.allow_extrapolation():
        report = dp.assess(boosted(900), silt, greatest_pressure=1.6e6)
    assert report.summary.endswith(". A model is outside its range")
    assert not any("reserve" in each for each in report.out_of_range)
    for shown in (repr(report), report._repr_html_()):
        assert report.summary in shown
        assert "d50_mm=0.1 is outside the range of Wilson" in shown
        assert "deposition velocity, 0.15 to 300 mm" in shown
    with pytest.warns(dp.OutOfRangeWarning, match="too low for fine sand"):
        dp.assess(boosted(900), silt)
    within = dp.assess(boosted(900), SAND, greatest_pressure=1.6e6)
    assert within.out_of_range == ()
    assert repr(within).startswith("Limits broken: none\n")


@pytest.mark.parametrize(
    ("mixture", "beyond"),
    [
        (dp.Mixture.from_concentration(0.38, d50_mm=0.3), "concentration=0.418"),  # 1.1 × 0.38
        (dp.Mixture(density=1100, d50_mm=1.3), "d50_mm=1.56"),  # 1.2 × 1.3
    ],
)
def test_a_report_names_a_reserve_that_leaves_a_range(mixture, beyond):
    with warnings.catch_warnings(action="error"):
        report = dp.assess(boosted(900), mixture)
    assert any(each.startswith(f"With a reserve: {beyond} is") for each in report.out_of_range)
    assert "A model is outside its range" in report.summary
    assert dp.assess(boosted(900), mixture, **BARE).out_of_range == ()
