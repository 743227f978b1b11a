#include "core/braids/stretching.h"

#include "core/braids/act.h"
#include "core/braids/itinerary.h"
#include "core/braids/random.h"
#include "core/support/recurrence.h"

enum { LONGEST_WORD = 1000000, MOST_IMAGES = 2048 };

/* A power of the word whose choices do not change, and the recurrence of its images. The matrix has
 * `size` rows, so whatever is linear in the images and vanishes that many times in a row always
 * does. There are enough images to see that of any recurrence up to that order. */
typedef struct {
    size_t period;
    dyn_braid *power;
    orbit_table table;
    recurrence law;
} linear_orbit;

static void linear_orbit_clear(linear_orbit *o) {
    recurrence_clear(&o->law);
    orbit_table_clear(&o->table);
    dyn_braid_free(o->power);
}

static dyn_status find_law(linear_orbit *o, dyn_monitor *monitor) {
    const orbit_table *table = &o->table;
    mpz_ptr mixed = integers_new(table->count);
    random_source source = {0};
    for (size_t k = 0; k < table->size; k++) {
        const unsigned long factor = (unsigned long)random_below(&source, 1U << 30);
        for (size_t t = 0; t < table->count; t++)
            mpz_addmul_ui(&mixed[t], &table->terms[k * table->count + t], factor);
    }
    dyn_status status = recurrence_find(&o->law, mixed, table->count, monitor);
    integers_free(mixed, table->count);
    for (size_t k = 0; k < table->size && o->law.c != NULL; k++) {
        status = monitor_step(monitor, table->count * o->law.order * mpz_size(table->terms),
                              PROGRESS_UNKNOWN);
        if (status != DYN_OK || o->law.order > table->size ||
            !recurrence_holds(&o->law, table->terms + k * table->count, table->count))
            recurrence_clear(&o->law);
    }
    return status;
}

/* Leaves it with no law if none shows. Clear it in any case. */
static dyn_status linear_orbit_init(linear_orbit *o, const dyn_curve *curve, const dyn_braid *word,
                                    size_t stride, size_t effort, dyn_monitor *monitor) {
    *o = (linear_orbit){0};
    const size_t count = 4 * braid_width(word) + 2;
    if (effort < 4 * count || word->length > LONGEST_WORD)
        return DYN_OK;
    orbit_table each;
    dyn_status status =
        orbit_table_init(&each, word, curve, min_size(effort / 8, MOST_IMAGES), monitor);
    size_t period = 0;
    if (status == DYN_OK)
        status = period_of_choices(&period, &each, monitor);
    orbit_table_clear(&each);
    for (o->period = period; o->period % stride != 0;)
        o->period += period;
    if (status != DYN_OK || period == 0 || o->period > effort / count ||
        o->period > LONGEST_WORD / word->length)
        return status;
    mpz_t exponent;
    mpz_init_set_ui(exponent, o->period);
    status = dyn_braid_power(&o->power, word, exponent);
    mpz_clear(exponent);
    if (status == DYN_OK)
        status = orbit_table_init(&o->table, o->power, curve, count, monitor);
    return status == DYN_OK ? find_law(o, monitor) : status;
}

/* Rounds `count` down to whole periods, and moves the curve that far by the law. */
static dyn_status follow_law(dyn_curve *curve, mpz_ptr count, const linear_orbit *o,
                             dyn_monitor *monitor) {
    const size_t order = o->law.order;
    mpz_ptr factors = integers_new(order);
    mpz_fdiv_q_ui(count, count, o->period);
    dyn_status status = recurrence_factors(factors, &o->law, count, monitor);
    mpz_mul_ui(count, count, o->period);
    if (status == DYN_OK)
        status = integers_room(o->table.size, integers_bits(factors, order) + curve_bits(curve));
    for (size_t k = 0; k < o->table.size && status == DYN_OK; k++) {
        mpz_ptr coordinate = touched_coordinate(curve, o->power, k);
        mpz_set_ui(coordinate, 0);
        for (size_t j = 0; j < order; j++)
            mpz_addmul(coordinate, &factors[j], &o->table.terms[k * o->table.count + j]);
        status = monitor_step(monitor, 8 * order * mpz_size(coordinate), PROGRESS_UNKNOWN);
    }
    integers_free(factors, order);
    return status;
}

