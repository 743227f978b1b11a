"""Writes __init__.pyi and _methods.pyi from the table of builtins. The build runs it."""
from __future__ import annotations

from keyword import iskeyword
from pathlib import Path
from textwrap import indent

import dynnikov

from . import _core, _frames, _host, _methods, _values

HEADING = """\
import builtins as _python
from fractions import Fraction as _Fraction
from os import PathLike as _PathLike
from typing import Any as _Any, Callable as _Callable, Iterable as _Iterable
from typing import Mapping as _Mapping, SupportsIndex as _SupportsIndex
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
    return {"required": f"{name}: {taken}", "repeated": f"*{name}: {taken}"}.get(
        need, f"{name}: {taken} | None = None")


def listing(parameters: list[_core.Parameter]) -> str:
    by_place = [parameter(*each) for each in parameters if each[2] != "named"]
    by_name = [parameter(*each) for each in parameters if each[2] == "named"]
    needs_star = bool(by_name) and all(need != "repeated" for _, _, need in parameters)
    return ", ".join(by_place + ["*"] * needs_star + by_name)


def definition(signature: _core.Signature, is_method: bool) -> str:
    name, parameters, gives, words = signature
    listed = listing(parameters)
    if is_method:
        listed = ", ".join(filter(None, ["self", listing(parameters[1:])]))
    escaped = words.replace("\\", "\\\\").replace('"""', '""\\"')
    return (f"\ndef {name}{'_' * iskeyword(name)}({listed}) -> {union(gives, GIVEN)}:\n"
            + indent(f'"""{escaped}"""', "    "))


def imports() -> list[str]:
    homes = {"_host": _host, "_values": _values}
    return [f"from .{home} import {name} as {name}" for name in [*dynnikov.__all__, "Warning"]
            for home in [next((key for key in homes if hasattr(homes[key], name)), "")] if home]


def package_stubs() -> list[str]:
    return ["__version__: _python.str", f"__all__ = {dynnikov.__all__!r}", *imports(),
            *(f"from ._frames import {signature[0]} as {signature[0]}"
              if signature[0] in _frames.BUILTINS else definition(signature, False)
              for signature in _core.signatures())]


def method_stubs() -> list[str]:
    classes: dict[str, str] = {}
    for home, signature in _methods.methods():
        classes[home] = classes.get(home, "") + indent(definition(signature, True), "    ")
    return ["from typing import Iterator as _Iterator", "from ._core import Signature", *imports(),
            "def methods() -> _Iterator[tuple[_python.str, Signature]]: ...",
            *(f"\nclass {home}:{body}" for home, body in classes.items())]


if __name__ == "__main__":
    for stem, lines in (("__init__", package_stubs()), ("_methods", method_stubs())):
        Path(__file__).with_name(f"{stem}.pyi").write_text("\n".join([HEADING, *lines, ""]),
                                                           "utf-8")
