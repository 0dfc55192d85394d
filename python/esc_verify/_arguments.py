"""Arguments, in the types of the native module. `10**9`, `1e9`, `"10^9"` and Sage's `10^9` are one number."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable
from typing import SupportsIndex, Union

from . import _native
from ._errors import InputError

Number = Union[SupportsIndex, float, str]
StrPath = Union[str, "os.PathLike[str]"]
Paths = Union[StrPath, Iterable[StrPath]]

# From here on, neighbouring integers share a float.
_EXACT_FLOATS = 2**53


def integer(name: str, value: Number) -> int:
    if isinstance(value, str):
        return _native.integer(name, value)
    if isinstance(value, float):
        if value.is_integer() and abs(value) < _EXACT_FLOATS:
            return int(value)
        raise InputError(f"{name}: the float {value!r} is no exact integer; write one such as 10**18")
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: expected an integer, not {type(value).__name__}") from None


def optional(name: str, value: Number | None) -> int | None:
    return None if value is None else integer(name, value)


def over_a_name(fraction: Number) -> tuple[int, str]:
    """`"4/a"`, or its numerator alone, which stands over `n`."""
    if isinstance(fraction, str):
        return _native.over_a_name(fraction)
    r = integer("fraction", fraction)
    if r < 1:
        raise InputError("fraction: the numerator must be positive")
    return r, "n"


def shape(terms: Number, distinct: bool, odd: bool, signed: bool) -> tuple[int, bool, bool, bool]:
    return integer("terms", terms), bool(distinct), bool(odd), bool(signed)


def resources(budget: Number | None, threads: Number | None) -> tuple[int | None, int | None]:
    return optional("budget", budget), optional("threads", threads)


def path_list(paths: Paths) -> list[StrPath]:
    return [paths] if isinstance(paths, (str, os.PathLike)) else list(paths)
