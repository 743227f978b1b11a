"""Tables with named columns, such as pandas' DataFrames, and arrays of positions.

Their columns go to the reader of trajectories, so that they and files follow one set of rules.
"""
from __future__ import annotations

from . import _core
from ._host import ArgumentError
from ._values import Trajectories, Value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike
    from typing import Any, Iterable, Sequence

    Column = tuple[tuple[object, ...], Any]  # the parts of its name, and its cells

AXES = ("samples", "xy", "particles")
MISSING_INTEGER = -2**63


def is_pandas(table: object) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def is_numpy(array: object) -> bool:
    return hasattr(array, "flags") and hasattr(array, "flat")


def one_column(cells: Any, what: str) -> Any:
    if isinstance(cells, (dict, str)) or getattr(cells, "ndim", 1) != 1 or not hasattr(
            cells, "__iter__"):
        raise ArgumentError(f"{what} must be a list or an array with one axis")
    return cells if hasattr(cells, "__len__") else list(cells)


def columns_of(table: Any) -> list[Column] | None:
    """None if it is no frame."""
    if is_pandas(table):
        return [(name if isinstance(name, tuple) else (name,), cells)
                for name, cells in table.items()]
    if hasattr(table, "get_columns"):  # Polars
        return [((column.name,), column.to_list()) for column in table.get_columns()]
    names = getattr(getattr(table, "dtype", None), "names", None)
    if names is None and not isinstance(table, dict):
        return None
    return [((name,), one_column(table[name], f"the column {name!r}")) for name in names or table]


def index_of(table: Any, with_unnamed: bool) -> list[Column]:
    """pandas' row labels as columns, but for any that the frame has as a column too."""
    if not is_pandas(table):
        return []
    found: list[Column] = []
    for level, name in enumerate(table.index.names):
        labels = table.index.get_level_values(level)
        if name is None and labels.dtype.kind in "mM":
            name = "index time"
        if with_unnamed if name is None else name not in table.columns:
            found.append((("" if name is None else name,), labels))
    return found


def has_default_names(columns: list[Column]) -> bool:
    return all(len(name) == 1 and hasattr(name[0], "__index__") for name, _ in columns)


def is_missing(cell: object) -> bool:
    return (cell is None or type(cell).__name__ in ("NAType", "NaTType", "MaskedConstant")
            or (isinstance(cell, float) and cell != cell))


def plain_cell(cell: Any) -> Any:
    """A date becomes its text, and a duration its seconds."""
    if is_missing(cell):
        return ""
    if hasattr(cell, "total_seconds"):
        from fractions import Fraction
        seconds = Fraction(cell.microseconds * 1000 + getattr(cell, "nanoseconds", 0), 10**9)
        return seconds + cell.days * 86400 + cell.seconds
    if isinstance(cell, bytes):
        return cell.decode(errors="replace")
    return cell.isoformat() if hasattr(cell, "isoformat") else cell


def plain_cells(column: Any) -> list[Any]:
    if is_numpy(column) and column.dtype.kind in "mM":  # which tolist would make integers
        column = column.astype(str if column.dtype.kind == "M" else "m8[us]")
    return list(map(plain_cell, column.tolist() if hasattr(column, "tolist") else column))


def lent_cells(cells: Any) -> list[tuple[str, Any]]:
    """Numbers and times of one type stay in their array. See _core.framed."""
    kind = getattr(getattr(cells, "dtype", None), "kind", "O")
    if kind in "fiumM" and not is_numpy(cells):  # pandas, whose dates are then in UTC
        import numpy
        cells = (numpy.ma.array(cells.fillna(0).to_numpy(cells.dtype.numpy_dtype),
                                mask=numpy.asarray(cells.isna()))
                 if hasattr(cells.dtype, "numpy_dtype") and kind in "fiu" else cells.values)
    if kind in "fiumM" and is_numpy(cells):
        numbers = cells.astype({"f": "f8", "m": "m8[ns]", "M": "M8[ns]"}.get(kind, "i8"),
                               copy=False)
        # A large integer or a distant date wraps round.
        fits = (kind in "fi" or (numbers >= 0).all() if kind in "fiu" else
                numbers.astype(cells.dtype).tobytes() == cells.tobytes())
        numbers = numbers.view("i8") if kind in "mM" else numbers
        if hasattr(numbers, "filled"):
            numbers = numbers.filled(float("nan") if kind == "f" else MISSING_INTEGER)
        if fits:
            return [(kind.replace("u", "i"), numbers)]
    if getattr(cells, "ndim", 1) > 1:
        return [part for column in cells.reshape(len(cells), -1).T for part in lent_cells(column)]
    return [("O", [cell if isinstance(cell, (str, int, Value)) or hasattr(cell, "denominator")
                   or (isinstance(cell, float) and cell - cell == 0) else str(cell)
                   for cell in plain_cells(cells)])]


def from_columns(columns: list[Column], is_laid_out: bool, options: list[Any]) -> Trajectories:
    if len({len(cells) for _, cells in columns}) != 1:
        raise ArgumentError("a table needs some columns, all of one length")
    depth = max(len(name) for name, _ in columns)
    parts = [([str(part) for part in name] + [""] * (depth - len(name)), *lent)
             for name, cells in columns for lent in lent_cells(cells)]
    return _core.framed(parts, len(columns[0][1]), is_laid_out, options)


