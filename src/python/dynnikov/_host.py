"""Python's side of a call: errors, output, and the types that the C part does not know.

Other modules are imported only when they are needed, to keep `import dynnikov` quick.
"""
from __future__ import annotations

import os
import sys

from . import _core

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fractions import Fraction
    from typing import Any


class Error(Exception):
    """dyn could not give an answer. The message says why."""


class ArgumentError(Error, TypeError):
    """An argument is nothing that dyn has a value for."""


class Warning(UserWarning):
    """dyn gave an answer, but something about it deserves a look."""


class Text(str):
    """Help or an explanation: a string that shows itself without quotes."""

    def __repr__(self) -> str:
        return str(self)


class Picture:
    """What `draw` and `plot` give when they have no file. A notebook shows it."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def __repr__(self) -> str:
        return "<a picture: see it in a notebook, or give draw or plot a file name>"

    def _repr_svg_(self) -> str:
        return self.svg


class Animation:
    """What `animate` gives when it has no file. A notebook shows it."""

    def __init__(self, html: str) -> None:
        self.html = html

    def __repr__(self) -> str:
        return "<an animation: see it in a notebook, or give animate a file name>"

    def _repr_html_(self) -> str:
        from html import escape
        return (f'<iframe sandbox="allow-scripts" title="animation" srcdoc="{escape(self.html)}" '
                'style="width: 100%; height: 40em; border: 0"></iframe>')


def run(code: str) -> Any:
    """Runs text in dyn's language, and gives the last thing that it shows, or None.

    Variables and functions last from one run to the next. What the text prints goes to sys.stdout.
    """
    return _core.run(code, "<run>")


def shown(kind: str, content: str) -> Text | Picture | Animation:
    return {"passage": Text, "svg": Picture, "html": Animation}[kind](content)  # type: ignore


def listen(kind: str, words: str) -> None:
    if kind == "warning":
        import warnings
        level, frame = 2, sys._getframe(1)
        while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(words, Warning, level)
    elif kind == "text":
        print(words, end="")
    else:
        print(words, file=sys.stderr)


class _LowestTerms:
    """Fraction copies a Rational as it is, where it would take a slow gcd of two integers."""

    is_registered = False

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator


def fraction(numerator: int, denominator: int) -> Fraction:
    import fractions
    if not _LowestTerms.is_registered:
        import numbers
        numbers.Rational.register(_LowestTerms)
        _LowestTerms.is_registered = True
    return fractions.Fraction(_LowestTerms(numerator, denominator))  # type: ignore


def _from_array(array: Any) -> object:
    if array.dtype.kind in "mM":
        raise ArgumentError("dyn has no dates or durations; give numbers in a unit of your choice, "
                            'as in (t - t[0]) / numpy.timedelta64(1, "s")')
    if array.ndim < 3:
        return array.tolist()
    from ._frames import from_array
    return from_array(array, None)


def _from_polynomial(x: Any) -> object:
    """Sage's and NumPy's list their lowest term first, and dyn's lists have it last."""
    if hasattr(x, "coef"):
        from numpy.polynomial import Polynomial
        return _core.call("poly", x.convert(kind=Polynomial).coef[::-1])
    terms = x.dict()
    if (not all(hasattr(power, "__index__") for power in terms) or x.base_ring().characteristic()
            or (hasattr(x, "prec") and hasattr(x.prec(), "__index__"))):
        raise ArgumentError(f"dyn's polynomials have one variable and rational coefficients, "
                            f"but this is in a {x.parent()}")
    low, high = min(terms, default=0), max(terms, default=0)
    shifted = _core.call("poly", (terms.get(power, 0) for power in range(high, low - 1, -1)))
    in_t = shifted * _core.call("poly", f"t^{low}")
    name = x.parent().variable_name()
    return in_t(_core.call("poly", name)) if len(name) == 1 and name.isascii() else in_t


def plain(x: Any) -> object:
    """Something simpler for the C part to try. A tuple is a numerator and a denominator."""
    if isinstance(x, type):
        raise ArgumentError(f"dyn has no value for the class {x.__name__}")
    kind = type(x)
    is_from_sage = hasattr(kind, "base_ring")
    if (is_from_sage and hasattr(kind, "exponents")) or hasattr(kind, "mapparms"):
        return _from_polynomial(x)
    if is_from_sage and hasattr(kind, "is_sparse") and hasattr(kind, "__getitem__"):
        return list(x)  # a matrix or a vector, which NumPy would round
    if hasattr(kind, "columns") and hasattr(kind, "itertuples"):
        return x.itertuples(index=False, name=None)  # a frame, whose columns keep their types
    if hasattr(x, "denominator") and hasattr(x, "numerator") and not hasattr(x, "dtype"):
        top, bottom = (part() if callable(part) else part for part in (x.numerator, x.denominator))
        if hasattr(top, "__index__") and hasattr(bottom, "__index__"):
            try:
                return top.__index__(), bottom.__index__()
            except TypeError:  # Sage's symbolic expressions offer all these methods
                raise ArgumentError(f"dyn has no value for the expression {x}; if it is a "
                                    "polynomial, write dyn.poly(str(x))") from None
    if hasattr(x, "__array__"):
        simpler = _from_array(x if hasattr(x, "flags") and hasattr(x, "flat") else x.__array__())
        if type(simpler) is not type(x):
            return list(simpler) if isinstance(simpler, tuple) else simpler
    if hasattr(x, "as_integer_ratio"):
        try:
            return tuple(part.__index__() for part in x.as_integer_ratio())
        except (OverflowError, ValueError):
            raise ArgumentError(f"dyn has no {x}") from None
    if isinstance(x, os.PathLike):
        return os.fsdecode(x)
    if hasattr(x, "keys") and hasattr(x, "items"):
        return dict(x)
    if hasattr(x, "__iter__") and not isinstance(x, (bytes, bytearray)):
        return iter(x)
    raise ArgumentError(f"dyn has no value for Python's {type(x).__name__}")
