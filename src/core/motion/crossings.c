#include "core/motion/crossings.h"

#include <string.h>

#include "core/support/threads.h"
#include "core/support/tuning.h"

/* Neighbours that will have changed places, or met, by the end of the step. */
typedef struct {
    particle_pair pair;
    estimate fraction;
} swap;

typedef struct {
    motion_step step;
    size_t n;
    uint32_t *particle_at, *place_of;
    swap *heap; /* the soonest first */
    size_t count, capacity;
} sweep;

static void sweep_start(sweep *w, const sample_table *table, size_t row) {
    *w = (sweep){.n = table->particles};
    step_start(&w->step, table, row);
    w->particle_at = memory_new(w->n, sizeof(uint32_t));
    w->place_of = memory_new(w->n, sizeof(uint32_t));
    set_identity(w->particle_at, w->n);
    sort_particles(&w->step, w->particle_at, w->place_of, w->n);
    invert(w->place_of, w->particle_at, w->n);
}

static void sweep_clear(sweep *w) {
    motion_step_clear(&w->step);
    memory_free(w->particle_at);
    memory_free(w->place_of);
    memory_free(w->heap);
}

/* The pair that generator j swaps. */
static inline particle_pair pair_at(const sweep *w, size_t j) {
    return (particle_pair){w->particle_at[j - 1], w->particle_at[j]};
}

/* A pair that was parted and has come together again is in the heap twice. */
static inline bool is_sooner(sweep *w, const swap *x, const swap *y) {
    const double lead = y->fraction.value - x->fraction.value;
    if (fabs(lead) > x->fraction.error + y->fraction.error)
        return lead > 0;
    return (x->pair.left != y->pair.left || x->pair.right != y->pair.right) &&
           swaps_sooner(&w->step, x->pair, y->pair);
}

static void push_if_swapping(sweep *w, particle_pair pair) {
    swap added = {pair};
    if (!will_swap(&added.fraction, &w->step, pair))
        return;
    if (w->count == w->capacity)
        w->heap = memory_reserve(w->heap, &w->capacity, w->count + 1, sizeof(swap));
    size_t k = w->count++;
    for (; k > 0 && is_sooner(w, &added, &w->heap[(k - 1) / 2]); k = (k - 1) / 2)
        w->heap[k] = w->heap[(k - 1) / 2];
    w->heap[k] = added;
}

/* For the generators from `first` to `last`. */
static inline void watch_neighbours(sweep *w, size_t first, size_t last) {
    const numeral *const x = w->step.cells[AFTER] + column_of(w->step.table, 0, AXIS_X);
    const uint32_t *const particle_at = w->particle_at;
    double left = scaled(&w->step, x[particle_at[first - 1]]);
    for (size_t j = first; j <= last; j++) {
        const double right = scaled(&w->step, x[particle_at[j]]);
        if (!surely_apart(left, right))
            push_if_swapping(w, pair_at(w, j));
        left = right;
    }
}

static particle_pair pop_soonest(sweep *w) {
    const particle_pair soonest = w->heap[0].pair;
    const swap last = w->heap[--w->count];
    size_t k = 0;
    for (size_t child = 1; child < w->count; k = child, child = 2 * k + 1) {
        child += child + 1 < w->count && is_sooner(w, &w->heap[child + 1], &w->heap[child]);
        if (!is_sooner(w, &w->heap[child], &last))
            break;
        w->heap[k] = w->heap[child];
    }
    w->heap[k] = last;
    return soonest;
}

static void note_collision(crossings *c, particle_pair pair) {
    c->collision.happens = true;
    c->collision.pair = pair;
}

static dyn_status add_move(letter_list *moves, int32_t letter, dyn_monitor *monitor) {
    if (moves->count >= MAX_LETTERS)
        return DYN_TOO_LARGE;
    if (moves->count == moves->capacity)
        TRY(need_memory(2 * moves->count, sizeof letter));
    letters_append(moves, letter);
    return monitor_step(monitor, 8, PROGRESS_UNKNOWN);
}

static dyn_status take_step(crossings *c, sweep *w, dyn_monitor *monitor) {
    step_advance(&w->step);
    watch_neighbours(w, 1, w->n - 1);
    while (w->count > 0) {
        const particle_pair pair = pop_soonest(w);
        const uint32_t j = w->place_of[pair.right];
        if (w->place_of[pair.left] + 1 != j) /* they have been parted since, or have swapped */
            continue;
        const int sense = sense_of_swap(&w->step, pair);
        if (sense == 0) {
            note_collision(c, pair);
            swap_time(c->collision.time, &w->step, pair);
            return DYN_OK;
        }
        TRY(add_move(&c->moves, sense * (int32_t)j, monitor));
        swap_neighbours(w->particle_at, j);
        w->place_of[pair.left] = j;
        w->place_of[pair.right] = j - 1;
        watch_neighbours(w, max_size(j - 1, 1), min_size(j + 1, w->n - 1));
    }
    return monitor_step(monitor, w->n / 2 + 1, PROGRESS_UNKNOWN);
}

