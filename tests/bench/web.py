"""The page in headless Chromium, beside the program. The benchmark program runs it, as `web`."""
import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "tests/browser"), str(ROOT / "tests/program")]
from webdriver import ENTER, Browser, wait_for  # noqa: E402

PAGE = ROOT / "build/web/dyn.html"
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


browser = Browser(ROOT / "build")
try:
    start = time.monotonic()
    browser.open(PAGE.as_uri())
    browser.press("1" + ENTER)
    wait_for(lambda: browser.texts(".value"))
    print(f"The page has {PAGE.stat().st_size / 1e6:.1f} MB, and first answered "
          f"{time.monotonic() - start:.1f} s after it was opened.\n")
    print("| Work | Program | Page | Ratio |\n|---|---|---|---|")
    for label, setup, work in WORK:
        code = f"{setup}\nwork() = {{ {work} }}\n" + "time(work());\n" * 3
        native = quickest(subprocess.run([ROOT / "build/dyn", "-e", code], capture_output=True,
                                         text=True,
                                         env={**os.environ, "OMP_NUM_THREADS": "1"}).stderr)
        page = quickest(browser.plain_run(code)[1])
        print(f"| {label} | {native:.0f} ms | {page:.0f} ms | {page / native:.1f}× |")
finally:
    browser.close()
