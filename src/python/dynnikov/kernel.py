"""The Jupyter kernel for dyn's language. `python3 -m dynnikov.kernel install` registers it."""
from __future__ import annotations

import argparse
import json
import re
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from . import _core
from ._host import Animation, Error

try:
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.kernelbase import Kernel
    from jupyter_client.kernelspec import KernelSpecManager
except ImportError as problem:
    raise ImportError(f"dyn's kernel needs the package ipykernel: {problem}") from None

SECONDS_BETWEEN_SENDINGS = 0.1
NAME = r"[A-Za-z_]\w*"
Reply = dict[str, Any]


class Cell:
    """Sends a cell's output in its order. Printed text is gathered, to keep the messages few."""

    def __init__(self, kernel: Kernel, silent: bool) -> None:
        self.kernel, self.silent = kernel, silent
        self.printed: list[str] = []
        self.sent_at = time.monotonic()

    def send(self, kind: str, **content: object) -> None:
        if not self.silent:
            self.kernel.send_response(self.kernel.iopub_socket, kind, content)

    def flush(self) -> None:
        words, self.printed = "".join(self.printed), []
        self.sent_at = time.monotonic()
        if words:
            self.send("stream", name="stdout", text=words)

    def receive(self, kind: str, content: str) -> None:
        if kind in ("text", "passage", "progress"):
            self.printed.append(content + "\n" * (kind == "passage"))
            if time.monotonic() - self.sent_at > SECONDS_BETWEEN_SENDINGS:
                self.flush()
            return
        self.flush()
        if kind == "value":
            self.send("execute_result", data={"text/plain": content}, metadata={},
                      execution_count=self.kernel.execution_count)
        elif kind == "svg":
            self.send("display_data", metadata={},
                      data={"image/svg+xml": content, "text/plain": "<picture>"})
        elif kind == "html":
            self.send("display_data", metadata={},
                      data={"text/html": Animation(content)._repr_html_(),
                            "text/plain": "<animation>"})
        else:
            self.send("stream", name="stderr",
                      text="warning: " * (kind == "warning") + content + "\n")


def open_brackets(code: str) -> list[str]:
    """Innermost last: each "[", "{" or "(", and the last with the name of any function."""
    found: list[str] = []
    for token in re.findall(rf'"(?:\\.|[^"\\])*"?|#.*|(?:{NAME}\s*)?\(|[][{{}})]', code):
        if token in ")]}":
            found[-1:] = []
        elif token[0] not in '"#':
            found.append("".join(token.split()))
    return found


def names_to_explain(code: str, cursor: int) -> list[str]:
    """The name at the cursor, and then those of the calls that are open there, innermost first."""
    under = [word[0] for word in re.finditer(NAME, code) if word.start() <= cursor <= word.end()]
    return under + [call[:-1] for call in reversed(open_brackets(code[:cursor])) if call[:-1]]


def names_after(code: str, is_started: bool) -> list[str]:
    """The words that may follow this code. In a call, only its arguments' until one is started."""
    lines = _core.names().splitlines()
    calls = open_brackets(code)[-1:] if code.rstrip().endswith(",") else []
    arguments = [line[len(call):] for call in calls for line in lines
                 if line.startswith(call) and line != call]
    words = [line.rstrip("(") for line in lines if not line.endswith(" ")]
    return arguments + words if is_started or not arguments else arguments


class DynKernel(Kernel):
    implementation = "dynnikov"
    implementation_version = _core.version
    banner = f"dyn {_core.version}. Type help for the topics."
    language_info = {"name": "dyn", "version": _core.version, "mimetype": "text/x-dyn",
                     "file_extension": ".dyn", "codemirror_mode": "r", "pygments_lexer": "text"}

    @property
    def kernel_info(self) -> Reply:
        """ipykernel 7 offers a debugger, which dyn lacks, and subshells, which Ctrl-C misses."""
        return {**super().kernel_info, "supported_features": []}

    def do_execute(self, code: str, silent: bool, *others: object, **options: object) -> Reply:
        cell = Cell(self, silent)
        reply: Reply = {"execution_count": self.execution_count}
        try:
            _core.run(code, f"<cell {self.execution_count}>", cell.receive)
        except (Error, KeyboardInterrupt) as failure:
            words = str(failure) or "interrupted; the variables are kept"
            report = {"ename": type(failure).__name__, "evalue": words,
                      "traceback": f"error: {words}".splitlines()}
            cell.flush()
            cell.send("error", **report)
            return {**reply, **report, "status": "error"}
        cell.flush()
        return {**reply, "status": "ok", "payload": [], "user_expressions": {}}

    def do_complete(self, code: str, cursor_pos: int) -> Reply:
        before = code[:cursor_pos].rpartition("\n")[2]
        if re.sub(r"\\.", "", before).count('"') % 2 == 1:
            folder, slash, typed = before.rpartition('"')[2].rpartition("/")
            try:
                known = [path.name + "/" * path.is_dir() for path in Path(folder + slash).iterdir()]
            except (OSError, ValueError):
                known = []
        else:
            typed = re.split(r"\W", before)[-1]
            known = names_after(code[:cursor_pos - len(typed)], typed != "")
        return {"status": "ok", "metadata": {}, "cursor_start": cursor_pos - len(typed),
                "cursor_end": cursor_pos,
                "matches": sorted(name for name in known if name.startswith(typed))}

    def do_inspect(self, code: str, cursor_pos: int, *others: object, **options: object) -> Reply:
        for name in names_to_explain(code, cursor_pos):
            try:
                words = str(_core.run(f"?{name}", "<help>"))
            except Error:
                continue
            return {"status": "ok", "found": True, "data": {"text/plain": words}, "metadata": {}}
        return {"status": "ok", "found": False, "data": {}, "metadata": {}}

    def do_is_complete(self, code: str) -> Reply:
        if _core.needs_more(code + "\n"):
            return {"status": "incomplete", "indent": ""}
        return {"status": "complete"}


def install(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser("python3 -m dynnikov.kernel install",
                                     description="Registers the Jupyter kernel named dyn.")
    place = parser.add_mutually_exclusive_group()
    place.add_argument("--user", action="store_true", help="for this user (the default)")
    place.add_argument("--sys-prefix", action="store_const", dest="prefix", const=sys.prefix,
                       help="in this Python's environment")
    place.add_argument("--prefix", help="under this folder")
    prefix = parser.parse_args(arguments).prefix
    description = {"argv": [sys.executable, "-m", "dynnikov.kernel", "-f", "{connection_file}"],
                   "display_name": "dyn", "language": "dyn"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        Path(folder, "kernel.json").write_text(json.dumps(description, indent=1))
        try:
            home = KernelSpecManager().install_kernel_spec(folder, "dyn", prefix is None,
                                                           prefix=prefix)
        except OSError as problem:
            sys.exit(f"cannot register the kernel: {problem}")
    print(f"The kernel dyn is registered in {home}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["install"]:
        install(sys.argv[2:])
    elif "-f" in sys.argv:
        IPKernelApp.launch_instance(kernel_class=DynKernel)
    else:
        sys.exit("Usage: python3 -m dynnikov.kernel install [--sys-prefix | --prefix FOLDER]")