/* Leaves the count for the first sample alone. */
static dyn_status sweep_block(crossings *c, trajectories block, dyn_monitor *monitor) {
    OWNED(sweep) w = {0};
    sweep_start(&w, block.table, block.first);
    for (size_t j = 1; j < w.n && !c->collision.happens; j++) {
        if (order_after(&w.step, pair_at(&w, j)) == 0) {
            note_collision(c, pair_at(&w, j));
            cell_value(c->collision.time, block.table, block.first, TIME_COLUMN);
        }
    }
    for (size_t k = 1; k < block.count && !c->collision.happens; k++) {
        TRY(take_step(c, &w, monitor));
        c->moves_by[k] = c->moves.count;
    }
    return DYN_OK;
}

/* Blocks of steps, each of which starts by sorting the particles afresh. */
typedef struct {
    trajectories paths;
    size_t steps_each, count;
    crossings *found; /* for each block; all share the counts of the whole */
    atomic_size_t moves;
} blocks;

static void blocks_clear(blocks *b) {
    for (size_t k = 0; k < b->count; k++) {
        b->found[k].moves_by = NULL;
        crossings_clear(&b->found[k]);
    }
    memory_free(b->found);
}

static trajectories block_at(const blocks *b, size_t index) {
    const size_t skipped = index * b->steps_each;
    return (trajectories){b->paths.table, b->paths.first + skipped,
                          min_size(b->steps_each + 1, b->paths.count - skipped)};
}

static dyn_status sweep_task(void *data, size_t index, dyn_monitor *monitor) {
    blocks *b = data;
    crossings own = b->found[index]; /* threads would fight over neighbours in the array */
    const dyn_status status = sweep_block(&own, block_at(b, index), monitor);
    b->found[index] = own;
    TRY(status);
    b->moves += own.moves.count;
    return (size_t)b->moves > MAX_LETTERS ? DYN_TOO_LARGE : DYN_OK;
}

static void append_block(crossings *c, const crossings *block, size_t samples) {
    if (block->collision.happens) {
        collision_set(&c->collision, &block->collision);
        return;
    }
    for (size_t k = 1; k < samples; k++)
        block->moves_by[k] += c->moves.count;
    if (block->moves.count > 0)
        memcpy(c->moves.items + c->moves.count, block->moves.items,
               block->moves.count * sizeof(int32_t));
    c->moves.count += block->moves.count;
}

dyn_status crossings_init(crossings *c, trajectories paths, dyn_monitor *monitor) {
    *c = (crossings){0};
    mpq_init(c->collision.time);
    TRY(need_memory(paths.count + 16 * paths.table->particles, sizeof(size_t)));
    c->moves_by = memory_zeroed(paths.count, sizeof(size_t));
    OWNED(blocks) b = {paths, max_size(FEWEST_STEPS_IN_BLOCK, paths.count / MOST_BLOCKS)};
    b.count = max_size(1, (paths.count + b.steps_each - 2) / b.steps_each);
    b.found = memory_zeroed(b.count, sizeof(crossings));
    for (size_t k = 0; k < b.count; k++) {
        b.found[k].moves_by = c->moves_by + k * b.steps_each;
        mpq_init(b.found[k].collision.time);
    }
    TRY(share_tasks(sweep_task, &b, b.count,
                    TIME_PER_POSITION * (double)paths.count * (double)paths.table->particles,
                    monitor));
    TRY(need_memory(2 * b.moves, sizeof(int32_t)));
    c->moves.items = memory_reserve(NULL, &c->moves.capacity, b.moves, sizeof(int32_t));
    for (size_t k = 0; k < b.count && !c->collision.happens; k++)
        append_block(c, &b.found[k], block_at(&b, k).count);
    return DYN_OK;
}

void crossings_clear(crossings *c) {
    memory_free(c->moves.items);
    memory_free(c->moves_by);
    mpq_clear(c->collision.time);
}

dyn_status crossing_times(void (*take)(void *data, mpq_srcptr time), void *data, const crossings *c,
                          trajectories paths, dyn_monitor *monitor) {
    OWNED(sweep) w = {0};
    sweep_start(&w, paths.table, paths.first);
    RATIONALS(time);
    for (size_t k = 0, sample = 0; k < c->moves.count; k++) {
        for (; c->moves_by[sample] <= k; sample++)
            step_advance(&w.step);
        const size_t j = letter_generator(c->moves.items[k]);
        swap_time(time, &w.step, pair_at(&w, j));
        take(data, time);
        swap_neighbours(w.particle_at, j);
        TRY(monitor_step(monitor, 100, (double)k / (double)c->moves.count));
    }
    return DYN_OK;
}

uint32_t *particles_in_order(const sample_table *table, size_t row) {
    OWNED(sweep) w = {0};
    sweep_start(&w, table, row);
    return HAND_OVER(w.particle_at);
}

dyn_status visit_orders(order_visitor *visit, void *data, trajectories paths,
                        dyn_monitor *monitor) {
    OWNED(sweep) w = {0};
    sweep_start(&w, paths.table, paths.first);
    OWNED_BLOCK bool *meets_next = memory_zeroed(w.n, sizeof *meets_next);
    for (size_t k = 0; k < paths.count; k++) {
        if (k > 0) {
            step_advance(&w.step);
            sort_particles(&w.step, w.particle_at, w.place_of, w.n);
        }
        for (size_t j = 1; j < w.n; j++)
            meets_next[j - 1] = order_after(&w.step, pair_at(&w, j)) == 0;
        visit(data, k, w.particle_at, meets_next);
        TRY(monitor_step(monitor, 8 * w.n, (double)k / (double)paths.count));
    }
    return DYN_OK;
}
