/* Files of particles' positions, while they are read. docs/trajectories.md has the rules. */
#ifndef FORMATS_PATHS_READER_H
#define FORMATS_PATHS_READER_H

#include "formats/paths/columns/columns.h"
#include "formats/paths/source/decimals.h"
#include "formats/tables/marks.h"

/* Rows that are passed over for one reason. */
typedef struct {
    size_t count;
    span first;
} dropped_rows;

/* One file, which is the context's source. */
typedef struct {
    path_source source;
    path_columns columns;
    decimal_marks marks;
    text call;       /* for their advice */
    char plain_mark; /* the decimal mark of every column, or 0 */
    bool is_date;    /* as the time's name says */
    dropped_rows timeless, nameless;
    span first_number; /* of the times, while all look like 20210314 */
    bool has_plain_number;
} path_file;

typedef struct {
    read_context *in;
    path_request *request;
    path_file file;
    span place; /* for messages about the whole */
    bool has_several_files;
    bool is_longitude, is_frame; /* as the names of x and of the time say */
    sample_table *samples;
    bool has_time; /* so `is_dated` is settled */
    date_order dates;
    text joined; /* the cells of several columns */
    mpq_t scratch;
} path_reader;

void path_reader_init(path_reader *r, path_request *q);
void path_reader_clear(path_reader *r);

/* Finds the columns of the context's source. Close it even after a failure. */
bool path_file_open(path_reader *r);
void path_file_close(path_reader *r);

/* Moves to the next row that has a time, and in a long table a particle. */
bool next_path_row(path_reader *r);

static inline phrase time_snippet(const path_reader *r, numeral time) {
    return r->request->quoting->brief_time(r->samples, time);
}

/* No fewer than the rows that are left. */
size_t most_rows(const path_reader *r);

/* Text in the source, or in the reader until it is next asked. */
typedef struct {
    const char *start;
    size_t length;
} spelling;

spelling join_cells(path_reader *r, const column_set *columns);

/* Of the latest row, with a space between each two. Three or more make a date: 2021-3-14 15:9:26.
 */
static inline spelling cells_in_row(path_reader *r, const column_set *columns) {
    const table *t = &r->file.source.table;
    if (columns->count > 1 || t->cells.items[columns->items[0]].quoted)
        return join_cells(r, columns);
    const span where = cell_in_row(&r->file.source, columns->items[0]);
    return (spelling){t->lines.bytes + where.start, where.end - where.start};
}

/* times.c. The second is for the end of a file. */
bool read_time(numeral *result, path_reader *r);
void warn_of_date_like_numbers(path_reader *r);

/* False after an error, and also with no message if it is no number. */
bool read_numeral(numeral *result, path_reader *r, size_t column);

/* If either coordinate is missing, both are, and their `digits` say where, counting bytes from 1.
 */
bool read_position(numeral *x, numeral *y, path_reader *r, const position *p);

#endif
