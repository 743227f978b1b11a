"""A class for each kind of value that Python has none for. The operators are in objects.c."""
from __future__ import annotations

from . import _core, _methods
from ._core import call
from ._host import ArgumentError, Error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction
    from typing import Any, Callable, Iterator, SupportsIndex, TypeVar, overload

    from ._core import Exact, Number

    Acted = TypeVar("Acted", "Braid", "Curve", "Foliation")
    Same = TypeVar("Same", bound="_Signed")

LONGEST_TYPESET = 1000
LONGEST_SHOWN_SVG = 1_000_000


def _restore(saved: str, is_function: bool) -> _core.Value:
    return _core.restore(saved, is_function)


def _named(paths: Trajectories, names: list[int | str]) -> Trajectories:
    from ._frames import trajectories
    return trajectories(paths, names=names)


def _unpack(data: bytes, particles: int, names: list[int | str] | None = None) -> Trajectories:
    paths = _core.unpacked(data, particles)
    return paths if names is None else _named(paths, names)


class Value(_core.Value):
    """One of dyn's values, which never changes. `str` gives it in full, in dyn's language."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(call("<python>", self))

    def __str__(self) -> str:
        return str(call("str", self))

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return _restore, (call("<saved>", self), isinstance(self, Function))

    def __copy__(self) -> Value:
        return self

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def __xor__(self, other: object) -> Any:
        raise ArgumentError("in Python a power is written with **, not ^")


class _Drawn(Value):
    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        try:
            svg: str = call("draw", self).svg
        except Error:
            return None
        return svg if len(svg) <= LONGEST_SHOWN_SVG else None


class _Typeset(Value):
    __slots__ = ()

    def _repr_latex_(self) -> str | None:
        return None if len(repr(self)) > LONGEST_TYPESET else f"${call('latex', self)}$"


class _Signed(_Typeset):
    __slots__ = ()

    def __bool__(self) -> bool:
        return self != 0

    def __neg__(self: Same) -> Same:
        opposite: Same = call("-", 0, self)
        return opposite

    def __pos__(self: Same) -> Same:
        return self


class Curve(_Drawn, _methods.CurveMethods):
    """A multicurve, as `curve` makes it. `L + M` is a disjoint union, and `k * L` is k copies."""

    __slots__ = ()

    if TYPE_CHECKING:
        def __add__(self, other: Curve) -> Curve: ...
        def __mul__(self, other: SupportsIndex) -> Curve: ...
        def __rmul__(self, other: SupportsIndex) -> Curve: ...


class Foliation(_Drawn, _methods.FoliationMethods):
    """A measured foliation, as `foliation` makes it. `k * F` scales its measure."""

    __slots__ = ()

    if TYPE_CHECKING:
        def __mul__(self, other: Number) -> Foliation: ...
        def __rmul__(self, other: Number) -> Foliation: ...
        def __truediv__(self, other: Number) -> Foliation: ...


class Braid(_Drawn, _Typeset, _methods.BraidMethods):
    """A braid, as `braid` makes it.

    In `b * c`, c acts first. `b * L` is the image of L, `b**k` a power and `~b` the inverse.
    `==` and the hash go by equality in the group, whatever the strands. `<` is the Dehornoy order.
    """

    __slots__ = ()

    def __invert__(self) -> Braid:
        return self**-1

    if TYPE_CHECKING:
        def __mul__(self, other: Acted) -> Acted: ...
        def __pow__(self, other: SupportsIndex) -> Braid: ...
        def __lt__(self, other: Braid) -> bool: ...
        def __le__(self, other: Braid) -> bool: ...
        def __gt__(self, other: Braid) -> bool: ...
        def __ge__(self, other: Braid) -> bool: ...


class Real(_Signed, _methods.RealMethods):
    """A real number whose every digit shown is right. A comparison in doubt is an Error."""

    __slots__ = ()

    def __float__(self) -> float:
        from math import ldexp
        return ldexp(*call("<float>", self))

    def __floor__(self) -> int:
        return int(call("floor", self))

    def __ceil__(self) -> int:
        return int(call("ceil", self))

    def __int__(self) -> int:
        return self.__ceil__() if self < 0 else self.__floor__()

    __trunc__ = __int__

    def __round__(self, places: int | None = None) -> Any:
        return call("round", self, places or 0)

    def __format__(self, form: str) -> str:
        from ._formatting import formatted
        return formatted(self, form) if form else str(self)

    def __abs__(self) -> Real:
        size: Real = call("abs", self)
        return size

    # NumPy's functions look for these, as they do for log, sqrt and the other builtins.
    @property
    def real(self) -> Real:
        return self

    @property
    def imag(self) -> int:
        return 0

    def conjugate(self) -> Real:
        return self

    def log2(self) -> Any:
        return call("log", self) / call("log", 2)

    def log10(self) -> Any:
        return call("log", self) / call("log", 10)

    if TYPE_CHECKING:
        def __add__(self, other: Number) -> Real: ...
        def __radd__(self, other: Exact) -> Real: ...
        def __sub__(self, other: Number) -> Real: ...
        def __rsub__(self, other: Exact) -> Real: ...
        def __mul__(self, other: Number) -> Real: ...
        def __rmul__(self, other: Exact) -> Real: ...
        def __truediv__(self, other: Number) -> Real: ...
        def __rtruediv__(self, other: Exact) -> Real: ...
        def __mod__(self, other: Number) -> Real: ...
        def __pow__(self, other: Number) -> Real: ...
        def __rpow__(self, other: Exact) -> Real: ...
        def __lt__(self, other: Number) -> bool: ...
        def __le__(self, other: Number) -> bool: ...
        def __gt__(self, other: Number) -> bool: ...
        def __ge__(self, other: Number) -> bool: ...


class Polynomial(_Signed, _methods.PolynomialMethods):
    """A Laurent polynomial, as `poly` makes it. `p(x)` is its value at x."""

    __slots__ = ()

    def __call__(self, x: Number | Polynomial) -> Any:
        return call("evaluate", self, x)

    if TYPE_CHECKING:
        def __add__(self, other: Exact | Polynomial) -> Polynomial: ...
        def __radd__(self, other: Exact) -> Polynomial: ...
        def __sub__(self, other: Exact | Polynomial) -> Polynomial: ...
        def __rsub__(self, other: Exact) -> Polynomial: ...
        def __mul__(self, other: Exact | Polynomial) -> Polynomial: ...
        def __rmul__(self, other: Exact) -> Polynomial: ...
        def __truediv__(self, other: Exact | Polynomial) -> Polynomial: ...
        def __rtruediv__(self, other: Exact) -> Polynomial: ...
        def __pow__(self, other: Exact) -> Polynomial: ...


class Matrix(_Typeset, _methods.MatrixMethods):
    """A matrix, as `matrix` makes it. `*` and `@` both multiply, and `A[0]` is the first row."""

    __slots__ = ()

    def __len__(self) -> int:
        return int(call("length", self))

    def __iter__(self) -> Iterator[list[Any]]:
        return iter(call("list", self))

    def __getitem__(self, index: Any) -> Any:
        return call("list", self)[index]

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self)))  # since it equals its rows

    def __neg__(self) -> Matrix:
        opposite: Matrix = call("*", -1, self)
        return opposite

    def __matmul__(self, other: Matrix | list[Any]) -> Any:
        return call("*", self, other)

    if TYPE_CHECKING:
        def __add__(self, other: Matrix) -> Matrix: ...
        def __sub__(self, other: Matrix) -> Matrix: ...
        def __mul__(self, other: Exact | Polynomial | Matrix | list[Any]) -> Any: ...
        def __rmul__(self, other: Exact | Polynomial) -> Matrix: ...
        def __truediv__(self, other: Exact | Polynomial) -> Matrix: ...
        def __pow__(self, other: int) -> Matrix: ...


class Trajectories(_Drawn, _methods.TrajectoriesMethods):
    """Particles in motion. As in any Python sequence, `T[0]` is the first sample."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        names = call("particles", self)
        data = _core.packed(self, len(self), len(names))
        if data is None:
            return super().__reduce__()
        are_numbers = names == list(range(1, len(names) + 1))
        return _unpack, (data, len(names)) + (names,) * (not are_numbers)

    def __len__(self) -> int:
        return int(call("length", self))

    def __iter__(self) -> Iterator[list[int | Fraction]]:
        return (self[k] for k in range(len(self)))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The nearest doubles, with a row t, x1, y1, ... for each sample."""
        import numpy
        return numpy.asarray(numpy.frombuffer(_core.doubles(self)).reshape(len(self), -1), dtype)

    if TYPE_CHECKING:
        @overload
        def __getitem__(self, index: SupportsIndex) -> list[int | Fraction]: ...
        @overload
        def __getitem__(self, index: slice) -> Trajectories: ...
        def __getitem__(self, index: Any) -> Any: ...
    else:
        def __getitem__(self, index: Any) -> Any:
            try:
                chosen = range(1, len(self) + 1)[index]
            except IndexError:
                raise IndexError(f"there is no sample {index} among {len(self)}") from None
            if isinstance(chosen, int):
                return call("<index>", self, chosen)
            if chosen.step != 1 or not chosen:
                rows = [call("<index>", self, k) for k in chosen]
                from ._frames import trajectories
                return trajectories(rows, names=call("particles", self), period=0)
            return call("<index>", self, chosen[0], chosen[-1])


class Function(Value):
    """A function written in dyn's language, as `run` gives it."""

    __slots__ = ()

    def __call__(self, *arguments: object) -> Any:
        return call("<apply>", self, *arguments)
