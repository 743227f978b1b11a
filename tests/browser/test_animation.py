"""animate's page in headless Chromium, driven through ChromeDriver on this machine."""
import http.client
import json
import os
import re
import shutil
import subprocess
import time

from harness import PATIENCE, Case, main

LEFT, RIGHT, HOME, END = "\ue012", "\ue014", "\ue011", "\ue010"


class Animation(Case):
    def setUp(self):
        super().setUp()
        driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
        self.addCleanup(driver.communicate)
        self.addCleanup(driver.terminate)
        self.port = next(int(match[1]) for line in driver.stdout
                         if (match := re.search(r"successfully on port (\d+)", line)))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-sync", "--disable-background-networking", "--disable-component-update",
                 "--remote-debugging-pipe", "--window-size=1024,768"]
        flags += ["--no-sandbox"] * (os.geteuid() == 0)
        self.session = "/session"
        options = {"binary": shutil.which("chromium"), "args": flags}
        wanted = {"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}}
        self.session += "/" + self.ask("", wanted)["sessionId"]
        self.addCleanup(self.ask, "", None, "DELETE")

    def ask(self, path, body, method="POST"):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, self.session + path, None if body is None else json.dumps(body))
        response = connection.getresponse()
        answer = json.load(response)["value"]
        connection.close()
        self.assertEqual(response.status, 200, answer)
        return answer

    def open(self, code):
        self.output(code)
        self.ask("/url", {"url": (self.folder / "a.html").as_uri()})

    def script(self, expression):
        return self.ask("/execute/sync", {"script": "return " + expression, "args": []})

    def texts(self, selector):
        return self.script(f"[...document.querySelectorAll('{selector}')].map(e => e.textContent)")

    def use(self, selector, action, body):
        element, = self.ask("/element", {"using": "css selector", "value": selector}).values()
        self.ask(f"/element/{element}/{action}", body)

    def press(self, key):
        self.use("body", "value", {"text": key})

    def test_crossings_stay_while_the_curve_becomes_round(self):
        self.open('animate([curve(1, -1; 0, 2), curve(2, 3; -1, -3)], "a.html")')
        marked = []
        for step in range(9):
            self.assertEqual(self.texts("#step, .count"), ["44 crossings", f"step {step} of 8"])
            self.assertEqual(len(self.texts(".crossing")), 44)
            marked += self.texts(".current")
            self.press(RIGHT)
        self.assertEqual(marked, [f"σ{j}" for j in (1, 3, 2, 1, 1, 2, 3, 3)])
        self.assertEqual(self.texts(".coordinates")[0], "curve(0, 0; -1, 1)")
        self.assertEqual(self.script("performance.getEntriesByType('resource').length"), 0)
        self.assertTrue(self.script("document.documentElement.scrollHeight <= innerHeight"))

    def test_buttons_and_keys(self):
        self.open('animate(curve(0; -1), braid(2, -2, 1), "a.html")')
        for act, step in ((lambda: self.use("#next", "click", {}), 1), (lambda: self.press(END), 3),
                          (lambda: self.use("#previous", "click", {}), 2),
                          (lambda: self.press(LEFT), 1), (lambda: self.press(HOME + LEFT), 0)):
            act()
            self.assertEqual(self.texts("#step"), [f"step {step} of 3"])
        self.use("#play", "click", {})
        deadline = time.monotonic() + PATIENCE
        while self.texts("#play, #step") != ["Play", "step 3 of 3"]:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.2)

    def test_users_text_stays_text(self):
        self.open('f(s) = curve(0; 1); animate(f("<img src=x>"), "a.html")')
        self.assertEqual(self.texts("h1, img"), ['Relaxing f("<img src=x>")'])


main()
