#include "core/action/stretching.h"

#include "core/action/act.h"
#include "core/action/itinerary.h"
#include "core/algebra/recurrence.h"
#include "core/algebra/sequence_box.h"
#include "core/support/number.h"
#include "core/support/tuning.h"
#include "core/words/random.h"
#include "core/words/workspace.h"

/* A power of the word whose choices do not change, and the recurrence of its images. The matrix has
 * `size` rows, so whatever is linear in the images and vanishes that many times in a row always
 * does. There are enough images to see that of any recurrence up to that order. */
typedef struct {
    size_t period;
    dyn_braid *power;
    orbit_table table;
    monic law;
} linear_orbit;

static void linear_orbit_clear(linear_orbit *o) {
    monic_clear(&o->law);
    orbit_table_clear(&o->table);
    dyn_braid_free(o->power);
}

static dyn_status find_law(linear_orbit *o, dyn_monitor *monitor) {
    const orbit_table *table = &o->table;
    OWNED(integer_array) mixed = integers_new(table->count);
    random_source source = {0};
    for (size_t k = 0; k < table->size; k++) {
        const unsigned long factor = (unsigned long)random_below(&source, 1U << 30);
        for (size_t t = 0; t < table->count; t++)
            mpz_addmul_ui(&mixed[t], &table->terms[k * table->count + t], factor);
    }
    TRY(find_recurrence(&o->law, mixed, table->count, monitor));
    for (size_t k = 0; k < table->size && o->law.degree > 0; k++) {
        TRY(monitor_step(monitor, table->count * o->law.degree * words_in(table->terms),
                         PROGRESS_UNKNOWN));
        if (!recurrence_holds(&o->law, table->terms + k * table->count, table->count))
            monic_clear(&o->law);
    }
    return DYN_OK;
}

static dyn_status find_period(size_t *period, const dyn_curve *curve, const dyn_braid *word,
                              size_t effort, dyn_monitor *monitor) {
    OWNED(orbit_table) each = {0};
    TRY(orbit_table_init(&each, word, curve, min_size(effort / 8, MOST_IMAGES), monitor));
    return period_of_choices(period, &each, monitor);
}

/* Leaves it with no law if none shows. */
static dyn_status linear_orbit_init(linear_orbit *o, const dyn_curve *curve, const dyn_braid *word,
                                    size_t stride, size_t effort, dyn_monitor *monitor) {
    const size_t count = 4 * braid_width(word) + 2;
    if (effort < 4 * count || word->length > MOST_LETTERS_EXPANDED)
        return DYN_OK;
    size_t period = 0;
    TRY(find_period(&period, curve, word, effort, monitor));
    for (o->period = period; o->period % stride != 0;)
        o->period += period;
    if (period == 0 || o->period > effort / count ||
        o->period > MOST_LETTERS_EXPANDED / word->length)
        return DYN_OK;
    TRY(dyn_braid_power(&o->power, word, BIG((word_t)o->period)));
    TRY(orbit_table_init(&o->table, o->power, curve, count, monitor));
    return find_law(o, monitor);
}

