"""Running compilers and other tools, for the builders of the web page and of a release."""
from __future__ import annotations

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]
JOBS = os.cpu_count() or 1

# Debian's Emscripten finds its modules only there if Node itself is not Debian's.
ENVIRONMENT = {**os.environ, "NODE_PATH": "/usr/share/nodejs", "EMSDK_PYTHON": sys.executable}


def say(words: str) -> None:
    print(f"dev: {words}", file=sys.stderr)


def run(*words: str | Path, folder: Path = ROOT) -> str:
    """Gives its output, or shows that and ends the build."""
    done = subprocess.run(words, cwd=folder, env=ENVIRONMENT, text=True, errors="replace",
                          stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        sys.exit(f"{done.stdout[-4000:]}{done.stderr[-8000:]}dev: {words[0]} failed in {folder}")
    return done.stdout


def is_stale(made: Path, inputs: Sequence[Path]) -> bool:
    return not made.exists() or any(not path.exists() or path.stat().st_mtime > made.stat().st_mtime
                                    for path in inputs)


def compile_all(compiler: Sequence[str], sources: Sequence[Path], folder: Path,
                flags: Sequence[str]) -> list[Path]:
    """Compiles those that have changed, or whose headers have."""
    def compiled(source: Path) -> Path:
        made = folder / ("-".join(source.relative_to(ROOT).parts[-3:]) + ".o")
        rule = made.with_suffix(".d")
        used = rule.read_text().replace("\\\n", " ").split()[1:] if rule.exists() else []
        if not used or is_stale(made, [note, *(ROOT / name for name in used)]):
            run(*command, "-c", "-MMD", source.relative_to(ROOT), "-o", made.relative_to(ROOT))
        return made

    command = [*compiler, *flags]
    folder.mkdir(parents=True, exist_ok=True)
    note = folder / "flags"
    if not note.exists() or note.read_text() != " ".join(flags):
        note.write_text(" ".join(flags))
    with ThreadPoolExecutor(JOBS) as pool:
        return list(pool.map(compiled, sources))
