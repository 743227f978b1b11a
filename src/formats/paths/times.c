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
        day_first = is_text(written) && read_date(other, unquoted(written), DATES_DMY);
        month_first = is_text(written) && read_date(r->scratch, unquoted(written), DATES_MDY);
        differs |= day_first && month_first && !mpq_equal(other, r->scratch);
    } while (day_first == month_first && table_next(t));
    row_clear(&t->cells);
    *t = here;
    if (t->held != NULL && t->held_rows-- > 0) /* its cells have been filled again since */
        table_next(t);
    r->dates = month_first && !day_first ? DATES_MDY : DATES_DMY;
    return day_first != month_first || !differs ||
           FAIL_CELL(t, r->file.columns[ROLE_TIME].items[0],
                     "day and month cannot be told apart here; give dates = \"dmy\" or \"mdy\"");
}

/* A date that runs on, as 20210314 does, is one only if the user or the column's name says so. */
static bool read_as_date(path_reader *r, cell c, bool is_named_date) {
    if (r->request->date_format != NULL)
        return read_formatted_date(r->scratch, c.start, r->request->date_format);
    const bool may_run_on = is_named_date && cell_length(c) == strlen("20210314");
    if (read_date(r->scratch, c, may_run_on ? DATES_YMD : r->dates))
        return true;
    return r->dates == DATES_UNSAID &&
           (read_date(r->scratch, c, DATES_DMY) || read_date(r->scratch, c, DATES_MDY)) &&
           settle_date_order(r) && read_date(r->scratch, c, r->dates);
}

/* A number is spelt plainly, so that 2.0210314e7 is 20210314. Gives whether it is one. */
static bool spell_time(text *out, numeral *number, path_reader *r) {
    const column_list *columns = &r->file.columns[ROLE_TIME];
    const bool is_plain = columns->count == 1 && r->request->date_format == NULL &&
                          read_numeral(number, r, columns->items[0]);
    if (is_plain)
        numeral_value(r->scratch, r->samples, *number);
    add_spelling(out, is_plain ? (cell){(char *)r->scratch, NULL, CELL_RATIONAL}
                               : cell_for(r, ROLE_TIME));
    return is_plain;
}

bool read_time(numeral *result, path_reader *r) {
    const table *t = &r->file.table;
    const size_t column = r->file.columns[ROLE_TIME].items[0];
    const bool is_moment = t->cells.items[column].form == CELL_MOMENT;
    r->samples->is_dated |= is_moment;
    if (r->file.columns[ROLE_TIME].count == 1 && (is_moment || r->numbers == PLAIN_NUMBERS) &&
        read_numeral(result, r, column))
        return true;
    OWNED(text) spelling = {0};
    const bool is_plain = spell_time(&spelling, result, r);
    const cell written = cell_of(spelling.bytes);
    const heading *h = heading_at(&r->file, column);
    const bool is_named_date =
        r->dates == DATES_UNSAID && h != NULL && has_word(h->words.bytes, "date");
    const bool is_date = read_as_date(r, written, is_named_date);
    const bool may_be_other = r->request->date_format == NULL && !is_named_date &&
                              (r->dates == DATES_UNSAID || r->dates == DATES_NONE);
    if (is_date || (may_be_other && read_clock(r->scratch, written))) {
        *result = exact_numeral(r->samples, r->scratch);
        r->is_clock = !is_date;
    } else if (may_be_other && is_plain) {
        const bool may_be_date = r->dates != DATES_NONE && starts_with(written, "19|20") &&
                                 read_date(r->scratch, written, DATES_YMD);
        r->numbers = may_be_date ? DATE_LIKE_NUMBERS : PLAIN_NUMBERS;
    } else {
        return FAIL_CELL(t, column,
                         "this is no %s like 2021-03-14T15:09:26, or in the order of those "
                         "above; give a format, as in dates = \"%%d/%%m/%%y\" or \"%%Y%%j\", or %s",
                         may_be_other ? "number, nor a date" : "date",
                         is_plain ? "dates = \"none\"" : "time = 0");
    }
    if (r->has_time && is_date != r->samples->is_dated)
        return FAIL_CELL(t, column, "this time is a %s, unlike those above",
                         is_date ? "date" : "number");
    r->has_time = true;
    r->samples->is_dated = is_date;
    return !r->in->has_failed;
}

bool check_order(const path_reader *r, numeral before, numeral time) {
    const int order = numeral_order(r->samples, time, before);
    return order > 0 ||
           FAIL_CELL(&r->file.table, r->file.columns[ROLE_TIME].items[0],
                     "times must increase, but this %s %s; if a clock starts again, give time as a "
                     "list with the date first, and if another particle starts, particle = 0",
                     order == 0 ? "repeats" : "goes back from",
                     sample_time_phrase(r->samples, before).words);
}
