"""The web page, used as a student would use it."""
import json
import re
import unittest
from urllib.parse import quote

from harness import BUILD, ROOT, main
from webdriver import (BROWSER, CONTROL, DOWN, ENTER, ESCAPE, SHIFT, TAB, UP, BrowserCase,
                       address_of, server_of, wait_for)

PAGE = BUILD / "web/dyn.html"
HOSTILE = "<img src=x onerror=alert(1)>"


class Page(BrowserCase):
    """It has no tests of its own."""

    def setUp(self):
        super().setUp()
        self.texts, self.press = self.browser.texts, self.browser.press
        self.click = self.browser.click
        self.browser.open(address_of(PAGE))

    def settle(self):
        wait_for(lambda: self.browser.script("""checking.then(() => lastUpdate).then(() =>
            running + engine.waiting === 0 && !engine.current && writesUnderWay === 0)"""))

    def last_output(self):
        self.settle()
        return self.texts("#log article:last-child > :not(.code)")

    def enter(self, code):
        self.browser.script("setInput(arguments[0])", code)
        self.press(ENTER)
        return self.last_output()

    def typed(self):
        return self.browser.script("input.value")

    def choose(self, label):
        self.click(f"//button[text()='{label}' and not(ancestor::*[@hidden])]")

    def reload(self):
        self.settle()
        self.browser.ask("/refresh", {})
        self.settle()

    def downloaded(self, name):
        return self.browser.download(f"//ul//button[text()='{name}']", name).read_bytes()


