#include "formats/paths/reader.h"

#include <ctype.h>

static bool is_export_of(const path_file *f, const program *p) {
    const table *t = &f->table;
    OWNED(column_list) found = {0};
    const char *const start = t->top_count > 0 ? t->top[0].whole.start : NULL;
    const bool is_marked =
        p->mark == NULL || (start != NULL && memmem(start, (size_t)(t->rest.start - start), p->mark,
                                                    strlen(p->mark)) != NULL);
    return is_marked && match_columns(&found, &f->headings, p->sign) &&
           match_columns(&found, &f->headings, p->columns[ROLE_X]) &&
           match_columns(&found, &f->headings, p->columns[ROLE_Y]) &&
           (p->columns[ROLE_PARTICLE] == NULL ||
            match_columns(&found, &f->headings, p->columns[ROLE_PARTICLE]));
}

/* From its title to the next line that is blank, if the file has one of a program's sections. */
static cell find_section(cell all) {
    const cell top = first_lines(all);
    for (const program *p = known_programs; p->name != NULL; p++) {
        if (p->section == NULL ||
            memmem(top.start, cell_length(top), p->mark, strlen(p->mark)) == NULL)
            continue;
        const char *start = NULL;
        for (cell rest = all; rest.start < rest.end;) {
            const cell line = trimmed(take_line(&rest));
            if (start != NULL && is_only(line, ",; \t") && !isdigit((unsigned char)*rest.start))
                return (cell){start, line.start};
            start = start == NULL && is_named(line, p->section) ? line.start : start;
        }
        all.start = start != NULL ? start : all.start;
    }
    return all;
}

static bool open_table(path_file *f) {
    table *t = &f->table;
    const cell all = t->held != NULL ? cell_of("") : text_to_read(t->in);
    OWNED(row) names = {0};
    if (t->held == NULL)
        open_dump(&f->dump, t, all, &names);
    f->program = f->dump.format;
    if (f->program != NULL && !t->in->has_failed) {
        name_columns(&f->headings, &names);
        complete_headings(&f->headings);
        f->place = place_of(t, f->dump.columns);
    } else if (f->program == NULL && table_start(t, find_section(all))) {
        if (t->width == 0)
            return fail_at(t->in, place_of(t, (cell){all.start, all.start}),
                           "this table has no rows");
        if (!find_headings(&f->headings, t))
            return false;
        const row *first =
            t->header != NULL ? t->header : t->top + min_size(t->above, t->top_count - 1);
        f->place = t->held != NULL ? t->in->call : place_of(t, first->whole);
        for (f->program = known_programs; f->program->name != NULL && !is_export_of(f, f->program);)
            f->program++;
        t->is_ragged = f->program->is_ragged;
    }
    return !t->in->has_failed;
}

/* A dump's names say which axis a position is along, and whether it is scaled or unwrapped. */
static void plan_unwrapping(path_reader *r) {
    const path_file *f = &r->file;
    bool is_wrapped = position_count(f) == 1;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        const char *name = heading_at(f, f->positions[0].columns[axis])->words.bytes;
        is_wrapped &= is_among(cell_of(name), "x|y|z|xs|ys|zs") && !r->request->has_period[axis];
        r->axes[axis] = (size_t)(*name - 'x');
        r->is_scaled = is_wrapped && name[1] == 's';
    }
    for (size_t k = 0; k < DIMENSIONS && is_wrapped; k++) {
        OWNED(column_list) found = {0};
        if (match_columns(&found, &f->headings, (char[]){'i', (char)('x' + k), '\0'}))
            r->images[k] = found.items[0];
    }
    r->needs_box = is_wrapped && (r->images[r->axes[AXIS_X]] == NO_COLUMN ||
                                  r->images[r->axes[AXIS_Y]] == NO_COLUMN);
    if (r->needs_box)
        memset(r->images, 0xff, sizeof r->images);
}

