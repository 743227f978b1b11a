"""What sources.mk and dynnikov.h say, for the builds that do not use make."""
from __future__ import annotations

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent
GENERATED = ["parser.c", "scanner.c"]
VERSION = ".".join(re.findall(r"#define DYN_VERSION_M\w+ (\d+)",
                              (ROOT / "src/core/dynnikov.h").read_text()))


def described(*names: str) -> list[str]:
    """The words of these variables, one after another."""
    lines = (ROOT / "sources.mk").read_text().replace("\\\n", " ")
    return [word for name in names for word in re.findall(rf"(?m)^{name} =(.*)", lines)[0].split()]


FLAGS = described("macro_flags", "language_flags", "vector_flags")
INTERPRETER = described("library_sources", "language_sources")