/* The boxes found so far, one for each rate of growth. The first has the law of the images, which
 * every margin obeys. */
typedef struct {
    size_t count, most_steps;
    sequence_box *boxes;
    size_t box_count, capacity;
    bool proved;
    dyn_status status;
    dyn_monitor *monitor;
} margin_proof;

static bool add_box(margin_proof *p, recurrence law, mpz_srcptr terms) {
    p->boxes = memory_reserve(p->boxes, &p->capacity, p->box_count + 1, sizeof *p->boxes);
    sequence_box *box = &p->boxes[p->box_count++];
    bool positive = false;
    p->status = sequence_box_init(box, &positive, law, terms, p->most_steps, p->monitor);
    return p->status == DYN_OK && positive;
}

/* Whether the terms `period` apart are in arithmetic progressions that do not fall. */
static bool rises_evenly(mpz_srcptr terms, size_t count, size_t period) {
    mpz_t bend;
    mpz_init(bend);
    bool even = true;
    for (size_t t = 0; t + 2 * period < count && even; t++) {
        mpz_add(bend, &terms[t], &terms[t + 2 * period]);
        mpz_submul_ui(bend, &terms[t + period], 2);
        even = mpz_sgn(bend) == 0 && mpz_cmp(&terms[t + period], &terms[t]) >= 0;
    }
    mpz_clear(bend);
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
    recurrence law;
    p->status = recurrence_find(&law, margins, p->count, p->monitor);
    return p->status == DYN_OK && add_box(p, law, margins) &&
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
    margin_proof p = {table->count, 2 * effort / o->period, .monitor = monitor};
    mpz_ptr sizes = integers_new(table->count);
    for (size_t k = 0; k < table->size * table->count; k++) {
        mpz_ptr size = &sizes[k % table->count];
        (mpz_sgn(&table->terms[k]) < 0 ? mpz_sub : mpz_add)(size, size, &table->terms[k]);
    }
    const recurrence law = {o->law.order, integers_new(o->law.order)};
    integers_set(law.c, o->law.c, law.order);
    p.proved = add_box(&p, law, sizes);
    integers_free(sizes, table->count);
    const dyn_status status =
        p.proved ? watch_choices(table, keeps_its_winner, &p, monitor) : DYN_OK;
    while (p.box_count > 0)
        sequence_box_clear(&p.boxes[--p.box_count]);
    memory_free(p.boxes);
    *proved = p.proved && status == DYN_OK;
    return status != DYN_OK ? status : p.status;
}

dyn_status stretching_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t stride,
                           size_t effort, dyn_monitor *monitor) {
    linear_orbit o;
    bool proved = false;
    dyn_status status = linear_orbit_init(&o, curve, word, stride, effort, monitor);
    if (status == DYN_OK && o.law.c != NULL)
        status = prove_linear(&proved, &o, effort, monitor);
    if (proved)
        status = follow_law(curve, count, &o, monitor);
    else
        mpz_set_ui(count, 0);
    linear_orbit_clear(&o);
    return status;
}

static dyn_status stretches_back(bool *result, const dyn_curve *guess, const dyn_curve *curve,
                                 const dyn_braid *word, mpz_srcptr count, dyn_monitor *monitor) {
    dyn_braid *power = NULL;
    TRY(dyn_braid_power(&power, word, count));
    dyn_curve *image = curve_copy(guess);
    const dyn_status status = act_backwards(image, power, monitor);
    *result = status == DYN_OK && curve_equal(image, curve);
    dyn_curve_free(image);
    dyn_braid_free(power);
    return status;
}

dyn_status shrinking_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t effort,
                          dyn_monitor *monitor) {
    linear_orbit o;
    dyn_status status = linear_orbit_init(&o, curve, word, 1, effort, monitor);
    dyn_curve *guess = curve_copy(curve);
    bool right = false;
    if (status == DYN_OK && o.law.c != NULL)
        status = follow_law(guess, count, &o, monitor);
    if (status == DYN_OK && curve_bits(guess) < curve_bits(curve))
        status = stretches_back(&right, guess, curve, word, count, monitor);
    if (right)
        integers_set(curve->a, guess->a, 2 * curve->n);
    else
        mpz_set_ui(count, 0);
    dyn_curve_free(guess);
    linear_orbit_clear(&o);
    return status;
}
