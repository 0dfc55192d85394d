from collections.abc import Mapping
from typing import Any, final

from typing_extensions import Self, TypeAlias

from ._arguments import StrPath

__all__ = [
    "VERSION",
    "Solutions",
    "Verified",
    "count",
    "counts",
    "cover",
    "integer",
    "over_a_name",
    "run_program",
    "solve",
    "sweep",
    "verify",
    "verify_all",
]

# The budget and the threads.
_Resources: TypeAlias = tuple[int | None, int | None]
# The terms, and whether distinct, odd and signed.
_Shape: TypeAlias = tuple[int, bool, bool, bool]

VERSION: str

@final
class Verified:
    @property
    def json(self) -> str: ...
    @property
    def warnings(self) -> list[str]: ...
    def report(self, places: list[int], format: str, in_full: bool, proofs: bool) -> str: ...

@final
class Solutions:
    def __new__(cls, fraction: tuple[int, int], shape: _Shape, resources: _Resources) -> Self: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> tuple[int, ...]: ...

def run_program(arguments: list[str]) -> int: ...
def integer(name: str, formula: str) -> int: ...
def over_a_name(fraction: str) -> tuple[int, str]: ...
def verify(path: StrPath, text: str | None, resources: _Resources) -> Verified: ...
def verify_all(paths: list[StrPath], resources: _Resources) -> Verified: ...
def solve(
    fraction: tuple[int, int], shape: _Shape, shortest: bool, resources: _Resources
) -> list[int] | None: ...
def count(fraction: tuple[int, int], shape: _Shape, ordered: bool, resources: _Resources) -> int: ...
def counts(
    fraction: tuple[int, str],
    values: tuple[int, int, list[str], bool],
    shape: _Shape,
    ordered: bool,
    resources: _Resources,
) -> dict[str, Any]: ...
def cover(
    r: int,
    modulus: int | None,
    paths: list[StrPath],
    is_discovery: bool,
    out: StrPath | None,
    resources: _Resources,
) -> dict[str, Any]: ...
def sweep(
    target: StrPath, shape: _Shape, options: Mapping[str, object], resources: _Resources
) -> tuple[dict[str, Any], list[str]]: ...
