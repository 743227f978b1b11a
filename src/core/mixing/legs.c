#include "core/mixing/legs.h"

#include "core/support/tuning.h"

size_t first_stop_from(const journey *j, size_t sample) {
    size_t low = 0;
    for (size_t high = j->stop_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        *(j->stops[middle] < sample ? &low : &high) = middle + (j->stops[middle] < sample);
    }
    return low;
}

static void leg_clear(leg *l) {
    if (l->first_order == NULL)
        crossings_clear(&l->crossings);
    memory_free(l->first_order);
    memory_free(l->last_order);
    memory_free(l->flips.items);
    memory_free(l->flips_by);
}

void leg_list_clear(leg_list *legs) {
    for (size_t k = 0; k < legs->count; k++)
        leg_clear(&legs->items[k]);
    memory_free(legs->items);
}

static leg *add_leg(leg_list *legs, size_t from, size_t to) {
    legs->items = memory_reserve(legs->items, &legs->capacity, legs->count + 1, sizeof(leg));
    legs->items[legs->count] = (leg){from, to};
    return &legs->items[legs->count++];
}

static trajectories samples_between(const journey *j, size_t from, size_t to) {
    return (trajectories){j->paths.table, journey_row(j, j->backwards ? to : from), to - from + 1};
}

dyn_status add_crossings(leg_list *legs, const journey *j, size_t from, size_t to,
                         dyn_monitor *monitor) {
    return crossings_init(&add_leg(legs, from, to)->crossings, samples_between(j, from, to),
                          monitor);
}

/* Two particles cross in a step about as often as their relative motion is to the cloud's width,
 * for which twice the mean gap in x will do. */
double foretell_crossings(trajectories paths) {
    const size_t n = paths.table->particles;
    if (n < 2 || paths.count < 2)
        return 0;
    double motion = 0, width = 0;
    uint64_t scattered = 0;
    for (size_t k = 0; k < PAIRS_SAMPLED; k++) {
        scattered += UINT64_C(0x9e3779b97f4a7c15); /* the golden ratio */
        const size_t row = paths.first + k * (paths.count - 1) / PAIRS_SAMPLED, p = k % n,
                     q = (p + 1 + (size_t)((scattered >> 32) % (n - 1))) % n;
        double gaps[2];
        for (moment when = BEFORE; when <= AFTER; when++)
            gaps[when] = cell_roughly(paths.table, row + when, column_of(paths.table, p, AXIS_X)) -
                         cell_roughly(paths.table, row + when, column_of(paths.table, q, AXIS_X));
        motion += fabs(gaps[AFTER] - gaps[BEFORE]);
        width += 2 * (fabs(gaps[BEFORE]) + fabs(gaps[AFTER]));
    }
    return fmin(motion / width, 1) * (double)n * (double)n / 2 * (double)(paths.count - 1);
}

typedef struct {
    const journey *journey;
    atomic_size_t *steps_taken;
    size_t reached;       /* the first sample that the mesh has not come to */
    uint32_t suspects[3]; /* the vertices of a triangle that could not be proved */
} attempt;

static dyn_status move_through(kinetic_mesh *k, leg *l, attempt *a, dyn_monitor *monitor) {
    const journey *j = a->journey;
    const size_t n = j->paths.table->particles, first_stop = first_stop_from(j, l->from);
    OWNED(motion_step) step;
    step_start(&step, j->paths.table, journey_row(j, l->from));
    l->first_order = particles_in_order(j->paths.table, step.row);
    TRY(kinetic_mesh_init(k, l->first_order, n));
    l->flips_by = memory_new(first_stop_from(j, l->to + 1) - first_stop, sizeof(size_t));
    for (size_t stop = first_stop; a->reached <= l->to; a->reached++) {
        step_go_to(&step, journey_row(j, a->reached));
        TRY(move_to_sample(k, &step, monitor));
        ++*a->steps_taken;
        if (j->stops_on_mesh && stop < j->stop_count && j->stops[stop] == a->reached) {
            TRY(make_delaunay(k, monitor));
            l->flips_by[stop++ - first_stop] = k->flips.count;
        }
    }
    l->last_order = particles_in_order(j->paths.table, step.row);
    return move_to_row(k, l->last_order, monitor);
}

/* Adds one leg, or with DYN_UNDECIDED none. */
static dyn_status try_flips(leg_list *legs, attempt *a, size_t from, size_t to,
                            dyn_monitor *monitor) {
    leg *l = add_leg(legs, from, to);
    OWNED(kinetic_mesh) k = {0};
    a->reached = from;
    const dyn_status status = move_through(&k, l, a, monitor);
    l->flips = k.flips;
    k.flips.items = NULL;
    if (status == DYN_UNDECIDED) {
        memcpy(a->suspects, k.triangles[k.failed].vertex, sizeof a->suspects);
        leg_clear(&legs->items[--legs->count]);
    }
    return status;
}

/* Among very many particles, one step has too many crossings to look through for a collision. */
static bool add_collision(leg_list *legs, const attempt *a, size_t from) {
    const trajectories paths = samples_between(a->journey, from, from + 1);
    if (foretell_crossings(paths) < MOST_CROSSINGS_IN_STEP)
        return false;
    OWNED(motion_step) step;
    step_start(&step, paths.table, paths.first);
    for (size_t k = 0; k < 3; k++) {
        particle_pair pair = {a->suspects[k], a->suspects[(k + 1) % 3]};
        if (max_size(pair.left, pair.right) >= paths.table->particles)
            continue;
        step_go_to(&step, paths.first);
        if (order_after(&step, pair) < 0)
            pair = (particle_pair){pair.right, pair.left};
        step_advance(&step);
        if (will_swap(&(estimate){0}, &step, pair) && sense_of_swap(&step, pair) == 0) {
            crossings *c = &add_leg(legs, from, from + 1)->crossings;
            *c = (crossings){.collision = {true, pair}};
            mpq_init(c->collision.time);
            swap_time(c->collision.time, &step, pair);
            return true;
        }
    }
    return false;
}

/* The crossings take over for the step that defeats the mesh; and for more and more steps if that
 * goes on, since each new mesh is dear. */
dyn_status add_flips(leg_list *legs, const journey *j, size_t from, size_t to,
                     atomic_size_t *steps_taken, dyn_monitor *monitor) {
    for (size_t stride = 1;; stride *= 2) {
        attempt a = {j, steps_taken};
        dyn_status status = try_flips(legs, &a, from, to, monitor);
        if (status != DYN_UNDECIDED)
            return status;
        const size_t doubtful = min_size(a.reached, to);
        if (doubtful > from) {
            if (add_collision(legs, &a, doubtful - 1))
                return DYN_OK;
            status = try_flips(legs, &a, from, doubtful - 1, monitor);
            TRY(status == DYN_UNDECIDED ? DYN_OK : status);
            from = status == DYN_OK ? doubtful - 1 : from;
        }
        const size_t end = min_size(max_size(doubtful, from + stride), to);
        TRY(add_crossings(legs, j, from, end, monitor));
        if (from == to || legs->items[legs->count - 1].crossings.collision.happens)
            return DYN_OK;
        from = end;
    }
}
