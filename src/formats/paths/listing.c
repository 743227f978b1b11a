/* Telling the user which columns there are, and which were read. */
#include "formats/paths/reader.h"

enum { MOST_COLUMNS = 30, LONGEST_NAME = 30, LONGEST_VALUE = 20 };

void add_spelling(text *out, cell c) {
    RATIONALS(exact);
    if (c.form >= CELL_DECIMAL)
        decimal_value(exact, *(const decimal *)c.start);
    mpq_srcptr number = c.form == CELL_RATIONAL ? (mpq_srcptr)c.start : exact;
    if (is_text(c))
        add_cell_text(out, unquoted(c));
    else
        text_add(out, time_phrase(number, c.form == CELL_MOMENT).words);
}

/* Cut short, and on one line. Gives how many characters it has. */
static size_t add_shortened(text *out, const char *at, size_t most) {
    size_t shown = 0;
    for (; *at != '\0' && shown < most; at += character_bytes(*at), shown++)
        text_append(out, (unsigned char)*at < ' ' ? " " : at, character_bytes(*at));
    text_add(out, *at != '\0' ? "~" : "");
    return shown + (*at != '\0');
}

/* A line for each column, with its number, its name and its remark, which it clears. */
static void list_columns(text *out, const path_file *f, text remarks[MOST_COLUMNS]) {
    const size_t count = min_size(f->table.width, MOST_COLUMNS);
    size_t longest = 0;
    for (size_t k = 0; k < count && heading_at(f, k) != NULL; k++)
        longest = max_size(longest, min_size(heading_at(f, k)->shown.length, LONGEST_NAME + 1) + 2);
    for (size_t k = 0; k < count; k++) {
        text_printf(out, "\n%5zu  ", k + 1);
        const size_t shown =
            longest == 0 ? 0 : add_shortened(out, heading_at(f, k)->shown.bytes, LONGEST_NAME);
        text_printf(out, "%*s%s", (int)(longest - shown), "",
                    remarks[k].length > 0 ? remarks[k].bytes : "-");
        text_clear(&remarks[k]);
    }
    if (count < f->table.width)
        text_printf(out, "\n       and %zu more", f->table.width - count);
}

bool ask_for_columns(const path_file *f, const char *problem) {
    text values[MOST_COLUMNS] = {0};
    table ahead = table_fork(&f->start);
    dump frames = {f->dump.format, f->dump.samples, .time_key = f->dump.time_key, .has_id = true};
    for (size_t index = 0; index < 3 && next_row_of(&frames, &ahead); index++) {
        for (size_t k = 0; k < min_size(ahead.width, MOST_COLUMNS); k++) {
            OWNED(text) value = {0};
            add_spelling(&value, ahead.cells.items[k]);
            text_add(&values[k], index > 0 ? ", " : "");
            add_shortened(&values[k], value.bytes, LONGEST_VALUE);
        }
    }
    row_clear(&ahead.cells);
    OWNED(text) lines = {0};
    list_columns(&lines, f, values);
    return fail_at(ahead.in, f->place, "%s\nThe columns, with their first values:%s", problem,
                   lines.bytes);
}

void account_for_columns(text *out, const path_file *f) {
    const char *const roles[ROLES] = {"particle", "time", "x", f->mirrors_y ? "-y" : "y"};
    text uses[MOST_COLUMNS] = {0};
    for (column_role role = 0; role < ROLES; role++)
        for (size_t k = 0; k < f->columns[role].count; k++)
            if (f->columns[role].items[k] < MOST_COLUMNS)
                text_add(&uses[f->columns[role].items[k]], roles[role]);
    OWNED(text) lines = {0};
    list_columns(&lines, f, uses);
    if (out->length == 0 || strstr(out->bytes, lines.bytes) == NULL)
        text_printf(out, "Columns of %s, read as %s%s:%s\n",
                    f->table.held != NULL ? "the table" : f->table.in->source->name.bytes,
                    f->program->name != NULL ? f->program->name : "a plain table",
                    f->columns[ROLE_TIME].count == 0 ? ", with the rows counted as times" : "",
                    lines.bytes);
}
