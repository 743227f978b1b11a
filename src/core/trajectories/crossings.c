#include "core/trajectories/crossings.h"

#include <string.h>

#include "core/braids/simple.h"
#include "core/support/threads.h"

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

static void merge_sort(motion_step *s, uint32_t *particles, uint32_t *spare, size_t count) {
    if (count < 2)
        return;
    const size_t half = count / 2;
    merge_sort(s, particles, spare, half);
    merge_sort(s, particles + half, spare, count - half);
    memcpy(spare, particles, half * sizeof *spare);
    for (size_t left = 0, right = half, k = 0; left < half; k++)
        particles[k] =
            right == count || order_after(s, (particle_pair){spare[left], particles[right]}) >= 0
                ? spare[left++]
                : particles[right++];
}

static void sweep_start(sweep *w, const sample_table *table, size_t row) {
    *w = (sweep){.n = table->particles};
    step_start(&w->step, table, row);
    w->particle_at = memory_new(w->n, sizeof(uint32_t));
    w->place_of = memory_new(w->n, sizeof(uint32_t));
    set_identity(w->particle_at, w->n);
    merge_sort(&w->step, w->particle_at, w->place_of, w->n);
    invert(w->place_of, w->particle_at, w->n);
}

static void sweep_clear(sweep *w) {
    step_clear(&w->step);
    memory_free(w->particle_at);
    memory_free(w->place_of);
    memory_free(w->heap);
}

/* The pair that generator j swaps. */
static inline particle_pair pair_at(const sweep *w, size_t j) {
    return (particle_pair){w->particle_at[j - 1], w->particle_at[j]};
}

static inline bool is_sooner(sweep *w, const swap *x, const swap *y) {
    const double lead = y->fraction.value - x->fraction.value;
    return fabs(lead) > x->fraction.error + y->fraction.error
               ? lead > 0
               : swaps_sooner(&w->step, x->pair, y->pair);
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
    c->has_collision = true;
    c->colliding = pair;
}

static dyn_status add_move(letter_list *moves, int32_t letter, dyn_monitor *monitor) {
    if (moves->count >= MAX_LETTERS)
        return DYN_TOO_LARGE;
    if (moves->count == moves->capacity)
        TRY(memory_room(2 * moves->count, sizeof letter));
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
            swap_time(c->collision_time, &w->step, pair);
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
    sweep w;
    sweep_start(&w, block.table, block.first);
    for (size_t j = 1; j < w.n && !c->has_collision; j++) {
        if (order_after(&w.step, pair_at(&w, j)) == 0) {
            note_collision(c, pair_at(&w, j));
            cell_value(c->collision_time, block.table, block.first, TIME_COLUMN);
        }
    }
    dyn_status status = DYN_OK;
    for (size_t k = 1; k < block.count && status == DYN_OK && !c->has_collision; k++) {
        status = take_step(c, &w, monitor);
        c->moves_by[k] = c->moves.count;
    }
    sweep_clear(&w);
    return status;
}

/* Blocks of steps, each of which starts by sorting the particles afresh. */
typedef struct {
    trajectories paths;
    size_t steps_each;
    crossings *found; /* for each block; all share the counts of the whole */
    atomic_size_t moves;
} blocks;

static trajectories block_at(const blocks *b, size_t index) {
    const size_t skipped = index * b->steps_each;
    return (trajectories){b->paths.table, b->paths.first + skipped,
                          min_size(b->steps_each + 1, b->paths.count - skipped)};
}

static dyn_status sweep_as_crew(void *data, crew *c, dyn_monitor *monitor) {
    blocks *b = data;
    for (size_t k = 0; take_task(c, &k);) {
        crossings own = b->found[k]; /* threads would fight over neighbours in the array */
        const dyn_status status = sweep_block(&own, block_at(b, k), monitor);
        b->found[k] = own;
        TRY(status);
        if (atomic_fetch_add(&b->moves, own.moves.count) + own.moves.count > MAX_LETTERS)
            return DYN_TOO_LARGE;
    }
    return DYN_OK;
}

static void append_block(crossings *c, const crossings *block, size_t samples) {
    if (block->has_collision) {
        note_collision(c, block->colliding);
        mpq_set(c->collision_time, block->collision_time);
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
    enum { FEWEST_STEPS = 256, MOST_BLOCKS = 128, NANOSECONDS_PER_POSITION = 10 };
    *c = (crossings){0};
    mpq_init(c->collision_time);
    TRY(memory_room(paths.count + 16 * paths.table->particles, sizeof(size_t)));
    c->moves_by = memory_zeroed(paths.count, sizeof(size_t));
    blocks b = {paths, max_size(FEWEST_STEPS, paths.count / MOST_BLOCKS)};
    const size_t count = max_size(1, (paths.count + b.steps_each - 2) / b.steps_each);
    b.found = memory_zeroed(count, sizeof(crossings));
    for (size_t k = 0; k < count; k++) {
        b.found[k].moves_by = c->moves_by + k * b.steps_each;
        mpq_init(b.found[k].collision_time);
    }
    dyn_status status = share_tasks(
        sweep_as_crew, &b, count,
        NANOSECONDS_PER_POSITION * (double)paths.count * (double)paths.table->particles, monitor);
    if (status == DYN_OK)
        status = memory_room(2 * b.moves, sizeof(int32_t));
    if (status == DYN_OK)
        c->moves.items = memory_reserve(NULL, &c->moves.capacity, b.moves, sizeof(int32_t));
    for (size_t k = 0; k < count; k++) {
        if (status == DYN_OK && !c->has_collision)
            append_block(c, &b.found[k], block_at(&b, k).count);
        b.found[k].moves_by = NULL;
        crossings_clear(&b.found[k]);
    }
    memory_free(b.found);
    return status;
}

void crossings_clear(crossings *c) {
    memory_free(c->moves.items);
    memory_free(c->moves_by);
    mpq_clear(c->collision_time);
}

dyn_status crossing_times(void (*take)(void *data, mpq_srcptr time), void *data, const crossings *c,
                          trajectories paths, dyn_monitor *monitor) {
    sweep w;
    sweep_start(&w, paths.table, paths.first);
    mpq_t time;
    mpq_init(time);
    dyn_status status = DYN_OK;
    for (size_t k = 0, sample = 0; k < c->moves.count && status == DYN_OK; k++) {
        for (; c->moves_by[sample] <= k; sample++)
            step_advance(&w.step);
        const size_t j = letter_generator(c->moves.items[k]);
        swap_time(time, &w.step, pair_at(&w, j));
        take(data, time);
        swap_neighbours(w.particle_at, j);
        status = monitor_step(monitor, 100, (double)k / (double)c->moves.count);
    }
    mpq_clear(time);
    sweep_clear(&w);
    return status;
}
