"""Deciding every value in a window. `sweep("8/a", to=10**9).exceptions` is [2, 3, 11, 17, 131, 241]."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from . import _native
from ._arguments import Number, StrPath, optional, resources, shape
from ._errors import warn


@dataclass(frozen=True)
class Sweep:
    """What a sweep found. It is no proof, and says nothing outside its window."""

    claim: str
    #: "checked" if every value is decided and the spec lists each exception, "refuted" if it omits one.
    verdict: Literal["checked", "refuted", "undecided"]
    start: int
    to: int
    #: How many values of the window meet the hypotheses, where that is known.
    values: int | None
    #: Whether every value was reached. Only then, and with none undecided, are these all the exceptions.
    complete: bool
    #: The value up to which every one is decided.
    whole_to: int | None
    exceptions: list[int]
    #: The values at which the search gave up.
    undecided: list[int]
    summary: str = field(repr=False)

    def __str__(self) -> str:
        return self.summary


def sweep(
    target: StrPath,
    to: Number | None = None,
    *,
    start: Number | None = None,
    terms: Number = 3,
    distinct: bool = False,
    odd: bool = False,
    signed: bool = False,
    state: StrPath | None = None,
    extend: bool = False,
    witnesses: StrPath | None = None,
    unsolved: StrPath | None = None,
    max_exceptions: Number | None = None,
    budget: Number | None = None,
    threads: Number | None = None,
) -> Sweep:
    """Sweeps a fraction such as `"5/a"`, or a spec with `covers`, from `start` to `to`, both included.

    The keywords are the flags of `esc-verify sweep`. With a `state` folder, Ctrl-C saves the work that is
    finished, and the same call resumes.
    """
    options = {
        "start": optional("start", start),
        "to": optional("to", to),
        "state": state,
        "extend": bool(extend),
        "witnesses": witnesses,
        "unsolved": unsolved,
        "max_exceptions": optional("max_exceptions", max_exceptions),
    }
    fields, warnings = _native.sweep(
        target, shape(terms, distinct, odd, signed), options, resources(budget, threads)
    )
    warn(warnings)
    return Sweep(**fields)
