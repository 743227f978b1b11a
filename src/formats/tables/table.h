/* A table as a header and rows of one width, from a file or from memory. docs/tables.md has the
 * rules. */
#ifndef FORMATS_TABLES_TABLE_H
#define FORMATS_TABLES_TABLE_H

#include "formats/context.h"
#include "formats/tables/numbers.h"

/* separators.c. Where in a file the table is, and what separates its cells. */

bool has_file_ending(const read_context *in, const char *list);

static inline span span_of(const read_context *in, cell c) {
    const char *const bytes = in->source->text.bytes;
    return (span){(uint32_t)(c.start - bytes), (uint32_t)(c.end - bytes)};
}

/* The source, less the lines that the user has said to skip. */
cell text_to_read(const read_context *in);

/* Narrows `rest` to a Markdown table or a fenced block, if it has one. True for a table. */
bool find_markdown(read_context *in, cell *rest);

/* Takes the next row that is not blank. False at the end. A comment has lost its mark. */
bool take_filled_row(row *r, cell *rest, const separator *by);

/* The lines from which the form of a table is judged. */
cell first_lines(cell rest);

/* The commonest number of cells that these lines have. */
size_t usual_width(cell lines, const separator *by);

#define SPACES " \t"

/* table.c */

/* A table in memory. Its first `depth` rows are its header. */
typedef struct {
    size_t width, depth, rows;
    void *data;
    bool (*fill)(void *data, size_t index, cell *cells); /* false once it has reported an error */
} held_table;

/* Start it with `in` and any of the three that follow, and clear it even after a failure. */
typedef struct {
    read_context *in;
    const held_table *held;
    const char *other_separator; /* to try beside the usual ones */
    bool may_hold_any_text;      /* so a row that starts with # may be data */

    cell rest;
    size_t held_rows; /* taken so far */
    separator by;
    bool is_declared; /* the separator, by Markdown or by Excel's line sep=; */
    bool is_ragged;   /* a row may leave out its last cells */
    size_t width;     /* 0 if there are no rows */

    row *top; /* the first rows, with the comments among them */
    size_t top_count;
    size_t above;      /* how many of those are above the data */
    const row *header; /* one of them, or NULL */
    size_t headers;    /* how often it has come again, where files were joined */

    row cells; /* the latest row */
} table;

/* Those that give a truth value give false after an error. */
bool table_open(table *t);
void table_clear(table *t);

/* Its two halves. The first finds the separator, the width and the top rows in this text. The
 * second chooses the header among them. */
bool table_start(table *t, cell text);
bool table_find_header(table *t);

/* separators.c. The one that gives the most of the first lines one width, of at least 2; or "".
 * Spaces are taken only if no other does. */
const char *choose_separator(const table *t);

/* Refuses any of the first `count` top rows that may be a part of the table, and not a title. */
bool check_titles(const table *t, size_t count);

/* For a reader that knows its own header: the data are to start after this many of the top rows. */
void table_pass(table *t, size_t above);

/* Whether a row has the table's columns, whatever empty cells follow. */
static inline bool table_fits(const table *t, const row *r) {
    return r->filled <= t->width && t->width <= r->count && !r->has_open_quote;
}

/* How many cells are numbers, or say that one is missing. */
size_t count_numbers(const row *r);

/* Whether the cells from `first` on are 0, 1, 2, ..., as pandas names columns that have no names.
 */
bool counts_from_zero(const row *r, size_t first);

/* R and pandas print no name over their row names. Gives such a header its empty cell. */
void mend_short_header(const table *t, row *r);

/* Moves to the next row. False at the end, too. */
bool table_next(table *t);

/* Counts the latest row as work. False if the reading must stop. */
bool count_row(const table *t);

/* A copy for looking ahead. Clear only its cells. */
static inline table table_fork(const table *t) {
    table copy = *t;
    copy.cells = (row){0};
    return copy;
}

/* The place of a cell, or in a table that is in memory, that of the call. */
static inline span place_of(const table *t, cell c) {
    return t->held != NULL ? t->in->call : span_of(t->in, c);
}

/* A cell of the latest row, or all of it. In a table that is in memory, it is the row's number. */
static inline span mark_of(const table *t, cell c) {
    return t->held != NULL ? (span){(uint32_t)(t->held_rows - t->held->depth), ROW_IN_MEMORY}
                           : span_of(t->in, c);
}

#define FAIL_TEXT(t, c, ...) fail_at((t)->in, mark_of(t, c), __VA_ARGS__)
#define FAIL_CELL(t, column, ...) FAIL_TEXT(t, (t)->cells.items[column], __VA_ARGS__)

/* marks.c. Whether a point or a comma in a cell is the decimal mark, as the rest of the table
 * shows. */

typedef struct {
    unsigned of_table;            /* those that some cell needs */
    bool is_assumed;              /* that it is the point, since no cell needs either */
    char usual;                   /* for read_short_decimal: the mark of every column, or 0 */
    struct column_marks *columns; /* for the holder to free */
} decimal_marks;

/* For a table that has just been opened, and is left so. `given` is a mark or 0. */
void marks_survey(decimal_marks *m, const table *t, unsigned given);

/* Reads a cell of the latest row. False if it is text, or after an error. */
bool read_cell_number(mpq_ptr result, const decimal_marks *m, const table *t, size_t column);

#endif
