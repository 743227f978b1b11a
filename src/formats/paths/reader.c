#include "formats/paths/reader.h"

static bool has_text(cell c, const char *wanted) {
    while (wanted != NULL && c.start < c.end && strncasecmp(c.start, wanted, strlen(wanted)) != 0)
        c.start++;
    return wanted == NULL || c.start < c.end;
}

static bool is_export_of(const program *p, const headings *h, cell above) {
    OWNED(column_list) found = {0};
    const char *const needed[] = {p->sign, p->columns[ROLE_X], p->columns[ROLE_Y],
                                  p->columns[ROLE_PARTICLE]};
    size_t k = 0;
    while (k < COUNT_OF(needed) && (needed[k] == NULL || match_columns(&found, h, needed[k])))
        k++;
    return k == COUNT_OF(needed) && has_text(above, p->mark);
}

/* From its title to the next line that is blank, if the file has one of a program's sections. */
static cell find_section(cell all) {
    const program *p = known_programs;
    while (p->name != NULL && (p->section == NULL || !has_text(first_lines(all), p->mark)))
        p++;
    bool is_inside = false;
    for (cell rest = all; p->name != NULL && rest.start < all.end;) {
        const cell line = take_line(&rest);
        if (is_inside && is_only(line, ",; \t") && !isdigit((unsigned char)*rest.start))
            all.end = line.start;
        if (!is_inside && (is_inside = is_named(line, p->section)))
            all.start = line.start;
    }
    return all;
}

static bool open_table(path_file *f) {
    table *t = &f->table;
    const cell all = t->held != NULL ? cell_of("") : text_to_read(t->in);
    OWNED(row) names = {0};
    f->place = place_of(t, (cell){all.start, all.start});
    if (t->held == NULL && open_dump(&f->dump, t, all, &names)) {
        name_columns(&f->headings, &names);
        f->program = f->dump.format;
        return !t->in->has_failed;
    }
    if (!table_start(t, find_section(all)) || t->width == 0)
        return fail_at(t->in, f->place, "this table has no rows");
    if (!find_headings(&f->headings, t))
        return false;
    f->place = t->header != NULL ? place_of(t, t->header->whole) : f->place;
    const cell above = t->held != NULL ? all : (cell){all.start, t->rest.start};
    for (f->program = known_programs;
         f->program->name != NULL && !is_export_of(f->program, &f->headings, above);)
        f->program++;
    t->is_ragged = f->program->is_ragged;
    return f->program->name != NULL || t->held != NULL || check_titles(t, f->headings.titles);
}

bool open_path_file(path_reader *r) {
    path_file *f = &r->file;
    *f = (path_file){r->request, {r->in, r->request->held}, .dump.samples = r->samples};
    r->dates = r->request->dates;
    if (!open_table(f))
        return false;
    f->start = f->table;
    group_columns(&f->headings, f->program->score);
    if (!choose_columns(f))
        return false;
    const heading *x = heading_at(f, f->positions[0].columns[QUANTITY_X]);
    r->record.is_longitude |= x != NULL && x->is_longitude && x->quantity == QUANTITY_X;
    /* A dump's names say which axis a position is along, and whether it is scaled or unwrapped. */
    for (plane_axis axis = AXIS_X; axis < AXES && f->dump.format != NULL; axis++) {
        const char *name = heading_at(f, f->positions[0].columns[axis])->words.bytes;
        OWNED(column_list) flags = {0};
        f->is_wrapped[axis] = position_count(f) == 1 && !r->request->has_period[axis] &&
                              is_among(cell_of(name), "x|y|z|xs|ys|zs");
        f->images[axis] = match_columns(&flags, &f->headings, (char[]){'i', *name, '\0'})
                              ? flags.items[0]
                              : NO_COLUMN;
    }
    const bool is_plain = f->dump.format != NULL || f->table.held != NULL;
    marks_survey(&f->marks, &f->table, r->in->mark == 0 && is_plain ? WITH_POINT : r->in->mark);
    if (f->is_implied)
        check_layout(r);
    account_for_columns(&r->samples->account, f);
    return !r->in->has_failed;
}

