/* A row's time: a number, a date, or a time of day. */
#include "formats/paths/reader.h"

/* Reads on for a date with a day past the 12th, unless none has two readings. */
static bool settle_date_order(path_reader *r) {
    table *t = &r->file.table;
    const table here = *t;
    t->cells.items = memory_copy(t->cells.items, t->cells.capacity, sizeof(cell));
    RATIONALS(other);
    bool differs = false, day_first = false, month_first = false;
    do {
        const cell written = cell_for(r, ROLE_TIME);
        day_first = is_text(written) && read_date(other, trimmed(written), DATES_DMY);
        month_first = is_text(written) && read_date(r->scratch, trimmed(written), DATES_MDY);
        differs |= day_first && month_first && !mpq_equal(other, r->scratch);
    } while (day_first == month_first && table_next(t));
    row_clear(&t->cells);
    *t = here;
    r->dates = month_first && !day_first ? DATES_MDY : DATES_DMY;
    return day_first != month_first || !differs ||
           fail_cell(t, r->file.columns[ROLE_TIME].items[0],
                     "day and month cannot be told apart in these dates, as they can in one like "
                     "2021-03-14; give dates = \"dmy\" or dates = \"mdy\"");
}

static bool is_named_date(const path_file *f) {
    const heading *h = heading_at(f, f->columns[ROLE_TIME].items[0]);
    return h != NULL && has_word(h->words.bytes, "date");
}

/* A date that runs on, as 20210314 does, is one only if the user or the column's name says so. */
static bool read_as_date(path_reader *r, cell written) {
    if (r->request->date_format != NULL)
        return read_formatted_date(r->scratch, written, r->request->date_format);
    if (is_only(written, "0123456789."))
        if (!holds(written, '.') || is_number(written))
            return (r->dates == DATES_YMD || (r->dates == DATES_UNSAID && is_named_date(&r->file) &&
                                              cell_length(written) == strlen("20210314"))) &&
                   read_date(r->scratch, written, DATES_YMD);
    if (read_date(r->scratch, written, r->dates))
        return true;
    return r->dates == DATES_UNSAID &&
           (read_date(r->scratch, written, DATES_DMY) ||
            read_date(r->scratch, written, DATES_MDY)) &&
           settle_date_order(r) && read_date(r->scratch, trimmed(cell_for(r, ROLE_TIME)), r->dates);
}

static bool fail_time(const path_reader *r, size_t column) {
    const table *t = &r->file.table;
    if (r->request->date_format != NULL)
        return fail_cell(t, column, "this is no date of the format that `dates` gives");
    if (t->held == NULL && count_numbers(&t->cells) == 0)
        return fail_row(t, row_mark(t),
                        "this looks like another header, unlike the first; keep each table in a "
                        "file of its own, and give a list of files");
    return fail_cell(t, column,
                     "a time must be a number, or a date that is written like 2021-03-14, "
                     "2021-03-14T15:09:26 or 14-Mar-2021 15:09:26%s; give any other format as in "
                     "dates = \"%%d/%%m/%%y %%H:%%M\", or time = 0 to count the rows",
                     r->dates == DATES_DMY   ? ", and these dates have the day first"
                     : r->dates == DATES_MDY ? ", and these dates have the month first"
                                             : "");
}

bool read_time(numeral *result, path_reader *r) {
    const column_list *columns = &r->file.columns[ROLE_TIME];
    const cell first = r->file.table.cells.items[columns->items[0]];
    const bool is_timed = first.form >= CELL_DURATION && columns->count == 1;
    if ((is_timed || (r->has_plain_number && columns->count == 1)) &&
        read_numeral(result, r, columns->items[0])) {
        r->samples->is_dated = first.form == CELL_MOMENT;
        return true;
    }
    OWNED(text) spelling = {0};
    add_spelling(&spelling, cell_for(r, ROLE_TIME));
    const cell written = cell_of(spelling.bytes);
    const bool is_date = read_as_date(r, written);
    if (is_date || (r->request->date_format == NULL && read_clock(r->scratch, written))) {
        *result = exact_numeral(r->samples, r->scratch);
    } else if (r->request->date_format == NULL && r->dates != DATES_YMD && columns->count == 1 &&
               read_numeral(result, r, columns->items[0])) {
        const bool is_recent = starts_with(written, "19") || starts_with(written, "20");
        r->has_plain_number =
            r->dates == DATES_NONE || !is_recent || !read_date(r->scratch, written, DATES_YMD);
        r->has_date_like = !r->has_plain_number;
        if (r->dates == DATES_UNSAID && is_named_date(&r->file))
            return fail_cell(&r->file.table, columns->items[0],
                             "this date is a plain number; give its format, as in dates = "
                             "\"%%Y%%j\", or dates = \"none\" to keep the number");
    } else {
        return fail_time(r, columns->items[0]);
    }
    if (r->has_time && is_date != r->samples->is_dated)
        return fail_cell(&r->file.table, columns->items[0],
                         "this time is a %s, unlike those above it", is_date ? "date" : "number");
    r->has_time = true;
    r->samples->is_dated = is_date;
    return !r->in->has_failed;
}

void check_date_like_numbers(const path_reader *r) {
    if (r->has_date_like)
        fail_at(r->in, r->file.place,
                "these times may be dates such as 20210314, or plain numbers; give dates = \"ymd\" "
                "or dates = \"none\"");
}
