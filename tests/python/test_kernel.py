"""The Jupyter kernel, through a real client."""
import json
import os
import re
import sys
import tempfile
from unittest import mock

import nbclient
import nbformat
from jupyter_client.manager import start_new_kernel

from common import PATIENCE, ROOT, Case


class Kernel(Case):
    def setUp(self):
        super().setUp()
        home = tempfile.TemporaryDirectory()
        self.addCleanup(home.cleanup)
        self.enterContext(mock.patch.dict(os.environ, HOME=home.name, JUPYTER_DATA_DIR=home.name,
                                          PYDEVD_DISABLE_FILE_VALIDATION="1"))
        self.command(sys.executable, "-m", "dynnikov.kernel", "install")

    def start(self):
        self.manager, self.client = start_new_kernel(kernel_name="dyn")
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def outputs(self, code, on_output=lambda: None):
        found = []

        def note(message):
            kind, content = message["msg_type"], message["content"]
            if kind == "stream":
                found.append((content["name"], content["text"]))
                on_output()
            elif kind == "error":
                found.append((kind, "\n".join(content["traceback"])))
            elif "data" in content:
                found.append(min(content["data"].items()))

        # Jupyter would drop a request that came just after an error.
        self.client.execute_interactive(code, output_hook=note, timeout=PATIENCE,
                                        stop_on_error=False)
        return found

    def ask(self, request, *arguments):
        getattr(self.client, request)(*arguments)
        return self.client.get_shell_msg(timeout=PATIENCE)["content"]

    def test_outputs_come_in_order(self):
        self.start()
        found = self.outputs('L = curve(1; 2); print("a"); L\ndraw(L); plot([1, 2]); animate(L)\n'
                             "str(sin(pi));\n[1, 1/0]")
        self.assertEqual([kind for kind, _ in found], ["stdout", "text/plain", "image/svg+xml",
                                                       "image/svg+xml", "text/html", "stderr",
                                                       "error"])
        self.assertEqual(found[1][1], "curve(1; 2)")
        self.assertEqual(found[-1][1],
                         "error: <cell 1>:4:5: division by zero\n  [1, 1/0]\n      ^~~")
        self.assertIn("shortened", self.outputs("1..10^6")[0][1])
        self.assertEqual(self.outputs("quit") + self.outputs("L"), [("text/plain", "curve(1; 2)")])

    def test_an_interrupt_keeps_the_variables(self):
        self.start()
        found = self.outputs('x = 5; print("go"); while true { }', self.manager.interrupt_kernel)
        self.assertEqual(found[-1], ("error", "error: interrupted; the variables are kept"))
        self.assertEqual(self.outputs("x"), [("text/plain", "5")])

    def test_completion_and_help(self):
        self.start()
        self.assertEqual(self.ask("kernel_info")["supported_features"], [])
        self.outputs("relaxed_one = 1")
        (self.folder / "data.csv").touch()
        reply = self.ask("complete", "x = 1\ni(rela, 2)", 12)
        self.assertEqual((reply["matches"], reply["cursor_start"]), (["relax", "relaxed_one"], 8))
        self.assertEqual(self.ask("complete", 'draw(f(1), ")", upr')["matches"], ["upright = "])
        self.assertEqual(self.ask("complete", "classify(b, ")["matches"], ["n = "])
        self.assertEqual(self.ask("complete", "draw([b, upr")["matches"], [])
        self.assertEqual(self.ask("complete", 'read_table("./da')["matches"], ["data.csv"])
        self.assertEqual(self.ask("complete", f'load("{"x" * 300}/')["matches"], [])
        for code, words in (("relax", "Cumplido"), ('i(relax(L), ")", new', "intersection number"),
                            ("relaxed_one", "is an integer: 1")):
            self.assertIn(words, self.ask("inspect", code)["data"]["text/plain"])
        self.assertFalse(self.ask("inspect", "nonsense")["found"])
        self.assertEqual([self.ask("is_complete", code)["status"] for code in ("f(1,", "f(1)")],
                         ["incomplete", "complete"])

    def test_the_tutorial_notebook(self):
        path = ROOT / "docs/tutorial.ipynb"
        self.assertEqual(json.loads(self.command(sys.executable, ROOT / "docs/notebook.py").stdout),
                         json.loads(path.read_text()), "run ./dev reference")
        notebook = nbformat.read(path, 4)
        nbformat.validate(notebook)
        nbclient.execute(notebook)
        data = [output["data"] for cell in notebook.cells for output in cell.get("outputs", [])
                if "data" in output]
        page = (ROOT / "docs/tutorial.md").read_text()
        self.assertEqual(sum(len(each) > 1 for each in data),
                         len(re.findall(r"(?m)^dyn> (draw|plot|animate)\(", page)))
        values = [each["text/plain"] for each in data if len(each) == 1]
        self.assertIn("44", values)
        self.assertLessEqual(set(values), set(page.splitlines()))

    def test_the_notebook_on_mixing(self):
        self.command(sys.executable, "-m", "ipykernel", "install", "--user")
        notebook = nbformat.read(ROOT / "examples/mixing.ipynb", 4)
        nbformat.validate(notebook)
        nbclient.execute(notebook)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertRegex("".join(each.get("text", "") for each in outputs),
                         r"^rate 0\.1\d\d ± 0\.00\d, ftbe 0\.1\d\d\n4 regions\n$")
        self.assertEqual([min(each["data"]) for each in outputs if "data" in each],
                         ["image/svg+xml"] * 2 + ["text/plain"] + ["image/svg+xml"] * 2 +
                         ["text/html"])
