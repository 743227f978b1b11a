"""What make install leaves works by itself."""
import os
import re
import subprocess
import unittest

from harness import BUILD, EMULATOR, ROOT, SANITIZED, Case, main


@unittest.skipIf(SANITIZED or EMULATOR, "the library would need a runtime or an emulator")
class Installation(Case):
    def run_here(self, command, **variables):
        done = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, text=True,
                              env={"PATH": os.environ["PATH"], **variables})
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def find(self, pattern):
        found, = (self.folder / "staged").rglob(pattern)
        return found

    def test_program_library_and_manual(self):
        self.run_here(f"make -s -C '{BUILD}' install DESTDIR='{self.folder}/staged'")
        dyn, library = self.find("bin/dyn"), self.find("libdynnikov.so")
        self.assertIn("\n44\n", self.run_here(f"'{dyn}' '{self.find('tour.dyn')}'"))
        for option in re.findall(r"(?m)^  (-[-\w]+)", self.run_here(f"'{dyn}' --help")):
            self.assertIn(option.replace("-", r"\-"), self.find("man1/dyn.1").read_text())

        exported = re.findall(r" (\S+)\n", self.run_here(f"nm -D --defined-only '{library}'"))
        declared = re.findall(r"DYN_API [^(]*?(dyn_\w+)\(", self.find("dynnikov.h").read_text())
        self.assertEqual(sorted(exported), sorted(declared))
        self.assertNotIn("readline", self.run_here(f"objdump -p '{library}'"))

        self.run_here(f"cc -Wall -Werror '{ROOT}/examples/library.c' "
                      "$(pkg-config --cflags --libs dynnikov)",
                      PKG_CONFIG_PATH=self.find("dynnikov.pc").parent,
                      PKG_CONFIG_SYSROOT_DIR=self.folder / "staged")
        self.assertEqual(self.run_here("./a.out", LD_LIBRARY_PATH=library.parent), "44\n")


main()
