"""The scripts in tests/cases hold values from other programs, as assertions."""
from harness import ROOT, Case, main


class Cases(Case):
    pass


def check(path):
    def test(self):
        done = self.dyn(path)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
    return test


for script in sorted((ROOT / "tests/cases").glob("*.dyn")):
    setattr(Cases, "test_" + script.stem, check(script))

main()