bool open_path_file(path_reader *r) {
    path_file *f = &r->file;
    *f = (path_file){r->request, {r->in, r->request->held}, {.samples = r->samples}};
    memset(r->images, 0xff, sizeof r->images);
    r->needs_box = false;
    r->rows = 0;
    if (!open_table(f))
        return false;
    f->start = f->table;
    if (f->headings.items != NULL)
        group_columns(&f->headings, f->program->score);
    if (!choose_columns(f))
        return false;
    r->place = r->request->file_count > 1 ? r->place : f->place;
    const heading *x = heading_at(f, f->positions[0].columns[QUANTITY_X]);
    r->is_longitude |= x != NULL && x->is_longitude && x->quantity == QUANTITY_X;
    r->is_dump |= f->dump.format != NULL;
    if (f->dump.format != NULL)
        plan_unwrapping(r);
    const bool is_plain = f->dump.format != NULL || f->table.held != NULL;
    marks_survey(&r->marks, &f->table, r->in->mark == 0 && is_plain ? WITH_POINT : r->in->mark);
    r->ranges = f->checks_floor ? memory_new(position_count(f), sizeof *r->ranges) : NULL;
    for (size_t k = 0; f->checks_floor && k < DIMENSIONS * position_count(f); k++)
        r->ranges[k / DIMENSIONS][k % DIMENSIONS] = (range){INFINITY, -INFINITY};
    account_for_columns(&r->samples->account, f);
    return !r->in->has_failed;
}

void close_path_file(path_reader *r) {
    path_file *f = &r->file;
    texts_free(f->names, position_count(f));
    for (column_role role = 0; role < ROLES; role++)
        column_list_clear(&f->columns[role]);
    column_list_clear(&f->flags);
    memory_free(f->positions);
    headings_clear(&f->headings);
    table_clear(&f->table);
    marks_clear(&r->marks);
    memory_free(r->ranges);
    r->marks = (decimal_marks){0};
    r->ranges = NULL;
}

size_t most_rows(const path_reader *r) {
    const table *t = &r->file.table;
    if (t->held != NULL)
        return t->held->rows;
    size_t count = 1;
    const char *const last = t->rest.end - (t->rest.start < t->rest.end);
#pragma omp simd reduction(+ : count)
    for (const char *at = t->rest.start; at < last; at++)
        count += (size_t)((at[0] == '\n') | ((at[0] == '\r') & (at[1] != '\n')));
    return t->is_ragged ? count : min_size(count, cell_length(t->rest) / t->width + 1);
}

static bool is_absent_at(path_reader *r, size_t column) {
    const cell c = r->file.table.cells.items[column];
    decimal number;
    if (is_text(c))
        return (c.start == c.end || !isdigit((unsigned char)*c.start)) && is_absent(c);
    return c.form != CELL_RATIONAL && !held_decimal(&number, &r->scales, c);
}

static bool read_any_numeral(numeral *result, path_reader *r, size_t column) {
    const table *t = &r->file.table;
    const cell c = t->cells.items[column];
    decimal number;
    if (c.form >= CELL_DOUBLE && held_decimal(&number, &r->scales, c))
        *result = numeral_of(r->samples, number);
    else if (c.form == CELL_RATIONAL)
        *result = exact_numeral(r->samples, (mpq_srcptr)c.start);
    else if (is_text(c) && read_cell_number(r->scratch, &r->marks, t, column))
        *result = exact_numeral(r->samples, r->scratch);
    else
        return false;
    return true;
}

bool read_numeral(numeral *result, path_reader *r, size_t column) {
    const cell c = r->file.table.cells.items[column];
    decimal d;
    return (is_text(c) && read_short_decimal(&d, c, r->marks.usual) &&
            decimal_numeral(result, r->samples, d.negative, d.digits, d.exponent)) ||
           read_any_numeral(result, r, column);
}

