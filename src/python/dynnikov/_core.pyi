from fractions import Fraction
from types import BuiltinFunctionType, ModuleType
from typing import Any, Callable, SupportsIndex, TypeAlias

from ._values import Real, Trajectories

Exact: TypeAlias = SupportsIndex | Fraction | float
Number: TypeAlias = Exact | Real
Parameter: TypeAlias = tuple[str, list[str], str]  # name, types, need
Signature: TypeAlias = tuple[str, list[Parameter], list[str], str]

version: str


class Value:
    def __eq__(self, other: object) -> bool: ...
    def __hash__(self) -> int: ...


def start(host: ModuleType, classes: ModuleType, /) -> list[BuiltinFunctionType]:
    """Borrows the package's Python part, and makes a function for each builtin."""


def signatures() -> list[Signature]:
    """Each builtin's name, parameters, types of result and help. No types means any."""


def call(name: str, /, *arguments: object) -> Any:
    """Calls a service of the interpreter, or a builtin that does not use its state."""


def framed(parts: list[tuple[list[str], str, Any]], rows: int, is_laid_out: bool,
           options: list[Any], /) -> Trajectories:
    """Reads a table, with the options from particle on, or None for each.

    A part has its name in each row of the header, a kind, and its cells. For "O" those are a list.
    Otherwise they are an array whose first axis is the rows, and whose other axes make columns: of
    doubles for "f", or of 64-bit integers for "i", durations for "m" and dates for "M".
    """


def restore(saved: str, is_function: bool, /) -> Value:
    ...


def run(code: str, name: str, listener: Callable[[str, str], None] = ..., /) -> Any:
    """A listener gets each kind of output, and "progress" now and then, in place of a result."""


def needs_more(code: str, /) -> bool:
    ...


def names() -> str:
    """For completion: the lines of interpreter_list_names."""


def doubles(paths: Trajectories, /) -> bytearray:
    """t, x1, y1, ... for each sample."""


def packed(paths: Trajectories, samples: int, particles: int, /) -> bytes | None:
    """None unless all the numbers are short decimals."""


def unpacked(data: bytes, particles: int, /) -> Trajectories:
    ...
