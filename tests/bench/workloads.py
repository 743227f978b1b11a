"""Work on which other builds of dyn are compared with the ordinary one."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAIRS = "Ls = [random_curve({}, {}) for k in 1..{}]"
EACH_PAIR = "sum([i(L, M) for L in Ls for M in Ls])"
WORK = [("`i`, n = 10, ±10^5, 90,000 pairs", PAIRS.format(10, "10^5", 300), EACH_PAIR),
        ("`i`, n = 100, ±10^4, 10,000 pairs", PAIRS.format(100, "10^4", 100), EACH_PAIR),
        ("`i`, n = 10, 1,000 digits, 400 pairs", PAIRS.format(10, "10^1000", 20), EACH_PAIR),
        ("`intersection_matrix`, 700 curves, n = 10", PAIRS.format(10, "10^5", 700),
         "length(intersection_matrix(Ls))"),
        ("200,000 actions of 20 letters", "b = random_braid(10, 20); L = random_curve(10, 100)",
         "for k in 1..200000 { M = b * L }"),
        ("300 dilatations, 9 strands, 40 letters", "bs = [random_braid(9, 40) for k in 1..300]",
         "length([dilatation(b) for b in bs])"),
        ("`normal_form`, 20 strands, 20,000 letters", "b = random_braid(20, 20000)",
         "normal_form(b)[1]"),
        ("`s = s + k % 7`, 10 million times", "", "s = 0; for k in 1..10^7 { s = s + k % 7 }")]


def quickest(said):
    times = [line.split()[1:] for line in said.splitlines() if line.startswith("time: ")]
    return min(float(number) * (1000 if unit == "s" else 1) for number, unit in times)


def timed(setup, work):
    return f"seed(0); {setup}\nwork() = {{ {work} }}\n" + "time(work());\n" * 3


def milliseconds(code, program=ROOT / "build/dyn"):
    """On one thread."""
    return quickest(subprocess.run([program, "-e", code], capture_output=True, text=True,
                                   check=True, env={**os.environ, "OMP_NUM_THREADS": "1"}).stderr)
