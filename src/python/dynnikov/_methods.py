"""b.classify(n=4) for classify(b, n=4): each class gets the builtins that take it first.

The build writes these classes' types in _methods.pyi.
"""
from __future__ import annotations

from . import _core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

# NumPy would call these with arguments of its own, or take them for a number's parts.
RESERVED = {"sum", "min", "max", "product", "real"}


class CurveMethods:
    __slots__ = ()


class FoliationMethods:
    __slots__ = ()


class BraidMethods:
    __slots__ = ()


class RealMethods:
    __slots__ = ()


class PolynomialMethods:
    __slots__ = ()


class MatrixMethods:
    __slots__ = ()


class TrajectoriesMethods:
    __slots__ = ()


def methods() -> Iterator[tuple[str, _core.Signature]]:
    """The name of a class here, and a builtin for it."""
    for signature in _core.signatures():
        name, parameters = signature[:2]
        for kind in parameters[0][1] if parameters and name not in RESERVED else ():
            if f"{kind}Methods" in globals():
                yield f"{kind}Methods", signature


def as_method(function: Callable[..., Any]) -> Callable[..., Any]:
    def method(self: object, /, *arguments: object, **options: object) -> Any:
        return function(self, *arguments, **options)

    method.__name__ = method.__qualname__ = function.__name__
    method.__doc__ = function.__doc__
    setattr(method, "__wrapped__", function)
    return method


def add_methods(functions: dict[str, Any]) -> None:
    for home, (name, *_) in methods():
        setattr(globals()[home], name, as_method(functions[name]))