/* Rounds `count` down to whole periods, and moves the curve that far by the law. */
static dyn_status follow_law(dyn_curve *curve, mpz_ptr count, const linear_orbit *o,
                             dyn_monitor *monitor) {
    const size_t order = o->law.degree;
    OWNED(integer_array) factors = integers_new(order);
    mpz_fdiv_q_ui(count, count, o->period);
    TRY(power_of_t(factors, &o->law, count, monitor));
    mpz_mul_ui(count, count, o->period);
    TRY(need_integers(o->table.size, integers_bits(factors, order) + curve_bits(curve)));
    for (size_t k = 0; k < o->table.size; k++) {
        mpz_ptr coordinate = touched_coordinate(curve, o->power, k);
        mpz_set_ui(coordinate, 0);
        for (size_t j = 0; j < order; j++)
            mpz_addmul(coordinate, &factors[j], &o->table.terms[k * o->table.count + j]);
        TRY(monitor_step(monitor, 8 * order * words_in(coordinate), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* The boxes found so far, one for each rate of growth. The first has the law of the images, which
 * every margin obeys. */
typedef struct {
    size_t count, most_steps;
    sequence_box *boxes;
    size_t box_count, capacity;
    bool proved;
    workspace work;
} margin_proof;

static void margin_proof_clear(margin_proof *p) {
    while (p->box_count > 0)
        sequence_box_clear(&p->boxes[--p->box_count]);
    memory_free(p->boxes);
}

static bool add_box(margin_proof *p, const monic *law, mpz_srcptr terms) {
    p->boxes = memory_reserve(p->boxes, &p->capacity, p->box_count + 1, sizeof *p->boxes);
    sequence_box *box = &p->boxes[p->box_count++];
    bool positive = false;
    return went_well(&p->work, sequence_box_init(box, &positive, law, terms, p->most_steps,
                                                 p->work.monitor)) &&
           positive;
}

/* Whether the terms `period` apart are in arithmetic progressions that do not fall. */
static bool rises_evenly(mpz_srcptr terms, size_t count, size_t period) {
    INTEGERS(bend);
    bool even = true;
    for (size_t t = 0; t + 2 * period < count && even; t++) {
        mpz_add(bend, &terms[t], &terms[t + 2 * period]);
        mpz_submul_ui(bend, &terms[t + period], 2);
        even = mpz_sgn(bend) == 0 && mpz_cmp(&terms[t + period], &terms[t]) >= 0;
    }
    return even;
}

static bool stays_in_a_box(margin_proof *p, mpz_srcptr margins) {
    for (size_t k = 0; k < p->box_count; k++)
        if (sequence_box_holds(&p->boxes[k], margins) &&
            (k == 0 || recurrence_holds(&p->boxes[k].law, margins, p->count)))
            return true;
    for (size_t period = 1; 4 * period <= p->count; period++)
        if (rises_evenly(margins, p->count, period))
            return true;
    OWNED(monic) law = {0};
    return went_well(&p->work, find_recurrence(&law, margins, p->count, p->work.monitor)) &&
           law.degree > 0 && add_box(p, &law, margins) &&
           sequence_box_holds(&p->boxes[p->box_count - 1], margins);
}

static bool keeps_its_winner(void *data, mpz_ptr gaps) {
    margin_proof *p = data;
    bool above = false, below = false;
    for (size_t t = 0; t < p->count; t++) {
        above |= mpz_sgn(&gaps[t]) > 0;
        below |= mpz_sgn(&gaps[t]) < 0;
        mpz_abs(&gaps[t], &gaps[t]);
    }
    p->proved = !(above && below) && stays_in_a_box(p, gaps);
    return p->proved;
}

static dyn_status prove_linear(bool *proved, const linear_orbit *o, size_t effort,
                               dyn_monitor *monitor) {
    const orbit_table *table = &o->table;
    OWNED(margin_proof) p = {table->count, 2 * effort / o->period, .work = {monitor}};
    OWNED(integer_array) sizes = integers_new(table->count);
    for (size_t k = 0; k < table->size * table->count; k++) {
        mpz_ptr size = &sizes[k % table->count];
        (mpz_sgn(&table->terms[k]) < 0 ? mpz_sub : mpz_add)(size, size, &table->terms[k]);
    }
    p.proved = add_box(&p, &o->law, sizes);
    if (p.proved)
        TRY(watch_choices(table, keeps_its_winner, &p, monitor));
    *proved = p.proved;
    return p.work.status;
}

dyn_status stretching_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t stride,
                           size_t effort, dyn_monitor *monitor) {
    OWNED(linear_orbit) o = {0};
    bool proved = false;
    TRY(linear_orbit_init(&o, curve, word, stride, effort, monitor));
    if (o.law.degree > 0)
        TRY(prove_linear(&proved, &o, effort, monitor));
    if (proved)
        TRY(follow_law(curve, count, &o, monitor));
    else
        mpz_set_ui(count, 0);
    return DYN_OK;
}

static dyn_status stretches_back(bool *result, const dyn_curve *guess, const dyn_curve *curve,
                                 const dyn_braid *word, mpz_srcptr count, dyn_monitor *monitor) {
    OWNED(dyn_braid) *power = NULL;
    TRY(dyn_braid_power(&power, word, count));
    OWNED(dyn_curve) *image = curve_copy(guess);
    TRY(act_backwards(image, power, monitor));
    *result = curve_equal(image, curve);
    return DYN_OK;
}

dyn_status shrinking_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t effort,
                          dyn_monitor *monitor) {
    OWNED(linear_orbit) o = {0};
    TRY(linear_orbit_init(&o, curve, word, 1, effort, monitor));
    OWNED(dyn_curve) *guess = curve_copy(curve);
    bool right = false;
    if (o.law.degree > 0)
        TRY(follow_law(guess, count, &o, monitor));
    if (curve_bits(guess) < curve_bits(curve))
        TRY(stretches_back(&right, guess, curve, word, count, monitor));
    if (right)
        integers_set(curve->a, guess->a, 2 * curve->n);
    else
        mpz_set_ui(count, 0);
    return DYN_OK;
}
