import math
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import dredgepumps as dp

PIPE = dp.Pipe(length=1000, diameter=0.5, friction_factor=0.011, model=dp.durand)
SAND = dp.Mixture(density=1330, d50_mm=0.30)


@pytest.mark.parametrize("d50_mm", [0.2, 0.5, 2, 10])
def test_durand_agrees_with_its_form_for_sand_in_froude_numbers(d50_mm):
    particle = math.sqrt(9.81 * d50_mm / 1000) / dp.settling_velocity(d50_mm)
    phi = 180 * (5.0**2 / (9.81 * 0.5) * particle) ** -1.5
    excess = dp.durand(5.0, PIPE, SAND.replace(d50_mm=d50_mm)) / PIPE.liquid_gradient(5.0) - 1
    assert excess == approx(0.2 * phi, rel=0.025)


@given(st.floats(0.3, 3), st.floats(0.01, 0.35))
def test_durand_has_vlasbloms_form(flow, share):
    a = 0.011 * 1000 * 1000 / (2 * 0.5) / (math.pi / 4 * 0.5**2) ** 2
    b = (PIPE.pressure_drop(1.0, SAND) / a - 1) / 0.2
    with dp.allow_extrapolation():
        drop = PIPE.pressure_drop(flow, dp.Mixture.from_concentration(share, d50_mm=0.30))
    assert drop == approx(a * flow**2 * (1 + b * share / flow**3))


def test_at_durands_minimum_the_mixture_asks_three_times_the_water():
    flows = np.linspace(0.4, 2, 16001)
    least = flows[np.argmin(PIPE.pressure_drop(flows, SAND))]
    assert PIPE.pressure_drop(least, SAND) == approx(3 * PIPE.pressure_drop(least), rel=1e-3)


def test_slope_and_constant_scale_the_solids_term():
    level = PIPE.resistance(1.0, SAND).solids
    assert PIPE.replace(rise=600).resistance(1.0, SAND).solids == approx(0.8 * level)
    halved = PIPE.replace(model=partial(dp.durand, constant=75))
    assert halved.resistance(1.0, SAND).solids == approx(level / 2)
    riser = PIPE.replace(rise=1000).resistance(1.0, SAND)
    assert riser.solids == approx(0.33 * riser.liquid)


@pytest.mark.parametrize("pipe", [PIPE, PIPE.replace(friction_factor=None, roughness=2e-5)])
def test_durand_without_solids_or_without_flow(pipe):
    water = pipe.replace(model=dp.wilson).pressure_drop([0, 1])
    assert pipe.pressure_drop([0, 1]) == approx(water)
    assert pipe.pressure_drop([0, 1], SAND.carrier) == approx(water)
    assert pipe.pressure_drop(0, SAND) == math.inf


def test_a_system_solves_with_durand():
    system = dp.cases.system_7_2(500, depth=8).replace_part(-1, model=dp.durand)
    point = system.working_point(SAND)
    assert point.pressure == approx(system.required_pressure(point.flow, SAND))


def test_durand_warns_once_for_silt():
    with pytest.warns(dp.OutOfRangeWarning, match="Durand") as caught:
        PIPE.pressure_drop(1.0, SAND.replace(d50_mm=0.05))
    assert len(caught) == 1


@pytest.mark.parametrize("model", [dp.wilson, dp.wilson_graded])
def test_wilson_warns_of_dense_fine_sand_and_of_a_mixture_near_a_bed(model):
    pipe, mixture = PIPE.replace(diameter=0.3), dp.Mixture.from_concentration
    with pytest.warns(dp.OutOfRangeWarning, match=r"finer than 0\.2 mm, 0\.3,.*four_component"):
        model(3.0, pipe, mixture(0.3, d50_mm=[0.3, 0.15]))
    with pytest.warns(dp.OutOfRangeWarning, match=r"concentration=0\.5"):
        model(3.0, pipe, mixture(0.5, d50_mm=0.3))
    model(3.0, pipe, mixture(np.array([0.27, 0.4]), d50_mm=[0.16, 0.2]))


@pytest.mark.parametrize("mixture", [dp.WATER, SAND])
@pytest.mark.parametrize("model", [dp.durand, dp.wilson, dp.four_component])
def test_a_misspelt_option_is_refused_on_water_too(model, mixture):
    with pytest.raises(TypeError, match="constnt"):
        model(5.0, PIPE, mixture, constnt=75)
    with pytest.raises(TypeError, match="constnt"):
        PIPE.replace(model=partial(model, constnt=75)).pressure_drop(1.0, mixture)
