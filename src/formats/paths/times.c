/* A row's time: a number, a date, or a time of day. */
#include <string.h>

#include "formats/paths/reader.h"

static bool is_date_as(path_reader *r, spelling written, date_order order) {
    return read_date(r->scratch, written.start, (span){0, (uint32_t)written.length}, order);
}

/* What one date shows of the order of day and month. With `differs`, it has two readings. */
static date_order order_shown(path_reader *r, bool *differs) {
    const spelling written = cells_in_row(r, &r->file.columns.time);
    RATIONALS(other);
    const bool day_first = is_date_as(r, written, DATES_DMY);
    mpq_swap(other, r->scratch);
    const bool month_first = is_date_as(r, written, DATES_MDY);
    *differs |= day_first && month_first && !mpq_equal(other, r->scratch);
    return day_first == month_first ? DATES_UNSAID : day_first ? DATES_DMY : DATES_MDY;
}

/* Reads on for a date with a day past the 12th, and comes back to this row. */
static bool settle_order(path_reader *r, span where) {
    path_source *s = &r->file.source;
    const bookmark here = start_looking_ahead(s);
    const row cells = s->table.cells;
    bool differs = false;
    date_order order = order_shown(r, &differs);
    s->table.cells = (row){0};
    while (order == DATES_UNSAID && next_source_row(s))
        order = order_shown(r, &differs);
    memory_free(s->table.cells.items);
    s->table.cells = cells;
    stop_looking_ahead(s, here);
    r->dates = order != DATES_UNSAID || differs ? order : DATES_DMY;
    if (r->dates != DATES_UNSAID || r->in->has_failed)
        return !r->in->has_failed;
    advise(r->request, OPTION_DATES, "\"dmy\"");
    return fail_at(
        r->in, where,
        "day and month cannot be told apart in these dates, as they can in one like 2021-03-14; "
        "say \"mdy\" if the month is first, or if the day is, write %s",
        advised_call(r->request));
}

/* A date that runs on, as 20210314 does, is one only if the user or the column's name says so. */
static bool read_as_date(path_reader *r, spelling written, span where) {
    const bool is_all_digits = strspn(written.start, "0123456789") >= written.length;
    const bool says_so =
        r->dates == DATES_UNSAID && r->file.is_date && written.length == strlen("20210314");
    if (is_all_digits)
        return (r->dates == DATES_YMD || says_so) && is_date_as(r, written, DATES_YMD);
    if (is_date_as(r, written, r->dates))
        return true;
    return r->dates == DATES_UNSAID &&
           (is_date_as(r, written, DATES_DMY) || is_date_as(r, written, DATES_MDY)) &&
           settle_order(r, where) &&
           is_date_as(r, cells_in_row(r, &r->file.columns.time), r->dates);
}

static void note_number(path_reader *r, spelling written, span where) {
    path_file *f = &r->file;
    f->first_number = f->first_number.end == 0 ? where : f->first_number;
    f->has_plain_number =
        f->has_plain_number ||
        (strncmp(written.start, "19", 2) != 0 && strncmp(written.start, "20", 2) != 0) ||
        !is_date_as(r, written, DATES_YMD);
}

static bool fail_time(path_reader *r, span where) {
    const table *t = &r->file.source.table;
    if (is_all_text(t, &t->cells))
        return fail_at(
            r->in, t->cells.whole,
            "this looks like another header, unlike the first; keep each table in a file "
            "of its own, and give a list of files");
    advise(r->request, OPTION_TIME, "0");
    return fail_at(r->in, where,
                   "a time must be a number, or a date that is written like 2021-03-14, "
                   "2021-03-14T15:09:26 or 14-Mar-2021 15:09:26%s; "
                   "if each particle's rows are in step, to count them instead, write %s",
                   r->dates == DATES_DMY   ? ", and these dates have the day first"
                   : r->dates == DATES_MDY ? ", and these dates have the month first"
                                           : "",
                   advised_call(r->request));
}

bool read_time(numeral *result, path_reader *r) {
    const column_set *columns = &r->file.columns.time;
    const span where = cell_in_row(&r->file.source, columns->items[0]);
    const bool is_date = read_as_date(r, cells_in_row(r, columns), where);
    const spelling written = cells_in_row(r, columns);
    if (r->in->has_failed)
        return false;
    if (is_date ||
        read_clock(r->scratch, written.start, (span){0, (uint32_t)written.length}, false))
        *result = exact_numeral(r->samples, r->scratch);
    else if (columns->count == 1 && read_numeral(result, r, columns->items[0]))
        note_number(r, written, where);
    else
        return !r->in->has_failed && fail_time(r, where);
    if (r->has_time && is_date != r->samples->is_dated)
        return fail_at(r->in, where, "this time is a %s, unlike those above it",
                       is_date ? "date" : "number");
    r->has_time = true;
    r->samples->is_dated = is_date;
    return true;
}

void warn_of_date_like_numbers(path_reader *r) {
    if (r->file.first_number.end == 0 || r->file.has_plain_number ||
        r->request->dates != DATES_UNSAID)
        return;
    advise(r->request, OPTION_DATES, "\"ymd\"");
    caution(r->request, r->file.first_number,
            "these times look like dates, but are read as plain numbers; if they are numbers, say "
            "dates = \"none\", and if they are dates, write %s",
            advised_call(r->request));
}