class Prompt(Page):
    def test_it_has_the_focus_and_loads_nothing(self):
        self.press("6 * 7" + ENTER + "ans + 1" + ENTER)
        self.settle()
        self.assertEqual(self.texts(".value"), ["42", "43"])
        self.assertEqual([entry for entry in self.browser.script(
            "performance.getEntriesByType('resource').map(e => e.name)")
                          if not entry.startswith("blob:")], [])
        self.assertLess(PAGE.stat().st_size, 8e6)
        self.assertLessEqual({"GMP", "MPFR", "FLINT", "LGPL-3"},
                             set(self.texts("#notices summary")))

    def test_from_a_static_host(self):
        self.settle()
        asked = server_of(PAGE.parent).asked
        asked.clear()
        self.browser.open("about:blank")
        self.browser.open(address_of(PAGE, "http"))
        self.assertEqual(self.enter("dilatation_polynomial(braid(1, -2))"), ["[1, -3, 1]"])
        self.assertEqual(asked, ["/dyn.html"])

    def test_lines_history_completion_and_help(self):
        self.press("f(x) = {" + ENTER + "x + 1" + ENTER)
        self.settle()
        self.assertEqual(self.typed(), "f(x) = {\nx + 1\n")
        self.press("}" + ENTER + "total = f(1)")
        self.press(ENTER, SHIFT)
        self.press("total" + ENTER)
        self.assertEqual(self.last_output(), ["2"])
        self.press("draft" + UP)
        self.assertEqual(self.typed(), "total = f(1)\ntotal")
        self.press(DOWN)
        self.assertEqual(self.typed(), "draft")
        self.press("a", CONTROL)
        self.press("tot" + TAB + " + dil" + TAB)
        self.assertEqual(self.typed(), "total + dilatation")
        self.assertEqual(self.texts("#suggestions button"),
                         ["dilatation(", "dilatation_polynomial("])
        self.press("a", CONTROL)
        self.press("draw(f([1, 2]), upr" + TAB)
        self.assertEqual(self.typed(), "draw(f([1, 2]), upright = ")
        self.assertIn("Cumplido", self.enter("?relax")[0])
        self.assertEqual(self.enter("[1, 1/0]"),
                         ["<prompt>:1:5: error: division by zero\n  [1, 1/0]\n      ^~~"])
        self.press(TAB)
        self.assertEqual(self.browser.script("document.activeElement.id"), "run")

    def test_pictures_appear_in_place(self):
        self.enter("L = curve(2; 0); draw(L); plot([1, 4]); animate(L)")
        drawn = "[...document.querySelectorAll('#log img')].filter(p => p.naturalWidth > 0).length"
        wait_for(lambda: self.browser.script(drawn) == 2)
        self.browser.ask("/frame", {"id": 0})
        wait_for(lambda: self.texts("#stage .puncture, #step")[3:] == ["step 0 of 1"])

    def test_stop_keeps_the_variables(self):
        self.settle()
        self.press('x = 5; print("go"); while true { }' + ENTER + "x = 6" + ENTER)
        wait_for(lambda: self.texts("#log .text") == ["go"])
        self.click("#swaps .above")
        wait_for(lambda: self.texts("#play-word") == ["σ1"])
        self.click("#stop")
        self.settle()
        self.assertEqual(self.texts(".ending"), ["stopped; the variables are kept", "not run"])
        self.assertEqual(self.enter("[x, play_b]"), ["[5, braid(1)]"])

    def test_work_that_cannot_be_stopped_is_ended(self):
        self.enter("x = 5")
        self.press("digits(10^6); x = 6; sin(exp(pi))" + ENTER)
        wait_for(lambda: self.browser.script("engine.current?.job.run"))
        self.press(ESCAPE)
        self.assertIn("stopped", self.last_output()[-1])
        self.assertIn(self.enter("[x, digits()]"), (["[5, 30]"], ["[6, 1000000]"]))

    def test_limits_are_errors(self):
        self.enter("x = 5")
        for code, words in (("f() = { xs = []; y = 2^(10^7); while true { xs += [y + 1] } }; f()",
                             "not enough memory"),
                            ("g(n) = [g(n) for k in 1..2]; g(1)", "nested too deeply"),
                            ("for k in 1..10^6 { print(k) }", "the rest is not shown"),
                            ('draw(sigma(1), "a.pdf")', "cannot be made here")):
            self.assertIn(words, "".join(self.enter(code)))
            self.assertEqual(self.enter("x"), ["5"])

    def test_a_reload_loses_nothing(self):
        self.enter('digits(5); seed(3); f(x) = x * sqrt(2)\n'
                   'write_curves("c.csv", [random_curve(4, 99)]); 7')
        self.click("#swaps .below")
        self.click("#theme")
        self.click("#input")
        self.press("half typed")
        before = self.texts("#log, #play-word, #theme")
        self.reload()
        self.assertEqual((self.texts("#log, #play-word, #theme"), self.typed()),
                         (before, "half typed"))
        self.press(UP)
        self.assertIn("digits(5)", self.typed())
        self.assertEqual(self.enter('[f(ans), read_curves("c.csv")[1], random_curve(4, 99)]'), [
            self.output("digits(5); seed(3)\n"
                        "[7 * sqrt(2), random_curve(4, 99), random_curve(4, 99)]")])

    def open_stored(self, name, lesson):
        """A sample is a record as a release stored it, with its files written as text."""
        record = json.loads((ROOT / "tests/browser" / name).read_text())
        self.settle()
        self.browser.script("""writeRecord(database, {...arguments[0], files: new Map(
            arguments[0].files.map(([name, text]) => [name, arguments[0].format === 1 ?
                new Blob([text]) : new TextEncoder().encode(text).buffer]))}).then(() => 0)""",
                            record)
        self.reload()
        self.assertEqual(self.texts("#log .code"), [entry["code"] for entry in record["entries"]])
        self.assertEqual(self.texts("#lesson h2, #theme, #play-word"), [lesson, "Light", "σ1−1"])
        self.browser.script("input.focus()")
        self.press(UP)
        self.assertEqual(self.typed(), record["history"][-1])
        self.assertEqual(self.enter('[f(3), writhe(b), read_curves("c.csv") == [L], punctures(C)]'),
                         [f"[4.2426, {10**20}, true, 3]"])

    @unittest.skipIf(BROWSER == "webkit", "its private windows store no Blob")
    def test_stored_work_of_format_1_opens(self):
        self.open_stored("stored-1.json", "Lesson 2: braids move curves (2 of 5)")

    def test_stored_work_of_format_2_opens(self):
        self.open_stored("stored-2.json", "A lecturer's own (2 of 2)")

    def test_the_worker_needs_no_blob(self):
        self.enter('x = 5; write_table("t.csv", [[7]])')
        self.reload()
        sent = self.browser.script("""(async () => {
            const fresh = new Engine(), kinds = [], post = Worker.prototype.postMessage;
            Worker.prototype.postMessage = function (job) {
                kinds.push(...job.files.map(([, file]) => file.constructor.name));
                post.call(this, job);
            };
            await fresh.request({files: [...state.files], run: 'save("s.dyn")'}, ({written}) =>
                kinds.push(...written.map(([, file]) => file.constructor.name)));
            return kinds;
        })()""")
        self.assertEqual(sent, ["ArrayBuffer", "Uint8Array"])

    def test_storage_that_takes_no_blob(self):
        self.browser.script("""(put => IDBObjectStore.prototype.put = function (record, key) {
            if ([...record.files.values()].some(file => file instanceof Blob)) {
                return this.transaction.abort();
            }
            return put.call(this, record, key);
        })(IDBObjectStore.prototype.put)""")
        self.enter('x = 5; write_table("t.csv", [[7]])')
        self.reload()
        self.assertEqual(self.enter('[x, read_table("t.csv")[1][1]]'), ["[5, 7]"])

    def test_huge_numbers_are_kept_without_going_into_decimal(self):
        self.enter("z = -3^(10^6); L = curve(z; 1); q = 1/z; b = sigma(1)^z; p = poly([z, 1])")
        self.assertEqual(self.browser.script("state.session.match(/0x/g).length"), 5)
        self.reload()
        self.assertEqual(self.enter("[z, coords(L)[1], 1/q, writhe(b), evaluate(p, 1) - 1] == "
                                    "[-3^(10^6) for k in 1..5]"), ["true"])

    def test_a_reload_during_work_says_so_and_keeps_its_files(self):
        self.press('write_curves("c.csv", [curve(1; 2)]); while true { }' + ENTER)
        wait_for(lambda: self.texts("#files .link") and self.browser.script("writesUnderWay === 0"))
        self.browser.ask("/refresh", {})
        self.assertEqual(self.enter('read_curves("c.csv")'), ["[curve(1; 2)]"])
        self.assertEqual(self.texts(".ending"), ["the page closed before this was done"])

    def go_to(self, handle):
        self.browser.ask("/window", {"handle": handle})
        wait_for(lambda: self.browser.script("typeof startAfresh === 'function'"))
        self.settle()

    def go_to_a_second_tab(self):
        first = self.browser.ask("/window", None, "GET")
        self.browser.script("void open(location.href)")
        second, = set(self.browser.ask("/window/handles", None, "GET")) - {first}
        self.go_to(second)
        return first, second

    def test_storage_that_never_answers(self):
        self.settle()
        self.browser.script("""(function hold(tabs) { tabs.count().onsuccess = () => hold(tabs) })(
            database.transaction('tabs', 'readwrite').objectStore('tabs'))""")
        self.go_to_a_second_tab()
        self.assertEqual(self.enter("1 + 1"), ["2"])
        self.assertIn("not keeping your work", self.texts("#unkept:not([hidden])")[0])

    def test_tabs_keep_their_own_work(self):
        self.enter("x = 1")
        first, second = self.go_to_a_second_tab()
        self.assertEqual(self.enter("x += 1; x"), ["2"])
        self.go_to(first)
        self.reload()
        self.assertEqual(self.texts("#log .code"), ["x = 1"])
        self.click("#other-work option:nth-child(2)")
        wait_for(lambda: len(self.texts("#log .code")) == 2)
        self.assertEqual(self.enter("x"), ["2"])

    def test_clearing(self):
        self.enter("x = 5")
        self.click("#afresh")
        self.browser.ask("/alert/accept", {})
        wait_for(lambda: self.texts("#log article") == [])
        self.reload()
        self.assertIn("error", self.enter("x")[0])

    def test_it_fits_a_phone(self):
        self.browser.become_a_phone(360, 640)
        self.enter("draw(curve(1, -1; 0, 2)); 10^200; help")
        for _ in range(2):
            self.assertTrue(self.browser.script("""[...document.querySelectorAll(
                'html, header, #scroller, #playground')].every(e => e.scrollWidth <= 360)"""))
            self.click("#view")


