/* Telling the user which columns there are, and which were read. */
#include <inttypes.h>

#include "formats/paths/file.h"

bool held_decimal(decimal *result, decimal_scales *scales, cell c) {
    double real = 0;
    int64_t whole = 0;
    memcpy(c.form == CELL_DOUBLE ? (void *)&real : &whole, c.start, sizeof whole);
    if (c.form == CELL_DOUBLE && fabs(real) >= 0x1p53 && fabs(real) < 0x1p64)
        *result = (decimal){real < 0, (uint64_t)fabs(real)};
    else if (c.form == CELL_DOUBLE && isfinite(real))
        *result = shortest_decimal(scales, real);
    else
        *result = (decimal){whole < 0, whole < 0 ? -(uint64_t)whole : (uint64_t)whole,
                            c.form == CELL_INTEGER ? 0 : -9};
    return isfinite(real) && whole != INT64_MIN;
}

void add_spelling(text *out, cell c) {
    RATIONALS(exact);
    decimal number;
    if (is_text(c)) {
        add_cell_text(out, unquoted(c));
    } else if (c.form == CELL_RATIONAL) {
        text_add(out, time_phrase((mpq_srcptr)c.start, false).words);
    } else if (held_decimal(&number, &(decimal_scales){0}, c)) {
        decimal_value(exact, number);
        text_add(out, time_phrase(exact, c.form == CELL_MOMENT).words);
    } else {
        text_add(out, "NaN");
    }
}

/* Cut short, on one line, and padded to that width. */
static void add_fitted(text *out, const text *words, size_t most, size_t width) {
    size_t shown = 0;
    for (const char *at = words->bytes; *at != '\0' && shown <= most; shown++) {
        const bool is_control = (unsigned char)*at < ' ' || *at == '\x7f';
        text_append(out,
                    shown == most ? "~"
                    : is_control  ? " "
                                  : at,
                    shown == most ? 1 : character_bytes(*at));
        at += character_bytes(*at);
    }
    text_repeat(out, " ", max_size(width, shown) - shown);
}

bool ask_for_columns(const path_file *f, const char *format, ...) {
    enum { MOST_COLUMNS = 30, ROWS = 3, LONGEST_NAME = 30, LONGEST_VALUE = 20 };
    OWNED(text) words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);

    const size_t count = min_size(f->table.width, MOST_COLUMNS);
    text names[MOST_COLUMNS] = {0}, values[MOST_COLUMNS] = {0};
    size_t longest = 0;
    for (size_t k = 0; k < count; k++) {
        text_add(&names[k], "");
        text_add(&values[k], "");
        if (f->headings.items != NULL)
            add_heading(&names[k], &f->headings, k);
        longest = max_size(longest, count_characters(names[k].bytes, names[k].length));
    }
    table ahead = table_fork(&f->start);
    dump frames = {f->dump.format, f->dump.samples, .time_key = f->dump.time_key, .has_id = true};
    for (size_t index = 0; index < ROWS && next_row_of(&frames, &ahead); index++) {
        for (size_t k = 0; k < count; k++) {
            OWNED(text) value = {0};
            add_spelling(&value, ahead.cells.items[k]);
            text_add(&values[k], index > 0 ? ", " : "");
            add_fitted(&values[k], &value, LONGEST_VALUE, 0);
        }
    }
    row_clear(&ahead.cells);
    text_add(&words, "\nThe columns, with their first values:");
    for (size_t k = 0; k < count; k++) {
        text_printf(&words, "\n%5zu  ", k + 1);
        add_fitted(&words, &names[k], LONGEST_NAME,
                   longest == 0 ? 0 : min_size(longest, LONGEST_NAME + 1));
        text_printf(&words, "%s%s", longest > 0 ? "  " : "", values[k].bytes);
        text_clear(&names[k]);
        text_clear(&values[k]);
    }
    if (count < f->table.width)
        text_printf(&words, "\n    and %zu more", f->table.width - count);
    return fail_at(f->table.in, f->place, "%s", words.bytes);
}

static void add_line(text *out, const path_file *f, const char *label, const column_list *columns) {
    enum { MOST_LISTED = 24 };
    text_printf(out, "  %-10s", label);
    for (size_t k = 0; k < min_size(columns->count, MOST_LISTED); k++) {
        text_add(out, k > 0 ? ", " : "");
        const size_t start = out->length;
        if (f->headings.items != NULL)
            add_heading(out, &f->headings, columns->items[k]);
        text_printf(out, out->length > start ? " (%zu)" : "column %zu", columns->items[k] + 1);
    }
    if (columns->count > MOST_LISTED)
        text_printf(out, " and %zu more", columns->count - MOST_LISTED);
    text_add(out, columns->count == 0 ? "counted from 1\n" : "\n");
}

void account_for_columns(text *out, const path_file *f) {
    const char *const labels[ROLES] = {"particle", "time", "x", f->mirrors_y ? "-y" : "y"};
    OWNED_BLOCK bool *is_used = memory_zeroed(f->table.width, sizeof *is_used);
    OWNED(text) lines = {0};
    for (column_role role = 0; role < ROLES; role++) {
        if (role != ROLE_PARTICLE || f->columns[role].count > 0)
            add_line(&lines, f, labels[role], &f->columns[role]);
        for (size_t k = 0; k < f->columns[role].count; k++)
            is_used[f->columns[role].items[k]] = true;
    }
    OWNED(column_list) checked = {0}, ignored = {0};
    for (size_t k = 0; k < position_count(f) + f->flags.count; k++) {
        const size_t column = k < f->flags.count
                                  ? f->flags.items[k]
                                  : f->positions[k - f->flags.count].columns[QUANTITY_LIKELIHOOD];
        if (column != NO_COLUMN) {
            add_column(&checked, column);
            is_used[column] = true;
        }
    }
    for (size_t k = 0; k < f->table.width; k++)
        if (!is_used[k] && (heading_at(f, k) == NULL || heading_at(f, k)->words.length > 0))
            add_column(&ignored, k);
    if (checked.count > 0)
        add_line(&lines, f, "reliable", &checked);
    if (ignored.count > 0)
        add_line(&lines, f, "ignored", &ignored);
    if (out->length > 0 && strstr(out->bytes, lines.bytes) != NULL)
        return;
    text_printf(out, "Columns of %s%s%s%s, with their numbers:\n%s",
                f->table.held != NULL ? "the table" : f->table.in->source->name.bytes,
                f->request->file_count > 1 ? " and of the files like it" : "",
                f->program->name != NULL ? ", in the format of " : "",
                f->program->name != NULL ? f->program->name : "", lines.bytes);
}
