#include "draw/animation.h"

#include "core/braids/braid.h"
#include "draw/disk.h"

// clang-format off
static const char page_style[] =
    "html { font: clamp(16px, 3vmin, 40px)/1.35 Helvetica, Arial, sans-serif; }\n"
    "body { margin: 0; padding: .5rem 1rem; height: 100vh; box-sizing: border-box; display: flex;\n"
    "  flex-direction: column; gap: .35rem; text-align: center; color: #1a1a1a; background: #fff; }\n"
    "h1 { margin: 0; font-size: 1.1rem; overflow-wrap: anywhere; }\n"
    "#frame { flex: 1; min-height: 0; display: flex; flex-direction: column; gap: .35rem; }\n"
    "#frame svg { flex: 1; min-height: 0; width: 100%; height: 100%; }\n"
    "p { margin: 0; }\n"
    ".facts { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 2rem; }\n"
    ".coordinates { font-family: monospace; font-size: 1.1rem; overflow-wrap: anywhere; }\n"
    ".coordinates span { display: inline-block; width: 1.4em; height: .3em; margin: .2em .4em; }\n"
    ".count { font-weight: bold; font-size: 1.1rem; }\n"
    "#word { flex: none; font-size: 1.4rem; white-space: nowrap; overflow-x: auto; padding: .2em; }\n"
    "#word span { padding: .1em .25em .25em; border-radius: .2em; color: #6b6b6b; }\n"
    "#word .done { color: #1a1a1a; }\n"
    "#word .current { color: #fff; background: #1a1a1a; }\n"
    "sub, sup { line-height: 0; }\n"
    "button { font: inherit; min-width: 6em; padding: .2em; margin: 0 .2em; }\n"
    "#step { display: inline-block; min-width: 8em; }\n";

static const char page_script[] =
    "const frames = document.querySelectorAll('template');\n"
    "const letters = [...document.querySelectorAll('#word span')].reverse();\n"
    "/** @type {(id: string) => HTMLButtonElement} */\n"
    "const part = id => document.getElementById(id);\n"
    "/** @type {number} */ let step = 0;\n"
    "/** @type {number} */ let timer = 0;\n"
    "/** @param {number} wanted */\n"
    "function show(wanted) {\n"
    "  step = Math.max(0, Math.min(wanted, letters.length));\n"
    "  part('frame').replaceChildren(frames[step].content.cloneNode(true));\n"
    "  letters.forEach((letter, k) => {\n"
    "    letter.className = k === step - 1 ? 'current' : k < step ? 'done' : '';\n"
    "  });\n"
    "  letters[Math.max(step - 1, 0)]?.scrollIntoView({inline: 'center', block: 'nearest'});\n"
    "  part('step').textContent = `step ${step} of ${letters.length}`;\n"
    "  part('previous').disabled = step === 0;\n"
    "  part('next').disabled = step === letters.length;\n"
    "  if (step === letters.length) pause();\n"
    "}\n"
    "/** @returns {void} */\n"
    "function pause() {\n"
    "  clearInterval(timer);\n"
    "  timer = 0;\n"
    "  part('play').textContent = 'Play';\n"
    "}\n"
    "/** @returns {void} */\n"
    "function playOrPause() {\n"
    "  if (timer) return pause();\n"
    "  timer = setInterval(() => show(step + 1), 1000);\n"
    "  part('play').textContent = 'Pause';\n"
    "  show(step === letters.length ? 0 : step + 1);\n"
    "}\n"
    "/** @param {number} wanted */\n"
    "function go(wanted) {\n"
    "  pause();\n"
    "  show(wanted);\n"
    "}\n"
    "part('previous').onclick = () => go(step - 1);\n"
    "part('next').onclick = () => go(step + 1);\n"
    "part('play').onclick = playOrPause;\n"
    "document.onkeydown = event => {\n"
    "  const wanted = {ArrowLeft: step - 1, PageUp: step - 1, ArrowRight: step + 1,\n"
    "                  PageDown: step + 1, Home: 0, End: letters.length}[event.key];\n"
    "  if (event.altKey || event.ctrlKey || event.metaKey) return;\n"
    "  if (wanted !== undefined) go(wanted);\n"
    "  else if (event.key === ' ' && event.target.tagName !== 'BUTTON') playOrPause();\n"
    "  else return;\n"
    "  event.preventDefault();\n"
    "};\n"
    "show(0);\n";
// clang-format on

void animation_head(text *out, const char *title, const int32_t *letters, size_t length) {
    text_add(out,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    add_markup_text(out, title);
    text_printf(out, "</title>\n<style>\n%s</style>\n<h1>", page_style);
    add_markup_text(out, title);
    text_add(out, "</h1>\n<div id=\"frame\"></div>\n<p id=\"word\">");
    for (size_t k = 0; k < length; k++)
        text_printf(out, "<span>&sigma;<sub>%zu</sub>%s</span>", letter_generator(letters[k]),
                    letters[k] < 0 ? "<sup>&minus;1</sup>" : "");
    text_printf(out, " <small>%s</small></p>\n", length > 0 ? "&larr; acts first" : "no moves");
    text_add(
        out,
        "<p><button id=\"previous\">Previous</button><button id=\"play\">Play</button>"
        "<button id=\"next\">Next</button><span id=\"step\" aria-live=\"polite\"></span></p>\n");
}

void animation_frame(text *out, const layout *l, const size_t *most_points, const text *captions) {
    text_add(out, "<template>\n");
    draw_disk(out, &svg_pen, l,
              (disk_options){.title = captions[0].bytes, .most_points = most_points});
    text_add(out, "<div class=\"facts\">\n");
    for (size_t k = 0; k < l->curve_count; k++) {
        text_add(out, "<p class=\"coordinates\">");
        if (l->curve_count > 1)
            text_printf(out, "<span style=\"background: #%06x\"></span>", palette(k));
        add_markup_text(out, captions[k].bytes);
        text_add(out, "</p>\n");
    }
    if (l->curve_count > 1)
        text_printf(out, "<p class=\"count\">%zu crossing%s</p>\n", l->crossing_count,
                    l->crossing_count == 1 ? "" : "s");
    text_add(out, "</div>\n</template>\n");
}

void animation_tail(text *out) {
    text_printf(out, "<script>\n%s</script>\n</html>\n", page_script);
}
