"""What each route gains. The benchmark program runs it, as the section `routes`."""
import re
import subprocess
import sys

from table import PRELUDE, ROUTES, TABLE, settings

PATIENCE = 20
UNITS = {"s": 1, "ms": 1e-3, "us": 1e-6, "µs": 1e-6, "ns": 1e-9}


def seconds(row, chosen):
    """None if it is refused, undecided, or past our patience."""
    code = f"{PRELUDE}k = {row.large}\n{row.setup}\nf() = {{ x = {row.work} }}\ntime(f());"
    try:
        done = subprocess.run(["build/tests/routes/dyn"], input=code, text=True, timeout=PATIENCE,
                              capture_output=True, env={"DYN_ROUTES": settings(chosen)})
    except subprocess.TimeoutExpired:
        return None
    found = re.search(r"time: ([\d.]+) (\S+)", done.stdout + done.stderr)
    return float(found[1]) * UNITS[found[2]] if found and done.returncode == 0 else None


print("| Route | With it | Without | Gain |\n|---|---|---|---|")
for name in sys.argv[1:] or ROUTES:
    taken, plain = seconds(TABLE[name], {}), seconds(TABLE[name], {name: "0"})
    rest = f"{1000 * plain:.1f} ms | {plain / taken:.1f}×" if plain else "no answer |"
    print(f"| {name.lower().replace('_', ' ')} | {1000 * taken:.1f} ms | {rest} |", flush=True)
