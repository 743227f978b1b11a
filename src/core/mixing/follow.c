#include "core/mixing/follow.h"

#include "core/action/act.h"
#include "core/action/word_problem.h"
#include "core/flips/replay.h"
#include "core/support/threads.h"
#include "core/support/tuning.h"

typedef struct {
    dyn_curve **curve;
    const journey *journey;
    stop_visitor *visit;
    void *data;
    collision *met;
    size_t stop; /* the next to visit */
} follower;

static bool has_stop_left(const follower *f) {
    return f->visit != NULL && f->stop < f->journey->stop_count;
}

static dyn_status visit_coordinates(follower *f, size_t sample, dyn_monitor *monitor) {
    const journey *j = f->journey;
    return !j->stops_on_mesh && has_stop_left(f) && j->stops[f->stop] == sample
               ? f->visit(f->data, &(snapshot){f->stop++, *f->curve}, monitor)
               : DYN_OK;
}

static dyn_status apply_letters(follower *f, const leg *l, dyn_monitor *monitor) {
    const journey *j = f->journey;
    const crossings *c = &l->crossings;
    for (size_t k = 0; k < c->moves.count; k++) /* past the frame's first puncture */
        c->moves.items[k] += c->moves.items[k] > 0 ? 1 : -1;
    for (size_t at = l->from; at < l->to;) {
        const size_t next = j->stops_on_mesh || f->stop == j->stop_count
                                ? l->to
                                : min_size(j->stops[f->stop], l->to);
        const size_t first = c->moves_by[j->backwards ? l->to - next : at - l->from],
                     end = c->moves_by[j->backwards ? l->to - at : next - l->from];
        TRY(need_memory(end - first, 2 * sizeof(int32_t)));
        OWNED(dyn_braid) *part = braid_from_moves(c->moves.items + first, end - first);
        TRY((j->backwards ? act_backwards : act_in_place)(*f->curve, part, monitor));
        TRY(visit_coordinates(f, at = next, monitor));
    }
    return DYN_OK;
}

