"""Multicurves and braids on the punctured disk, in Dynnikov coordinates, exactly and at any size.

Each function of the dyn calculator is here under its own name, and `run` takes dyn's language.
Punctures, strands and generators count from 1, not from 0.

>>> import dynnikov as dyn
>>> L, M = dyn.curve(1, -1, 0, 2), dyn.curve([2, 0], [-1, 3])
>>> dyn.i(L, dyn.sigma(3)**2 * M)
44
"""
import builtins as _builtins
from keyword import iskeyword as _iskeyword

try:
    from . import _core
except ImportError as problem:
    raise ImportError(f"dynnikov needs the C libraries GMP, MPFR, FLINT and utf8proc, in the "
                      f"versions that it was built with: {problem}") from None
from . import _frames, _host, _methods, _values
from ._host import Animation, ArgumentError, Error, Picture, Text, run
from ._host import Warning  # noqa: F401
from ._values import Braid, Curve, Foliation, Function, Matrix, Polynomial, Real, Trajectories
from ._values import Value, _restore, _unpack  # noqa: F401

__version__ = _core.version
__all__ = ["Animation", "ArgumentError", "Braid", "Curve", "Error", "Foliation", "Function",
           "Matrix", "Picture", "Polynomial", "Real", "Text", "Trajectories", "Value", "run"]

# Pickles name their classes and functions, so those are kept to the public names.
for _name in [*__all__, "Warning", "_restore", "_unpack"]:
    globals()[_name].__module__ = __name__

for _function in map(_frames.extended, _core.start(_host, _values)):
    _name = _function.__name__ + "_" * _iskeyword(_function.__name__)
    globals().update({_name: _function, _function.__name__: _function})
    if not hasattr(_builtins, _name):
        __all__.append(_name)
_methods.add_methods(globals())
