#include "lang/teaching/advice.h"

#include <string.h>

/* Names, each between spaces, and what to do instead. */
static const char *const function_habits[][2] = {
    {" len size numel ", "write length(x)"},
    {" range srange xrange arange linspace ", "write 1..n, which has both its ends"},
    {" inv ", "write inverse(b), or b^-1"},
    {" perm ", "write permutation(b)"},
    {" intersection intersection_number geometric_intersection ",
     "write i(L, M) for multicurves, or intersect(s, t) for sets"},
    {" compact simplify ", "write shorten(b), or normal_form(b) for a standard word"},
    {" databraid ", "write T = read_trajectories(file), and then braid(T) and crossing_times(T)"},
    {" alexpoly alexander_polynomial ", "write alexander(b)"},
    {" jones_polynomial ", "write jones(b)"},
    {" burau_matrix ", "write burau(b)"},
    {" conjtest is_conjugated conjugating_braid ", "write is_conjugate(b, c), or conjugator(b, c)"},
    {" polyval subst subs ", "write evaluate(p, x)"},
    {" intaxis ", "write axis_crossings(L)"},
    {" minlength ", "write min_length(L)"},
    {" left_normal_form ", "write normal_form(b)"},
    {" exponent_sum ", "write writhe(b)"},
    {" Tietze ", "write word(b)"},
    {" loop lamination ", "write curve(a; b)"},
    {" BraidGroup Braid BR ", "write braid(1, -2), or braid(\"...\") for a pasted word"},
    {" train tntype thurston_type nielsen_thurston_type is_pseudo_anosov is_pseudoanosov "
     "is_periodic is_reducible ",
     "write classify(b)"},
    {" stretch_factor ", "write dilatation(b)"},
    {" encode_twist dehn_twist ", "write twist(C)"},
    {" istrivial ", "write b == braid()"},
    {" ispure ", "write permutation(b) == 1..strands(b)"},
    {" sorted vecsort sortrows ", "write sort(xs), or sort(xs, f)"},
    {" reversed fliplr flip ", "write reverse(x)"},
    {" append push extend concat ", "write xs += [x]"},
    {" add union ", "write s + t, or s += [x]"},
    {" setdiff difference remove ", "write s - t"},
    {" ismember contains isKey ", "write x in xs"},
    {" get ", "write try(d[k], fallback)"},
    {" map apply arrayfun cellfun vector ", "write [f(x) for x in xs]"},
    {" filter find ", "write [x for x in xs if f(x)]"},
    {" zip enumerate ", "write [[xs[k], ys[k]] for k in 1..length(xs)]"},
    {" zeros ones ", "write [0 for k in 1..n]"},
    {" prod ", "write product(xs)"},
    {" mod rem ", "write x % y"},
    {" pow power ", "write x^y"},
    {" int ", "write floor(x), or number(text)"},
    {" float double N RR vpa ", "write real(x), or number(text)"},
    {" ln ", "write log(x)"},
    {" num2str string repr Str format sprintf ", "write str(x), or fixed(x, places)"},
    {" str2num str2double ", "write number(text)"},
    {" strsplit ", "write split(text, separator)"},
    {" disp display printf fprintf println echo ", "write print(x, y)"},
    {" show view ", "write draw(x), or print(latex(x))"},
    {" semilogy ", "write plot(xs, ys, log = true)"},
    {" write writetable writematrix csvwrite savetxt to_csv ",
     "write write_table(file, rows), write_curves(file, Ls) or save(file)"},
    {" read open readtable readmatrix csvread loadtxt read_csv ",
     "write read_table(file), read_curves(file), read_braids(file) or load(file)"},
    {" error raise ", "write assert(condition, \"why\")"},
    {" rand random randint randi ", "write random_braid(n, length) or random_curve(n, bound)"},
    {" tic toc timeit ", "write time(expression)"},
    {" who whos dir ", "type vars"},
    {" exit ", "to leave, type quit"},
};

/* Most of the names above would be a variable's as readily, and so get no advice as one. */
static const char *const variable_habits[][2] = {
    {" ans ", "it is the last value shown, and none has been"},
    {" dyn ", "if this line was pasted, leave out the prompt"},
    {" exit ", "to leave, type quit"},
    {" True ", "write true"},
    {" False ", "write false"},
    {" Pi PI ", "write pi"},
    {" end ", "the last item is xs[-1], and a block goes in { }"},
    {" who whos ", "type vars"},
    {" len ", "the function is length"},
};

static const char *find_habit(const char *const (*habits)[2], size_t count, const char *spelling) {
    char spaced[40];
    if (snprintf(spaced, sizeof spaced, " %s ", spelling) >= (int)sizeof spaced)
        return NULL;
    for (size_t k = 0; k < count; k++)
        if (strstr(habits[k][0], spaced) != NULL)
            return habits[k][1];
    return NULL;
}

const char *advice_on_habit(const char *spelling) {
    return find_habit(function_habits, COUNT_OF(function_habits), spelling);
}

value *fail_unknown_variable(interpreter *in, span where, const name *n) {
    const char *advice = find_habit(variable_habits, COUNT_OF(variable_habits), n->spelling);
    if (advice != NULL)
        return fail(in, where, "%s is not defined; %s", n->spelling, advice);
    const name *similar = name_suggest(&in->names, n->spelling, is_variable);
    if (similar == NULL && strlen(n->spelling) > 4) /* shorter names are near to some function's */
        similar = name_suggest(&in->names, n->spelling, is_function);
    if (similar != NULL)
        return fail(in, where, "%.80s is not defined; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, where, "%.80s is not defined; give it a value first, with %.80s = ...",
                n->spelling, n->spelling);
}

static bool can_be_called(const name *n) {
    return is_function(n) || (is_variable(n) && meaning_of(n)->global.boxed->kind == KIND_FUNCTION);
}

value *fail_unknown_function(interpreter *in, span where, const name *n, bool holds_value) {
    if (holds_value)
        return fail(in, where,
                    "%.80s is a variable, not a function; index a list with [ ], and "
                    "multiply or act with *",
                    n->spelling);
    if (advice_on_habit(n->spelling) != NULL)
        return fail(in, where, "there is no function %s; %s", n->spelling,
                    advice_on_habit(n->spelling));
    const name *similar = name_suggest(&in->names, n->spelling, can_be_called);
    if (similar != NULL)
        return fail(in, where, "there is no function %s; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, where, "there is no function %.80s; type help for a list", n->spelling);
}
