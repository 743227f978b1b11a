/* From the arguments of plot to numbers that a picture can hold. */
#include <math.h>
#include <string.h>

#include "lang/builtins/drawing.h"

/* The lists of numbers that share one axis, and what is made of them. */
typedef struct {
    const call *call;
    size_t argument;
    value *lists;
    double *numbers; /* of all the lists, one after another */
    text name;
} measure;

static void measure_clear(measure *m) {
    value_release(m->lists);
    memory_free(m->numbers);
    text_clear(&m->name);
}

static bool check_number(const measure *m, const value *x, size_t k, bool logarithmic) {
    const call *c = m->call;
    if (!value_is(x, KINDS_NUMBER))
        return fail_argument(
            c, m->argument, "a plot needs numbers, but item %zu is %s%s", k + 1,
            kinds_phrase(x->kind).words,
            x->kind == KIND_LIST
                ? "; give the x's and the y's as two lists, or several series as a dictionary"
                : "");
    if (logarithmic && (x->kind == KIND_REAL ? mpfr_sgn(&x->real->left) : mpq_sgn(x->number)) <= 0)
        return fail_argument(c, m->argument,
                             "a log scale needs positive numbers, but item %zu is %s", k + 1,
                             brief(x).words);
    return keep_going(c->in, c->where);
}

/* Sets result to x - origin, roughly. Between exact numbers the subtraction is exact. */
static void approximate_from(mpfr_ptr result, const value *x, const value *origin) {
    if (origin != NULL) {
        RATIONALS(difference);
        mpq_sub(difference, x->number, origin->number);
        mpfr_set_q(result, difference, MPFR_RNDN);
    } else if (x->kind == KIND_REAL) {
        mpfr_add(result, &x->real->left, &x->real->right, MPFR_RNDN);
        mpfr_div_2ui(result, result, 1, MPFR_RNDN);
    } else {
        mpfr_set_q(result, x->number, MPFR_RNDN);
    }
}

/* The power of ten that brings the largest within reach of a double. */
static long common_exponent(const measure *m, const value *origin, mpfr_ptr x) {
    enum { SAFE_BINARY_EXPONENT = 600 };
    long largest = LONG_MIN;
    for (value *const *list = m->lists->items; list < m->lists->items + m->lists->count; list++) {
        for (size_t k = 0; k < (*list)->count; k++) {
            approximate_from(x, (*list)->items[k], origin);
            largest = !mpfr_zero_p(x) && mpfr_get_exp(x) > largest ? mpfr_get_exp(x) : largest;
        }
    }
    return largest == LONG_MIN || labs(largest) < SAFE_BINARY_EXPONENT
               ? 0
               : (long)((double)largest * log10(2));
}

/* Gives whether the numbers are spread widely enough for ticks to tell them apart. */
static bool fill_numbers(measure *m, axis *a, const value *origin) {
    mpfr_t x, scale;
    mpfr_inits2(64, x, scale, NULL);
    a->exponent = a->logarithmic ? 0 : common_exponent(m, origin, x);
    mpfr_set_si(scale, -a->exponent, MPFR_RNDN);
    mpfr_exp10(scale, scale, MPFR_RNDN);
    double *next = m->numbers, low = INFINITY, high = -INFINITY;
    for (value *const *list = m->lists->items; list < m->lists->items + m->lists->count; list++) {
        for (size_t k = 0; k < (*list)->count; k++, next++) {
            approximate_from(x, (*list)->items[k], origin);
            mpfr_mul(x, x, scale, MPFR_RNDN);
            long exponent = 0;
            const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
            *next = a->logarithmic ? log10(mantissa) + (double)exponent * log10(2)
                                   : mpfr_get_d(x, MPFR_RNDN);
            low = fmin(low, *next);
            high = fmax(high, *next);
        }
    }
    mpfr_clears(x, scale, NULL);
    return high - low > 1e-9 * fmax(fabs(low), fabs(high));
}

static bool measure_axis(measure *m, axis *a) {
    const value *first = m->lists->items[0]->count > 0 ? m->lists->items[0]->items[0] : NULL;
    size_t total = 0;
    bool exact = true, varied = false;
    a->whole = true;
    for (value *const *list = m->lists->items; list < m->lists->items + m->lists->count; list++) {
        total += (*list)->count;
        if ((*list)->count == 0 || total > MAX_PLOTTED_POINTS)
            return fail_argument(m->call, m->argument,
                                 "a plot needs some numbers in each series, and at most %d in all",
                                 MAX_PLOTTED_POINTS);
        for (size_t k = 0; k < (*list)->count; k++) {
            const value *x = (*list)->items[k];
            if (!check_number(m, x, k, a->logarithmic))
                return false;
            a->whole &= x->kind == KIND_INTEGER;
            exact &= x->kind != KIND_REAL;
            varied |= exact && !mpq_equal(x->number, first->number);
        }
    }
    m->numbers = memory_new(total, sizeof(double));
    if (!fill_numbers(m, a, NULL) && exact && varied && !a->logarithmic) {
        fill_numbers(m, a, first);
        text_printf(&m->name, "%sdifference from %s", m->name.length > 0 ? ": " : "",
                    brief(first).words);
    }
    a->name = m->name.length > 0 ? m->name.bytes : NULL;
    return true;
}

