"""The guards round a formula: what it refuses, and the ranges outside which it warns."""

import functools
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, ParamSpec, Protocol, TypeVar

import numpy as np

from dredgepumps._base import Values, check
from dredgepumps._base.checks import call_model, first, guard_of, warn
from dredgepumps._base.record import common_shape
from dredgepumps._base.values import Flags, some

__all__ = ["OutOfRangeWarning", "Range", "allow_extrapolation"]

_P = ParamSpec("_P")
_T = TypeVar("_T")
_R = TypeVar("_R", covariant=True)
_gathered: ContextVar["dict[Range | str, str] | None"] = ContextVar("out_of_range", default=None)
# The arguments and ranges of what is guarded; by id, since a user's function may not hash.
_GUARDED: dict[int, tuple[list[str], tuple["Range", ...]]] = {}


class OutOfRangeWarning(UserWarning):
    """A result was computed outside the range that its correlation or pump test covers."""


@dataclass(frozen=True)
class Range:
    """The span of one input over which a correlation holds.

    One object feeds the docstring, the warning and the shading in figures. The warning ends with
    the `advice`.

    >>> print(Range("d50_mm", 0.15, 1.4, "mm", "Wilson's V50"))
    0.15 to 1.4 mm
    """

    name: str
    low: float
    high: float
    unit: str
    model: str
    advice: str = ""

    def __str__(self) -> str:
        return f"{self.low:.4g} to {self.high:.4g} {self.unit}".strip()

    def excludes(self, value: Values) -> Flags:
        """Whether a value lies outside the range by more than rounding."""
        if type(value) is float and self.low <= value <= self.high:
            return False
        if not isinstance(value, float):
            value = np.asarray(value)
        return (value < self.low - 1e-9 * abs(self.low)) | (
            value > self.high + 1e-9 * abs(self.high)
        )

    def check(self, value: Values, where: Flags = True) -> None:
        """Warn if `value` is out of range anywhere that `where` holds."""
        if (outside := self.excludes(value)) is not False and some(outside := outside & where):
            number = f"{first(value, outside):.4g}"
            # An argument is named as it is typed; a derived quantity has a phrase for a name.
            phrase = f"{self.name}, {f'{number} {self.unit}'.strip()},"
            found = f"{self.name}={number}" if self.name.isidentifier() else phrase
            _warn({self: f"{found} is outside the range of {self.model}, {self}."})


@contextmanager
def allow_extrapolation() -> Iterator[None]:
    """Compute without range warnings inside a ``with`` block, as when drawing a whole curve.

    >>> from dredgepumps import wilson_v50
    >>> with allow_extrapolation():
    ...     print(f"{wilson_v50(d50_mm=2.0):.1f} m/s")
    5.0 m/s
    """
    token = _gathered.set({})
    try:
        yield
    finally:
        _gathered.reset(token)


def warns_once(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Gather the range warnings of one call into a single warning."""

    @functools.wraps(function)
    def gathering(*args: _P.args, **kwargs: _P.kwargs) -> _T:
        messages: dict[Range | str, str] = {}
        token = _gathered.set(messages)
        try:
            return function(*args, **kwargs)
        except ValueError:
            messages.clear()
            raise
        finally:
            _gathered.reset(token)
            if messages:
                _warn(messages)

    return gathering


class Guarded(Protocol[_P, _R]):
    """A function that checks its arguments. `bare` is its body, for input checked already."""

    @property
    def bare(self) -> Callable[..., _R]: ...

    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> _R: ...

    def __get__(self, owner: Any, kind: Any = None) -> Callable[..., _R]: ...


def guarded(*ranges: Range) -> Callable[[Callable[_P, _T]], Guarded[_P, _T]]:
    """Put the guards round an equation, so that its body is the equation alone.

    An argument that is annotated with one of the `kinds` is checked, and arrives as a float or an
    array. A record is checked for its type, and all arrays must fit together. An argument that a
    `Range` names warns outside it, and the ranges are written where the docstring says ``{range}``.
    """

    def decorate(body: Callable[..., _T]) -> Guarded[_P, _T]:
        guards = {n: guard_of(p.annotation) for n, p in inspect.signature(body).parameters.items()}
        names = list(guards)

        def guard(name: str, value: Any) -> Any:
            return each(name, value) if (each := guards.get(name)) else value

        @functools.wraps(body)
        def checking(*args: Any, **kwargs: Any) -> _T:
            args = (*map(guard, names, args), *args[len(names) :])
            kwargs = {name: guard(name, value) for name, value in kwargs.items()}
            common_shape(*args, *kwargs.values())
            given = dict(zip(names, args, strict=False), **kwargs) if ranges else {}
            for each in ranges:
                if each.name in given:
                    each.check(given[each.name])
            return body(*args, **kwargs)

        text = "; ".join(f"{_in_prose(each.name)} from {each}" for each in ranges)
        function: Any = warns_once(checking)
        function.__doc__ = body.__doc__ and body.__doc__.replace("{range}", text)
        function.bare, _GUARDED[id(function)] = body, (names, ranges)
        return function

    return decorate


states_range = guarded  # a released path


def call_formula(form: str, kind: Any, formula: Any, *usual: Any, where: Flags, **more: Any) -> Any:
    """Call the formula that a part was given. The user's own has this `form` and `kind` of result.

    One of the library also gets what it names of `more`, and warns only where `where` holds.
    """
    names, ranges = _GUARDED.get(id(formula), ([], ()))
    if not names or f"({names[0]}, " not in form:
        return check(form, call_model(form, formula, *usual), kind)
    given = usual + tuple(map(more.get, names[len(usual) :])) if more else usual
    for each in ranges:
        each.check(given[names.index(each.name)], where)
    return formula.bare(*given)


def _in_prose(name: str) -> str:
    return f"``{name}``" if name.isidentifier() else name[0].lower() + name[1:]


def caution(text: str) -> None:
    """Warn of input that the models do not cover, together with the call's range warnings."""
    _warn({text: text})


def warned() -> dict[Range | str, str]:
    """What the call or the block that is under way has found out of range so far, in words."""
    return dict(_gathered.get() or {})


def _warn(messages: dict[Range | str, str]) -> None:
    gathered = _gathered.get()
    if gathered is not None:
        gathered.update(messages | gathered)
        return
    text = " ".join(text for key, text in messages.items() if isinstance(key, Range))
    texts = [f"{text} The result is extrapolated."] if text else []
    texts += dict.fromkeys(key.advice for key in messages if isinstance(key, Range) and key.advice)
    texts += [key for key in messages if isinstance(key, str)]
    warn(" ".join(texts), OutOfRangeWarning)
