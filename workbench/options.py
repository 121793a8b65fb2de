"""Options as people give them, by name, made into the dataclass that a verb takes."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import TypeVar, Union, get_args, get_origin, get_type_hints

from ..engines.errors import ModelError

Options = TypeVar("Options")
Given = Mapping[str, object]

# TIGER's trials are missions, and `lambda` is not a name that Python allows.
_SYNONYMS = {"trials": "missions", "missions": "trials", "lambda": "multiplier"}
_WORDS = {bool: "True or False", int: "a whole number", float: "a number", str: "text"}

_hints: Callable[[type], Mapping[str, object]] = cache(get_type_hints)


@dataclass(frozen=True, kw_only=True)
class Target:
    """What every stock search aims at: the best for a budget, or the cheapest for a goal."""

    budget: float | None = None
    goal: float | None = None  # an availability

    def __post_init__(self) -> None:
        if (self.budget is None) == (self.goal is None):
            raise ModelError("give either --budget or --goal")
        if self.budget is not None and not 0 <= self.budget < float("inf"):
            raise ModelError(f"the budget must be 0 dollars or more, not {self.budget}")
        if self.goal is not None and not 0 <= self.goal <= 1:
            raise ModelError(f"the goal must be from 0 to 1, not {self.goal}")


def chosen(given: Given) -> dict[str, object]:
    return {name: value for name, value in given.items() if value is not None}


def under_own_names(given: Given, names: Collection[str]) -> dict[str, object]:
    renamed = {_own_name(name, names): value for name, value in given.items()}
    if len(renamed) < len(given):
        raise ModelError(f"one option is given under two names, among {', '.join(given)}")
    return renamed


def _own_name(name: str, names: Collection[str]) -> str:
    synonym = _SYNONYMS.get(name.rstrip("_"), name)
    return synonym if name not in names and synonym in names else name


def flag(name: str) -> str:
    """An option's name on the command line."""
    return "--" + name.replace("_", "-")


def take(kind: type[Options], mixed: dict[str, object], /, **others: object) -> Options:
    """Move the options that belong to one dataclass out of a mixed set."""
    names = _hints(kind)
    taken = {name: mixed.pop(name) for name in list(mixed) if _own_name(name, names) in names}
    return build_options(kind, under_own_names(chosen(taken), names) | others)


def build_options(kind: type[Options], given: Given) -> Options:
    values = {}
    for name, value in given.items():
        try:
            values[name] = _as(_hints(kind)[name], value)
        except TypeError as expected:
            raise ModelError(f"option {name}: found {value!r:.60}, expected {expected}") from None
    return kind(**values)


def _as(hint: object, value: object) -> object:
    """`value` as the declared type. NumPy's numbers and arrays count as Python's."""
    value = getattr(value, "tolist", lambda: value)()
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _as(next(each for each in arguments if each is not NoneType), value)
    if origin is Sequence:
        return tuple(_as(arguments[0], element) for element in _elements(value))
    if origin is tuple:
        if len(elements := _elements(value)) != len(arguments):
            raise TypeError(f"groups of {len(arguments)} values")
        return tuple(map(_as, arguments, elements))
    return _scalar(hint, value) if isinstance(hint, type) else value


def _elements(value: object) -> list[object]:
    if isinstance(value, Mapping):
        return list(value.items())
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _scalar(kind: type, value: object) -> object:
    if kind is bool and value in (0, 1):
        return bool(value)
    if kind is float and isinstance(value, int):
        return float(value) if abs(value) < 1e300 else math.inf
    if kind is int and isinstance(value, float) and abs(value - round(value, 0)) < 1e-9:
        return round(value)
    if not isinstance(value, kind):
        raise TypeError(_WORDS.get(kind, f"a {kind.__name__}"))
    return value
