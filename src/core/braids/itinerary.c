#include "core/braids/itinerary.h"

#include <string.h>

#include "core/braids/act.h"
#include "core/braids/update_rule.h"

mpz_ptr touched_coordinate(dyn_curve *curve, const dyn_braid *word, size_t k) {
    const size_t width = braid_width(word);
    return &(k < width ? curve->a : curve->b - width)[word->lowest - 1 + k];
}

dyn_status orbit_table_init(orbit_table *table, const dyn_braid *word, const dyn_curve *start,
                            size_t count, dyn_monitor *monitor) {
    *table = (orbit_table){word, count, 2 * braid_width(word)};
    TRY(integers_room(3 * count * table->size, curve_bits(start)));
    table->terms = integers_new(count * table->size);
    dyn_curve *image = curve_copy(start);
    dyn_status status = DYN_OK;
    for (size_t t = 0; t < count && status == DYN_OK; t++) {
        for (size_t k = 0; k < table->size; k++)
            mpz_set(&table->terms[k * count + t], touched_coordinate(image, word, k));
        status = act_in_place(image, word, monitor);
    }
    dyn_curve_free(image);
    return status;
}

void orbit_table_clear(orbit_table *table) {
    integers_free(table->terms, table->count * table->size);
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
#include "core/braids/update_rule.inc"

dyn_status watch_choices(const orbit_table *table, gap_watcher *watch, void *data,
                         dyn_monitor *monitor) {
    const dyn_braid *word = table->word;
    int32_t *letters = NULL;
    TRY(braid_expand(&letters, word));
    const size_t count = table->count, total = table->size + UPDATE_SCRATCH;
    mpz_ptr terms = integers_new((total + 1) * count);
    integers_set(terms, table->terms, table->size * count);
    audience onlookers = {count, terms + total * count, watch, data, true};
    series_t *numbers = memory_new(total, sizeof *numbers);
    for (size_t k = 0; k < total; k++)
        numbers[k] = (series_t){terms + k * count, &onlookers};
    const int32_t shift = (int32_t)word->lowest - 1;
    dyn_status status = DYN_OK;
    for (size_t k = word->length; k-- > 0 && onlookers.going && status == DYN_OK;) {
        series_letter(numbers, numbers + table->size / 2,
                      letters[k] > 0 ? letters[k] - shift : letters[k] + shift,
                      numbers + table->size);
        status = monitor_step(monitor, 8 * count * big_cost(onlookers.gaps), PROGRESS_UNKNOWN);
    }
    memory_free(numbers);
    integers_free(terms, (total + 1) * count);
    memory_free(letters);
    return status;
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
    signs s = {table->count, memory_zeroed(table->count, sizeof(uint64_t))};
    const dyn_status status = watch_choices(table, hash_signs, &s, monitor);
    *period = 0;
    for (size_t p = s.count / 2; p > 0; p--)
        if (memcmp(s.hashes, s.hashes + p, (s.count - p) * sizeof *s.hashes) == 0)
            *period = p;
    memory_free(s.hashes);
    return status;
}
