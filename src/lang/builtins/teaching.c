#include "lang/builtins/drawing.h"
#include "lang/operations/operators.h"
#include "lang/runtime/output.h"
#include "lang/teaching/explain.h"

static value *run_explain(const call *c) {
    const dyn_curve *first = c->arguments[0]->curve;
    const dyn_curve *second = c->count == 2 ? c->arguments[1]->curve : NULL;
    text story = {0};
    const bool told = (second == NULL || same_disk(c->in, c->where, first->n, second->n)) &&
                      call_succeeded(c, explain(&story, first, second, &c->in->monitor)) &&
                      output_text(c->in, c->where, &story);
    text_clear(&story);
    return nothing_if(told);
}

// clang-format off
static const builtin table[] = {
    {"draw", run_draw,
     {{"x", KIND_CURVE | KIND_LIST | KIND_BRAID | KIND_TRAJECTORIES}, {"file", KIND_STRING, OPTIONAL},
      {"option", KIND_STRING, OPTIONAL}},
     "Draws a multicurve, a list of them, a braid or trajectories: in the terminal, or in a file whose name ends "
     "in .svg, .png, .pdf or .tikz. Multicurves are drawn with the fewest crossings, each marked. A last "
     "argument `\"arcs\"` adds the alpha and beta arcs with their counts.",
     "draw(curve(0; 1), \"round.svg\", \"arcs\")", "",
     .usage = "draw(x), draw(x, file), draw(x, file, \"arcs\")"},
    {"plot", run_plot,
     {{"xs", KIND_LIST | KIND_DICT | KIND_TRAJECTORIES},
      {"ys", KIND_LIST | KIND_DICT | KIND_STRING | KIND_CURVE, OPTIONAL},
      {"file", KIND_STRING, OPTIONAL}, {"option", KIND_STRING, OPTIONAL}},
     "Plots numbers against their positions, or against xs: in the terminal, or in any kind of file "
     "that `draw` writes. A dictionary of lists gives named series. A last argument `\"log\"` gives "
     "the y's a logarithmic scale. `plot(T, L)` shows the `min_length` of a multicurve against time, "
     "as trajectories stretch it.",
     "plot(dict([[\"squares\", [k^2 for k in 1..9]]]), \"squares.svg\", \"log\")", "",
     BUILTIN_REPLACEABLE, "plot(ys), plot(xs, ys), plot(xs, ys, file), plot(xs, ys, file, \"log\"), plot(T, L)"},
    {"explain", run_explain, {{"L", KIND_CURVE}, {"M", KIND_CURVE, OPTIONAL}},
     "Goes through the relaxation of L move by move, or with M through all six steps of the "
     "intersection algorithm, in the paper's order and notation.",
     "explain(curve(2; 0))",
     "Cumplido's relaxation (Algorithm 12), in extended coordinates (a_0..a_2; b_0..b_2).\n"
     "  L = (0, 2, 0; -2, 0, 2)\n"
     "  While some a_j > a_(j-1), apply sigma_j for the least such j.\n"
     "   1. a_1 = 2 > a_0 = 0,     so sigma_1 gives (0, 0, 0; 0, -2, 2)\n"
     "  Every a is 0, so this is relaxed: L' = (0, 0, 0; 0, -2, 2)\n"
     "  With the first move on the right, relax(L) = braid(1).\n"
     "  L' = 2 L_(2,3), where L_(i,j) is the round curve about punctures i to j."},
    {"animate", run_animate,
     {{"L", KIND_CURVE | KIND_LIST}, {"b", KIND_BRAID | KIND_STRING},
      {"file", KIND_STRING, OPTIONAL}},
     "Writes one HTML page that steps through the relaxation of L, or through the letters of b. "
     "Given a list of multicurves, it relaxes the first, carries the others along, and counts "
     "their crossings.",
     "animate([curve(1, -1; 0, 2), curve(2, 0; -1, 3)], \"relaxing.html\")", "",
     .usage = "animate(L, file), animate([L, M], file), animate(L, b, file)"},
    {NULL},
};
// clang-format on

const builtin_group teaching_builtins = {"Pictures", table};
