"""Tables with named columns, such as pandas' DataFrames, and arrays of positions.

A frame is read as the text of a file would be, so that both follow one set of rules.
"""
from __future__ import annotations

from . import _core
from ._host import ArgumentError, sampled
from ._values import Real, Trajectories

TYPE_CHECKING = False
if TYPE_CHECKING:
    from os import PathLike
    from typing import Any, Iterable, Sequence

    Column = tuple[tuple[object, ...], list[Any]]  # the parts of its name, and its cells

AXES = ("samples", "xy", "particles")
CELLS_IN_A_PART = 100_000
EXACT_FLOATS = 1e16  # past this, Python prints only some of a whole float's digits
PLACES_OF_A_REAL = 20


def is_pandas(table: object) -> bool:
    return hasattr(table, "iloc") and hasattr(table, "columns")


def cells_of(column: Any) -> list[Any]:
    kind = getattr(getattr(column, "dtype", None), "kind", "")
    if kind == "M" and hasattr(column, "flags") and hasattr(column, "flat"):
        return list(column.astype(str))  # NumPy would make integers of these two
    if kind == "m" and hasattr(column, "flat"):
        return list(column.astype("m8[us]").tolist())
    return list(column.tolist() if hasattr(column, "tolist") else column)


def columns_of(table: Any) -> list[Column] | None:
    """None if it is no frame."""
    if is_pandas(table):
        return [(name if isinstance(name, tuple) else (name,), cells_of(table.iloc[:, k]))
                for k, name in enumerate(table.columns)]
    if hasattr(table, "get_columns"):  # Polars
        return [((column.name,), column.to_list()) for column in table.get_columns()]
    names = getattr(getattr(table, "dtype", None), "names", None)
    if names is None and not isinstance(table, dict):
        return None
    return [((name,), cells_of(table[name])) for name in names or table]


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
            found.append((("" if name is None else name,), cells_of(labels)))
    return found


def has_default_names(columns: list[Column]) -> bool:
    return all(len(name) == 1 and hasattr(name[0], "__index__") for name, _ in columns)


def is_missing(cell: object) -> bool:
    return (cell is None or type(cell).__name__ in ("NAType", "NaTType")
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


def cell_text(cell: Any) -> str:
    if type(cell) is float:
        return repr(int(cell) if EXACT_FLOATS <= abs(cell) < float("inf") else cell)
    if type(cell) is int:
        return repr(cell)
    cell = round(cell, PLACES_OF_A_REAL) if isinstance(cell, Real) else plain_cell(cell)
    return '"' + str(cell).replace('"', '""') + '"'


def heading_text(name: object) -> str:
    """A header of one row has no number in it."""
    try:
        float(str(name))
    except ValueError:
        return cell_text(name)
    return cell_text(f"column {name}")


def text_of(columns: list[Column], with_header: bool) -> list[str]:
    if len({len(cells) for _, cells in columns}) != 1:
        raise ArgumentError("a table needs some columns, all of one length")
    depth = max(len(name) for name, _ in columns) * with_header
    written = heading_text if depth == 1 else cell_text
    parts = ["sep=,\n"] + [",".join(written(name[level]) if level < len(name) else ""
                                    for name, _ in columns) + "\n" for level in range(depth)]
    step = CELLS_IN_A_PART // len(columns) + 1
    for start in range(0, len(columns[0][1]), step):
        rows = zip(*(map(cell_text, cells[start:start + step]) for _, cells in columns))
        parts.append("\n".join(map(",".join, rows)) + "\n")
    return parts


def with_axes(array: Any, axes: Sequence[str]) -> Trajectories:
    if not hasattr(array, "__array__"):
        raise ArgumentError("axes is for an array of positions")
    array = array.__array__()
    if isinstance(axes, str) or sorted(map(str, axes)) != sorted(AXES) or array.ndim != len(AXES):
        raise ArgumentError(f"axes names an array's three in their order, as in {AXES}")
    ordered = array.transpose([list(axes).index(name) for name in AXES])
    if ordered.shape[1] != 2:
        raise ArgumentError(f'the axis "xy" must have length 2, but it has {ordered.shape[1]}')
    paths: Trajectories = sampled(ordered)
    return paths


def trajectories(rows: Any = None, times: Iterable[Any] | None = None, *,
                 names: Iterable[str | int] | None = None, particle: Any = None, time: Any = None,
                 x: Any = None, y: Any = None, span: Iterable[Any] | None = None,
                 dates: str | None = None, axes: Sequence[str] | None = None,
                 T: Trajectories | None = None) -> Trajectories:
    """In Python it also takes:

    - a DataFrame, a record array or a dict of columns, with the options of read_trajectories;
    - an array of positions, whose axes are ("samples", "xy", "particles") unless `axes` says not.
    """
    rows = T if rows is None else rows
    options = (particle, time, x, y, None if span is None else list(map(plain_cell, span)), dates)
    columns = columns_of(rows) if axes is None else None
    if columns is not None:
        is_named = not has_default_names(columns)
        rows = _core.framed(text_of(columns + index_of(rows, True) * is_named, is_named), *options)
    elif any(option is not None for option in options):
        raise ArgumentError("particle, time, x, y, span and dates are for a DataFrame or a file")
    elif axes is not None:
        rows = with_axes(rows, axes)
    paths: Trajectories = BUILTINS["trajectories"](rows, times, names=names)
    return paths


def write_table(file: str | PathLike[str], rows: Any, *, math: bool | None = None,
                falling: bool | None = None, overwrite: bool | None = None) -> None:
    """In Python it also takes a DataFrame or a record array, and writes its header."""
    columns = None if isinstance(rows, dict) else columns_of(rows)
    if columns is not None:
        is_named = not has_default_names(columns)
        columns = index_of(rows, False) * is_named + columns
        header = [" ".join(str(part) for part in name if part != "") for name, _ in columns]
        rows = [header] * is_named + list(zip(*(map(plain_cell, cells) for _, cells in columns)))
    BUILTINS["write_table"](file, rows, math=math, falling=falling, overwrite=overwrite)


def positions(T: Trajectories, k: int) -> Any:
    """In Python it gives the nearest floats, in an array shaped (particles, 2); or without NumPy,
    in lists. T[k - 1] has the exact numbers.
    """
    if not (isinstance(T, Trajectories) and hasattr(k, "__index__") and 0 < abs(k) <= len(T)):
        return BUILTINS["positions"](T, k)  # for its error
    doubles = _core.placed(_core.call("<index>", T, k, k))
    try:
        from numpy import frombuffer
    except ImportError:
        return memoryview(doubles).cast("d", (len(doubles) // 16, 2)).tolist()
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
