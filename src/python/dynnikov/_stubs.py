"""Writes __init__.pyi from the table of builtins. The build runs it."""
from __future__ import annotations

from keyword import iskeyword
from pathlib import Path
from textwrap import indent

import dynnikov

from . import _core, _host, _values

HEADING = """\
import builtins as _python
from fractions import Fraction as _Fraction
from os import PathLike as _PathLike
from typing import Any as _Any, Callable as _Callable, Iterable as _Iterable
from typing import Mapping as _Mapping, SupportsIndex as _SupportsIndex

__version__: _python.str
"""

GIVEN = {"bool": "bool", "int": "int", "Fraction": "_Fraction", "str": "_python.str",
         "list": "_python.list[_Any]", "set": "_python.set[_Any]",
         "dict": "_python.dict[_Any, _Any]"}
TAKEN = {"int": "_SupportsIndex", "Fraction": "_Fraction | float",
         "str": "_python.str | _PathLike[_python.str]", "list": "_Iterable[_Any]",
         "set": "_Iterable[_Any]", "dict": "_Mapping[_Any, _Any]",
         "Function": "_Callable[..., _Any]"}


def union(names: list[str], spellings: dict[str, str]) -> str:
    return " | ".join(dict.fromkeys(spellings.get(name, name) for name in names)) or "_Any"


def parameter(name: str, types: list[str], need: str) -> str:
    taken = union(types, TAKEN)
    return {"required": f"{name}: {taken}", "optional": f"{name}: {taken} | None = None",
            "repeated": f"*{name}: {taken}"}[need]


def stubs() -> str:
    lines = [HEADING, f"__all__ = {dynnikov.__all__!r}"]
    for name in [*dynnikov.__all__, "Warning"]:
        if hasattr(_host, name) or hasattr(_values, name):
            module = "_host" if hasattr(_host, name) else "_values"
            lines.append(f"from .{module} import {name} as {name}")
    for name, parameters, gives, words in _core.signatures():
        listed = ", ".join(parameter(*each) for each in parameters)
        escaped = words.replace("\\", "\\\\").replace('"""', '""\\"')
        lines += ["", f"def {name}{'_' * iskeyword(name)}({listed}) -> {union(gives, GIVEN)}:",
                  indent(f'"""{escaped}"""', "    ")]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("__init__.pyi").write_text(stubs(), encoding="utf-8")