void close_path_file(path_file *f) {
    texts_free(f->names, position_count(f));
    for (column_role role = 0; role < ROLES; role++)
        column_list_clear(&f->columns[role]);
    column_list_clear(&f->flags);
    memory_free(f->positions);
    memory_free(f->ranges);
    headings_clear(&f->headings);
    table_clear(&f->table);
    memory_free(f->marks.columns);
}

size_t most_rows(const table *t) {
    size_t count = 1;
    const size_t length = cell_length(t->rest);
    const char *const bytes = t->rest.start;
#pragma omp simd reduction(+ : count)
    for (size_t k = 0; k < length; k++)
        count += (size_t)((bytes[k] == '\n') | ((bytes[k] == '\r') & (bytes[k + 1] != '\n')));
    return t->held != NULL ? t->held->rows
           : t->is_ragged  ? count
                           : min_size(count, length / t->width + 1);
}

bool read_numeral(numeral *result, path_reader *r, size_t column) {
    const path_file *f = &r->file;
    const cell c = f->table.cells.items[column];
    decimal written;
    const decimal *d = c.form >= CELL_DECIMAL ? (const decimal *)c.start : &written;
    if ((d != &written || (is_text(c) && read_short_decimal(&written, c, f->marks.usual))) &&
        decimal_numeral(result, r->samples, d->negative, d->digits, d->exponent))
        return true;
    if (is_text(c) && !read_cell_number(r->scratch, &f->marks, &f->table, column))
        return false;
    *result = d != &written
                  ? numeral_of(r->samples, *d)
                  : exact_numeral(r->samples, is_text(c) ? r->scratch : (mpq_srcptr)c.start);
    return true;
}

double read_roughly(path_reader *r, size_t column) {
    numeral x;
    return read_numeral(&x, r, column) ? numeral_roughly(r->samples, x) : NAN;
}

static size_t count_absent(const table *t, const column_list *columns) {
    size_t count = 0;
    for (size_t k = 0; k < columns->count; k++)
        count += is_absent(t->cells.items[columns->items[k]]);
    return count;
}

static bool is_reliable(path_reader *r) {
    const path_file *f = &r->file;
    size_t sound = 0;
    for (size_t k = 0; k < f->flags.count; k++) {
        text_truncate(&r->spelling, 0);
        add_spelling(&r->spelling, f->table.cells.items[f->flags.items[k]]);
        sound += is_among(cell_of(r->spelling.bytes), f->sound_values);
    }
    return sound == f->flags.count;
}

bool next_path_row(path_reader *r) {
    path_file *f = &r->file;
    const table *t = &f->table;
    while (!r->in->has_failed && next_row_of(&f->dump, &f->table)) {
        const bool is_nameless = count_absent(t, &f->columns[ROLE_PARTICLE]) > 0;
        const bool is_sound = !is_nameless && count_absent(t, &f->columns[ROLE_TIME]) == 0;
        const bool is_empty = (!is_sound || f->program->has_untracked) &&
                              count_absent(t, &f->columns[ROLE_X]) == position_count(f);
        if (is_empty || !is_reliable(r) || (is_nameless && f->program->has_untracked))
            r->unreliable += !is_empty;
        else if (is_sound)
            return ++f->rows;
        else
            FAIL_TEXT(t, t->cells.whole, "this row has a position but no %s" FILTER_ADVICE,
                      is_nameless ? "particle" : "time");
    }
    if (r->numbers == DATE_LIKE_NUMBERS)
        fail_at(r->in, f->place,
                "these times may be dates or numbers; give dates = \"ymd\" or dates = \"none\"");
    if (f->ranges != NULL && !r->in->has_failed)
        check_floor(f);
    if (r->unlikely > 0)
        snprintf(r->in->footnote.words, sizeof r->in->footnote.words,
                 "\nAlso, %zu points count as missing, since their likelihood is under %g; to keep "
                 "them, give a lower likelihood",
                 r->unlikely, r->request->likelihood);
    return false;
}

