"""A release's program, beside the ordinary one. The benchmark program runs it, as `release`."""
import subprocess
import tempfile
from pathlib import Path

from workloads import EACH_PAIR, PAIRS, ROOT, WORK, milliseconds, timed

LONG = [("`i`, n = 10, 300,000 digits, 9 pairs", PAIRS.format(10, "10^300000", 3), EACH_PAIR),
        ("10 products of 3 million digits", "x = 7^3500000", "for k in 1..10 { y = x * (x + k) }"),
        ("`sin(exp(pi))` to 100,000 digits", "digits(100000)", "sin(exp(pi))"),
        ("30 of `dilatation_polynomial`, 20 strands", "bs = [random_braid(20, 200) for k in 1..30]",
         "[dilatation_polynomial(b) for b in bs]")]

archives = list(ROOT.glob("build/release/dyn-*-linux-x86_64.tar.gz"))
if not archives:
    print("There is no release; ./dev release makes one.")
    raise SystemExit
with tempfile.TemporaryDirectory() as folder:
    subprocess.run(["tar", "-xzf", *archives, "--strip-components=1"], cwd=folder, check=True)
    print("| Work | System's libraries | Release | Ratio |\n|---|---|---|---|")
    for label, setup, work in WORK[:3] + LONG:
        code = timed(setup, work)
        usual, own = milliseconds(code), milliseconds(code, Path(folder, "dyn"))
        print(f"| {label} | {usual:.0f} ms | {own:.0f} ms | {own / usual:.2f}× |")
