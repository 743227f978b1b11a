/* A table as one dictionary for each row. */
#include <string.h>

#include "formats/tables/marks.h"
#include "lang/files/tables.h"
#include "lang/operations/lists.h"
#include "lang/operations/sets.h"

typedef struct {
    size_t numbers, texts; /* not counting what is empty or says that it is missing */
    span odd;              /* the first text */
} column;

typedef struct {
    interpreter *in;
    table table;
    decimal_marks marks;
    column *columns;
    uint32_t first_row_end; /* below the header */
} record_reader;

static value *text_of_cell(const record_reader *r, cell c) {
    OWNED(text) words = {0};
    add_cell_text(&words, &r->table.lines, c);
    const size_t guard = words.bytes[0] == '\'' &&
                         needs_apostrophe(words.bytes, (span){1, (uint32_t)words.length}, true);
    value *result = NULL;
    if (words.length > MAX_STRING_BYTES)
        fail(r->in, c.where, "this cell is too long: the limit is %d bytes", MAX_STRING_BYTES);
    else
        result = value_substring(words.bytes + guard, words.length - guard);
    return result;
}

static value *value_of_cell(const record_reader *r, size_t k) {
    const table *t = &r->table;
    const span where = trimmed(t->lines.bytes, t->cells.items[k].where);
    const unsigned mark = mark_for(&r->marks, t, k, where);
    column *c = &r->columns[k];
    c->numbers += mark != 0;
    if (mark == 0 && where.start < where.end && !is_missing(t->lines.bytes, where) &&
        t->lines.bytes[where.start] != '\'' && c->texts++ == 0)
        c->odd = where;
    if (mark == 0)
        return r->in->flow == FLOW_NORMAL ? text_of_cell(r, t->cells.items[k]) : NULL;
    mpq_t number;
    mpq_init(number);
    const char *problem = read_number(number, t->lines.bytes, where, mark);
    if (problem == NULL)
        return value_take_rational(number);
    mpq_clear(number);
    return fail(r->in, where, "%s", problem);
}

/* A column with no name has its number as its key. */
static value *read_keys(const record_reader *r) {
    interpreter *in = r->in;
    const table *t = &r->table;
    value *keys = set_new();
    for (size_t k = 0; k < t->width && in->flow == FLOW_NORMAL; k++) {
        const cell name = k < t->header.count ? t->header.items[k] : (cell){{0, 0}};
        OWNED(value) *key =
            name.where.start == name.where.end ? value_size(k + 1) : text_of_cell(r, name);
        if (key != NULL && set_insert(in, name.where, keys, key) && keys->count == k)
            fail(in, name.where, "two columns have this name; rename one");
    }
    return keys;
}

static value *read_record(const record_reader *r, const value *keys) {
    const table *t = &r->table;
    value *items = list_new(t->width);
    for (size_t k = 0;
         k < t->width && r->in->flow == FLOW_NORMAL && keep_going(r->in, t->cells.whole); k++)
        list_append(r->in, t->cells.whole, items, value_of_cell(r, k));
    return unless_failed(r->in, list_keyed_by(items, keys));
}

/* Such as (12), 12 cm or a row of units. */
static void warn_of_odd_cell(const record_reader *r) {
    for (const column *c = r->columns; c < r->columns + r->table.width; c++) {
        const bool on_top = c->odd.start < r->first_row_end;
        if (c->texts > 0 && c->numbers + on_top > c->texts) {
            warn(r->in, c->odd, "this is read as a string, though %s",
                 on_top ? "numbers follow it; if it is the header, start the title above with '# '"
                        : "most of its column is numbers");
            return;
        }
    }
}

value *read_records(interpreter *in, unsigned mark) {
    read_context context = context_for(in);
    record_reader r = {in, .marks = {"read_table(file", mark}};
    value *records = list_new(0);
    if (table_open(&r.table, &context)) {
        r.columns = memory_zeroed(r.table.width, sizeof(column));
        marks_survey(&r.marks, &r.table);
        OWNED(value) *keys = read_keys(&r);
        while (in->flow == FLOW_NORMAL && table_next(&r.table)) {
            r.first_row_end = r.first_row_end == 0 ? r.table.cells.whole.end : r.first_row_end;
            list_append(in, r.table.cells.whole, records, read_record(&r, keys));
        }
        if (in->flow == FLOW_NORMAL)
            warn_of_odd_cell(&r);
    }
    /* With not even one row under it, a header is more likely to be prose. */
    if (in->flow == FLOW_NORMAL && records->count == 0 && r.table.width > 0)
        fail(in, r.table.header.whole, "this file has no row of data below this header");
    else if (in->flow == FLOW_NORMAL && records->count == 0)
        warn(in, (span){0, 0}, "this table has no rows");
    memory_free(r.columns);
    marks_clear(&r.marks);
    table_clear(&r.table);
    return unless_failed(in, records);
}
