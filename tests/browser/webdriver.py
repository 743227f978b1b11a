"""A browser without a screen, driven through WebDriver on this machine. DYN_BROWSER says which.
Pages come from a local server if DYN_SCHEME is http, and otherwise from the disk."""
import base64
import functools
import http.client
import http.server
import json
import os
import shutil
import signal
import socket
import subprocess
import threading
import time
import unittest
from pathlib import Path

from harness import BUILD, PATIENCE, Case

TAB, ENTER, SHIFT, CONTROL, ESCAPE = "\ue004", "\ue007", "\ue008", "\ue009", "\ue00c"
END, HOME, LEFT, UP, RIGHT, DOWN = "\ue010", "\ue011", "\ue012", "\ue013", "\ue014", "\ue015"
BROWSER = os.environ.get("DYN_BROWSER", "chromium")


def chromium(downloads):
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--remote-debugging-pipe"] + ["--no-sandbox"] * (os.geteuid() == 0)
    settings = {"download.default_directory": str(downloads),
                "profile.default_content_setting_values.automatic_downloads": 1}
    return ["chromedriver"], {
        "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags,
                               "prefs": settings},
        "goog:loggingPrefs": {"browser": "SEVERE"}}


def firefox(downloads):
    settings = {"browser.download.dir": str(downloads), "browser.download.folderList": 2,
                "browser.download.alwaysOpenPanel": False, "network.dns.disabled": True}
    return [BUILD / "geckodriver/bin/geckodriver", "--websocket-port=0"], {
        "moz:firefoxOptions": {"args": ["-headless"], "prefs": settings}}


def webkit(downloads):
    binary = max(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"))
    return ["xvfb-run", "-a", "WebKitWebDriver"], {"webkitgtk:browserOptions": {
        "binary": str(binary),
        "args": ["--automation", "--javascript-can-open-windows-automatically=true"]}}


@functools.cache
def server_of(folder):
    """Its `asked` lists the requests so far."""
    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *outcome):
            self.server.asked.append(self.path)

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")  # or a browser may not ask again
            super().end_headers()

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0),
                                             functools.partial(Quiet, directory=folder))
    server.asked = []
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


def address_of(path, scheme=os.environ.get("DYN_SCHEME", "file")):
    if scheme == "file":
        return path.as_uri()
    return f"http://127.0.0.1:{server_of(path.parent).server_port}/{path.name}"


def accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Browser:
    def __init__(self, downloads):
        command, wanted = {"chromium": chromium, "firefox": firefox,
                           "webkit": webkit}[BROWSER](downloads)
        self.downloads = downloads
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.driver = subprocess.Popen([*command, f"--port={self.port}"], start_new_session=True,
                                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        wait_for(lambda: accepts(self.port))
        wanted["timeouts"] = {"script": 1000 * PATIENCE}
        self.session = "/session"
        self.session += "/" + self.ask("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        self.ask("/window/rect", {"width": 1280, "height": 900})

    def close(self):
        try:
            self.ask("", None, "DELETE")
        finally:
            os.killpg(self.driver.pid, signal.SIGTERM)
            self.driver.wait()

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
        """Waits for a promise. Without eval, Firefox would hide the page's own variables."""
        return self.ask("/execute/sync", {
            "script": "return window.eval(arguments[0])(...arguments[1])",
            "args": [f"(function () {{ return {expression} }})", arguments]})

    def texts(self, selector):
        return self.script("[...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
                           selector)

    def use(self, selector, action, body):
        using = "xpath" if selector.startswith("//") else "css selector"
        element, = self.ask("/element", {"using": using, "value": selector}).values()
        self.ask(f"/element/{element}/{action}", body)

    def click(self, selector):
        self.use(selector, "click", {})

    def download(self, selector, name):
        """WebKit would ask where to save it, so there the file is taken from the page's link."""
        path = self.downloads / name
        if BROWSER == "webkit":
            self.script(
                "void (HTMLAnchorElement.prototype.click = function () { top.link = this })")
        self.click(selector)
        if BROWSER == "webkit":
            wait_for(lambda: self.script("top.link?.download") == name)
            self.downloads.mkdir(exist_ok=True)
            path.write_bytes(base64.b64decode(self.script("""fetch(top.link.href)
                .then(found => found.bytes()).then(bytes => bytes.toBase64())""")))
        wait_for(lambda: path.exists() and path.stat().st_size > 0)
        return path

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

    def become_a_phone(self, width, height):
        if BROWSER != "chromium":
            raise unittest.SkipTest("only Chromium imitates a phone")
        self.ask("/goog/cdp/execute", {"cmd": "Emulation.setDeviceMetricsOverride", "params": {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": True}})

    def plain_run(self, code, name="<stdin>", paths=()):
        """On dyn's page: the outcome in a new interpreter, and its output as plain text."""
        return self.script("""(async (run, name, given) => {
            const fresh = new Engine();
            const files = given.map(([file, bytes]) => [file, new Blob([new Uint8Array(bytes)])]);
            let said = '';
            const {outcome} = await fresh.request({run, name, files, asText: true}, ({outputs}) => {
                for (const {kind, content} of outputs)
                    said += content + (kind === 'text' ? '' : '\\n');
            });
            fresh.end();
            return [outcome, said];
        })(...arguments)""", code, name, [[path.name, list(path.read_bytes())] for path in paths])

    def exceptions(self):
        """Only Chromium's driver tells of them."""
        log = self.ask("/se/log", {"type": "browser"}) if BROWSER == "chromium" else []
        return [line["message"] for line in log if line["source"] != "network"]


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
