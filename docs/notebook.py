"""Writes the tutorial as a notebook for dyn's kernel. Run it with ./dev reference."""
import json
import re
from pathlib import Path

# The page writes a picture to a file, and then shows the file. A notebook shows it directly.
FILE_ARGUMENT = r', "\w+\.(svg|html)"'
IMAGE = r"(?m)^!\[.*\n"


def cell(kind: str, source: str, number: int) -> dict[str, object]:
    outputs: dict[str, object] = {"execution_count": None, "outputs": []} if kind == "code" else {}
    return {"cell_type": kind, "id": f"cell-{number}", "metadata": {},
            "source": source.splitlines(keepends=True), **outputs}


def notebook(page: str) -> dict[str, object]:
    cells: list[dict[str, object]] = []
    for number, part in enumerate(re.split(r"(?ms)^```\n(.*?)^```$", page)):
        if number % 2 == 1:
            typed = "\n".join(re.findall(r"(?m)^(?:dyn|\.\.\.)> (.*)", part))
            cells.append(cell("code", re.sub(FILE_ARGUMENT, "", typed), number))
        elif prose := re.sub(IMAGE, "", part).strip():
            cells.append(cell("markdown", prose, number))
    kernel = {"display_name": "dyn", "language": "dyn", "name": "dyn"}
    return {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}


if __name__ == "__main__":
    tutorial = Path(__file__).with_name("tutorial.md").read_text(encoding="utf-8")
    print(json.dumps(notebook(tutorial), indent=1))
