/* When the columns cannot be told, the rows suggest a call that would settle it. They are used only
 * for that advice, and never to read a column that nothing has named. */
#ifndef FORMATS_PATHS_COLUMNS_SUGGESTIONS_H
#define FORMATS_PATHS_COLUMNS_SUGGESTIONS_H

#include "formats/paths/columns/columns.h"

/* A search for the columns, as far as it has gone. */
typedef struct {
    path_source *source;
    path_request *request;
    path_columns *found;
    survey survey;
    bool is_given[ROLES];
    column_list given[ROLES];
} finder;

static inline bool is_going(const finder *f) {
    return !f->request->in->has_failed;
}

/* From this column on, or NO_COLUMN. */
static inline size_t first_unused(const finder *f, size_t from) {
    while (from < f->source->width && (f->found->taken[from] || from == f->source->index))
        from++;
    return from < f->source->width ? from : NO_COLUMN;
}

static inline bool times_increase(finder *f, column_set time) {
    return time.count == 0 || timing_of(&f->survey, f->found->particle, time).increases;
}

/* Advises a long layout for the roles that are still open, if the rows suggest one. */
bool advise_long_layout(finder *f);

/* For a wide table with no header, once its time is known. */
void warn_of_other_quantities(finder *f);

/* These fail with a call. */
bool ask_for_positions(finder *f, const char *problem);
bool ask_for_time(finder *f);

/* Whether each row is of what it has been taken to be of. What no other column would cure is left
 * to be reported at its own line. */
bool check_rows(finder *f);

#endif
