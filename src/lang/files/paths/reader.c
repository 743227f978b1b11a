#include "lang/files/paths/reader.h"

#include <math.h>
#include <string.h>

#include "lang/files/paths/headings.h"
#include "lang/operations/motion.h"
#include "lang/values/dates.h"

/* TrackMate repeats its header in other words, and ERDDAP adds a row of units. */
static void pass_further_headers(path_reader *r) {
    enum { MOST_FURTHER_HEADERS = 3 };
    table *t = &r->table;
    for (size_t k = 0; k < MOST_FURTHER_HEADERS && t->header.count > 0; k++) {
        line_reader rest = t->lines;
        line l;
        if (!next_line(&rest, &l))
            return;
        read_row(&rest, &l, t->by, &t->cells);
        if (!table_fits(t, &t->cells) || !is_all_text(t, &t->cells) ||
            (r->columns.time != NO_COLUMN &&
             read_date(r->scratch, rest.bytes, cell_in_row(r, r->columns.time), false)))
            return;
        t->lines = rest;
    }
}

bool path_reader_open(path_reader *r, interpreter *in, unsigned mark, value *const *names) {
    *r = (path_reader){in, .marks = {"read_trajectories", mark}};
    mpq_init(r->scratch);
    if (!table_open(&r->table, in))
        return false;
    if (r->table.width == 0)
        return fail(in, (span){0, 0}, "this table has no rows");
    find_header_in_comments(&r->table);
    if (!find_path_columns(&r->columns, &r->table, names))
        return false;
    pass_further_headers(r);
    marks_survey(&r->marks, &r->table);
    if (points_are_decimal(&r->marks, &r->table))
        r->plain_mark = '.';
    else if (r->marks.of_table == WITH_COMMA)
        r->plain_mark = ',';
    r->samples = samples_new(r->columns.count);
    r->samples->names = r->columns.names;
    return in->flow == FLOW_NORMAL;
}

void path_reader_clear(path_reader *r) {
    table_clear(&r->table);
    marks_clear(&r->marks);
    memory_free(r->columns.positions);
    samples_release(r->samples);
    mpq_clear(r->scratch);
}

static bool is_absent(const path_reader *r, span where) {
    const char *bytes = r->table.lines.bytes;
    return where.start == where.end ||
           (!starts_with_digit(&r->table.lines, where.start) &&
            is_missing(bytes, (span){where.start + (bytes[where.start] == '-'), where.end}));
}

static bool drops_row(const path_reader *r, size_t column, dropped_rows *dropped) {
    if (column == NO_COLUMN || !is_absent(r, cell_in_row(r, column)))
        return false;
    if (dropped->count++ == 0)
        dropped->first = r->table.cells.whole;
    return true;
}

static void warn_of_dropped_rows(const path_reader *r, dropped_rows dropped, const char *lacking) {
    if (dropped.count == 1)
        warn(r->in, dropped.first, "this row has no %s, so it is dropped", lacking);
    else if (dropped.count > 1)
        warn(r->in, dropped.first, "this row and %zu more have no %s, so they are dropped",
             dropped.count - 1, lacking);
}

static bool times_agree(const path_reader *r) {
    if (r->columns.time_again == NO_COLUMN)
        return true;
    const char *bytes = r->table.lines.bytes;
    const span first = cell_in_row(r, r->columns.time),
               second = cell_in_row(r, r->columns.time_again);
    return (first.end - first.start == second.end - second.start &&
            memcmp(bytes + first.start, bytes + second.start, first.end - first.start) == 0) ||
           fail(r->in, second,
                "columns %zu and %zu are both named as the time, but differ here; rename one",
                r->columns.time + 1, r->columns.time_again + 1);
}

bool next_path_row(path_reader *r) {
    table *t = &r->table;
    while (table_next(t) &&
           succeeded(r->in, t->cells.whole,
                     monitor_step(&r->in->monitor, 4 * t->width,
                                  (double)t->cells.whole.start / (double)t->lines.end)))
        if (!drops_row(r, r->columns.particle, &r->nameless) &&
            !drops_row(r, r->columns.time, &r->timeless))
            return times_agree(r);
    if (r->in->flow == FLOW_NORMAL) {
        warn_of_dropped_rows(r, r->nameless, "particle");
        warn_of_dropped_rows(r, r->timeless, "time");
    }
    return false;
}