/* NaN if it is no number. */
static double read_roughly(path_reader *r, size_t column) {
    numeral x;
    return read_numeral(&x, r, column) ? numeral_roughly(r->samples, x) : NAN;
}

/* Motion capture often has y upwards, and the floor in x and z. */
static void check_floor(const path_reader *r) {
    const path_file *f = &r->file;
    double extents[DIMENSIONS] = {0}, lowest[DIMENSIONS] = {0};
    for (size_t k = 0; k < DIMENSIONS * position_count(f); k++) {
        const range seen = r->ranges[k / DIMENSIONS][k % DIMENSIONS];
        extents[k % DIMENSIONS] += fmax(0, seen.high - seen.low);
        lowest[k % DIMENSIONS] = fmin(lowest[k % DIMENSIONS], seen.low);
    }
    const bool is_tall = extents[QUANTITY_Z] > 2 * fmin(extents[QUANTITY_X], extents[QUANTITY_Y]);
    const bool is_sunk =
        f->program->floor == FLOOR_IS_UNSTATED && lowest[QUANTITY_Z] < 0 && lowest[QUANTITY_Y] == 0;
    if (is_tall || is_sunk)
        ask_for_columns(f,
                        "%s may not be the height, since it %s; give the floor's axes, as in "
                        "x = \"x\", y = \"y\" or y = \"z\"",
                        f->mirrors_y ? "y" : "z",
                        is_tall ? "varies much more than another axis" : "goes below 0");
}

static bool lacks(path_reader *r, column_role role) {
    const column_list *columns = &r->file.columns[role];
    size_t absent = 0;
    for (size_t k = 0; k < columns->count; k++)
        absent += is_absent_at(r, columns->items[k]);
    return role < ROLE_X ? absent > 0 : absent == columns->count;
}

static bool is_flagged(const path_file *f) {
    for (size_t k = 0; k < f->flags.count; k++) {
        const cell c = f->table.cells.items[f->flags.items[k]];
        if (is_text(c) && is_among(unquoted(c), f->bad_value))
            return true;
    }
    return false;
}

bool next_path_row(path_reader *r) {
    path_file *f = &r->file;
    while (!r->in->has_failed && next_row_of(&f->dump, &f->table)) {
        const bool is_nameless = lacks(r, ROLE_PARTICLE);
        if (is_flagged(f) || (is_nameless && f->program->has_untracked)) {
            r->unreliable++;
        } else if (!is_nameless && !lacks(r, ROLE_TIME)) {
            r->rows++;
            return true;
        } else if (!lacks(r, ROLE_X)) {
            fail_row(&f->table, row_mark(&f->table),
                     is_nameless ? "this row has a position but no particle" FILTER_ADVICE
                                 : "this row has a position but no time" FILTER_ADVICE);
        }
    }
    if (!r->in->has_failed)
        check_date_like_numbers(r);
    if (!r->in->has_failed && f->checks_floor)
        check_floor(r);
    return false;
}

cell cell_for(path_reader *r, column_role role) {
    const column_list *columns = &r->file.columns[role];
    const cell *cells = r->file.table.cells.items, first = cells[columns->items[0]];
    if (columns->count == 1 && first.form != CELL_RATIONAL)
        return first;
    text_truncate(&r->spelling, 0);
    for (size_t k = 0; k < columns->count; k++) {
        const bool is_calendar = role == ROLE_TIME && columns->count > 2;
        text_append(&r->spelling, is_calendar ? &"?-- ::"[k] : " ", k > 0);
        add_spelling(&r->spelling, cells[columns->items[k]]);
    }
    return cell_of(r->spelling.bytes);
}