class Files(Page):
    def drop(self, name, content):
        self.settle()
        self.browser.script("""(() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([arguments[1]], arguments[0]));
            dispatchEvent(new DragEvent('drop', {dataTransfer}));
        })()""", name, content)
        wait_for(lambda: name in "".join(self.texts("#offer:not([hidden]) h2")))

    def test_a_table_comes_in_and_results_go_out(self):
        table = "t;x1;y1;x2;y2\r\n0;-1;0;1;0\r\n1;0;-1,5;0;1\r\n2;1;0;-1;0\r\n"
        (self.folder / "rods.csv").write_bytes(table.encode("utf-16"))
        self.settle()
        self.browser.use("#chooser", "value", {"text": str(self.folder / "rods.csv")})
        wait_for(lambda: self.texts("#offer h2"))
        self.choose("trajectories")
        self.press(ENTER)
        self.assertEqual(self.last_output(), ["3"])
        code = ('b = braid(read_trajectories("rods.csv")); write_table("out.csv", [[b]])\n'
                'draw(b, "b.png")')
        self.assertEqual(self.enter(code), ["wrote out.csv", "wrote b.png"])
        self.output(code)
        self.assertEqual(self.downloaded("out.csv"), (self.folder / "out.csv").read_bytes())
        self.assertEqual(self.downloaded("b.png")[:4], b"\x89PNG")
        self.assertEqual(self.enter('write_table("out.csv", [[1]])'), ["wrote out.csv"])

    def test_a_file_dropped_during_work_is_the_one_kept(self):
        self.press('for k in 1..10^9 { write_table("d.csv", [[9]]) }' + ENTER)
        wait_for(lambda: self.texts("#files .link"))
        self.browser.script("changeFile('d.csv', new Blob(['7']))")
        self.press(ESCAPE)
        self.assertEqual(self.enter('read_table("d.csv")[1][1]'), ["7"])
        self.assertEqual(self.downloaded("d.csv"), b"7")

    def test_a_dropped_script_waits(self):
        self.drop('my "work".dyn', "x = 6; x * 7")
        self.assertIn("error", self.enter("x")[0])
        self.choose("Run it")
        self.assertEqual(self.last_output(), ["42"])

    def test_a_link_carries_a_script_that_waits(self):
        code = f'x = "{HOSTILE} +&%"\nx'
        self.enter(code)
        self.click("#link")
        link, = self.texts("#offer pre")
        self.enter("x = 0")
        self.browser.open("about:blank")
        self.browser.open(link)
        self.assertEqual(self.enter("x"), ["0"])
        self.assertEqual(self.texts("#offer pre"), [code])
        self.choose("Run it")
        self.assertEqual(self.last_output(), [f'"{HOSTILE} +&%"'])

    def test_a_link_of_the_first_format_opens(self):
        self.browser.open(address_of(PAGE) + "#script=x%20%3D%20%2250%25%20%2B%20%C3%A9%26%22%0Ax")
        self.assertEqual(wait_for(lambda: self.texts("#offer pre")), ['x = "50% + é&"\nx'])

    def test_users_text_is_never_markup(self):
        self.browser.open(f"{address_of(PAGE)}#script={quote(HOSTILE)}")
        self.drop(HOSTILE, HOSTILE)
        self.enter(f'print("{HOSTILE}"); write_table("{HOSTILE}.csv", [[1]])\n'
                   f'assert(false, "{HOSTILE}")')
        self.reload()
        self.assertEqual(self.texts("img"), [])
        self.assertIn(HOSTILE, self.texts("#log .text") + self.texts("#files button"))