size_t most_rows(const path_reader *r) {
    const line_reader *lines = &r->table.lines;
    size_t count = 1;
    for (const char *at = lines->bytes + lines->next, *end = lines->bytes + lines->end;
         at < end && (at = memchr(at, '\n', (size_t)(end - at))) != NULL; at++)
        count++;
    return min_size(count, lines->end / r->table.width + 1);
}

/* Gives where the digits end, or where there are too many of them. */
static const char *take_digits(uint64_t *digits, const char *at, const char *end) {
    uint64_t number = *digits;
    for (; at < end && (unsigned)(*at - '0') < 10 && number < UINT64_MAX / 10; at++)
        number = 10 * number + (unsigned)(*at - '0');
    *digits = number;
    return at;
}

bool read_plain_decimal(numeral *result, sample_table *t, const char *bytes, span where,
                        char mark) {
    const char *start = bytes + where.start;
    const char *const end = bytes + where.end;
    const bool negative = *start == '-';
    start += negative;
    uint64_t digits = 0, power = 0;
    const char *at = take_digits(&digits, start, end);
    if (at == start)
        return false;
    long exponent = 0;
    if (at + 1 < end && *at == mark) {
        start = at + 1;
        at = take_digits(&digits, start, end);
        exponent = start - at;
    }
    if (end - at > 2 && end - at <= 5 && (*at == 'e' || *at == 'E')) {
        start = at + 1 + (at[1] == '-' || at[1] == '+');
        at = take_digits(&power, start, end);
        exponent += start[-1] == '-' ? -(long)power : (long)power;
    }
    return at == end && decimal_numeral(result, t, negative, digits, exponent);
}

/* False after an error, and also with no message if it is no number. */
static bool read_numeral(numeral *result, path_reader *r, size_t column) {
    if (read_plain_decimal(result, r->samples, r->table.lines.bytes,
                           r->table.cells.items[column].where, r->plain_mark))
        return true;
    const span where = cell_in_row(r, column);
    const unsigned mark = mark_for(&r->marks, &r->table, column, where);
    if (mark == 0)
        return false;
    const char *problem = read_number(r->scratch, r->table.lines.bytes, where, mark);
    if (problem != NULL)
        return fail(r->in, where, "%s", problem);
    *result = exact_numeral(r->samples, r->scratch);
    return true;
}

bool read_time(numeral *result, path_reader *r) {
    const span where = cell_in_row(r, r->columns.time);
    const bool is_date = read_date(r->scratch, r->table.lines.bytes, where, r->columns.is_date);
    if (is_date)
        *result = exact_numeral(r->samples, r->scratch);
    else if (!read_numeral(result, r, r->columns.time))
        return r->in->flow == FLOW_NORMAL &&
               fail(r->in, where,
                    "a time must be a number, or a date that is written like 2021-03-14 or "
                    "2021-03-14T15:09:26");
    if (r->has_time && is_date != r->samples->is_dated)
        return fail(r->in, where, "this time is a %s, unlike those above it",
                    is_date ? "date" : "number");
    r->has_time = true;
    r->samples->is_dated = is_date;
    return true;
}

/* Records of drifters mark what is missing by numbers such as 999.999. */
static bool is_on_the_globe(path_reader *r, numeral x, plane_axis axis, size_t column) {
    return fabs(numeral_roughly(r->samples, x)) <= (axis == AXIS_X ? 720 : 90.001) ||
           fail(r->in, cell_in_row(r, column),
                "this is no %s; if it stands for a missing position, write NaN in its place",
                axis == AXIS_X ? "longitude" : "latitude");
}

bool read_position(numeral *x, numeral *y, path_reader *r, const size_t columns[AXES]) {
    uint64_t missing = 0;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        numeral *coordinate = axis == AXIS_X ? x : y;
        if (read_numeral(coordinate, r, columns[axis]) &&
            (!r->columns.is_longitude || is_on_the_globe(r, *coordinate, axis, columns[axis])))
            continue;
        const span where = cell_in_row(r, columns[axis]);
        if (r->in->flow != FLOW_NORMAL)
            return false;
        if (!is_absent(r, where))
            return fail(r->in, where,
                        "a position must be a number; leave it empty, or write NaN, if it is not "
                        "known");
        missing = missing == 0 ? (uint64_t)where.start + 1 : missing;
    }
    if (missing != 0)
        *x = *y = (numeral){missing, 0, NUMERAL_MISSING};
    return true;
}

phrase numeral_time_phrase(const sample_table *t, numeral time) {
    mpq_t exact;
    mpq_init(exact);
    numeral_value(exact, t, time);
    const phrase words = time_phrase(t, exact);
    mpq_clear(exact);
    return words;
}
