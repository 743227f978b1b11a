"""Every session in the README and the manual is run, and so is every example."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

from harness import DYN, PAGES, ROOT, Case, main, program, sessions


class Documents(Case):
    def test_the_reference_is_up_to_date(self):
        made = subprocess.run([program("docs/reference")], capture_output=True, text=True).stdout
        self.assertEqual((ROOT / "docs/functions.md").read_text(), made, "run ./dev reference")

    def test_python_and_shell_examples(self):
        page = (ROOT / "docs/running.md").read_text()
        self.environment["PATH"] = f"{Path(DYN).parent}:{self.environment['PATH']}"
        (self.folder / "curves.csv").write_text("4,6\n" * 3 + "9,6\n")
        for language, shell in (("python", sys.executable), ("sh", "sh")):
            if language == "sh" and shutil.which("parallel") is None:
                self.skipTest("GNU parallel is not installed")
            code, = re.findall(rf"(?ms)^```{language}\n(.*?)^```$", page)
            subprocess.run([shell, "-c", code], cwd=self.folder, env=self.environment, check=True)
        self.assertEqual((self.folder / "counts.txt").read_text(), "2\n2\n2\n3\n")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")


def check_page(path):
    def test(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        for typed, shown in sessions(path):
            done = self.dyn(input=typed, stderr=subprocess.STDOUT)
            output = re.sub(r"(?m)^time: .*\n", "", done.stdout)
            output = re.sub(r"<stdin>:\d+:", "<prompt>:1:", output)
            self.assertEqual(output.rstrip("\n"), shown)
    return test


def check_example(path):
    """An example says what each line shows, in comments that start with #>."""
    def test(self):
        shown = re.findall(r"(?m)#>(?: (.*))?$", path.read_text())
        self.assertTrue(shown)
        self.assertEqual(self.output("", path), "\n".join(shown))
    return test


for page in PAGES:
    if sessions(page):
        setattr(Documents, "test_page_" + page.stem, check_page(page))
for example in sorted((ROOT / "examples").rglob("*.dyn")):
    setattr(Documents, "test_example_" + example.stem, check_example(example))

main()
