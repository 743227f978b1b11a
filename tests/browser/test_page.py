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
            running + workspace.engine.waiting + writesUnderWay === 0)"""))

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

    def drop(self, name, content, replacing=False):
        self.settle()
        if replacing:  # the question comes some time after the drop, which a driver cannot wait for
            self.browser.script("void (window.confirm = () => true)")
        self.browser.script("""(() => {
            document.querySelectorAll('.card').forEach(card => card.hidden = true);
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([arguments[1]], arguments[0]));
            dispatchEvent(new DragEvent('drop', {dataTransfer}));
        })()""", name, content)
        wait_for(lambda: self.texts(".card:not([hidden])"))

    def card(self, words):
        """Its text, once its heading has these words."""
        wait_for(lambda: words in "".join(self.texts("#offer:not([hidden]) h2")))
        return self.texts("#offer")[0]

    def link(self):
        self.click("#link")
        self.card("A link")
        return self.texts("#offer pre")[0]

    def become_another_user(self):
        """With a browser of their own."""
        self.tearDown()
        self.setUp()

    def abandon(self, code=""):
        """Runs the code, and then in the same entry something that cannot be stopped."""
        self.browser.script("input.focus()")
        self.press(code + "digits(10^6); sin(exp(pi)) + sin(exp(pi + 1))" + ENTER)
        wait_for(lambda: self.browser.script("workspace.engine.current?.job.run?.includes('pi')"))
        self.browser.script("workspace.engine.current.lose('stopped')")
        self.assertEqual(self.last_output()[-1],
                         "stopped; the variables are as they were before this entry")

    def verdict(self, answer):
        self.browser.use("#answer", "clear", {})
        self.browser.use("#answer", "value", {"text": answer + ENTER})
        return wait_for(lambda: self.texts("#verdict")[0])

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
        self.assertLessEqual({"GMP", "MPFR", "FLINT", "utf8proc", "LGPL-3"},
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
        self.assertEqual(self.enter("[x, play_b]"), ["[5, braid(1, n = 4)]"])

    def test_work_that_cannot_be_stopped_is_ended(self):
        self.enter("x = 5")
        self.press("digits(10^6); x = 6; sin(exp(pi))" + ENTER)
        wait_for(lambda: self.browser.script("workspace.engine.current?.job.run?.includes('pi')"))
        self.press(ESCAPE)
        self.assertIn("stopped", self.last_output()[-1])
        self.assertIn(self.enter("[x, digits()]"), (["[5, 30]"], ["[6, 1000000]"]))

    def test_abandoning_an_entry_undoes_no_other(self):
        rows = (f"{k},{k * 7919 % 10**9},{k * 104729 % 10**9}\n" for k in range(360000))
        self.drop("t.csv", "a,b,c\n" + "".join(rows))
        self.browser.script("input.focus()")
        self.press('T = read_table("t.csv"); xs = [1]' + ENTER + "x = 5; xs += [2]" + ENTER)
        self.abandon("x = 6; xs += [3]; ")
        self.assertEqual(self.enter("[x, xs, length(T), digits()]"), ["[5, [1, 2], 360000, 30]"])
        self.browser.script("void (window.table = workspace.definitions.get('T'))")
        self.enter("xs[1] = 7")
        self.assertTrue(self.browser.script("table === workspace.definitions.get('T')"))
        self.abandon()
        self.assertEqual(self.enter("xs"), ["[7, 2]"])

    def test_a_variable_that_cannot_be_kept_never_has_an_older_value(self):
        self.enter("xs = 1; y = 2")
        self.enter("y = 3; xs = (z -> [z for k in 1..3000])(2^(10^6))")
        self.assertIn("xs", self.texts("#too-large:not([hidden])")[0])
        self.assertEqual(self.enter("length(xs)"), ["3000"])
        self.abandon()
        self.enter("[try(xs, 0), y]")
        self.assertEqual(self.texts("#log .value")[-1], "[0, 3]")
        self.assertIn("xs was too large to keep", self.texts("#log .error")[-1])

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
        self.link()
        self.assertNotIn("Left out", self.card("A link to 4 of your entries"))

    def test_stored_work_of_format_3_opens(self):
        self.open_stored("stored-3.json", "A lecturer's own (2 of 2)")
        self.assertEqual(self.enter("seed()"), ["3"])
        self.link()
        self.assertRegex(self.card("A link"), r"b = braid.*n = 4.*  # given")

    def test_a_stored_function_that_is_now_refused_fails_only_when_called(self):
        self.settle()
        self.browser.script(
            "writeRecord(database, {...state, session: arguments[0]}).then(() => 0)",
            "# dyn session, format 1\ndigits(30)\ng(x) = [x -1]\ny = 2\n# end of session\n")
        for _ in range(2):
            self.reload()
            self.assertEqual(self.enter("y"), ["2"])
            self.assertIn("comma", self.enter("g(3)")[0])

    def test_variables_that_do_not_load_are_left_in_a_file(self):
        self.enter('save("unloaded.dyn")')
        later = "# dyn session, format 9\nx = 1\n# end of session\n"
        self.browser.script("writeRecord(database, {...state, session: arguments[0]})"
                            ".then(() => 0)", later)
        self.reload()
        self.assertEqual(self.last_output(),
                         ["Your variables could not be loaded.", "wrote unloaded (2).dyn"])
        self.assertEqual(self.downloaded("unloaded (2).dyn").decode(), later)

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

    def visit(self):
        """In a new tab, which owes nothing to this one."""
        handle = self.browser.ask("/window/new", {})["handle"]
        self.browser.ask("/window", {"handle": handle})
        self.browser.open(address_of(PAGE))
        self.settle()

    def test_random_numbers_go_on_in_a_tab_and_differ_between_tabs(self):
        draw = "random_braid(5, 40)"
        seed, = self.enter("seed()")
        drawn = self.enter(draw)
        self.reload()
        drawn += self.enter(draw)
        self.abandon()
        first, _ = self.go_to_a_second_tab()
        elsewhere = self.enter(draw)
        self.go_to(first)
        drawn += self.enter(draw)
        self.assertEqual(self.enter("seed()"), [seed])
        self.assertEqual(drawn, self.output(f"seed({seed})" + f"\n{draw}" * 3).split("\n"))
        self.assertNotIn(elsewhere[0], drawn)
        self.become_another_user()
        self.assertNotEqual(self.enter("seed()"), [seed])

    def test_clicks_in_an_old_tab_do_not_make_its_work_the_latest(self):
        self.enter("x = 1")
        first, _ = self.go_to_a_second_tab()
        self.enter("x = 2")
        self.go_to(first)
        for control in ("#theme", "#swaps .above", "#lesson-choice option:nth-child(2)"):
            self.click(control)
        self.reload()
        self.assertEqual(self.texts("#log .code, #play-word"), ["x = 1", "σ1"])
        self.visit()
        self.assertEqual(self.enter("x"), ["2"])

    def test_only_the_user_deletes_a_tabs_work(self):
        self.enter("x = 1")
        first, _ = self.go_to_a_second_tab()
        self.enter("x = 2")
        self.browser.script("""(tabs => {
            for (let k = 0; k < 50; k++) tabs.put(state, `${k} visit`);
        })(database.transaction('tabs', 'readwrite').objectStore('tabs'))""")
        self.reload()
        self.go_to(first)
        self.reload()
        self.assertEqual((self.enter("x"), len(self.texts("#other-work option"))), (["1"], 52))
        self.click("#delete-others")
        self.browser.ask("/alert/accept", {})
        self.reload()
        self.assertEqual((self.enter("x"), len(self.texts("#other-work option"))), (["1"], 1))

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
    def test_a_table_comes_in_and_results_go_out(self):
        table = "t;x1;y1;x2;y2\r\n0;-1;0;1;0\r\n1;0;-1,5;0;1\r\n2;1;0;-1;0\r\n"
        (self.folder / "rods.csv").write_bytes(table.encode("utf-8-sig"))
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

    def add(self, name, data):
        (self.folder / name).write_bytes(data)
        self.settle()
        self.browser.use("#chooser", "value", {"text": str(self.folder / name)})
        wait_for(lambda: name in "".join(self.texts("#offer h2")))

    def test_other_encodings_are_named_and_not_shown(self):
        for name in ("CP1252", "UTF-16", "UTF-16BE"):
            self.add(f"{name}.csv", "secret,n\ncafé €,1\n".encode(name))
            self.assertNotIn("secret", "".join(self.texts("#offer")))
            self.assertIn("encoding = ", self.enter(f'read_table("{name}.csv")')[0])
            self.assertEqual(self.enter(f'read_table("{name}.csv", encoding = "{name}")'),
                             ['[dict([["secret", "café €"], ["n", 1]])]'])
        self.add("a.dyn", b'"secret\xe9"\n"\x81"')
        self.assertNotIn("secret", "".join(self.texts("#offer")))
        self.choose("Run it")
        self.assertIn("line 1 is not UTF-8", self.last_output()[0])
        self.assertIn("line 2 is not CP1252", self.enter('load("a.dyn", encoding = "CP1252")')[0])

    def test_exports_and_formats_of_dates(self):
        for name, options in (("motive.csv", ""), ("day_of_year.csv", ', dates = "%Y%j"')):
            self.add(name, (ROOT / "tests/cases/tables" / name).read_bytes())
            shown = self.enter(f'T = read_trajectories("{name}"{options}); [braid(T), T[-1][1]]')
            self.assertEqual(shown, [f"[braid(1, 1), {1009929600 if options else '1/25'}]"])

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

    def test_a_dropped_script_runs_though_load_is_the_users(self):
        self.assertEqual(self.enter("load(x) = { 0 }"), [])
        self.drop("a.dyn", "6 * 7")
        self.choose("Run it")
        self.assertEqual(self.last_output(), ["42"])

    def test_a_removed_file_is_gone_however_often_it_was_written(self):
        self.drop("t.csv", "0")
        self.enter('for k in 1..3 { write_table("t.csv", [[k]]) }')
        self.choose("Remove")
        self.browser.ask("/alert/accept", {})
        self.assertIn("No such file", self.enter('read_table("t.csv")')[0])

    def test_users_text_is_never_markup(self):
        self.browser.open(f"{address_of(PAGE)}#script={quote(HOSTILE)}")
        self.drop(HOSTILE, HOSTILE)
        self.card(HOSTILE)
        self.enter(f'print("{HOSTILE}"); write_table("{HOSTILE}.csv", [[1]])\n'
                   f'assert(false, "{HOSTILE}")')
        self.reload()
        self.assertEqual(self.texts("img"), [])
        self.assertIn(HOSTILE, self.texts("#log .text") + self.texts("#files button"))


class Links(Page):
    def results(self):
        self.settle()
        return self.texts("#log .value, #log .text")

    def receive(self, link, own=""):
        """What the link shows to someone who has entered their own code."""
        self.become_another_user()
        self.assertNotIn("error", "".join(self.enter(own or "x = 0")))
        self.browser.open("about:blank")
        self.browser.open(link)
        self.card("not been run")
        self.assertEqual(self.results(), [])
        self.choose("Run it")
        return self.results()

    def stop_once_it_prints(self, code):
        self.press(code + ENTER)
        wait_for(lambda: self.texts("#log article:last-child .text"))
        self.press(ESCAPE)
        self.settle()

    def test_its_text_is_shown_and_waits(self):
        code = f'x = "{HOSTILE} +&%"\nx'
        self.enter(code)
        self.assertEqual(self.receive(self.link()), [f'"{HOSTILE} +&%"'])
        self.assertEqual(self.texts("#offer pre"), [code])
        self.reload()
        self.assertEqual(self.enter("x"), [f'"{HOSTILE} +&%"'])

    def test_what_failed_stopped_or_was_played_leaves_its_mark(self):
        self.enter("n = 2")
        self.enter("n = 5; secret = 123454321; relx(n)")
        self.stop_once_it_prints('k = 0; while true { k += 1; if k == 9 { print("go") } }')
        self.enter("[2 * n^2, k]")
        for _ in range(2):
            self.click("#swaps .below")
            self.click("#input")
            self.enter("[play_b, play_L, i(play_L, play_M)]")
        self.enter("n\nquit\n6")
        self.enter("ans + 1")
        seen, link = self.results(), self.link()
        self.assertIn("6 of your entries, without the 2", self.card("A link"))
        self.assertNotIn("123454321", link)
        self.assertEqual(["go", *self.receive(link)], seen)
        self.assertEqual(self.enter("[n, length(play_b)]"), ["[5, 0]"])

    def test_the_receivers_own_work_neither_counts_nor_is_lost(self):
        self.drop("t.csv", "a\n7\n")
        self.drop("lib.dyn", "f(x) = x * rate")
        self.drop("private.csv", "a\n1\n")
        self.enter("rate = 3; 1/0")
        self.enter('load("lib.dyn"); [sqrt(2), f(read_table("t.csv")[1]["a"]), try(own, 0)]')
        self.enter('i(curve(1; 0), curve(0; 1)); write_table("out.csv", [[1]])')
        seen, link = self.results(), self.link()
        self.assertIn("with the file t.csv", self.card("A link"))
        self.assertNotIn("private", link)
        own = ('write_table("t.csv", [[8]]); write_table("out.csv", [[9]])\n'
               "digits(5); own = 1; i(a, b) = { -1 }; f(x) = 0")
        self.assertEqual(self.receive(link, own), seen)
        self.assertEqual(self.enter("[own, digits(), i(0, 0), f(1)]"), ["[1, 5, -1, 3]"])
        self.assertEqual([self.downloaded(name) for name in ("t.csv", "out.csv", "out (2).csv")],
                         [b"8\n", b"9\n", b"1\n"])

    def test_random_numbers_are_the_senders(self):
        self.enter("random_braid(5, 30)")
        self.enter("random_curve(4, 99); 1/0")
        self.reload()
        self.abandon("random_curve(4, 99); ")
        self.enter("[random_braid(5, 30), seed()]")
        seen = self.results()
        self.assertEqual(self.receive(self.link()), [seen[0], seen[-1]])

    def test_it_starts_where_the_entries_shown_do(self):
        self.enter("digits(7); total = 1; grow(x) = x + sqrt(2)")
        self.browser.script(
            "Promise.all(Array.from({length: 305}, () => enter('total = grow(total); total')))")
        seen = self.results()
        self.assertEqual(len(seen), 300)
        self.assertEqual(self.receive(self.link()), seen)

    def test_the_box_takes_only_what_it_needs(self):
        self.enter("digits(5); rate = 3; f(x) = x * rate; curve(a) = a")
        self.enter("x = 123454321; y = x; k = x")
        self.click("#swaps .above")
        self.browser.script("setInput(arguments[0])",
                            "y = 2; [f(sqrt(y)), [k for k in 1..2], curve(play_M), "
                            "random_braid(4, 20)] # x")
        link = self.link()
        self.assertNotIn("123454321", link)
        self.click("#run")
        seen = self.last_output()
        self.assertEqual(self.receive(link), seen)

    def test_the_sender_is_told_what_cannot_travel(self):
        self.drop("big.csv", "a\n" + "1\n" * 20000)
        self.enter('T = read_table("big.csv"); n = length(T)')
        self.enter("n + 1")
        self.enter("T[n]")
        link = self.link()
        self.assertRegex(self.card("1 of your entries"),
                         r"(?s)Left out.*T = read_table.*T\[n\].*big.csv is too large")
        self.browser.script("setInput('length(T)')")
        self.click("#link")
        self.assertIn("length(T)", self.card("No link"))
        self.assertEqual(self.receive(link), ["20001"])

    def test_a_trial_that_never_ends_can_be_left(self):
        self.browser.script("setInput('while true { }')")
        self.click("#link")
        self.choose("Link to the text alone")
        self.assertIn("need not give your results", self.card("text alone"))
        self.assertIn("#script=while%20true", self.texts("#offer pre")[0])

    def test_only_a_link_from_the_disk_is_said_to_be_of_no_use(self):
        for scheme in ("file", "http"):
            self.browser.open(address_of(PAGE, scheme))
            self.enter("1")
            self.link()
            self.assertEqual("Others cannot open" in self.card("A link"), scheme == "file")

    def test_the_first_format_opens_as_its_sender_saw_it(self):
        self.browser.open(address_of(PAGE) + "#script=x%20%3D%20%2250%25%20%2B%20%C3%A9%26%22%0Ax")
        self.assertEqual(wait_for(lambda: self.texts("#offer pre")), ['x = "50% + é&"\nx'])
        code = "[sqrt(2), random_curve(4, 99)]"
        self.assertEqual(self.receive(f"{address_of(PAGE)}#script={quote(code)}", "digits(5)"),
                         [self.output("seed(0); " + code)])

    def test_the_second_format_opens_unless_it_is_cut_short(self):
        link = (address_of(PAGE) + "#entry=x%20%3D%202&given=%23%20dyn%20session%2C%20format%201%0A"
                "n%20%3D%205%0A%23%20end%20of%20session%0A&entry=load(%22a.dyn%22)"
                "&file=a.dyn%2FeCAqIG4K&end=")
        self.assertEqual(self.receive(link), ["10"])
        self.browser.open(link[:-9])
        self.assertNotIn("Run it", self.card("cut short"))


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

    def test_the_playgrounds_braid_has_its_strands(self):
        self.assertEqual(self.enter("strands(play_b)"), ["4"])
        for label in ("1 and 2 counter-clockwise", "2 and 3 clockwise"):
            self.click(f"#swaps [aria-label='Swap {label}']")
        self.assertEqual(self.facts()[2], "reducible, dilatation 2.6180")
        self.assertEqual(self.enter("classify(play_b)"), ['"reducible"'])

    def test_the_users_functions_count_only_in_what_the_user_types(self):
        self.assertEqual(self.enter(
            "braid(x) = { 0 }; curve(x) = { elementary(3, 1, 2) }; punctures(x) = { 9 }\n"
            "i(x, y) = { 7 }; digits(x) = { 0 }; seed(x) = { 1/0 }; str(x) = { 0 }"), [])
        self.reload()
        self.click("#playground summary")
        for field in ("#play-start", "#play-other"):
            self.browser.use(field, "clear", {})
            self.browser.use(field, "value", {"text": "curve(0)"})
        self.press(ENTER)
        wait_for(lambda: len(self.texts("#swaps button")) == 4)
        self.click("#swaps .above")
        self.assertEqual(self.facts()[3], "0")
        self.assertEqual(self.enter("[strands(play_b), play_L == curve(0), i(0, 0)]"),
                         ["[3, true, 7]"])
        self.drop("a.dyn",
                  "length(x) = { 2 }\n#? answer == length(0) * i(play_L, sigma(2) * play_L)")
        self.choose("Run this step")
        self.assertEqual([self.verdict(answer) for answer in ("14", "i(0, 0) - 3")],
                         ["Not yet. Try again.", "Right."])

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
        self.card("A link")
        link, = self.texts("#offer pre")
        copy = self.browser.download("//button[text()='Save a page with it']", "class.html")
        self.assertNotIn("123454321", copy.read_text())
        self.assertNotIn("%20hidden", link)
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

    def titles(self):
        self.settle()
        return [title for title in self.texts("#lesson-choice option")[1:]
                if not title.startswith("Lesson ")]

    def save_page(self, label="Save a page with it"):
        saved = self.browser.download(f"//button[text()='{label}']", "class.html")
        self.card("class.html holds")
        return saved.rename(self.folder / f"{len(list(self.folder.iterdir()))}.html")

    def test_a_handout_holds_only_what_was_chosen_and_lists_it(self):
        self.drop("exam.dyn", "# Exam solutions\n\nmarks = 123454321")
        self.choose("Run it")
        self.drop("week.dyn", '# Week 1\n\n6 * 7 #> 42 is secret\nload("exam.dyn")')
        alone = self.save_page()
        self.assertEqual(self.texts("#offer b"), ["Week 1"])
        self.assertIn("does not hold the file exam.dyn", self.card("holds"))
        self.assertNotRegex(alone.read_text(), "Exam solutions|123454321|is secret|Lesson 1")
        self.choose("Choose other lessons")
        self.click("//label[contains(., 'Exam')]/input")
        both = self.save_page("Save the page")
        self.assertEqual(self.texts("#offer b"), ["Exam solutions", "Week 1"])
        self.become_another_user()
        self.browser.open(address_of(both))
        self.assertEqual(self.titles(), ["Exam solutions", "Week 1"])

        self.enter("private = 987656789")
        used = self.folder / "as the browser saves it.html"
        used.write_text(self.browser.script("document.documentElement.outerHTML"))
        self.browser.open(address_of(used))
        self.drop("next.dyn", "# Week 2\n\n1")
        self.assertNotRegex(self.save_page().read_text(), "Exam solutions|Week 1|987656789")

    def test_a_lesson_replaces_only_the_one_from_the_file_that_it_replaces(self):
        for name, script in (("a.dyn", "# First\n# One?\n#? answer == 1"),
                             ("b.dyn", "# Second\n#? answer == 2"), ("c.dyn", "#? answer == 3"),
                             ("d.dyn", "#? answer == 4"), ("e.dyn", "# First\n\n5"),
                             ("f.dyn", "# First\n\n5")):
            self.drop(name, script)
        rest = ["A script", "A script (2)", "First (2)"]
        self.assertEqual(self.titles(), ["First", "Second", *rest])
        self.drop("b.dyn", "# Mended\n#? answer == 6", replacing=True)
        self.reload()
        self.assertEqual(self.titles(), ["First", "Mended", *rest])
        self.assertEqual(self.verdict("6"), "Right.")

    def test_a_stored_lesson_does_not_hide_a_handouts(self):
        self.drop("a.dyn", "# Week\n\n1")
        self.drop("a.dyn", "# Week\n\n2", replacing=True)
        handout = self.save_page()
        self.browser.open(address_of(handout))
        self.settle()
        self.browser.script("""(state.lessons = [{name: 'Week', script: '# Week\\n\\n1'}],
                               isUsed = true, keepWork())""")
        self.reload()
        self.assertEqual(self.titles(), ["Week", "Week (2)"])
        self.click("#lesson-choice option:nth-child(3)")
        self.assertEqual(self.texts("#lesson pre"), ["2"])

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
