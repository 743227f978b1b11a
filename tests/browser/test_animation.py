"""animate's page in a browser."""
import flows
from harness import main
from webdriver import END, HOME, LEFT, RIGHT, BrowserCase, wait_for

# Each strand as the cyclic word of the gaps through which it crosses the diameter, once every
# crossing that could be pulled away is gone. That word is the curve, up to isotopy.
WORDS = """((picture, move) => {
    const xs = [...picture.querySelectorAll('.puncture')].map(p => measure(p, 'cx'));
    return [...picture.querySelectorAll('.strand')].map(path => {
        const points = dragged(path.getAttribute('d'), move, 0.3).slice(1), word = [];
        points.forEach(([x, y], k) => {
            const gap = xs.filter(puncture => puncture < x).length;
            if ((y > 1e-6) === (points.at(k - 1)[1] > 1e-6)) return;
            if (word.length && word.at(-1)[0] === gap) word.pop(); else word.push([gap, y > 1e-6]);
        });
        while (word.length > 1 && word[0][0] === word.at(-1)[0]) word.pop(), word.shift();
        const backwards = word.map(([gap, down]) => [gap, !down]).reverse();
        const turns = w => w.map((_, k) => [...w.slice(k), ...w.slice(0, k)].join());
        return [word, backwards].flatMap(turns).sort()[0];
    }).sort();
})"""


class Animation(BrowserCase):
    def open(self, code):
        self.output(code)
        self.browser.open((self.folder / "a.html").as_uri())

    def test_crossings_stay_while_the_curve_becomes_round(self):
        self.open('animate([curve(1, -1; 0, 2), curve(2, 3; -1, -3)], "a.html")')
        texts, marked = self.browser.texts, []
        for step in range(9):
            self.assertEqual(texts("#step, .count"), ["44 crossings", f"step {step} of 8"])
            self.assertEqual(len(texts(".crossing")), 44)
            marked += texts(".current")
            self.browser.press(RIGHT)
        self.assertEqual(marked, [f"σ{j}" for j in (1, 3, 2, 1, 1, 2, 3, 3)])
        self.assertEqual(texts(".coordinates")[0], "curve(0, 0; -1, 1)")
        self.assertEqual(self.browser.script("performance.getEntriesByType('resource').length"), 0)
        self.assertTrue(self.browser.script("document.documentElement.scrollHeight <= innerHeight"))

    def test_a_dragged_curve_is_the_next_one(self):
        for seed in range(6):
            n = 3 + seed % 3
            self.open(f'seed({seed})\n'
                      f'animate(random_curve({n}, 2), random_braid({n}, 5), "a.html")')
            for step in range(5):
                before, after = (f"templates[{k}].content.firstElementChild"
                                 for k in (step, step + 1))
                swap = f"swapMotion({before}, word[{step}], 1)"
                pulled = self.browser.script(f"{WORDS}({before}, {swap})")
                self.assertEqual(pulled, self.browser.script(f"{WORDS}({after}, p => p)"))

    def test_rods_move_and_keep_their_colours(self):
        self.open('animate(curve(0; -1), braid(2, 1), "a.html")')
        rods = """[...document.querySelectorAll('#stage svg:%s-child .puncture')]
                  .map(p => [p.getAttribute('fill'), Math.sign(Math.round(measure(p, 'cy')))])"""
        (first, _), (second, _), (third, _) = self.browser.script(rods % "first")
        self.browser.script("void (performance.now = () => window.now), window.now = 0")
        self.browser.press(RIGHT)
        self.browser.script("window.now = SWAP_MILLISECONDS / 3")
        wait_for(lambda: self.browser.script(rods % "last") == [[first, 1], [second, -1],
                                                                [third, 0]])
        self.browser.script("window.now = SWAP_MILLISECONDS")
        wait_for(lambda: len(self.browser.texts("#stage svg")) == 1)
        self.assertEqual(self.browser.script(rods % "last"), [[second, 0], [first, 0], [third, 0]])
        self.assertEqual(len({first, second, third}), 3)

    def test_buttons_and_keys(self):
        self.open('animate(curve(0; -1), braid(2, -2, 1), "a.html")')
        click, press = self.browser.click, self.browser.press
        for act, what, step in ((click, "#next", 1), (press, END, 3), (click, "#previous", 2),
                                (press, LEFT, 1), (press, HOME + LEFT, 0)):
            act(what)
            self.assertEqual(self.browser.texts("#step"), [f"step {step} of 3"])
        click("#play")
        wait_for(lambda: self.browser.texts("#play, #step") == ["Play", "step 3 of 3"])

    def test_a_film_of_stirring(self):
        self.open(flows.write(self.folder / "rods.csv", flows.taffy(4)) +
                  'animate(T, elementary(3, 1, 2), "a.html")')
        texts = self.browser.texts
        self.assertIn("time 0", texts("#stage text"))
        self.assertEqual([len(texts("#stage ." + kind)) for kind in ("strand", "particle", "band")],
                         [1, 3, 0])
        self.browser.click("#play")
        wait_for(lambda: "time 0" not in texts("#stage text") and texts("#play") == ["Pause"])
        self.browser.click("#time")
        self.browser.press(END)
        self.assertEqual(texts("#play, #stage .strand"), ["Play"])
        self.assertIn("time 4", texts("#stage text"))
        self.assertTrue(texts("#stage .band"))
        self.assertTrue(self.browser.script("document.documentElement.scrollHeight <= innerHeight"))

    def test_users_text_stays_text(self):
        self.open('f(s) = curve(0; 1); animate(f("<img src=x>"), "a.html")')
        self.assertEqual(self.browser.texts("h1, img"), ['Relaxing f("<img src=x>")'])


main()
