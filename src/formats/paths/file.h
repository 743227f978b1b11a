/* One table of positions: its rows, its names, and which of its columns are read. */
#ifndef FORMATS_PATHS_FILE_H
#define FORMATS_PATHS_FILE_H

#include "formats/paths/dumps.h"
#include "formats/paths/headings.h"
#include "formats/tables/marks.h"

enum { MOST_TIME_PARTS = 6 };

typedef struct {
    size_t *items;
    size_t count, capacity;
} column_list;

static inline void column_list_clear(column_list *list) {
    memory_free(list->items);
}

static inline void add_column(column_list *list, size_t k) {
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof k);
    list->items[list->count++] = k;
}

typedef struct {
    const path_request *request;
    table table;
    dump dump;
    headings headings;
    const program *program; /* with no name if it is not known */
    span place;             /* for messages about the whole */
    table start;            /* the table as it was before its first row */

    column_list columns[ROLES]; /* for x and y, one for each position in a row */
    position *positions;
    text *names; /* of those, or NULL if they go by their numbers */
    bool mirrors_y, checks_floor;
    column_list flags; /* that mark a row as unreliable, by this value */
    const char *bad_value;
} path_file;

static inline size_t position_count(const path_file *f) {
    return f->columns[ROLE_X].count;
}

static inline bool is_given(const path_file *f, column_role role) {
    return f->request->columns[role].is_given;
}

static inline const heading *heading_at(const path_file *f, size_t column) {
    return f->headings.items == NULL ? NULL : &f->headings.items[column];
}

static inline bool next_row_of(dump *d, table *t) {
    return d->format != NULL ? next_dump_row(d, t) : table_next(t);
}

/* columns.c. Finds them, or asks. */
bool choose_columns(path_file *f);

/* Adds the columns that fit the first of these patterns that any does, and gives whether one does.
 */
bool match_columns(column_list *found, const headings *h, const char *patterns);

/* families.c. Whether these x's are those of several particles, and not of one particle's position,
 * velocity and so on. */
bool is_one_family(const headings *h, const column_list *xs);
bool is_other_quantity(const heading *h);
int name_order(const char *first, const char *second); /* the shorter first */
void name_positions(path_file *f, bool may_sort);

/* Why a table with no header may not be t, x1, y1, ...; or NULL. */
const char *doubt_of_layout(const path_file *f, size_t time);

/* account.c. The first reports why the columns are in doubt, and lists them. It gives false. */
bool ask_for_columns(const path_file *f, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void account_for_columns(text *out, const path_file *f);

/* Any cell as text. */
void add_spelling(text *out, cell c);

/* For a cell that holds the bytes of a double or an integer. False if it is missing. */
bool held_decimal(decimal *result, decimal_scales *scales, cell c);

#endif
