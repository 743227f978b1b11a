"""Headless Chromium, driven through ChromeDriver on this machine."""
import base64
import http.client
import json
import os
import re
import shutil
import subprocess
import time

from harness import PATIENCE, Case

TAB, ENTER, SHIFT, CONTROL, ESCAPE = "\ue004", "\ue007", "\ue008", "\ue009", "\ue00c"
END, HOME, LEFT, UP, RIGHT, DOWN = "\ue010", "\ue011", "\ue012", "\ue013", "\ue014", "\ue015"


class Browser:
    def __init__(self, downloads):
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE,
                                       text=True)
        self.port = next(int(match[1]) for line in self.driver.stdout
                         if (match := re.search(r"successfully on port (\d+)", line)))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-sync", "--disable-background-networking", "--disable-component-update",
                 "--remote-debugging-pipe", "--window-size=1280,900"]
        flags += ["--no-sandbox"] * (os.geteuid() == 0)
        options = {"binary": shutil.which("chromium"), "args": flags,
                   "prefs": {"download.default_directory": str(downloads),
                             "profile.default_content_setting_values.automatic_downloads": 1}}
        wanted = {"goog:chromeOptions": options, "timeouts": {"script": 1000 * PATIENCE},
                  "goog:loggingPrefs": {"browser": "SEVERE"}}
        self.session = "/session"
        self.session += "/" + self.ask("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]

    def close(self):
        try:
            self.ask("", None, "DELETE")
        finally:
            self.driver.terminate()
            self.driver.communicate()

    def ask(self, path, body, method="POST"):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=2 * PATIENCE)
        connection.request(method, self.session + path, None if body is None else json.dumps(body))
        response = connection.getresponse()
        answer = json.load(response)["value"]
        connection.close()
        assert response.status == 200, answer
        return answer

    def open(self, address):
        self.ask("/url", {"url": address})

    def script(self, expression, *arguments):
        """Waits for a promise."""
        return self.ask("/execute/sync", {"script": "return " + expression, "args": arguments})

    def texts(self, selector):
        return self.script("[...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
                           selector)

    def use(self, selector, action, body):
        using = "xpath" if selector.startswith("//") else "css selector"
        element, = self.ask("/element", {"using": using, "value": selector}).values()
        self.ask(f"/element/{element}/{action}", body)

    def click(self, selector):
        self.use(selector, "click", {})

    def press(self, keys, held=""):
        """They go to whatever has the focus."""
        strokes = [("keyDown", key) for key in held]
        strokes += [(kind, key) for key in keys for kind in ("keyDown", "keyUp")]
        strokes += [("keyUp", key) for key in held]
        self.ask("/actions", {"actions": [{"type": "key", "id": "keys", "actions": [
            {"type": kind, "value": key} for kind, key in strokes]}]})

    def stroke(self, points, pointer):
        """With a "mouse" or by "touch", through points of the window."""
        first, *rest = [{"type": "pointerMove", "x": round(x), "y": round(y), "duration": 0}
                        for x, y in points]
        self.ask("/actions", {"actions": [{
            "type": "pointer", "id": pointer, "parameters": {"pointerType": pointer},
            "actions": [first, {"type": "pointerDown", "button": 0}, *rest,
                        {"type": "pointerUp", "button": 0}]}]})

    def command(self, name, **settings):
        return self.ask("/goog/cdp/execute", {"cmd": name, "params": settings})

    def resize(self, width, height):
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=height,
                     deviceScaleFactor=1, mobile=width < 600)

    def screenshot(self):
        return base64.b64decode(self.ask("/screenshot", None, "GET"))

    def plain_run(self, code, name="<stdin>"):
        """On dyn's page: the outcome in a new interpreter, and its output as plain text."""
        return self.script("""(async (run, name) => {
            const fresh = new Engine();
            let said = '';
            const {outcome} = await fresh.request({run, name, asText: true}, ({outputs}) => {
                for (const {kind, content} of outputs)
                    said += content + (kind === 'text' ? '' : '\\n');
            });
            fresh.end();
            return [outcome, said];
        })(...arguments)""", code, name)

    def exceptions(self):
        return [line["message"] for line in self.ask("/se/log", {"type": "browser"})
                if line["source"] != "network"]


class BrowserCase(Case):
    """Each test has a new browser, and fails if a script throws."""

    def setUp(self):
        super().setUp()
        self.browser = Browser(self.folder / "downloads")
        self.addCleanup(self.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.exceptions(), [])


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never came"
        time.sleep(0.03)
    return found
