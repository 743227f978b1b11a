/* Numbers that look unlike what their columns are taken for. These only ever ask. */
#include "formats/paths/reader.h"

enum { MOST_ROWS = 100, MOST_COLUMNS = 25, FEWEST_ROWS = 4 };

/* The top left of a table, from its time on. */
typedef struct {
    double columns[MOST_COLUMNS][MOST_ROWS];
    size_t width, rows;
} corner;

static size_t count_changes(const double *x, size_t rows) {
    size_t count = 0;
    for (size_t k = 1; k < rows; k++)
        count += x[k] != x[k - 1];
    return count;
}

/* Whole numbers, a few of which take turns. */
static bool names_particles(const double *x, size_t rows) {
    size_t different = 0;
    for (size_t k = 0, earlier = 0; k < rows; k++, earlier = 0) {
        while (earlier < k && x[earlier] != x[k])
            earlier++;
        different += x[k] != floor(x[k]) ? rows : earlier == k;
    }
    return 5 * different <= rows && 2 * count_changes(x, rows) > rows;
}

/* Whether two columns are the rates of change of the first position. */
static bool is_velocity(const corner *c, size_t column) {
    double distance = 0, error = 0;
    for (size_t axis = 0; axis < AXES; axis++) {
        const double *t = c->columns[0], *x = c->columns[1 + axis], *v = c->columns[column + axis];
        for (size_t k = 1; k < c->rows; k++) {
            distance += fabs(x[k] - x[k - 1]);
            error += fabs(x[k] - x[k - 1] - (v[k] + v[k - 1]) / 2 * (t[k] - t[k - 1]));
        }
    }
    return 10 * error < distance;
}

static const char *doubt_of(const corner *c, const path_file *f) {
    for (size_t k = 1; k < c->rows && !is_given(f, ROLE_PARTICLE); k++)
        if (c->columns[0][k] <= c->columns[0][k - 1])
            return "its first column does not increase";
    bool has_flat_z = position_count(f) % 3 == 0, has_velocity = false;
    for (size_t k = 3; k < c->width; k++) {
        has_flat_z &= k % 3 != 0 || count_changes(c->columns[k], c->rows) == 0;
        has_velocity |= k + 1 < c->width && is_velocity(c, k);
    }
    if (f->headings.has_misfit || c->rows < FEWEST_ROWS)
        return f->headings.has_misfit ? "a line above it names x and y, but not each column" : NULL;
    if (has_flat_z || has_velocity)
        return has_velocity ? "some columns look like velocities" : "every third column is fixed";
    return names_particles(c->columns[1], c->rows) ? "column 2 may number particles" : NULL;
}

void check_layout(path_reader *r) {
    path_file *f = &r->file;
    const size_t first = f->columns[ROLE_TIME].items[0];
    OWNED_BLOCK corner *c = memory_zeroed(1, sizeof *c);
    c->width = min_size(f->table.width - first, MOST_COLUMNS);
    for (f->table = table_fork(&f->start); c->rows < MOST_ROWS && table_next(&f->table); c->rows++)
        for (size_t k = 0; k < c->width; k++)
            c->columns[k][c->rows] = read_roughly(r, first + k);
    row_clear(&f->table.cells);
    f->table = f->start;
    OWNED(text) problem = {0};
    const char *doubt = doubt_of(c, f);
    if (doubt == NULL)
        return;
    text_printf(&problem, NO_HEADER("%s") "; or if it is t, x1, y1, ..., just time = %zu", doubt,
                first + 1);
    ask_for_columns(f, problem.bytes);
}

/* Motion capture often has y upwards, and the floor in x and z. */
void check_floor(const path_file *f) {
    double extents[DIMENSIONS] = {0}, lowest[DIMENSIONS] = {0};
    for (size_t k = 0; k < DIMENSIONS * position_count(f); k++) {
        const struct range seen = f->ranges[k / DIMENSIONS][k % DIMENSIONS];
        extents[k % DIMENSIONS] += fmax(0, seen.high - seen.low);
        lowest[k % DIMENSIONS] = fmin(lowest[k % DIMENSIONS], seen.low);
    }
    if (extents[QUANTITY_Z] > 2 * fmin(extents[QUANTITY_X], extents[QUANTITY_Y]) ||
        (f->program->floor == FLOOR_IS_UNSTATED && lowest[QUANTITY_Z] < 0 &&
         lowest[QUANTITY_Y] == 0))
        ask_for_columns(f,
                        "the axis that is taken for the height varies too much, or goes below 0; "
                        "give x = \"x\", and y = \"y\" or, for the mirror image, y = \"z\"");
}
