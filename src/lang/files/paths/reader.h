/* A table of particles' positions, while it is read. docs/trajectories.md has the rules. Those that
 * fail have reported it. */
#ifndef LANG_FILES_PATHS_READER_H
#define LANG_FILES_PATHS_READER_H

#include "lang/files/marks.h"
#include "lang/files/paths/columns.h"

/* Rows that are passed over for one reason. */
typedef struct {
    size_t count;
    span first;
} dropped_rows;

typedef struct {
    interpreter *in;
    table table;
    decimal_marks marks;
    char plain_mark; /* the decimal mark of every column, or 0 */
    path_columns columns;
    sample_table *samples;
    bool has_time; /* so `is_dated` is settled */
    dropped_rows timeless, nameless;
    mpq_t scratch;
} path_reader;

/* `names` is as for find_path_columns. Clear it even after a failure. */
bool path_reader_open(path_reader *r, interpreter *in, unsigned mark, value *const *names);
void path_reader_clear(path_reader *r);

/* Moves to the next row that has a time, and in a long table a particle. */
bool next_path_row(path_reader *r);

/* No fewer than the rows that are left. */
size_t most_rows(const path_reader *r);

static inline span cell_in_row(const path_reader *r, size_t column) {
    const cell c = r->table.cells.items[column];
    return !c.quoted && starts_with_digit(&r->table.lines, c.where.start)
               ? c.where
               : bare_cell(r->table.lines.bytes, c);
}

/* False, with no message, unless it is a short decimal with no separators. */
bool read_plain_decimal(numeral *result, sample_table *t, const char *bytes, span where, char mark);

bool read_time(numeral *result, path_reader *r);

/* If either coordinate is missing, both are, and their `digits` say where, counting bytes from 1.
 */
bool read_position(numeral *x, numeral *y, path_reader *r, const size_t columns[AXES]);

phrase numeral_time_phrase(const sample_table *t, numeral time);

#endif
