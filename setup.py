"""Builds the Python package, whose extension holds the whole interpreter."""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist
from setuptools.errors import CompileError, LinkError, PlatformError

sys.path.insert(0, str(Path(__file__).parent))
from sources import FLAGS, GENERATED, INTERPRETER, VERSION, described  # noqa: E402

# Name, header, library, Debian's package, Homebrew's.
NEEDS = [("GMP", "gmp.h", "gmp", "libgmp-dev", "gmp"),
         ("MPFR", "mpfr.h", "mpfr", "libmpfr-dev", "mpfr"),
         ("FLINT", "flint/fmpz.h", "flint", "libflint-dev", "flint"),
         ("utf8proc", "utf8proc.h", "utf8proc", "libutf8proc-dev", "utf8proc"),
         ("uthash", "uthash.h", None, "uthash-dev", "uthash"),
         ("Python's headers", "Python.h", None, "python3-dev", "python")]

# Free-threaded Python has no stable ABI, and that of 3.10 has no buffers.
IS_STABLE = sys.version_info >= (3, 11) and not sysconfig.get_config_var("Py_GIL_DISABLED")


def prefixes() -> list[Path]:
    """Conda's and Homebrew's, which a compiler does not search by itself."""
    found = [Path(sys.prefix)] * Path(sys.prefix, "conda-meta").is_dir()
    if sys.platform == "darwin" and shutil.which("brew"):
        found.append(Path(subprocess.check_output(["brew", "--prefix"], text=True).strip()))
    return found


def tool(name: str) -> str | None:
    """Homebrew keeps its own off the PATH, behind Apple's Bison 2.3."""
    places = [prefix / part for prefix in prefixes() for part in (f"opt/{name}/bin", "bin")]
    found = shutil.which(name, path=os.pathsep.join([*map(str, places), *os.get_exec_path()]))
    if found and name == "bison":
        version = re.findall(r"\d+", subprocess.check_output([found, "--version"], text=True))
        return found if list(map(int, version[:2])) >= [3, 6] else None
    return found


def headers() -> list[str]:
    return sorted(str(path) for part in ("src", "grammar") for pattern in ("*.h", "*.inc", "*.y")
                  for path in Path(part).rglob(pattern))


def missing_tools() -> list[tuple[str, str, str]]:
    """An sdist carries the generated parser, and so needs neither."""
    return [(words, name, name) for words, name in (("bison 3.6", "bison"), ("flex", "flex"))
            if not Path("grammar/parser.c").exists() and tool(name) is None]


def refuse_if_any(missing: list[tuple[str, str, str]]) -> None:
    if missing:
        names, debian, homebrew = zip(*missing)
        raise PlatformError(f"dynnikov needs these, which were not found: {', '.join(names)}\n"
                            f"  Debian: sudo apt install {' '.join(debian)}\n"
                            f"  Homebrew: brew install {' '.join(homebrew)}")


def is_stale(made: Path, newest_input: float) -> bool:
    return not made.exists() or made.stat().st_mtime < newest_input


def generate_parser(root: Path) -> None:
    (root / "grammar").mkdir(parents=True, exist_ok=True)
    for command, made, source in ((["bison", "-d", "-Wno-yacc", "-o"], "parser.c", "parser.y"),
                                  (["flex", "-o"], "scanner.c", "scanner.l")):
        target, origin = root / "grammar" / made, Path("grammar", source)
        if is_stale(target, origin.stat().st_mtime):
            subprocess.run([str(tool(command[0])), *command[1:], target, origin], check=True)


def generate_strings(root: Path) -> None:
    """The scripts and styles that an animation holds."""
    for part in map(Path, described("page_parts")):
        target = root / f"{part}.txt"
        if is_stale(target, part.stat().st_mtime):
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(subprocess.check_output(["sed", "-f", "src/draw/as_string.sed",
                                                        part]))


