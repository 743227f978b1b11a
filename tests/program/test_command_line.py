import json
import signal
import subprocess

from harness import DYN, PATIENCE, Case, main


class CommandLine(Case):
    def start(self, *arguments):
        process = subprocess.Popen([DYN, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, env=self.environment)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_scripts_run_in_order(self):
        (self.folder / "a.dyn").write_text("x = x * 2")
        done = self.dyn("-e", "x = 1", "a.dyn", "-", "-e", "x", "--", "a.dyn", input="x = x + 5")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "7\n", ""))

    def test_usage(self):
        self.assertRegex(self.dyn("--version").stdout, r"^dyn \d")
        self.assertIn("--json", self.dyn("--help").stdout)
        for arguments in (["--nonsense"], ["-e"], ["missing.dyn"], ["."]):
            done = self.dyn(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertTrue(done.stderr.startswith("dyn: "))

    def test_staying_on_without_a_terminal(self):
        self.assertEqual(self.output("x\t+ 1", "-i", "-e", "x = 1"), "2")

    def test_pipes_get_everything(self):
        self.shows(("10^4000", "1" + "0" * 4000), ("1..5000", str(list(range(1, 5001)))))

    def test_json(self):
        code = r'''[10^30, -1/2, true, "é\x01\n"]
            curve(1, -1; 0, 2)
            foliation(1/2; 1)
            sigma(3) * braid(1, -2)^100 * sigma(1)
            print("a", 1)
            help(abs)'''
        values = [json.loads(line) for line in self.output(code, "--json").splitlines()]
        self.assertEqual(values[:5], [
            [10**30, {"fraction": [-1, 2]}, True, "é\x01\n"],
            {"curve": {"a": [1, -1], "b": [0, 2]}},
            {"foliation": {"a": [{"fraction": [1, 2]}], "b": [1]}},
            {"braid": [3, {"word": [1, -2], "power": 100}, 1]}, "a 1"])
        self.assertTrue(values[5].startswith("abs(x)\n"))

    def test_json_has_no_other_line_ends(self):
        line, = self.output('"a\u2028b\u2029c\x85d"', "--json").splitlines()
        self.assertEqual(json.loads(line), "a\u2028b\u2029c\x85d")

    def test_a_pipe_is_a_dialogue(self):
        process = self.start()
        for question, answer in (("x = 6; x * 7", "42\n"), ("[x,\nx]", "[6, 6]\n")):
            print(question, file=process.stdin, flush=True)
            self.assertEqual(process.stdout.readline(), answer)

    def test_interrupt(self):
        for work in ("while true { }", "seed(0); random_braid(3, 4 * 10^6) * curve(1; 1)", "",
                     "seed(0); normal_form(random_braid(300, 10^6))"):
            process = self.start()
            print('time("ready");', work, file=process.stdin, flush=True)
            process.stderr.readline()
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), 130)


main()