class Teaching(Page):
    def facts(self):
        self.settle()
        return self.texts("#playground dd")

    def test_the_playground(self):
        self.settle()
        for label in ("2 and 3 counter-clockwise", "3 and 4 clockwise"):
            self.click(f"#swaps [aria-label='Swap {label}']")
        before = self.facts()
        self.browser.script("document.querySelector('#swaps button').focus()")
        self.press(ENTER)
        curve, crossings = self.output("L = braid(1, -3, 2) * elementary(4, 1, 2)\nL\n"
                                       "i(L, elementary(4, 2, 3))").split("\n")
        self.assertEqual(self.facts(),
                         [curve, "σ1σ3−1σ2", "pseudo-Anosov, dilatation 2.2966", crossings])
        self.assertEqual(len(self.texts("#stage .crossing")), int(crossings))
        self.assertEqual(self.enter("[play_b, play_L]"), [f"[braid(1, -3, 2), {curve}]"])
        self.click("#undo")
        self.assertEqual(self.facts(), before)

    def test_the_playground_takes_other_curves(self):
        self.enter("C = curve(10^30; 1)")
        self.click("#playground summary")
        for start, other, trouble in (("C", "1/0", "division by zero"),
                                      ("C", "play_M", "different disks"),
                                      ("C", "7", "must be a multicurve"),
                                      ("C", "curve(0; 1)", "^$")):
            for field, code in (("#play-start", start), ("#play-other", other)):
                self.browser.use(field, "clear", {})
                self.browser.use(field, "value", {"text": code})
            self.press(ENTER)
            wait_for(lambda: re.search(trouble, self.texts("#play-trouble")[0]))
        self.assertEqual(self.facts()[3], self.output("i(curve(10^30; 1), curve(0; 1))"))
        self.assertEqual((len(self.texts("#swaps button")), len(self.texts("#stage p"))), (4, 1))

    def draw(self, corners, pointer="mouse"):
        """Puncture k is at (k, 0), and y runs upwards."""
        self.settle()
        (left, level), (second, _), *_ = self.browser.script("""
            [...document.querySelectorAll('#stage .puncture')].map(e => e.getBoundingClientRect())
            .map(box => [box.x + box.width / 2, box.y + box.height / 2])""".strip())
        unit = second - left
        self.browser.stroke([(left + (x - 1) * unit, level - y * unit) for x, y in corners],
                            pointer)
        self.settle()

    def test_curves_are_drawn_with_a_mouse_and_a_finger(self):
        dented = [(.5, .8), (.5, -.8), (3.5, -.8), (3.5, .8), (2.5, .8), (2.5, -.4), (1.5, -.4),
                  (1.5, .8), (.3, .7)]
        box = [(1.5, .5), (3.5, .5), (3.5, -.5), (1.5, -.5), (1.5, .4)]
        for pointer, first, second, expected in (
                ("mouse", dented, box, "[C, D]"), ("touch", box, dented, "[D, C]")):
            self.settle()
            if pointer == "touch":
                self.browser.become_a_phone(360, 700)
                self.click("#view")
            self.click("#draw-start")
            self.draw(first, pointer)
            self.click("#draw-other")
            self.draw(second, pointer)
            shown = self.facts()
            self.assertEqual(len(self.texts("#stage .crossing")), 2)
            if pointer == "touch":
                self.click("#view")
            self.browser.script("input.focus()")
            self.assertEqual(self.enter(
                "C = sigma(2) * elementary(4, 1, 2); D = elementary(4, 2, 3)\n"
                f"[play_L, play_M] == {expected}\nplay_L\ni(C, D)"),
                ["true", shown[0], shown[3]])

    def test_a_stroke_that_is_no_curve_gets_a_reason(self):
        before = self.facts()
        self.click("#draw-start")
        for corners, reason in (
                ([(.5, .5), (2.5, .5), (2.5, -.5)], "This is not closed"),
                ([(.5, .5), (2, .5), (2, -.5), (.5, -.5), (.5, .4)], "This touches puncture 2"),
                ([(.5, .5), (1.5, .5), (1.5, -.5), (.5, -.5), (.5, .4)], "only one puncture, 1."),
                ([(.5, .5), (2.5, -.5), (2.5, .5), (.5, -.5), (.5, .4)], "This crosses itself"),
                ([(1.5, .5)], "This is no curve: it encloses no puncture")):
            self.draw(corners)
            self.assertIn(reason, self.texts("#play-trouble")[0])
        self.click("#draw-start")
        self.assertEqual((self.facts(), self.texts("#play-trouble, .stroke")), (before, [""]))