static dyn_status replay_flips(mesh *m, weights *w, const side_list *flips, size_t from, size_t to,
                               dyn_monitor *monitor) {
    move moves[256];
    for (size_t done = from; done < to;) {
        move_list list = {moves, min_size(to - done, COUNT_OF(moves))};
        for (size_t k = 0; k < list.count; k++) {
            const quad q = quad_around(m->next, flips->items[done++]);
            moves[k] = move_at(q, MOVE_FLIP);
            mesh_flip(m, q);
        }
        TRY(replay_moves(NULL, w, &list, monitor, PROGRESS_UNKNOWN));
        TRY(monitor_step(monitor, list.count, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static dyn_status apply_flips(follower *f, const leg *l, dyn_monitor *monitor) {
    const journey *j = f->journey;
    const size_t n = j->paths.table->particles, first_stop = first_stop_from(j, l->from);
    OWNED(weights) w = {0};
    TRY(weights_init(&w, *f->curve));
    OWNED(mesh) m;
    mesh_init(&m, l->first_order, n);
    size_t done = 0;
    for (f->stop = max_size(f->stop, first_stop);
         j->stops_on_mesh && has_stop_left(f) && j->stops[f->stop] <= l->to; f->stop++) {
        const size_t due = l->flips_by[f->stop - first_stop];
        TRY(replay_flips(&m, &w, &l->flips, done, due, monitor));
        TRY(f->visit(f->data, &(snapshot){f->stop, .mesh = &m, &w}, monitor));
        done = due;
    }
    TRY(replay_flips(&m, &w, &l->flips, done, l->flips.count, monitor));
    dyn_curve_free(HAND_OVER(*f->curve));
    TRY(curve_on_row(f->curve, &m, &w, l->last_order));
    return visit_coordinates(f, l->to, monitor);
}

static dyn_status apply_legs(follower *f, const leg_list *legs, dyn_monitor *monitor) {
    for (const leg *l = legs->items; l < legs->items + legs->count; l++) {
        if (l->crossings.collision.happens) {
            collision_set(f->met, &l->crossings.collision);
            return DYN_INVALID;
        }
        TRY((l->first_order != NULL ? apply_flips : apply_letters)(f, l, monitor));
    }
    return DYN_OK;
}

/* Some blocks of samples, whose flips are found side by side. */
typedef struct {
    const journey *journey;
    size_t ends[BLOCKS_AT_ONCE + 1];
    leg_list legs[BLOCKS_AT_ONCE];
    size_t count;
    atomic_size_t *steps_taken;
} round_of_blocks;

static void round_of_blocks_clear(round_of_blocks *r) {
    for (size_t k = 0; k < r->count; k++)
        leg_list_clear(&r->legs[k]);
}

static dyn_status flip_block(void *data, size_t index, dyn_monitor *monitor) {
    round_of_blocks *r = data;
    return add_flips(&r->legs[index], r->journey, r->ends[index], r->ends[index + 1],
                     r->steps_taken, monitor);
}

static size_t block_count(trajectories paths) {
    return max_size(1,
                    (paths.count - 1) / max_size(STEPS_IN_MESH_BLOCK,
                                                 POSITIONS_IN_MESH_BLOCK / paths.table->particles));
}

/* Coordinates are known only between blocks. */
static size_t block_end(const journey *j, size_t from) {
    const size_t steps = j->paths.count - 1, blocks = block_count(j->paths),
                 each = max_size(1, (steps + blocks - 1) / blocks),
                 stop = j->stops_on_mesh ? j->stop_count : first_stop_from(j, from + 1);
    return min_size(min_size(from + each, steps), stop < j->stop_count ? j->stops[stop] : steps);
}

/* Blocks are few and long, so progress is told by the steps. */
typedef struct {
    dyn_monitor *outer;
    dyn_status status;
    atomic_size_t steps_taken;
    size_t steps;
} step_counter;

static bool poll_by_steps(void *data, double progress) {
    step_counter *c = data;
    progress = fmin(1, (double)c->steps_taken / (double)c->steps);
    return (c->status = monitor_poll(c->outer, progress)) != DYN_OK;
}

static dyn_status follow_by_flips(follower *f, dyn_monitor *monitor, atomic_size_t *steps_taken) {
    const journey *j = f->journey;
    const size_t last = j->paths.count - 1;
    size_t at = 0;
    do {
        OWNED(round_of_blocks) r = {j, {at}, .steps_taken = steps_taken};
        do
            r.ends[++r.count] = at = block_end(j, at);
        while (at < last && r.count < BLOCKS_AT_ONCE);
        TRY(share_tasks(
            flip_block, &r, r.count,
            mesh_time((double)j->paths.table->particles, (double)(at - r.ends[0]), (double)r.count),
            monitor));
        for (size_t k = 0; k < r.count; k++)
            TRY(apply_legs(f, &r.legs[k], monitor));
    } while (at < last);
    return DYN_OK;
}

static bool is_mesh_quicker(const journey *j) {
    const double n = (double)j->paths.table->particles, steps = (double)j->paths.count - 1;
    const double by_mesh = mesh_time(n, steps, (double)(block_count(j->paths) + j->stop_count));
    return by_mesh < crossings_time(n, steps, n * n / 2 * steps) &&
           by_mesh < crossings_time(n, steps, foretell_crossings(j->paths));
}

dyn_status follow_curve(dyn_curve **framed, const journey *j, stop_visitor *visit, void *data,
                        collision *met, dyn_monitor *monitor) {
    follower f = {framed, j, visit, data, met};
    TRY(visit_coordinates(&f, 0, monitor));
    if (j->stops_on_mesh || take_route(ROUTE_MESH, is_mesh_quicker(j))) {
        step_counter c = {monitor, DYN_OK, 0, j->paths.count + block_count(j->paths)};
        const dyn_status status =
            follow_by_flips(&f, &(dyn_monitor){poll_by_steps, &c}, &c.steps_taken);
        return c.status != DYN_OK ? c.status : status;
    }
    OWNED(leg_list) legs = {0};
    TRY(add_crossings(&legs, j, 0, j->paths.count - 1, monitor));
    return apply_legs(&f, &legs, monitor);
}

dyn_status act_by_motion(dyn_curve **result, trajectories paths, const dyn_curve *curve,
                         collision *met, dyn_monitor *monitor) {
    TRY(need_curves(curve, 8));
    OWNED(dyn_curve) *framed = framed_curve(curve);
    TRY(follow_curve(&framed, &(journey){paths}, NULL, NULL, met, monitor));
    OWNED(dyn_curve) *image = unframed_curve(framed);
    return curve_deliver(result, &image);
}

dyn_status motion_complexity(mpq_ptr result, trajectories paths, collision *met,
                             dyn_monitor *monitor) {
    const size_t n = paths.table->particles;
    mpq_set_ui(result, 1, 1);
    if (n < 2)
        return DYN_OK;
    TRY(need_integers(2 * n, 64));
    OWNED(dyn_curve) *nested = nested_curves(n, 1);
    TRY(follow_curve(&nested, &(journey){paths}, NULL, NULL, met, monitor));
    nested_growth(result, nested, n);
    return DYN_OK;
}

size_t *spread_samples(size_t first, size_t last, size_t count) {
    size_t *samples = memory_new(count, sizeof *samples);
    for (size_t k = 0; k < count; k++)
        samples[k] = first + (size_t)((uint64_t)k * (last - first) / max_size(count - 1, 1));
    return samples;
}
