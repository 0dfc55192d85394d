"""Verifying specs. `verify("family.yaml")` is an `Outcome`, which a notebook shows as typeset mathematics."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from . import _native
from ._arguments import Number, Paths, StrPath, path_list, resources
from ._errors import InputError, warn

Verdict = Literal["proved", "checked", "refuted", "undecided"]
Format = Literal["text", "markdown", "latex", "html", "notebook"]


@dataclass(frozen=True)
class Obligation:
    """One of the things that a claim needs, such as that a denominator is positive."""

    kind: str
    statement: str
    verdict: Verdict
    counterexample: dict[str, int] | None
    reason: str | None


@dataclass(frozen=True, repr=False)
class Outcome:
    """What became of one spec. Only `"proved"` is a proof: `"checked"` holds up to `bound`."""

    path: Path
    claim: str
    verdict: Verdict
    #: Whether the spec is proved or checked, or is an erratum and refuted.
    expected: bool
    counterexample: dict[str, int] | None
    bound: int | None
    #: Why it is undecided.
    reason: str | None
    obligations: list[Obligation]
    #: Its entry in the JSON of `esc-verify check`, with every field.
    json: dict[str, Any]
    #: None in a copy that has been pickled, since proofs stay in their process.
    _source: tuple[_native.Verified, int] | None = field(compare=False)

    def report(self, format: Format = "text", *, proofs: bool | None = None) -> str:
        """The report of `esc-verify check`. By default it has the proof in all formats but text."""
        return _report([self], format, in_full=True, proofs=proofs)

    def __bool__(self) -> bool:
        raise TypeError("an Outcome is neither true nor false; look at its verdict")

    def __repr__(self) -> str:
        return f"<Outcome of {str(self.path)!r}: {self.verdict}>"

    def __str__(self) -> str:
        return self.report().rstrip() if self._source else repr(self)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_source": None}

    def _repr_html_(self) -> str | None:
        return self.report("notebook") if self._source else None


class Outcomes(list[Outcome]):
    """A list of outcomes, which shows as a summary with anything unexpected in full."""

    @property
    def expected(self) -> bool:
        """Whether `esc-verify check` would exit 0."""
        return bool(self) and all(outcome.expected for outcome in self)

    def report(self, format: Format = "text", *, proofs: bool | None = None) -> str:
        """The report of `esc-verify check`, on outcomes that come from one call."""
        return _report(self, format, in_full=format == "html", proofs=proofs)

    def __str__(self) -> str:
        return self.report().rstrip() if _common_source(self) else repr(self)

    def _repr_html_(self) -> str | None:
        return self.report("notebook", proofs=False) if _common_source(self) else None


def verify(path: StrPath, *, budget: Number | None = None, threads: Number | None = None) -> Outcome:
    """Proves, sweeps or refutes the spec in a file. `budget` is the steps that it may take."""
    if os.path.isdir(path):
        raise InputError("this is a folder, which verify_all takes", Path(path), 1, 1)
    verified = _native.verify(path, None, resources(budget, threads))
    warn(verified.warnings)
    return _outcomes(verified)[0]


def verify_text(
    text: str, path: StrPath = "spec.yaml", *, budget: Number | None = None, threads: Number | None = None
) -> Outcome:
    """The same for YAML text, read as if it were the file `path`. What it cites is relative to that."""
    if not isinstance(text, str):
        raise TypeError(f"text: expected YAML as a str, not {type(text).__name__}")
    verified = _native.verify(path, text, resources(budget, threads))
    warn(verified.warnings)
    return _outcomes(verified)[0]


def verify_all(paths: Paths, *, budget: Number | None = None, threads: Number | None = None) -> Outcomes:
    """An outcome for each spec in a folder, or in several files and folders, in the order of their paths.

    If a file does not load, nothing is verified, and the `InputError` names each such file.
    """
    listed = path_list(paths)
    if not listed:
        raise InputError("paths: expected at least one file or folder")
    verified = _native.verify_all(listed, resources(budget, threads))
    warn(verified.warnings)
    return _outcomes(verified)


def _outcomes(verified: _native.Verified) -> Outcomes:
    return Outcomes(
        Outcome(
            path=Path(spec["path"]),
            claim=spec["claim"],
            verdict=spec["verdict"],
            expected=spec["expected"],
            counterexample=_counterexample(spec),
            bound=_integer(spec["bound"]) if "bound" in spec else None,
            reason=spec.get("reason"),
            obligations=[
                Obligation(
                    each["kind"],
                    each["statement"],
                    each["verdict"],
                    _counterexample(each),
                    each.get("reason"),
                )
                for each in spec["obligations"]
            ],
            json=spec,
            _source=(verified, place),
        )
        for place, spec in enumerate(json.loads(verified.json)["specs"])
    )


def _counterexample(entry: dict[str, Any]) -> dict[str, int] | None:
    point = entry.get("counterexample")
    return None if point is None else {name: _integer(value) for name, value in point.items()}


def _integer(digits: str) -> int:
    # `int` alone refuses more than 4,300 digits.
    return int(Decimal(digits))


def _common_source(outcomes: Iterable[Outcome]) -> _native.Verified | None:
    sources = {outcome._source[0] if outcome._source else None for outcome in outcomes}
    return sources.pop() if len(sources) == 1 else None


def _report(outcomes: list[Outcome], format: Format, *, in_full: bool, proofs: bool | None) -> str:
    verified = _common_source(outcomes)
    if verified is None:
        raise ValueError("a report needs outcomes from one call, made in this process")
    places = [outcome._source[1] for outcome in outcomes if outcome._source]
    return verified.report(places, format, in_full, format != "text" if proofs is None else bool(proofs))