class Lessons(Page):
    OWN = (f"\ufeff# {HOSTILE}</script>.\r\n\r\n# First words.\r\n"
           'f(x) = {\r\n\r\n  x + 1 }\r\n"#> kept" #> hidden\r\n\r\n'
           '# What is f(6)?\r\nsecret = 7\r\n#? answer == secret + 0\r\n')

    def verdict(self, answer):
        self.browser.use("#answer", "clear", {})
        self.browser.use("#answer", "value", {"text": answer + ENTER})
        return wait_for(lambda: self.texts("#verdict")[0])

    def go_through_own(self):
        self.assertEqual(self.texts("#lesson h2"), [HOSTILE + "</script> (1 of 3)"])
        self.choose("Run this step")
        self.assertEqual(self.last_output(), ["First words.", '"#> kept"'])
        self.choose("Run this step")
        self.reload()
        self.assertEqual(self.texts("#log .words")[-2:], ["First words.", "What is f(6)?"])
        for answer, words in (("6", "Not yet"), ("1 +", "Error"), ("", "Type an answer"),
                              ("[1] < 2", "Error"), ("f(6) # so", "Right.")):
            self.assertIn(words, self.verdict(answer))
        self.assertNotIn("secret + 0", self.browser.script("document.body.innerText"))

    def test_a_lecturers_own_is_dropped_linked_and_handed_out(self):
        (self.folder / "own.dyn").write_bytes(self.OWN.encode())
        self.enter("private = 123454321")
        self.browser.use("#chooser", "value", {"text": str(self.folder / "own.dyn")})
        wait_for(lambda: self.texts("#lesson:not([hidden])"))
        self.choose("Link to it")
        link, = self.texts("#offer pre")
        copy = self.browser.download("//button[text()='Save a page with it']", "class.html")
        self.assertNotIn("123454321", copy.read_text())
        self.choose("Forget it")
        self.assertEqual(len(self.texts("#lesson-choice option")), 7)
        self.settle()
        self.browser.open(address_of(copy))
        self.settle()
        self.click("#lesson-choice option:nth-child(2)")
        self.go_through_own()
        self.browser.open(link)
        self.settle()
        self.go_through_own()

    def test_they_are_two_tabs_from_the_prompt(self):
        self.settle()
        self.press(TAB + TAB + DOWN)
        self.assertIn("Lesson 1", self.texts("#lesson h2")[0])

    def test_every_lesson_runs_step_by_step(self):
        self.settle()
        self.click("#lesson-choice option:nth-child(2)")
        self.browser.script("document.querySelector('#lesson button').focus()")
        headings = []
        answers = [("curve(-1; 0)", "curve(1; 0)"), ("sigma(1)", "braid(2, 1)"), ("12", "24"),
                   ("sigma(2)", "relax(curve(2; 1))"), ("L", "relax(M) * L"),
                   ("turn^2", "braid(-2, 1, -2, 1)")]
        while heading := self.texts("#lesson:not([hidden]) h2"):
            headings += heading
            if self.texts("#answer"):
                wrong, right = answers.pop(0)
                self.assertEqual([self.verdict(wrong), self.verdict(right)],
                                 ["Not yet. Try again.", "Right."], heading)
                self.press(TAB + TAB)
            self.press(ENTER)
        self.settle()
        course = sorted((ROOT / "examples/course").glob("*.dyn"))
        self.assertEqual(sum("(1 of" in heading for heading in headings), len(course))
        self.assertEqual(self.texts("#log .error, #log .warning, #log .ending"), [])
        shown = [line for path in course
                 for line in re.findall(r"(?m)^[^#].*#> (.*)", path.read_text())]
        self.assertLessEqual(set(shown),
                             set("\n".join(self.texts("#log .value, #log .text")).split("\n")))


main()
