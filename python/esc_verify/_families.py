"""Which residues families close. `discover("4/a", 840).open` is [1, 121, 169, 289, 361, 529]."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from . import _native
from ._arguments import Number, Paths, StrPath, integer, optional, over_a_name, path_list, resources
from ._errors import InputError, warn


@dataclass(frozen=True)
class Coverage:
    """What families leave open of the residues of a modulus, for r/a."""

    r: int
    modulus: int
    #: Among the residues that are coprime to the modulus.
    open: list[int]
    #: Among all residues, by the smallest moduli that describe them. None if they are too many to examine.
    open_classes: dict[int, list[int]] | None
    #: Of all integers, how many lie in a closed residue. None as above.
    share: Fraction | None
    #: Each class that is needed: its residue, its modulus, and the family that closes it.
    classes: list[tuple[int, int, str]] = field(repr=False)
    #: The values that lie in a closed residue, but before its classes start.
    missed: list[int]
    #: The given families that are left out.
    unproved: list[Path]
    #: Why the modulus was chosen, if it was.
    reason: str | None = field(repr=False)
    #: What `out` holds: the families that were discovered, and then the coverings.
    files: list[Path] = field(repr=False)
    #: Whether a covering was written, and the kernel has proved it.
    proved: bool
    summary: str = field(repr=False)

    def __str__(self) -> str:
        return f"{self.reason}\n\n{self.summary}" if self.reason else self.summary


def cover(
    fraction: Number,
    modulus: Number,
    families: Paths,
    *,
    out: StrPath | None = None,
    budget: Number | None = None,
    threads: Number | None = None,
) -> Coverage:
    """What the families in these files and folders leave open of a fraction such as `"4/a"`.

    `out` is a file or a folder for their covering. No file is ever replaced.
    """
    paths = path_list(families)
    if not paths:
        raise InputError("families: expected at least one file or folder")
    r, _ = over_a_name(fraction)
    fields = _native.cover(r, integer("modulus", modulus), paths, False, out, resources(budget, threads))
    warn(fields.pop("warnings"))
    return _coverage(fields)


def discover(
    fraction: Number,
    modulus: Number | None = None,
    *,
    using: Paths = (),
    out: StrPath | None = None,
    budget: Number | None = None,
    threads: Number | None = None,
) -> Coverage:
    """Finds families for a fraction such as `"11/a"`, or only what those of `using` lack.

    Without a modulus it chooses one. `out` is a folder for the families and their covering. No file is ever
    replaced.
    """
    r, _ = over_a_name(fraction)
    fields = _native.cover(
        r, optional("modulus", modulus), path_list(using), True, out, resources(budget, threads)
    )
    warn(fields.pop("warnings"))
    return _coverage(fields)


def _coverage(fields: dict[str, Any]) -> Coverage:
    covered = fields.pop("covered")
    return Coverage(**fields, share=None if covered is None else Fraction(covered, fields["modulus"]))
