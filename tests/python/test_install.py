"""pip installs the package from each kind of source, and it then needs none of them."""
import os
import runpy
import shutil
import sys
import sysconfig
from unittest import mock

from common import ROOT, Case

QUICKLY = {"CFLAGS": "-O0"}
PIP = [sys.executable, "-m", "pip"]
OFFLINE = ["--no-build-isolation", "--no-index", "--no-cache-dir"]


class Install(Case):
    def setUp(self):
        super().setUp()
        self.checkout = self.folder / "checkout"
        listed = self.command("git", "ls-files", "--cached", "--others", "--exclude-standard",
                              cwd=ROOT)
        for name in listed.stdout.splitlines():
            if (ROOT / name).exists():
                (self.checkout / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, self.checkout / name)

    def works_from(self, source):
        self.command(*PIP, "install", *OFFLINE, "--target", "site", source, **QUICKLY)
        shutil.rmtree(self.checkout)
        self.assertEqual(self.apart("""
            import dynnikov as dyn
            print(dyn.__file__, dyn.dilatation_polynomial(dyn.braid(1, -2)))
            """, PYTHONPATH="site"), f"{self.folder}/site/dynnikov/__init__.py [1, -3, 1]")
        self.assertIn("def relax(L: Curve) -> Braid:",
                      (self.folder / "site/dynnikov/__init__.pyi").read_text())

    def test_from_a_git_url(self):
        for words in (["init"], ["add", "."], ["commit", "-m", "All"]):
            self.command("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *words,
                         cwd=self.checkout)
        self.works_from(f"git+{self.checkout.as_uri()}")

    def test_from_a_wheel_made_from_an_sdist_with_no_bison(self):
        self.command(sys.executable, "-c", "import setuptools.build_meta as b; b.build_sdist('..')",
                     cwd=self.checkout)
        shutil.rmtree(self.checkout / "src")
        for tool in ("bison", "flex"):
            (self.checkout / tool).symlink_to("/bin/false")
        sdist, = self.folder.glob("*.tar.gz")
        self.command(*PIP, "wheel", *OFFLINE, sdist, PATH=f"{self.checkout}:/usr/bin:/bin",
                     **QUICKLY)
        self.works_from(*self.folder.glob("*.whl"))

    def test_an_earlier_build_is_not_installed(self):
        left = self.checkout / "build/python" / (
            f"lib.{sysconfig.get_platform()}-{sys.implementation.cache_tag}/dynnikov")
        left.mkdir(parents=True)
        (left / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}").write_text("stale")
        os.utime(next(left.iterdir()), (0, 0))
        self.works_from(self.checkout)

    def test_a_missing_library_is_named(self):
        (self.folder / "flint").mkdir()
        (self.folder / "flint/fmpz.h").write_text("#error absent\n")
        done = self.command(*PIP, "install", *OFFLINE, "--target", "site", self.checkout, status=1,
                            CPPFLAGS=f"-I{self.folder}")
        self.assertIn("were not found: FLINT\n", done.stderr)
        self.assertIn("sudo apt install libflint-dev\n", done.stderr)


class Prefixes(Case):
    """setup.py among imitations of a Mac's tools."""

    def script(self, path, output):
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / path).write_text(f"#!/bin/sh\necho '{output}'\n")
        (self.folder / path).chmod(0o755)
        return str(self.folder / path)

    def test_apples_bison_is_passed_over_for_homebrews_or_condas(self):
        with mock.patch("setuptools.setup"):
            setup = runpy.run_path(str(ROOT / "setup.py"))
        self.script("path/bison", "bison (GNU Bison) 2.3")
        self.script("path/flex", "flex 2.6.4 Apple(flex-35)")
        self.script("path/brew", self.folder / "homebrew")
        with mock.patch.dict(os.environ, PATH=str(self.folder / "path")), \
                mock.patch.multiple(sys, platform="darwin", prefix=str(self.folder / "conda")):
            self.assertEqual(setup["missing_tools"](), [("bison 3.6", "bison", "bison")])
            newer = self.script("homebrew/opt/bison/bin/bison", "bison (GNU Bison) 3.8.2")
            self.assertEqual((setup["tool"]("bison"), setup["missing_tools"]()), (newer, []))
            (self.folder / "conda/conda-meta").mkdir(parents=True)
            newer = self.script("conda/bin/bison", "bison (GNU Bison) 3.10")
            self.assertEqual(setup["tool"]("bison"), newer)
            self.assertEqual(setup["prefixes"](), [self.folder / "conda", self.folder / "homebrew"])
