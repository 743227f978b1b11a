#include "core/flips/pair.h"

#include "core/flips/passenger.h"
#include "core/flips/simplify.h"

typedef struct {
    mpz_t total;
    weights *passenger;
} tally;

static dyn_status add_crossings(void *data, tape *t, dyn_monitor *monitor, double progress) {
    tally *sum = data;
    const dyn_status status = carry_passenger(sum->total, sum->passenger, t, monitor, progress);
    tape_rewind(t);
    return status;
}

static dyn_status add_copies(void *data, tape *t, dyn_monitor *monitor, double progress) {
    tally *sum = data;
    mpz_t copies;
    mpz_init(copies);
    for (size_t k = 0; k < t->count; k++) {
        if (t->moves[k].kind == MOVE_BAND) {
            tape_load(copies, t, t->moves[k].amount);
            mpz_add(sum->total, sum->total, copies);
        }
    }
    mpz_clear(copies);
    tape_rewind(t);
    return monitor_step(monitor, 1, progress);
}

static dyn_status add_up(mpz_ptr result, bool *stalled, weights *curve, tape_reader *read,
                         weights *passenger, dyn_monitor *monitor) {
    tally sum = {.passenger = passenger};
    mpz_init(sum.total);
    tape t = {0};
    const dyn_status status =
        simplify(stalled, curve, &t,
                 (simplify_options){read, &sum, .leaping = true, .passenger = passenger}, monitor);
    if (status == DYN_OK && !*stalled)
        mpz_swap(result, sum.total);
    tape_clear(&t);
    mpz_clear(sum.total);
    return status;
}

dyn_status intersect_by_flips(mpz_ptr result, bool *stalled, weights *first, weights *second,
                              dyn_monitor *monitor) {
    return add_up(result, stalled, first, add_crossings, second, monitor);
}

dyn_status count_by_flips(mpz_ptr result, bool *stalled, weights *curve, dyn_monitor *monitor) {
    return add_up(result, stalled, curve, add_copies, NULL, monitor);
}
