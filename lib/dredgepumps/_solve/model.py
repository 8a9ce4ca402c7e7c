"""What stands round a friction model: its guards, and its binding to a pipe and a mixture."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, Protocol, TypeVar, cast

from dredgepumps._base import Values, check
from dredgepumps._base.checks import call_model, check_velocity
from dredgepumps._base.values import TINY, Flags, some, where
from dredgepumps.mixture import Mixture
from dredgepumps.ranges import Range, guarded

Gradient = Callable[[Values], Values]
"""The hydraulic gradient against a positive velocity, in one pipe with one mixture."""

_Model = TypeVar("_Model", bound=Callable[..., Values])
# The library's models with their binding and power; by id, since a user's model may not hash.
_KNOWN: dict[int, tuple[Callable[..., Gradient], float | None]] = {}


class Conduit(Protocol):
    """What a friction model of the library reads of its `Pipe`."""

    @property
    def diameter(self) -> Values: ...

    @property
    def cos_slope(self) -> Values: ...

    @property
    def is_vertical(self) -> Flags: ...

    def liquid_gradient(self, velocity: Values, mixture: Mixture = ..., /) -> Values: ...

    def friction_at(self, velocity: Values, kinematic_viscosity: Values, /) -> Values: ...


Limit = tuple[Range, Callable[[Conduit, Any], Values | None]]
"""A range, and how to read its quantity off a pipe and a mixture: None if it does not apply."""


def staged_model(
    *limits: Limit, vertical: Callable[..., Values], power: float | None = None
) -> Callable[[Callable[..., Gradient]], Callable[..., Values]]:
    """Make a friction model of ``body(pipe, mixture)``, which returns a function of the velocity.

    What the body works out before it returns is then worked out once for a whole working point.
    The arguments are those of `friction_model`.
    """

    def decorate(body: Callable[..., Gradient]) -> Callable[..., Values]:
        own = inspect.signature(body).parameters.values()
        options = {each.name: each for each in own if each.kind is each.KEYWORD_ONLY}

        def bind(pipe: Conduit, mixture: Mixture, **given: Any) -> Gradient:
            for name in given:
                if name not in options:
                    raise TypeError(f"{body.__name__}() got an unexpected keyword {name!r}")
                given[name] = check(name, given[name], options[name].annotation)
            if mixture.d50_mm is None:
                return lambda v: pipe.liquid_gradient(v, mixture)
            for each, read in limits:
                if (value := read(pipe, mixture)) is not None and each.excludes(value) is not False:
                    each.check(value, where=(mixture.concentration > 0) & (pipe.cos_slope > 0))
            sloping = body(pipe, mixture, **given)
            if not some(upright := pipe.is_vertical):
                return sloping
            return lambda v: where(upright, vertical(v, pipe, mixture), sloping(v))

        @functools.wraps(body)
        def model(velocity: Values, pipe: Conduit, mixture: Mixture, **given: Any) -> Values:
            moving = check_velocity(velocity) + TINY * (mixture.d50_mm is not None)
            return bind(pipe, mixture, **given)(moving)

        usual = inspect.signature(vertical)
        shown = usual.replace(parameters=[*usual.parameters.values(), *options.values()])
        vars(model)["__signature__"] = shown
        public = guarded(*(each for each, _ in limits))(model)
        _KNOWN[id(public)] = bind, power
        return public

    return decorate


def friction_model(
    *limits: Limit, vertical: Callable[..., Values], power: float | None = None
) -> Callable[[_Model], _Model]:
    """Put the guards round the equation of a settling mixture.

    The body sees only a positive velocity and a mixture with grains. A vertical pipe takes the
    model `vertical`. It warns beyond its `limits`, and checks a keyword that has a kind.
    A `FilledPipe` passes these guards only once.

    Give `power` if the solids add a term that is proportional to their concentration and to that
    power of the velocity. The body is then evaluated only once, and the rest follows by scaling.
    """

    def decorate(body: _Model) -> _Model:
        @functools.wraps(body)
        def staged(pipe: Conduit, mixture: Mixture, **given: Any) -> Gradient:
            return lambda v: body(v, pipe, mixture, **given)

        guards = staged_model(*limits, vertical=vertical, power=power)
        return cast(_Model, guards(staged))

    return decorate


def bind_model(model: Callable[..., Values], pipe: Conduit, mixture: Mixture) -> Gradient:
    """Any friction model, the user's own too, as a function of the velocity alone."""
    if id(model) in _KNOWN:
        return _KNOWN[id(model)][0](pipe, mixture)
    if type(model) is functools.partial and id(model.func) in _KNOWN and not model.args:
        return _KNOWN[id(model.func)][0](pipe, mixture, **model.keywords)
    return lambda v: call_model("model(velocity, pipe, mixture)", model, v, pipe, mixture)


def solids_power(model: Callable[..., Values]) -> float | None:
    """The `power` that a model has declared."""
    return _KNOWN[id(model)][1] if id(model) in _KNOWN else None
