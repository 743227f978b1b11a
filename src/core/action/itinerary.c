#include "core/action/itinerary.h"

#include <string.h>

#include "core/action/act.h"
#include "core/action/update_rule.h"

mpz_ptr touched_coordinate(dyn_curve *curve, const dyn_braid *word, size_t k) {
    const size_t width = braid_width(word);
    return &(k < width ? curve->a : curve->b - width)[word->lowest - 1 + k];
}

dyn_status orbit_table_init(orbit_table *table, const dyn_braid *word, const dyn_curve *start,
                            size_t count, dyn_monitor *monitor) {
    *table = (orbit_table){word, count, 2 * braid_width(word)};
    TRY(need_integers(3 * count * table->size, curve_bits(start)));
    table->terms = integers_new(count * table->size);
    OWNED(dyn_curve) *image = curve_copy(start);
    for (size_t t = 0; t < count; t++) {
        for (size_t k = 0; k < table->size; k++)
            mpz_set(&table->terms[k * count + t], touched_coordinate(image, word, k));
        TRY(act_in_place(image, word, monitor));
    }
    return DYN_OK;
}

void orbit_table_clear(orbit_table *table) {
    integers_free(table->terms);
}

typedef struct {
    size_t count;
    mpz_ptr gaps;
    gap_watcher *watch;
    void *data;
    bool going;
} audience;

/* One number in each image. */
typedef struct {
    mpz_ptr terms;
    audience *audience;
} series_t;

static void each(void (*operation)(big_t *, const big_t *, const big_t *), series_t *r,
                 const series_t *x, const series_t *y) {
    for (size_t t = 0; t < r->audience->count; t++)
        operation(&r->terms[t], &x->terms[t], &y->terms[t]);
}

/* Shows x - y, where a NULL y is 0. */
static void show(const series_t *x, const series_t *y) {
    audience *a = x->audience;
    integers_set(a->gaps, x->terms, a->count);
    for (size_t t = 0; y != NULL && t < a->count; t++)
        mpz_sub(&a->gaps[t], &a->gaps[t], &y->terms[t]);
    a->going = a->going && a->watch(a->data, a->gaps);
}

// clang-format off
static void series_add(series_t *r, const series_t *x, const series_t *y) { each(big_add, r, x, y); }
static void series_sub(series_t *r, const series_t *x, const series_t *y) { each(big_sub, r, x, y); }
static void series_max(series_t *r, const series_t *x, const series_t *y) { show(x, y); each(big_max, r, x, y); }
static void series_min(series_t *r, const series_t *x, const series_t *y) { show(x, y); each(big_min, r, x, y); }
static void series_add_plus(series_t *r, const series_t *x, const series_t *y) { show(y, NULL); each(big_add_plus, r, x, y); }
static void series_sub_plus(series_t *r, const series_t *x, const series_t *y) { show(y, NULL); each(big_sub_plus, r, x, y); }
// clang-format on

static void series_move(series_t *r, series_t *x) {
    const series_t spent = *r;
    *r = *x;
    *x = spent;
}

static void series_negate_if(series_t *x, bool wanted) {
    for (size_t t = 0; t < x->audience->count; t++)
        big_negate_if(&x->terms[t], wanted);
}

#define NUM(name) series_##name
#include "core/action/update_rule.inc"

dyn_status watch_choices(const orbit_table *table, gap_watcher *watch, void *data,
                         dyn_monitor *monitor) {
    const dyn_braid *word = table->word;
    OWNED_BLOCK int32_t *letters = NULL;
    TRY(braid_expand(&letters, word));
    const size_t count = table->count, total = table->size + UPDATE_SCRATCH;
    OWNED(integer_array) terms = integers_new((total + 1) * count);
    integers_set(terms, table->terms, table->size * count);
    audience onlookers = {count, terms + total * count, watch, data, true};
    OWNED_BLOCK series_t *numbers = memory_new(total, sizeof *numbers);
    for (size_t k = 0; k < total; k++)
        numbers[k] = (series_t){terms + k * count, &onlookers};
    const int32_t shift = (int32_t)word->lowest - 1;
    for (size_t k = word->length; k-- > 0 && onlookers.going;) {
        series_letter(numbers, numbers + table->size / 2,
                      letters[k] > 0 ? letters[k] - shift : letters[k] + shift,
                      numbers + table->size);
        TRY(monitor_step(monitor, 8 * count * big_cost(onlookers.gaps), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

typedef struct {
    size_t count;
    uint64_t *hashes;
} signs;

static bool hash_signs(void *data, mpz_ptr gaps) {
    const signs *s = data;
    for (size_t t = 0; t < s->count; t++)
        s->hashes[t] = s->hashes[t] * 1000003 + (uint64_t)(mpz_sgn(&gaps[t]) + 1);
    return true;
}

dyn_status period_of_choices(size_t *period, const orbit_table *table, dyn_monitor *monitor) {
    OWNED_BLOCK uint64_t *hashes = memory_zeroed(table->count, sizeof *hashes);
    signs s = {table->count, hashes};
    TRY(watch_choices(table, hash_signs, &s, monitor));
    *period = 0;
    for (size_t p = s.count / 2; p > 0; p--)
        if (memcmp(s.hashes, s.hashes + p, (s.count - p) * sizeof *s.hashes) == 0)
            *period = p;
    return DYN_OK;
}