def from_array(array: Any, axes: Sequence[str] | None, times: Any = None,
               options: Sequence[Any] = ()) -> Trajectories:
    if not hasattr(array, "__array__"):
        raise ArgumentError("axes is for an array of positions")
    array = array if is_numpy(array) else array.__array__()
    other_axes = 'axes=("samples", "particles", "xy")'
    if axes is None and array.shape[1:] == (2, 2):
        raise ArgumentError(f"the shape {array.shape} does not show which axis has x and y; write "
                            f'{other_axes} or axes=("samples", "xy", "particles")')
    axes = AXES if axes is None else axes
    if isinstance(axes, str) or sorted(map(str, axes)) != sorted(AXES) or array.ndim != len(AXES):
        raise ArgumentError(f"an array of positions has three axes, and axes names them in their "
                            f"order, as in {AXES}; but this is shaped {array.shape}")
    array = array.transpose([list(axes).index(name) for name in ("samples", "particles", "xy")])
    if array.size == 0:
        raise ArgumentError("trajectories need a sample and a particle, but this array is empty")
    if array.shape[2] != 2:
        raise ArgumentError(f'the axis "xy" must have length 2, but '
                            f"(samples, xy, particles) is {array.swapaxes(1, 2).shape}; "
                            f"for (samples, particles, 2), use .swapaxes(1, 2) or {other_axes}")
    import numpy
    times = numpy.arange(len(array)) if times is None else one_column(times, "times")
    if len(times) != len(array):
        raise ArgumentError(f"there are {len(times)} times for {len(array)} samples")
    return from_columns([((), times), ((), array)], True, list(options))


def trajectories(rows: Any = None, times: Iterable[Any] | None = None, *,
                 names: Iterable[str | int] | None = None, particle: Any = None, time: Any = None,
                 x: Any = None, y: Any = None, span: Iterable[Any] | None = None,
                 dates: str | None = None, period: Any = None, bridge: int | None = None,
                 likelihood: Any = None, axes: Sequence[str] | None = None,
                 T: Trajectories | None = None) -> Trajectories:
    """In Python it also takes these, in which NaN and masks are gaps:

    - a DataFrame, a record array, a dict of columns or an array of rows;
    - an array of positions, whose axes are ("samples", "xy", "particles") unless `axes` says not.
    """
    rows = T if rows is None else rows
    options = dict(particle=particle, time=time, x=x, y=y,
                   span=None if span is None else plain_cells(span), dates=dates, period=period,
                   bridge=bridge, likelihood=likelihood)
    columns = columns_of(rows) if axes is None else None
    if columns is not None:
        columns = ([((), cells) for _, cells in columns] if has_default_names(columns)
                   else columns + index_of(rows, True))
        rows, options = from_columns(columns, False, list(options.values())), {}
    elif axes is not None or getattr(rows, "ndim", 0) > 2:
        rows, times, options = from_array(rows, axes, times, list(options.values())), None, {}
    elif is_numpy(rows) and rows.ndim == 2 and rows.size > 0:
        rows, options = from_columns([((), rows)], True, list(options.values())), {}
    paths: Trajectories = BUILTINS["trajectories"](rows, times, names=names, **options)
    return paths


def write_table(file: str | PathLike[str], rows: Any, *, math: bool | None = None,
                falling: bool | None = None, overwrite: bool | None = None) -> None:
    """In Python it also takes a DataFrame or a record array, and writes its header."""
    columns = None if isinstance(rows, dict) else columns_of(rows)
    if columns is not None:
        is_named = [name for name, _ in columns] != [(k,) for k in range(len(columns))]
        columns = index_of(rows, False) * is_named + columns
        header = [" ".join(str(part) for part in name if part != "") for name, _ in columns]
        rows = [header] * is_named + list(zip(*(plain_cells(cells) for _, cells in columns)))
    BUILTINS["write_table"](file, rows, math=math, falling=falling, overwrite=overwrite)


def positions(T: Trajectories, k: int) -> Any:
    """In Python it gives the nearest floats, in an array shaped (particles, 2); or without NumPy,
    in lists. T[k - 1] has the exact numbers.
    """
    if not (isinstance(T, Trajectories) and hasattr(k, "__index__") and 0 < abs(k) <= len(T)):
        return BUILTINS["positions"](T, k)  # for its error
    doubles = memoryview(_core.doubles(_core.call("<index>", T, k, k)))[8:]  # after the time
    try:
        from numpy import frombuffer
    except ImportError:
        return doubles.cast("d", (len(doubles) // 16, 2)).tolist()
    return frombuffer(doubles).reshape(-1, 2)


BUILTINS: dict[str, Any] = {}


def extended(builtin: Any) -> Any:
    """The function here that stands in for a builtin, or else the builtin."""
    own = {"trajectories": trajectories, "positions": positions,
           "write_table": write_table}.get(builtin.__name__)
    if own is None:
        return builtin
    BUILTINS[builtin.__name__] = builtin
    own.__module__, own.__doc__ = builtin.__module__, f"{builtin.__doc__}\n{own.__doc__}"
    return own