/* A dump's position, plus each edge of its box as often as its image flags say. */
static bool add_images(numeral *x, numeral *y, path_reader *r) {
    const numeral one = {1};
    for (size_t k = 0; k < DIMENSIONS; k++) {
        const double turns = r->images[k] == NO_COLUMN ? 0 : read_roughly(r, r->images[k]);
        if (turns != floor(turns) || fabs(turns) > 1e12)
            return fail_cell(&r->file.table, r->images[k], "an image flag is a whole number");
        for (plane_axis axis = AXIS_X; axis < AXES && turns != 0; axis++) {
            numeral *z = axis == AXIS_X ? x : y;
            const numeral edge = !r->is_scaled        ? r->file.dump.edges[k][r->axes[axis]]
                                 : k == r->axes[axis] ? one
                                                      : (numeral){0};
            *z = numeral_plus(r->samples, *z, (int64_t)turns, edge);
        }
    }
    return true;
}

periodic_box box_of_frame(const path_reader *r) {
    const dump *d = &r->file.dump;
    const size_t x = r->axes[AXIS_X], y = r->axes[AXIS_Y],
                 z = (2 * DIMENSIONS - x - y) % DIMENSIONS;
    const numeral zero = {0}, one = {1};
    if (r->is_scaled)
        return (periodic_box){{d->wraps[x] ? one : zero, d->wraps[y] ? one : zero}};
    if ((d->wraps[x] && !is_zero(d->edges[x][y])) ||
        (d->wraps[z] && !(is_zero(d->edges[z][x]) && is_zero(d->edges[z][y]))))
        fail_at(r->in, place_of(&r->file.table, d->box_text),
                "this box is too skew to unwrap in the plane; save unwrapped positions or image "
                "flags, or if no atom leaves the box, give period = 0");
    return (periodic_box){
        {d->wraps[x] ? d->edges[x][x] : zero, d->wraps[y] ? d->edges[y][y] : zero},
        d->wraps[y] ? d->edges[y][x] : zero};
}

static void note_ranges(path_reader *r, size_t k) {
    for (size_t axis = 0; axis < DIMENSIONS; axis++) {
        const double x = read_roughly(r, r->file.positions[k].columns[axis]);
        range *seen = &r->ranges[k][axis];
        *seen = (range){fmin(seen->low, x), fmax(seen->high, x)};
    }
}

bool read_position(numeral *x, numeral *y, path_reader *r, size_t k) {
    enum { EARLY_ROWS = 100, LATER_ROWS_PER_RANGE = 17 };
    const path_file *f = &r->file;
    const size_t *columns = f->positions[k].columns;
    bool is_there = true;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        numeral *z = axis == AXIS_X ? x : y;
        if (!read_numeral(z, r, columns[axis])) {
            is_there = false;
            if (r->in->has_failed || !is_absent_at(r, columns[axis]))
                return fail_cell(&f->table, columns[axis],
                                 "a position must be a number; leave it empty, or write NaN, if it "
                                 "is not known");
        } else if (r->is_longitude &&
                   fabs(numeral_roughly(r->samples, *z)) > (axis == AXIS_X ? 720 : 90.001)) {
            /* Records of drifters mark what is missing by numbers such as 999.999. */
            return fail_cell(&f->table, columns[axis],
                             "this is no %s; if it stands for a missing position, write NaN",
                             axis == AXIS_X ? "longitude" : "latitude");
        }
    }
    const bool is_unlikely =
        is_there && columns[QUANTITY_LIKELIHOOD] != NO_COLUMN &&
        read_roughly(r, columns[QUANTITY_LIKELIHOOD]) < r->request->likelihood * (1 - 1e-15);
    r->unlikely += is_unlikely;
    if (!is_there || is_unlikely) {
        *x = *y = (numeral){.form = NUMERAL_MISSING};
        return !r->in->has_failed;
    }
    if (f->mirrors_y)
        *y = numeral_plus(r->samples, (numeral){0}, -1, *y);
    if (f->checks_floor && (r->rows < EARLY_ROWS || r->rows % LATER_ROWS_PER_RANGE == 0))
        note_ranges(r, k);
    return (f->dump.format == NULL || add_images(x, y, r)) && !r->in->has_failed;
}
