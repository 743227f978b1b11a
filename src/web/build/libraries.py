"""GMP, MPFR and the needed part of FLINT for WebAssembly, from Debian's sources. They are built
once, in build/web/libraries."""
from __future__ import annotations

import getpass
import re
import shutil
from collections import defaultdict
from pathlib import Path
from typing import Callable

from tools import JOBS, WEB, compile_all, compiler, run, say

HOME = WEB / "libraries"
PACKAGES = {"GMP": "gmp", "MPFR": "mpfr4", "FLINT": "flint"}
CONFIGURE = ["emconfigure", "./configure", "--host=wasm32-unknown-none", f"--prefix={HOME}",
             "--disable-shared", "--disable-maintainer-mode", "CFLAGS=-O2"]


def private_apt() -> list[str]:
    """apt-get with a list of its own, which has the sources of the system's Debian archive."""
    folder = HOME / "apt"
    (folder / "lists/partial").mkdir(parents=True, exist_ok=True)
    (folder / "parts").mkdir(exist_ok=True)
    known = run("apt-get", "indextargets", "--no-release-info", "--format",
                "$(REPO_URI) $(RELEASE) $(COMPONENT)", "Created-By: Packages").splitlines()
    release = re.findall(r"VERSION_CODENAME=(\w+)", Path("/etc/os-release").read_text())[0]
    (folder / "sources.list").write_text("".join(
        f"deb-src {line}\n" for line in set(known) if line.endswith(f" {release} main")))
    settings = {"Dir::Etc::SourceList": folder / "sources.list",
                "Dir::Etc::SourceParts": folder / "parts", "Dir::State::Lists": folder / "lists",
                "Dir::Cache": folder, "APT::Sandbox::User": getpass.getuser()}
    return ["apt-get", "-qq", *(f"-o{name}={setting}" for name, setting in settings.items())]


def fetch() -> None:
    say("fetching Debian's sources of " + ", ".join(PACKAGES))
    apt = private_apt()
    run(*apt, "update")
    for name, package in PACKAGES.items():
        run(*apt, "source", "--download-only", package, folder=HOME / "apt")
        description, = (HOME / "apt").glob(f"{package}_*.dsc")
        shutil.rmtree(HOME / name, ignore_errors=True)
        run("dpkg-source", "--no-copy", "-x", description, HOME / name)
    shutil.rmtree(HOME / "apt")


def build_with_autotools(name: str, part: str, *options: str) -> None:
    say(f"building {name} for the web")
    run("autoreconf", "-fi", folder=HOME / name)
    run(*CONFIGURE, *options, folder=HOME / name)
    run("make", f"-j{JOBS}", "-C", part, "install", f"CC={' '.join(compiler())}",
        folder=HOME / name)


def configure_flint() -> None:
    """Its own configure runs the programs that it compiles, and so cannot cross-compile."""
    folder = HOME / "FLINT"
    (folder / "flint-config.h").write_text("#define FLINT_REENTRANT 0\n#define FLINT_DLL\n")
    shutil.copy(folder / "fft_tuning32.in", folder / "fft_tuning.h")
    shutil.copy(folder / "fmpz-conversions-reentrant.in", folder / "fmpz-conversions.h")
    shutil.copy(folder / "fmpz/link/fmpz_reentrant.c", folder / "fmpz/fmpz.c")
    (HOME / "include/flint").mkdir(exist_ok=True)
    for header in folder.glob("*.h"):
        shutil.copy(header, HOME / "include/flint")


def definitions_in(folder: Path) -> dict[str, set[Path]]:
    """The files that seem to define each function or table. Some do it through a macro."""
    start = re.compile(r"(?m)^(?!static|extern|typedef)(?:#define FUNC_HEAD \w+ (\w+)|"
                       r"(?:\w[\w *]*[ *])?(\w+)\s*"
                       r"(?=\([^;{}]*\)\s*\{|(?:\[[^\]]*\])*\s*=|\[[^\]]*\];))")
    homes = defaultdict(set)
    for path in [*folder.glob("*.c"), *folder.glob("*/*.c")]:
        if path.parent.name not in ("test", "examples", "profile", "interfaces"):
            for names in start.findall(re.sub(r"(?s)/\*.*?\*/", "",
                                              path.read_text(errors="replace"))):
                homes["".join(names)].add(path)
    return homes


def needed_by(objects: list[Path]) -> set[str]:
    return set(re.findall(r"U (\w+)", run("emnm", "--undefined-only", *objects)))


def build_flint(wanted: set[str]) -> None:
    """Compiles the files that define these functions, then those that they need, and so on."""
    say("building the needed part of FLINT for the web")
    folder = HOME / "FLINT"
    homes = definitions_in(folder)
    done: set[Path] = set()
    objects: list[Path] = []
    while sources := sorted({path for name in wanted for path in homes[name]} - done):
        made = compile_all(sources, folder / "objects",
                           ["-O2", "-w", f"-I{folder}", f"-I{HOME}/include"])
        wanted = needed_by(made)
        done.update(sources)
        objects += made
    (HOME / "lib/libflint.a").unlink(missing_ok=True)
    run("emar", "rcs", HOME / "lib/libflint.a", *objects)


def once(name: str, step: Callable[[], None], asked: str = "") -> None:
    """A step leaves a note of what it was asked, and is repeated only if that changes."""
    note = HOME / f"{name}.done"
    if not note.exists() or note.read_text() != asked:
        step()
        note.write_text(asked)


def prepare() -> None:
    """All but FLINT's code."""
    once("sources", fetch)
    once("gmp", lambda: build_with_autotools("GMP", ".", "--disable-assembly", "CC_FOR_BUILD=gcc"))
    once("mpfr", lambda: build_with_autotools(
        "MPFR", "src", f"--with-gmp={HOME}", "--disable-thread-safe", "--disable-float128",
        "--disable-decimal-float"))
    once("flint-headers", configure_flint)
    once("uthash", lambda: (HOME / "include/uthash.h").symlink_to("/usr/include/uthash.h"))


def archives_for(objects: list[Path]) -> list[Path]:
    wanted = needed_by([path for path in objects if path.name.endswith("-flint.c.o")])
    once("flint", lambda: build_flint(wanted), " ".join(sorted(wanted)))
    return [HOME / f"lib/lib{name}.a" for name in ("flint", "mpfr", "gmp")]


def notices() -> dict[str, str]:
    """The copyright statements of all that the page holds, and the licences that they cite."""
    files = {name: HOME / name / "debian/copyright" for name in PACKAGES}
    files["uthash"] = Path("/usr/share/doc/uthash-dev/copyright")
    files["Emscripten and musl"] = Path("/usr/share/doc/emscripten/copyright")
    for licence in ("LGPL-2.1", "LGPL-3", "GPL-3"):
        files[licence] = Path("/usr/share/common-licenses", licence)
    return {name: path.read_text(errors="replace") for name, path in files.items()}
