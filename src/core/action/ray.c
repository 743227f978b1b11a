#include "core/action/ray.h"

#include "core/action/update_rule.h"

/* Everything decided so far holds for 0 <= t < end. A negative end is no bound. */
typedef struct {
    mpz_t end, gap, rate;
} horizon;

/* The number value + t·slope. */
typedef struct {
    mpz_t value, slope;
    horizon *horizon;
} ray_t;

/* Keeps only the t with gap + t·rate >= 0, given gap >= 0. */
static void shorten(horizon *h) {
    if (mpz_sgn(h->rate) >= 0)
        return;
    mpz_tdiv_q(h->gap, h->gap, h->rate);
    mpz_ui_sub(h->gap, 1, h->gap);
    if (mpz_sgn(h->end) < 0 || mpz_cmp(h->gap, h->end) < 0)
        mpz_swap(h->end, h->gap);
}

/* Whether gap + t·rate starts out positive. It keeps that sign, or is 0, up to the horizon. */
static bool decide(horizon *h) {
    const bool positive = mpz_sgn(h->gap) != 0 ? mpz_sgn(h->gap) > 0 : mpz_sgn(h->rate) > 0;
    big_negate_if(h->gap, !positive);
    big_negate_if(h->rate, !positive);
    shorten(h);
    return positive;
}

static bool is_positive(const ray_t *x) {
    mpz_set(x->horizon->gap, x->value);
    mpz_set(x->horizon->rate, x->slope);
    return decide(x->horizon);
}

static horizon *measure_gap(const ray_t *x, const ray_t *y) {
    mpz_sub(x->horizon->gap, x->value, y->value);
    mpz_sub(x->horizon->rate, x->slope, y->slope);
    return x->horizon;
}

static void require_greater(const ray_t *x, const ray_t *y) {
    horizon *h = measure_gap(x, y);
    mpz_sub_ui(h->gap, h->gap, 1);
    if (mpz_sgn(h->gap) < 0)
        mpz_set_ui(h->end, 0);
    else
        shorten(h);
}

static void ray_move(ray_t *r, const ray_t *x) {
    big_set(r->value, x->value);
    big_set(r->slope, x->slope);
}

static void ray_add(ray_t *r, const ray_t *x, const ray_t *y) {
    mpz_add(r->value, x->value, y->value);
    mpz_add(r->slope, x->slope, y->slope);
}

static void ray_sub(ray_t *r, const ray_t *x, const ray_t *y) {
    mpz_sub(r->value, x->value, y->value);
    mpz_sub(r->slope, x->slope, y->slope);
}

static void ray_negate_if(ray_t *x, bool wanted) {
    big_negate_if(x->value, wanted);
    big_negate_if(x->slope, wanted);
}

static void ray_max(ray_t *r, const ray_t *x, const ray_t *y) {
    ray_move(r, decide(measure_gap(x, y)) ? x : y);
}

static void ray_min(ray_t *r, const ray_t *x, const ray_t *y) {
    ray_move(r, decide(measure_gap(x, y)) ? y : x);
}

static void ray_add_plus(ray_t *r, const ray_t *x, const ray_t *y) {
    if (is_positive(y))
        ray_add(r, x, y);
    else
        ray_move(r, x);
}

static void ray_sub_plus(ray_t *r, const ray_t *x, const ray_t *y) {
    if (is_positive(y))
        ray_sub(r, x, y);
    else
        ray_move(r, x);
}

#define NUM(name) ray_##name
#include "core/action/update_rule.inc"

/* The coordinates that a word touches: `width` a's from a_first, and as many b's. */
typedef struct {
    size_t first, width;
    ray_t *numbers; /* the a's, the b's, then scratch */
    horizon horizon;
    jump_rule rule;
    dyn_monitor *monitor;
} window;

static void window_clear(window *w) {
    for (size_t k = 0; k < 2 * w->width + UPDATE_SCRATCH; k++)
        mpz_clears(w->numbers[k].value, w->numbers[k].slope, NULL);
    memory_free(w->numbers);
    mpz_clears(w->horizon.end, w->horizon.gap, w->horizon.rate, NULL);
}

static mpz_ptr coordinate(const window *w, dyn_curve *curve, size_t k) {
    return k < w->width ? &curve->a[w->first + k] : &curve->b[w->first + k - w->width];
}

static dyn_status run(const window *w, const dyn_braid *word) {
    if (word->kind == BRAID_PRODUCT) {
        TRY(run(w, word->right));
        return run(w, word->left);
    }
    if (word->kind == BRAID_POWER) {
        for (unsigned long k = mpz_get_ui(word->exponent); k > 0; k--)
            TRY(run(w, word->base));
        return DYN_OK;
    }
    ray_t *a = w->numbers;
    ray_t *b = a + w->width;
    for (size_t k = word->written; k-- > 0;) {
        const size_t j = letter_generator(word->letters[k]) - w->first;
        if (w->rule == CUMPLIDO_MOVES)
            require_greater(&a[j], &a[j - 1]);
        ray_letter(a, b, word->letters[k] > 0 ? (int32_t)j : -(int32_t)j, b + w->width);
        TRY(monitor_step(w->monitor, 32 + 4 * words_in(b[j].value), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status ray_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, jump_rule rule,
                    dyn_monitor *monitor) {
    const size_t width = braid_width(word);
    const size_t total = 2 * width + UPDATE_SCRATCH;
    TRY(need_integers(0, mpz_sizeinbase(count, 2)));
    TRY(need_integers(3 * total, max_size(integers_bits(curve->a + word->lowest - 1, width),
                                          integers_bits(curve->b + word->lowest - 1, width)) +
                                     64));
    OWNED(window) w = {word->lowest - 1, width, memory_new(total, sizeof(ray_t)), .rule = rule,
                       .monitor = monitor};
    horizon *h = &w.horizon;
    mpz_inits(h->end, h->gap, h->rate, NULL);
    mpz_swap(h->end, count);
    for (size_t k = 0; k < total; k++) {
        mpz_inits(w.numbers[k].value, w.numbers[k].slope, NULL);
        w.numbers[k].horizon = h;
        if (k < 2 * width)
            mpz_set(w.numbers[k].value, coordinate(&w, curve, k));
    }

    TRY(run(&w, word)); /* with no slope, to find d */
    OWNED(integer_array) step = integers_new(2 * width);
    for (size_t k = 0; k < 2 * width; k++) {
        mpz_sub(&step[k], w.numbers[k].value, coordinate(&w, curve, k));
        mpz_set(w.numbers[k].value, coordinate(&w, curve, k));
        mpz_set(w.numbers[k].slope, &step[k]);
    }
    TRY(run(&w, word));
    bool linear = mpz_sgn(h->end) > 0;
    for (size_t k = 0; k < 2 * width && linear; k++)
        linear = mpz_cmp(w.numbers[k].slope, &step[k]) == 0;
    if (!linear)
        return DYN_OK;

    const size_t bits = integers_bits(step, 2 * width) + mpz_sizeinbase(h->end, 2);
    TRY(bits > 2 * (size_t)MAX_BITS ? DYN_TOO_LARGE : need_integers(8 * width, bits));
    mpz_swap(count, h->end);
    for (size_t k = 0; k < 2 * width; k++)
        mpz_addmul(coordinate(&w, curve, k), count, &step[k]);
    return DYN_OK;
}
