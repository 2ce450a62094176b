"""Checks of arguments. Each takes a name and a value, and returns the value as `_core` needs it.

Each raises ArgumentError, with that name in the message, for a value that it cannot take.
"""

import os
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError

# The largest size of a coordinate or a length, as on the command line.
LARGEST = 1e30


def wrong(name: str, expected: str, value: object) -> ArgumentError:
    return ArgumentError(f"{name}: expected {expected}, not {reprlib.repr(value)}")


@dataclass(frozen=True)
class Number:
    """Takes a number from `low` to `high`, and with `auto` also the word "auto"."""

    low: float
    high: float
    meaning: str
    auto: bool = False

    def __call__(self, name: str, value: Any) -> float | str:
        if self.auto and isinstance(value, str) and value == "auto":
            return value
        is_number = isinstance(value, Real) and not isinstance(value, bool)
        if not (is_number and self.low <= value <= self.high):
            raise wrong(name, self.meaning, value)
        return float(value)


@dataclass(frozen=True)
class Whole:
    """Takes an integer from `low` to `high`."""

    low: int
    high: int

    def __call__(self, name: str, value: Any) -> int:
        if not isinstance(value, Integral) or isinstance(value, bool) or not self.low <= int(value) <= self.high:
            raise wrong(name, f"a whole number from {self.low} to {self.high}", value)
        return int(value)


class Choice:
    """Takes one of some words."""

    def __init__(self, *words: str) -> None:
        self.words = words

    def __call__(self, name: str, value: object) -> str:
        if not isinstance(value, str) or value not in self.words:
            raise wrong(name, " or ".join(map(repr, self.words)), value)
        return value


def flag(name: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise wrong(name, "True or False", value)
    return bool(value)


def items(name: str, value: Any, meaning: str) -> list[Any]:
    """Takes a list, an array, a generator or another iterable that is not text."""
    if isinstance(value, (str, bytes)) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        raise wrong(name, meaning, value)
    return list(value)


def indices(name: str, value: object) -> list[int]:
    return [Whole(0, 10**9 - 1)(name, index) for index in items(name, value, "a list of indices")]


def path(name: str, value: Any) -> bytes:
    try:
        encoded = os.fsencode(value)
    except (TypeError, UnicodeError):
        encoded = b""
    if not encoded or b"\0" in encoded:
        raise wrong(name, "a file's path", value)
    return encoded


def _array(name: str, value: Any, kinds: str, meaning: str) -> NDArray[Any]:
    """Takes whatever NumPy makes into an array whose `dtype.kind` is among `kinds`."""
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        raise wrong(name, f"an array of {meaning}", value) from None
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ArgumentError(f"{name}: the array has masked values")
    if array.dtype.kind not in kinds:
        raise ArgumentError(f"{name}: expected an array of {meaning}, not of {array.dtype}")
    return array


def _rows_of_three(name: str, array: NDArray[Any]) -> NDArray[Any]:
    if array.ndim != 2 or array.shape[1] != 3:
        raise ArgumentError(f"{name}: expected an array of shape (n, 3), not {array.shape}")
    return array


def _reals(name: str, value: object) -> NDArray[np.float64]:
    array: NDArray[np.float64] = np.require(_array(name, value, "fiu", "real numbers"), np.float64, ["C", "ALIGNED"])
    # Both comparisons are false if there is a NaN.
    if array.size > 0 and not (array.min() >= -LARGEST and array.max() <= LARGEST):
        place = np.argwhere(~(np.abs(array) <= LARGEST))[0]
        raise ArgumentError(f"{name}{place.tolist()} is {array[tuple(place)]}, and must be finite and within {LARGEST}")
    return array


def points(name: str, value: object) -> NDArray[np.float64]:
    return _rows_of_three(name, _reals(name, value))


def triangles(name: str, value: object, vertex_count: int) -> NDArray[np.uint32]:
    array = _rows_of_three(name, _array(name, value, "iu", "integers"))
    if array.size > 0 and not (array.min() >= 0 and array.max() < vertex_count):
        place = np.argwhere((array < 0) | (array >= vertex_count))[0]
        raise ArgumentError(
            f"{name}{place.tolist()} is {array[tuple(place)]}, and there are {vertex_count} vertices, numbered from 0")
    # A copy, since another thread could put a wrong index into the caller's array after this check.
    return np.array(array, np.uint32, order="C")


def box(name: str, value: Any) -> list[list[float]]:
    """Takes six coordinates, or a low and a high corner, and returns the corners."""
    array = _reals(name, value)
    if array.shape not in ((6,), (2, 3)):
        raise wrong(name, "(x0, y0, z0, x1, y1, z1), or a low and a high corner", value)
    low, high = array.reshape(2, 3)
    if not (low < high).all():
        raise ArgumentError(f"{name}: the low corner {low.tolist()} must be below {high.tolist()} on each axis")
    return [low.tolist(), high.tolist()]


def affine_map(name: str, value: object) -> list[list[float]]:
    """Takes a 3 x 4 matrix, or a 4 x 4 one that ends in the row (0, 0, 0, 1), and returns the first three rows."""
    array = _reals(name, value)
    if array.shape not in ((3, 4), (4, 4)):
        raise ArgumentError(f"{name}: expected an array of shape (3, 4) or (4, 4), not {array.shape}")
    if len(array) == 4 and not np.allclose(array[3], [0, 0, 0, 1], rtol=0, atol=1e-12):
        raise wrong(name, "(0, 0, 0, 1) as the last row", array[3].tolist())
    return [row.tolist() for row in array[:3]]
