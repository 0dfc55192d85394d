"""Writing r/n as a sum of unit fractions. `solve(4, 13)` is one way, and `count(4, 13)` is 4.

A sum has `terms` unit fractions, with denominators that ascend. They may be asked to be `distinct` or `odd`,
and `signed` lets them be negative. A search that needs more than `budget` steps raises `UndecidedError`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from . import _native
from ._arguments import Number, integer, over_a_name, resources, shape
from ._errors import warn


class Counts(dict[int, int]):
    """The number of solutions for each n.

    For primes and three positive terms, `type1` and `type2` count those in which the prime divides exactly
    one denominator, and exactly two. Otherwise they are None.
    """

    type1: dict[int, int] | None = None
    type2: dict[int, int] | None = None

    @property
    def total(self) -> int:
        return sum(self.values())


def solutions(
    r: Number,
    n: Number,
    *,
    terms: Number = 3,
    distinct: bool = False,
    odd: bool = False,
    signed: bool = False,
    budget: Number | None = None,
) -> Iterator[tuple[int, ...]]:
    """The denominators of every solution of r/n, in ascending order, found as they are asked for."""
    return _native.Solutions(_fraction(r, n), shape(terms, distinct, odd, signed), resources(budget, None))


def solve(
    r: Number,
    n: Number,
    *,
    terms: Number = 3,
    distinct: bool = False,
    odd: bool = False,
    signed: bool = False,
    budget: Number | None = None,
) -> tuple[int, ...] | None:
    """The denominators of one solution, or None if a complete search finds that there is none."""
    found = _native.solve(
        _fraction(r, n), shape(terms, distinct, odd, signed), False, resources(budget, None)
    )
    return None if found is None else tuple(found)


def shortest(
    r: Number, n: Number, *, odd: bool = False, signed: bool = False, budget: Number | None = None
) -> tuple[int, ...] | None:
    """A solution with the fewest distinct terms, or None if there is none of any length."""
    found = _native.solve(_fraction(r, n), shape(3, True, odd, signed), True, resources(budget, None))
    return None if found is None else tuple(found)


def count(
    r: Number,
    n: Number,
    *,
    terms: Number = 3,
    distinct: bool = False,
    odd: bool = False,
    signed: bool = False,
    ordered: bool = False,
    budget: Number | None = None,
    threads: Number | None = None,
) -> int:
    """How many solutions r/n has. `ordered` counts each order of the denominators."""
    return _native.count(
        _fraction(r, n), shape(terms, distinct, odd, signed), bool(ordered), resources(budget, threads)
    )


def counts(
    fraction: Number,
    to: Number,
    *,
    start: Number = 2,
    primes: bool = False,
    given: str | Iterable[str] = (),
    terms: Number = 3,
    distinct: bool = False,
    odd: bool = False,
    signed: bool = False,
    ordered: bool = False,
    budget: Number | None = None,
    threads: Number | None = None,
) -> Counts:
    """The counts of a fraction such as `"4/n"`, for each n from `start` to `to`, both included.

    `primes` and conditions such as `given="n = 1 (mod 24)"` select among them. `budget` is for each n.
    """
    conditions = [given] if isinstance(given, str) else list(given)
    found = _native.counts(
        over_a_name(fraction),
        (integer("start", start), integer("to", to), conditions, bool(primes)),
        shape(terms, distinct, odd, signed),
        bool(ordered),
        resources(budget, threads),
    )
    warn(found["warnings"])
    result = Counts(zip(found["values"], found["counts"]))
    if found["types"] is not None:
        result.type1, result.type2 = (dict(zip(found["values"], of_type)) for of_type in found["types"])
    return result


def _fraction(r: Number, n: Number) -> tuple[int, int]:
    return integer("r", r), integer("n", n)
