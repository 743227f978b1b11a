"""The page in headless Chromium, beside the program. The benchmark program runs it, as `web`."""
import sys
import time

from workloads import ROOT, WORK, milliseconds, quickest, timed

sys.path[:0] = [str(ROOT / "tests/browser"), str(ROOT / "tests/program")]
from webdriver import ENTER, Browser, wait_for  # noqa: E402

PAGE = ROOT / "build/web/dyn.html"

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
        code = timed(setup, work)
        native = milliseconds(code)
        page = quickest(browser.plain_run(code)[1])
        print(f"| {label} | {native:.0f} ms | {page:.0f} ms | {page / native:.1f}× |")
finally:
    browser.close()