class SourcesWithParser(sdist):
    def make_release_tree(self, base_dir: str, listed: list[str]) -> None:
        refuse_if_any(missing_tools())
        super().make_release_tree(base_dir, listed)
        if not Path("grammar/parser.c").exists():
            generate_parser(Path(base_dir))


class BuildInterpreter(build_ext):
    def can_use(self, header: str, library: str | None) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text(f"#include <{header}>\nint probe;\n")
            try:
                objects = self.compiler.compile([str(probe)], folder)
                self.compiler.link_shared_object(objects, "a.so", folder, [library] * bool(library))
            except (CompileError, LinkError):
                return False
        return True

    def compile_each(self, extension: Extension, sources: list[str]) -> list[str]:
        """On every core, and only what has changed. setuptools would do neither."""
        newest_header = max(Path(header).stat().st_mtime for header in extension.depends)

        def compiled(source: str) -> str:
            made: str = self.compiler.object_filenames([source], output_dir=self.build_temp)[0]
            if self.force or is_stale(Path(made), max(newest_header, Path(source).stat().st_mtime)):
                self.compiler.compile([source], self.build_temp, extension.define_macros,
                                      extension.include_dirs,
                                      extra_postargs=extension.extra_compile_args)
            return made

        for source in sources:
            Path(self.build_temp, source).parent.mkdir(parents=True, exist_ok=True)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(compiled, sources))

    def build_extension(self, extension: Extension) -> None:
        if shutil.which(self.compiler.compiler_so[0]) is None:
            refuse_if_any([("a C compiler", "gcc", "gcc")])
        for prefix in prefixes():
            self.compiler.add_include_dir(str(prefix / "include"))
            self.compiler.add_library_dir(str(prefix / "lib"))
            extension.extra_link_args.append(f"-Wl,-rpath,{prefix / 'lib'}")
        refuse_if_any([(name, debian, homebrew) for name, header, library, debian, homebrew in NEEDS
                       if not self.can_use(header, library)] + missing_tools())
        generate_strings(Path(self.build_temp))
        extension.include_dirs.insert(0, self.build_temp)
        generated = Path(".")
        if not Path("grammar/parser.c").exists():
            generated = Path(self.build_temp)
            generate_parser(generated)
        parser = [str(generated / "grammar" / name) for name in GENERATED]
        extension.extra_objects = self.compile_each(extension, extension.sources + parser)
        extension.depends += extension.extra_objects
        extension.sources = []
        super().build_extension(extension)

    def run(self) -> None:
        super().run()
        made = Path(self.get_ext_fullpath("dynnikov._core")).resolve()
        packages = made.parents[1]
        # One that an earlier build made for this very Python would be imported first.
        for earlier in set(made.parent.glob("_core.*.so")) - {made}:
            earlier.unlink()
        subprocess.run([sys.executable, "-B", "-m", "dynnikov._stubs"], cwd=packages, check=True)


core = Extension(
    "dynnikov._core", INTERPRETER + described("python_sources"),
    depends=headers() + described("page_parts") + ["setup.py", "sources.mk"],
    include_dirs=["src", "."],
    define_macros=[("VALUES_CROSS_THREADS", None)] + [("Py_LIMITED_API", "0x030b0000")] * IS_STABLE,
    py_limited_api=IS_STABLE,
    extra_compile_args=FLAGS + ["-pthread", "-g0"],
    # Bound within itself, in case the process also loads libdynnikov.
    extra_link_args=["-pthread"] + ["-Wl,-Bsymbolic"] * (sys.platform == "linux"),
    libraries=[library for _, _, library, _, _ in reversed(NEEDS) if library] + ["m"]
    + ["iconv"] * (sys.platform == "darwin"))

setup(version=VERSION, ext_modules=[core],
      options={"build": {"build_base": "build/python"},
               "bdist_wheel": {"py_limited_api": "cp311"} if IS_STABLE else {}},
      cmdclass={"build_ext": BuildInterpreter, "sdist": SourcesWithParser})
