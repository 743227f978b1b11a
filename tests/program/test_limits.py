"""Past a limit comes an error with status 1, under a 2 GB cap; below it the job is done."""
import resource
import unittest

from harness import CAN_CAP_MEMORY, DYN, Case, main
from terminal import Terminal

MILLION = 10**6


def capped(megabytes):
    if not CAN_CAP_MEMORY:
        return None
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


class Limits(Case):
    def test_past_each_limit(self):
        (self.folder / "self.dyn").write_text('load("self.dyn")')
        self.fails(("10^10^10", "more digits than the limit"), ("1e99999999999999999999", "digits"),
                   ("x = 3; while true { x = x * x }", "more digits than the limit"),
                   ("(" * MILLION, "nested too deeply"), ("-" * MILLION + "1", "nested too deeply"),
                   ("2" + "^2" * MILLION, "nested too deeply"),
                   ("x" + "[1]" * MILLION, "nested too deeply"),
                   ("if true {" * MILLION, "nested too deeply"),
                   ("f(x) = f(x) + 1; f(1)", "does this recursion end"),
                   ("f(x) = " + "-" * 1500 + "f(x); f(1)", "too deeply for the stack"),
                   ('load("self.dyn")', "does a file load itself"), ("1..10^15", "too long"),
                   ("[k for k in 1..10^15]", "too long"), ("word(sigma(1)^(10^30))", "too long"),
                   ("x = [1]; while true { x = x + x }", "too long"),
                   ('s = "a"; while true { s = s + s }', "too long"),
                   ("x = []; while true { x = [x] }", "nested too deeply"),
                   ("x = []; while true { x = [x, x] }", "at all depths"),
                   ("elementary(10^12, 1, 2)", "from 3 to 2000000"), ("delta(10^6)", "too large"),
                   ("braid(1,-2)^(10^30) * curve(1; 1)", "too large"),
                   ("b = sigma(1); while true { b = b * sigma(2) * b }", "too large"),
                   ("b = sigma(1); while true { b = (b * sigma(2))^99 }", "too large"),
                   preexec_fn=capped(2000))

    def test_below_the_limits(self):
        for code, shown in (
                ("1" + " + 1" * MILLION, "1000001"),
                ("punctures(curve(" + "1, -1, " * 10**5 + "))", "100002"),
                ("b = braid(); for k in 1..10^6 { b = b * sigma(1) }; length(b)", "1000000"),
                ("x = []; for k in 1..300000 { x = x + [k] }; length(x)", "300000"),
                ("f(n) = { if n == 0 { return 0 }; 1 + f(n - 1) }; f(9000)", "9000"),
                ("i(elementary(10^6, 1, 2), sigma(2)^3 * elementary(10^6, 1, 2))", "6"),
                ("x = 10^(10^7); i(curve(x; 0), curve(0; 1)) == 2 * x", "true")):
            done = self.dyn(input=code, preexec_fn=capped(2000))
            self.assertEqual((done.stdout, done.stderr), (shown + "\n", ""), code[:80])

    @unittest.skipUnless(CAN_CAP_MEMORY, "memory cannot be capped here")
    def test_more_threads_than_there_is_room_for(self):
        code = ("Ls = [random_curve(10, 1000) for k in 1..100]\n"
                "intersection_matrix(Ls, Ls) == [[i(L, M) for M in Ls] for L in Ls]")
        self.environment["OMP_NUM_THREADS"] = "96"
        for megabytes in (40, 200, 1000, 100000):
            done = self.dyn(input=code, preexec_fn=capped(megabytes))
            self.assertEqual((done.stdout, done.stderr), ("true\n", ""))

    @unittest.skipUnless(CAN_CAP_MEMORY, "memory cannot be capped here")
    def test_running_out_of_memory(self):
        self.fails(("[1..10^5 for k in 1..10^4]", "not enough memory"),
                   ("x = 10^(10^6); [x + k for k in 1..10^6]", "not enough memory"),
                   ("random_curve(10^6, 10^10000)", "not enough memory"),
                   ("alpha(curve([10^(10^5)] + [0 for k in 1..199999]))", "not enough memory"),
                   ("[" + "1," * 10**7 + "]", "not enough memory"), preexec_fn=capped(600))

    @unittest.skipUnless(CAN_CAP_MEMORY, "memory cannot be capped here")
    def test_the_prompt_outlives_it(self):
        terminal = Terminal(["sh", "-c", f"ulimit -v 600000; exec '{DYN}'"], self.folder,
                            self.environment)
        self.addCleanup(terminal.close)
        terminal.expect("dyn> ")
        terminal.enter("x = 42")
        for _ in range(3):
            self.assertIn("not enough memory", terminal.enter("x = [1..10^5 for k in 1..10^4]"))
            self.assertEqual(terminal.enter("x"), "42")


main()
