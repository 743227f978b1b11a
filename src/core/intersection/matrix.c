#include "core/intersection/matrix.h"

#include <string.h>

#include "core/flips/passenger.h"
#include "core/flips/simplify.h"
#include "core/support/threads.h"

typedef struct {
    mpz_ptr entries;
    size_t row_step, column_step;
    curve_list rows, columns;
    bool symmetric;
    vector_set vectors;
    size_t edges;
    const lanes_t *blocks; /* the columns' weights, LANES at a time */
    const bool *in_lane;   /* for each column: false if its weights are not words */
} matrix;

static lanes_t *aligned(void *block) {
    return (lanes_t *)((char *)block + -(uintptr_t)block % LANES_ALIGNMENT);
}

static mpz_ptr entry(const matrix *m, size_t row, size_t column) {
    return &m->entries[row * m->row_step + column * m->column_step];
}

static dyn_status carry_one(mpz_ptr crossings, const dyn_curve *curve, const tape *t,
                            dyn_monitor *monitor) {
    weights w;
    TRY(weights_init(&w, curve));
    mpz_set_ui(crossings, 0);
    const dyn_status status = carry_passenger(crossings, &w, t, monitor, PROGRESS_UNKNOWN);
    weights_clear(&w);
    return status;
}

static void set_count(mpz_ptr result, uint64_t count) {
    if ((unsigned long)count == count)
        mpz_set_ui(result, (unsigned long)count);
    else
        mpz_import(result, 1, 1, sizeof count, 0, 0, &count);
}

static dyn_status replay_row(const matrix *m, size_t row, const tape *t, lanes_t *riding,
                             dyn_monitor *monitor) {
    for (size_t column = m->symmetric ? row : 0; column < m->columns.count;) {
        int64_t crossings[LANES];
        const size_t block = column / LANES;
        memcpy(riding, m->blocks + block * m->edges, m->edges * sizeof *riding);
        carry_lanes(crossings, riding, t, m->vectors);
        for (; column < min_size((block + 1) * LANES, m->columns.count); column++) {
            if (m->in_lane[column] && crossings[column % LANES] >= 0)
                set_count(entry(m, row, column), (uint64_t)crossings[column % LANES]);
            else
                TRY(carry_one(entry(m, row, column), m->columns.items[column], t, monitor));
        }
        TRY(monitor_step(monitor, t->count, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static dyn_status fill_row(const matrix *m, size_t row, tape *t, lanes_t *riding,
                           dyn_monitor *monitor) {
    weights w;
    TRY(weights_init(&w, m->rows.items[row]));
    /* For a long curve, each pair has better ways than replaying all of its moves. */
    bool by_pairs = w.big != NULL;
    tape_rewind(t);
    const dyn_status status =
        by_pairs ? DYN_OK : simplify(&by_pairs, &w, t, (simplify_options){NULL}, monitor);
    weights_clear(&w);
    TRY(status);
    if (!by_pairs)
        return replay_row(m, row, t, riding, monitor);
    for (size_t column = m->symmetric ? row : 0; column < m->columns.count; column++)
        TRY(dyn_intersection(entry(m, row, column), m->rows.items[row], m->columns.items[column],
                             monitor));
    return DYN_OK;
}

static dyn_status fill_rows(void *data, crew *c, dyn_monitor *monitor) {
    const matrix *m = data;
    TRY(memory_room(m->edges, 2 * sizeof(lanes_t)));
    tape t = {0};
    void *room = memory_new(m->edges + 1, sizeof(lanes_t));
    dyn_status status = DYN_OK;
    for (size_t row = 0; status == DYN_OK && take_task(c, &row);)
        status = fill_row(m, row, &t, aligned(room), monitor);
    memory_free(room);
    tape_clear(&t);
    return status;
}

static dyn_status load_columns(lanes_t *blocks, bool *in_lane, curve_list columns,
                               dyn_monitor *monitor) {
    const size_t edges = edge_count(columns.items[0]->n);
    for (size_t column = 0; column < columns.count; column++) {
        weights w;
        TRY(weights_init(&w, columns.items[column]));
        in_lane[column] = w.big == NULL;
        for (size_t e = 0; e < edges && in_lane[column]; e++)
            blocks[column / LANES * edges + e].lane[column % LANES] = *word_at(w.words, 2 * e);
        weights_clear(&w);
        TRY(monitor_step(monitor, edges, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status intersection_matrix(mpz_ptr entries, curve_list rows, curve_list columns,
                               vector_set vectors, dyn_monitor *monitor) {
    if (rows.count == 0 || columns.count == 0)
        return DYN_OK;
    /* Simplifying costs far more than replaying, so the shorter list is simplified. */
    const bool turned = rows.count > columns.count;
    matrix m = {.entries = entries,
                .row_step = turned ? 1 : columns.count,
                .column_step = turned ? columns.count : 1,
                .rows = turned ? columns : rows,
                .columns = turned ? rows : columns,
                .symmetric = rows.items == columns.items && rows.count == columns.count,
                .vectors = vectors,
                .edges = edge_count(rows.items[0]->n)};
    const size_t block_count = (m.columns.count + LANES - 1) / LANES;
    TRY(memory_room(block_count, m.edges * sizeof(lanes_t)));
    void *room = memory_zeroed(block_count * m.edges + 1, sizeof(lanes_t));
    bool *in_lane = memory_new(m.columns.count, sizeof *in_lane);
    m.blocks = aligned(room);
    m.in_lane = in_lane;
    dyn_status status = load_columns(aligned(room), in_lane, m.columns, monitor);
    if (status == DYN_OK)
        status =
            share_tasks(fill_rows, &m, m.rows.count,
                        10 * (double)rows.count * (double)columns.count * (double)m.edges, monitor);
    for (size_t row = 1; m.symmetric && row < rows.count && status == DYN_OK; row++) {
        for (size_t column = 0; column < row; column++)
            mpz_set(entry(&m, row, column), entry(&m, column, row));
        status = monitor_step(monitor, row, 1);
    }
    memory_free(in_lane);
    memory_free(room);
    return status;
}
