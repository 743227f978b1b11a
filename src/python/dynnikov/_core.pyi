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


def framed(parts: list[str], /, *options: object) -> Trajectories:
    """Reads the text of a table. The options are particle, time, x, y, span and dates, or None."""


def restore(saved: str, is_function: bool, /) -> Value:
    ...


def run(code: str, name: str, listener: Callable[[str, str], None] = ..., /) -> Any:
    """A listener gets each kind of output, and "progress" now and then, in place of a result."""


def needs_more(code: str, /) -> bool:
    ...


def names() -> str:
    """For completion: the lines of interpreter_list_names."""


def sampled(array: object, samples: int, particles: int, /) -> Trajectories:
    ...


def placed(paths: Trajectories, /) -> bytearray:
    """The positions at the first sample, as doubles."""


def packed(paths: Trajectories, samples: int, particles: int, /) -> bytes | None:
    """None unless all the numbers are short decimals."""


def unpacked(data: bytes, particles: int, /) -> Trajectories:
    ...