/* An axis is named after the variable that holds its numbers. */
static measure measure_new(const call *c, size_t argument, bool named) {
    measure m = {c, argument, list_new(1)};
    const node *written = argument_syntax(c, argument);
    if (named && written != NULL && written->kind == NODE_VARIABLE)
        add_argument_text(&m.name, c, argument);
    return m;
}

static value *counting_numbers(const value *lists) {
    value *list = list_new(0);
    for (size_t k = 0; k < lists->count; k++)
        while (list->count < min_size(lists->items[k]->count, MAX_PLOTTED_POINTS))
            list_add(list, value_size(list->count + 1));
    return list;
}

/* The legend's words go in `names`. */
static void gather_series(const call *c, measure *up, value *names) {
    enum { LONGEST_NAME = 200 };
    const value *ys = c->arguments[up->argument];
    if (ys->kind == KIND_LIST)
        list_add(up->lists, value_retain(ys));
    else if (ys->count == 0 || ys->count > MAX_SERIES)
        fail_argument(c, up->argument,
                      "a plot holds from 1 to %d series, but this dictionary has %zu", MAX_SERIES,
                      ys->count);
    for (size_t k = 0; ys->kind == KIND_DICT && k < ys->count && c->in->flow == FLOW_NORMAL; k++) {
        const value *key = ys->keys->items[k];
        list_add(up->lists, value_retain(ys->items[k]));
        list_add(names, key->kind == KIND_STRING && key->characters <= LONGEST_NAME
                            ? value_retain(key)
                            : value_string(brief(key).words));
        if (ys->items[k]->kind != KIND_LIST)
            fail_argument(c, up->argument,
                          "each series must be a list, but %s is %s; for one series, write "
                          "plot(keys(d), values(d))",
                          brief(key).words, kinds_phrase(ys->items[k]->kind).words);
    }
}

static bool gather_lists(const call *c, measure *across, measure *up, value *names) {
    gather_series(c, up, names);
    if (c->in->flow != FLOW_NORMAL)
        return false;
    list_add(across->lists,
             up->argument == 1 ? value_retain(c->arguments[0]) : counting_numbers(up->lists));
    for (size_t k = 0; k < up->lists->count && up->argument == 1; k++)
        if (up->lists->items[k]->count != c->arguments[0]->count)
            return fail_call(c, "there are %zu x's, but %zu y's", c->arguments[0]->count,
                             up->lists->items[k]->count);
    return true;
}

static bool gather_growth(const call *c, measure *across, measure *up) {
    value *times = list_new(0), *lengths = list_new(0);
    const bool found = measure_growth(c, times, lengths);
    list_add(across->lists, times);
    list_add(up->lists, lengths);
    text_add(&across->name, c->arguments[0]->paths.table->is_dated ? "seconds since 1970" : "time");
    text_add(&up->name, "length of the curve");
    return found;
}

size_t render_plot(destination *to, plot *p) {
    plot_fit(p);
    if (to->pen == NULL)
        return print_plot(&to->picture, p, to->screen);
    draw_plot(&to->picture, to->pen, p, to->title.bytes);
    return 0;
}

static size_t plot_series(destination *to, plot p, measure *across, measure *up,
                          const value *names) {
    if (!measure_axis(up, &p.up) || !measure_axis(across, &p.across))
        return 0;
    series all[MAX_SERIES];
    for (const double *y = up->numbers; p.series_count < up->lists->count;
         y += all[p.series_count++].count)
        all[p.series_count] =
            (series){names->count == 0 ? NULL : names->items[p.series_count]->string.bytes,
                     across->numbers, y, up->lists->items[p.series_count]->count};
    p.series = all;
    return render_plot(to, &p);
}

value *run_plot(const call *c) {
    enum { FILE_NAME = 2, LOG };
    const size_t ys = optional_argument(c, 1) != NULL && c->arguments[1]->kind != KIND_STRING;
    const bool is_growth = c->arguments[0]->kind == KIND_TRAJECTORIES;
    if (is_growth != (c->arguments[ys]->kind == KIND_CURVE))
        return fail_call(c, "plot(T, L) shows how trajectories stretch a multicurve, and needs "
                            "both; draw shows either alone");
    if (ys == 1 && c->arguments[0]->kind == KIND_DICT)
        return fail_argument(c, 0, "the x's must be a list");
    plot p = {.up.logarithmic = is_chosen(c, LOG)};
    const bool has_file = c->count > ys + 1;
    if (ys == 0 && c->count > FILE_NAME && c->arguments[1] != NULL)
        return fail_argument(c, FILE_NAME, "the file is already given%s",
                             advice_on_options(c).words);
    destination to;
    if (!destination_init(&to, c, has_file ? c->count - 1 : 0))
        return NULL;
    text_truncate(&to.title, 0);
    add_argument_text(&to.title, c, ys);
    measure across = measure_new(c, 0, ys == 1 && !is_growth),
            up = measure_new(c, ys, c->arguments[ys]->kind == KIND_LIST);
    OWNED(value) *names = list_new(0);
    const bool gathered =
        is_growth ? gather_growth(c, &across, &up) : gather_lists(c, &across, &up, names);
    const size_t columns = gathered ? plot_series(&to, p, &across, &up, names) : 0;
    measure_clear(&across);
    measure_clear(&up);
    return deliver_picture(&to, c, columns);
}