cell cell_for(path_reader *r, column_role role) {
    const column_list *columns = &r->file.columns[role];
    const cell *cells = r->file.table.cells.items, first = cells[columns->items[0]];
    if (columns->count == 1 && first.form != CELL_RATIONAL)
        return first;
    text_truncate(&r->spelling, 0);
    add_spelling(&r->spelling, first);
    /* A time starts with its year, its hour or its date, as in 2021-3-14 15:9:26. */
    const size_t length = role == ROLE_TIME && is_number(first) ? r->spelling.length : 0;
    const char *marks = length == 4 ? "-- ::" : length == 1 || length == 2 ? "::" : " ::";
    for (size_t k = 1; k < columns->count; k++, marks += *marks != '\0') {
        const cell own = cells[columns->items[k]];
        text_append(&r->spelling,
                    role == ROLE_TIME && *marks != '\0' && is_number(own) ? marks : " ", 1);
        add_spelling(&r->spelling, own);
    }
    return cell_of(r->spelling.bytes);
}

/* Adds the side of a dump's box as often as the image flag says. With no flag, the box is noted for
 * unwrapping, and must not change. */
static bool apply_box(numeral *x, path_reader *r, plane_axis axis) {
    const path_file *f = &r->file;
    const char *name = heading_at(f, f->positions[0].columns[axis])->words.bytes;
    const bool is_scaled = name[1] == 's', has_flag = f->images[axis] != NO_COLUMN;
    const numeral real = f->dump.sides[*name - 'x'],
                  side = is_scaled && !is_zero(real) ? (numeral){1} : real;
    if ((f->dump.is_tilted && !is_scaled) ||
        (!has_flag && r->has_sides && numeral_order(r->samples, side, r->record.sides[axis]) != 0))
        return FAIL_TEXT(
            &f->table, f->dump.box_text,
            "this box is tilted or has changed; save unwrapped or scaled positions, or "
            "if no atom leaves the box, give period = 0");
    r->record.sides[axis] = has_flag ? (numeral){0} : side;
    const double turns = has_flag ? read_roughly(r, f->images[axis]) : 0;
    if (turns != floor(turns) || fabs(turns) > 1e12)
        return FAIL_CELL(&f->table, f->images[axis], "an image flag is a whole number");
    *x = turns == 0 ? *x : numeral_plus(r->samples, *x, (int64_t)turns, side);
    return true;
}

bool read_position(numeral *x, numeral *y, path_reader *r, size_t k) {
    enum { EARLY_ROWS = 100, LATER_ROWS_PER_RANGE = 17 };
    const path_file *f = &r->file;
    const size_t *columns = f->positions[k].columns;
    bool is_there = true;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        numeral *z = axis == AXIS_X ? x : y;
        const bool is_read = read_numeral(z, r, columns[axis]);
        is_there &= is_read;
        /* Records of drifters mark what is missing by numbers such as 999.999. */
        const bool is_off_globe =
            is_read && r->record.is_longitude &&
            fabs(numeral_roughly(r->samples, *z)) > (axis == AXIS_X ? 720 : 90.001);
        if (is_off_globe || (!is_read && !is_absent(f->table.cells.items[columns[axis]])))
            return FAIL_CELL(&f->table, columns[axis],
                             "this is no %s; write NaN for one that is not known",
                             is_off_globe ? "position on the globe" : "number, as a position is");
        if (is_read && f->is_wrapped[axis] && !apply_box(z, r, axis))
            return false;
    }
    r->has_sides = true;
    const bool is_unlikely =
        is_there && columns[QUANTITY_LIKELIHOOD] != NO_COLUMN &&
        read_roughly(r, columns[QUANTITY_LIKELIHOOD]) < r->request->likelihood * (1 - 1e-15);
    r->unlikely += is_unlikely;
    if (!is_there || is_unlikely)
        *x = *y = STATED_MISSING;
    else if (f->mirrors_y)
        *y = numeral_plus(r->samples, (numeral){0}, -1, *y);
    const bool is_sampled = f->ranges != NULL && is_known(*x) &&
                            (f->rows < EARLY_ROWS || f->rows % LATER_ROWS_PER_RANGE == 0);
    for (size_t axis = 0; axis < DIMENSIONS && is_sampled; axis++) {
        const double z = read_roughly(r, columns[axis]);
        f->ranges[k][axis] =
            (struct range){fmin(f->ranges[k][axis].low, z), fmax(f->ranges[k][axis].high, z)};
    }
    return !r->in->has_failed;
}
