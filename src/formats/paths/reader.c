#include "formats/paths/reader.h"

#include <math.h>
#include <string.h>

void path_reader_init(path_reader *r, path_request *q) {
    *r = (path_reader){q->in, q, .samples = samples_new(0), .dates = q->dates};
    mpq_init(r->scratch);
}

void path_reader_clear(path_reader *r) {
    samples_release(r->samples);
    text_clear(&r->joined);
    mpq_clear(r->scratch);
}

bool path_file_open(path_reader *r) {
    path_file *f = &r->file;
    *f = (path_file){0};
    if (!path_source_open(&f->source, r->request) || !find_path_columns(&f->columns, &f->source))
        return false;
    r->place = r->has_several_files ? r->place : f->source.place;
    r->is_longitude |= f->columns.positions.items[0].is_longitude;
    const char *time =
        f->columns.time.count == 0 ? " " : f->source.headings[f->columns.time.items[0]].words.bytes;
    r->is_frame |= has_word(time, " frame frames slice ");
    f->is_date = has_word(time, " date ");
    const char *whole_call = advised_call(r->request);
    text_append(&f->call, whole_call, strlen(whole_call) - 1);
    table *t = &f->source.table;
    const bool is_dump = f->source.format != FORMAT_TABLE;
    f->marks = (decimal_marks){f->call.bytes,
                               r->request->mark == 0 && is_dump ? WITH_POINT : r->request->mark};
    marks_survey(&f->marks, t);
    if (points_are_decimal(&f->marks, t))
        f->plain_mark = '.';
    else if (f->marks.of_table == WITH_COMMA)
        f->plain_mark = ',';
    return !r->in->has_failed;
}

void path_file_close(path_reader *r) {
    path_columns_clear(&r->file.columns);
    path_source_clear(&r->file.source);
    marks_clear(&r->file.marks);
    text_clear(&r->file.call);
}

spelling join_cells(path_reader *r, const column_set *columns) {
    text_truncate(&r->joined, 0);
    for (size_t k = 0; k < columns->count; k++) {
        const path_source *s = &r->file.source;
        const bool is_calendar = columns == &r->file.columns.time && columns->count > 2;
        text_append(&r->joined, is_calendar ? &"?-- ::"[k] : " ", k > 0);
        add_cell_text(&r->joined, &s->table.lines,
                      (cell){cell_in_row(s, columns->items[k]),
                             s->table.cells.items[columns->items[k]].quoted});
    }
    return (spelling){r->joined.bytes, r->joined.length};
}

static bool is_absent(const path_source *s, span where) {
    const char *bytes = s->table.lines.bytes;
    const span unsigned_part = {
        where.start + (where.start < where.end && bytes[where.start] == '-'), where.end};
    return unsigned_part.start == where.end ||
           (!starts_with_digit(&s->table.lines, where.start) && is_missing(bytes, unsigned_part));
}

static bool drops_row(const path_source *s, const column_set *columns, dropped_rows *dropped) {
    size_t k = 0;
    while (k < columns->count && !is_absent(s, cell_in_row(s, columns->items[k])))
        k++;
    if (k < columns->count && dropped->count++ == 0)
        dropped->first = s->table.cells.whole;
    return k < columns->count;
}

static void warn_of_dropped_rows(const path_reader *r, dropped_rows dropped, const char *lacking) {
    if (dropped.count == 0)
        return;
    OWNED(text) rows = {0};
    text_printf(&rows, dropped.count == 1 ? "has" : "and %zu more have", dropped.count - 1);
    caution(r->request, dropped.first, "this row %s no %s, so %s dropped (line %zu of %s)",
            rows.bytes, lacking, dropped.count == 1 ? "it is" : "they are",
            source_line(r->in->source, dropped.first.start), r->in->source->name.bytes);
}

static bool times_agree(path_reader *r) {
    path_source *s = &r->file.source;
    const path_columns *c = &r->file.columns;
    if (c->time_again == NO_COLUMN)
        return true;
    const char *bytes = s->table.lines.bytes;
    const span first = cell_in_row(s, c->time.items[0]), second = cell_in_row(s, c->time_again);
    if (first.end - first.start == second.end - second.start &&
        memcmp(bytes + first.start, bytes + second.start, first.end - first.start) == 0)
        return true;
    advise_columns(s, OPTION_TIME, c->time.items, c->time.count);
    return fail_at(
        r->in, second,
        "columns %zu and %zu are both named as the time, but differ here; for the first, write %s",
        c->time.items[0] + 1, c->time_again + 1, advised_call(r->request));
}

bool next_path_row(path_reader *r) {
    path_file *f = &r->file;
    const table *t = &f->source.table;
    while (next_source_row(&f->source) &&
           succeeded_at(r->in, t->cells.whole,
                        monitor_step(r->in->monitor, 4 * t->width,
                                     (double)t->cells.whole.start / (double)t->lines.end)))
        if (!drops_row(&f->source, &f->columns.particle, &f->nameless) &&
            !drops_row(&f->source, &f->columns.time, &f->timeless))
            return times_agree(r);
    warn_of_dropped_rows(r, f->nameless, "particle");
    warn_of_dropped_rows(r, f->timeless, "time");
    warn_of_date_like_numbers(r);
    return false;
}

size_t most_rows(const path_reader *r) {
    const table *t = &r->file.source.table;
    size_t count = 1;
    for (const char *at = t->lines.bytes + t->lines.next, *end = t->lines.bytes + t->lines.end;
         at < end && (at = memchr(at, '\n', (size_t)(end - at))) != NULL; at++)
        count++;
    return min_size(count, t->lines.end / t->width + 1);
}

bool read_numeral(numeral *result, path_reader *r, size_t column) {
    const table *t = &r->file.source.table;
    if (read_plain_decimal(result, r->samples, t->lines.bytes, t->cells.items[column].where,
                           r->file.plain_mark))
        return true;
    const span where = cell_in_row(&r->file.source, column);
    const unsigned mark = mark_for(&r->file.marks, t, column, where);
    if (mark == 0)
        return false;
    const char *problem = read_number(r->scratch, t->lines.bytes, where, mark);
    if (problem != NULL)
        return fail_at(r->in, where, "%s", problem);
    *result = exact_numeral(r->samples, r->scratch);
    return true;
}

/* Records of drifters mark what is missing by numbers such as 999.999. */
static bool is_on_the_globe(path_reader *r, numeral x, plane_axis axis, size_t column) {
    return fabs(numeral_roughly(r->samples, x)) <= (axis == AXIS_X ? 720 : 90.001) ||
           fail_at(r->in, cell_in_row(&r->file.source, column),
                   "this is no %s; if it stands for a missing position, write NaN in its place",
                   axis == AXIS_X ? "longitude" : "latitude");
}

bool read_position(numeral *x, numeral *y, path_reader *r, const position *p) {
    uint64_t missing = 0;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        numeral *coordinate = axis == AXIS_X ? x : y;
        if (read_numeral(coordinate, r, p->columns[axis]) &&
            (!p->is_longitude || is_on_the_globe(r, *coordinate, axis, p->columns[axis])))
            continue;
        const span where = cell_in_row(&r->file.source, p->columns[axis]);
        if (r->in->has_failed)
            return false;
        if (!is_absent(&r->file.source, where))
            return fail_at(
                r->in, where,
                "a position must be a number; leave it empty, or write NaN, if it is not "
                "known");
        missing = missing == 0 ? (uint64_t)where.start + 1 : missing;
    }
    if (missing != 0)
        *x = *y = (numeral){missing, 0, NUMERAL_MISSING};
    return true;
}
