/* A table as one dictionary for each row. */
#include "formats/tables/table.h"
#include "lang/files/table_writer.h"
#include "lang/files/tables.h"
#include "lang/operations/lists.h"
#include "lang/operations/sets.h"

typedef struct {
    size_t numbers, texts; /* not counting what is empty or says that it is missing */
    cell odd;              /* the first text */
    bool is_on_top;        /* that is in the first row */
} column;

typedef struct {
    interpreter *in;
    table table;
    decimal_marks marks;
    column *columns;
    cell total; /* in the latest row, if a cell there is so named */
} record_reader;

static value *text_of_cell(const record_reader *r, cell c) {
    OWNED(text) words = {0};
    add_cell_text(&words, c);
    const size_t guard = words.bytes[0] == '\'' && needs_apostrophe(words.bytes + 1, true);
    if (words.length > MAX_STRING_BYTES)
        return fail(r->in, place_of(&r->table, c), "this cell is too long: the limit is %d bytes",
                    MAX_STRING_BYTES);
    return value_substring(words.bytes + guard, words.length - guard);
}

static value *value_of_cell(record_reader *r, mpq_ptr number, size_t k, bool is_first) {
    const cell c = r->table.cells.items[k];
    column *seen = &r->columns[k];
    if (read_cell_number(number, &r->marks, &r->table, k)) {
        seen->numbers++;
        return value_rational(number);
    }
    if (!is_absent(c) && !starts_with(c, "'") && seen->texts++ == 0)
        *seen = (column){seen->numbers, 1, c, is_first};
    r->total = cell_length(c) <= strlen("total") && is_among(c, "total|sum") ? c : r->total;
    return r->in->flow == FLOW_NORMAL ? text_of_cell(r, c) : NULL;
}

/* A column with no name has its number as its key. */
static value *read_keys(const record_reader *r) {
    const table *t = &r->table;
    value *keys = set_new();
    for (size_t k = 0; k < t->width && r->in->flow == FLOW_NORMAL; k++) {
        const cell name =
            t->header != NULL ? t->header->items[k] : (cell){t->rest.start, t->rest.start};
        OWNED(value) *key = name.start == name.end ? value_size(k + 1) : text_of_cell(r, name);
        if (key != NULL && set_insert(r->in, place_of(t, name), keys, key) && keys->count == k)
            fail(r->in, place_of(t, name), "two columns have this name; rename one");
    }
    return keys;
}

static value *read_record(record_reader *r, const value *keys, bool is_first) {
    const span where = place_of(&r->table, r->table.cells.whole);
    value *items = list_new(r->table.width);
    RATIONALS(number);
    r->total = (cell){0};
    for (size_t k = 0; k < r->table.width && r->in->flow == FLOW_NORMAL && keep_going(r->in, where);
         k++)
        list_append(r->in, where, items, value_of_cell(r, number, k, is_first));
    return unless_failed(r->in, list_keyed_by(items, keys));
}

/* Every cell is as the file has it, but a script may not expect (12), a row of units or a total. */
static void warn_of_odd_cell(const record_reader *r) {
    const column *c = r->columns, *const end = c + r->table.width;
    while (c < end && !(c->texts > 0 && c->numbers + c->is_on_top > c->texts))
        c++;
    if (r->total.start != NULL)
        warn(r->in, place_of(&r->table, r->total),
             "this last row is read like the others; delete it if it only adds them up");
    else if (c < end)
        warn(r->in, place_of(&r->table, c->odd), "this is read as a string, though %s",
             c->is_on_top ? "numbers follow it; if it is the header, pass the title above with skip"
                          : "most of its column is numbers");
}

value *read_records(read_context *context) {
    interpreter *in = context->data;
    record_reader r = {in, {context, .may_hold_any_text = true}};
    value *records = list_new(0);
    if (table_open(&r.table)) {
        r.columns = memory_zeroed(r.table.width, sizeof(column));
        marks_survey(&r.marks, &r.table, context->mark);
        OWNED(value) *keys = read_keys(&r);
        while (in->flow == FLOW_NORMAL && table_next(&r.table))
            list_append(in, place_of(&r.table, r.table.cells.whole), records,
                        read_record(&r, keys, records->count == 0));
    }
    /* With not even one row under it, a header is more likely to be prose. */
    if (in->flow == FLOW_NORMAL && records->count == 0 && r.table.header != NULL)
        fail(in, place_of(&r.table, r.table.header->whole),
             "this file has no row of data below this header");
    else if (in->flow == FLOW_NORMAL && records->count == 0)
        warn(in, (span){0, 0}, "this table has no rows");
    else if (in->flow == FLOW_NORMAL)
        warn_of_odd_cell(&r);
    memory_free(r.columns);
    memory_free(r.marks.columns);
    table_clear(&r.table);
    return unless_failed(in, records);
}
