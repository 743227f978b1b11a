/* Particles' positions, from files or from a table in memory. docs/trajectories.md has the rules.
 */
#ifndef FORMATS_PATHS_PATHS_H
#define FORMATS_PATHS_PATHS_H

#include "core/motion/samples.h"
#include "formats/dates.h"
#include "formats/tables/table.h"

typedef enum { ROLE_PARTICLE, ROLE_TIME, ROLE_X, ROLE_Y, ROLES } column_role;

typedef struct {
    text name;     /* with no bytes if it goes by its number */
    size_t number; /* from 1 */
} given_column;

typedef struct {
    bool is_given; /* with no columns, it says that there is none */
    given_column *items;
    size_t count;
} given_columns;

typedef struct {
    read_context *in;

    /* The options. */
    given_columns columns[ROLES];
    bool has_span;
    mpq_t span[2];
    date_order dates;
    const char *date_format; /* or NULL */
    bool has_period[AXES];
    mpq_t period[AXES];
    double bridge, likelihood;

    /* A table in memory. One that was made as t, x1, y1, ... is not asked if it is something else.
     */
    const held_table *held;
    bool is_laid_out;

    /* Or files. `open` makes file k the context's source, or reports why not. */
    const char *const *files;
    size_t file_count;
    void *data;
    bool (*open)(void *data, size_t k);
    void (*close)(void *data);
} path_request;

/* Its table is NULL after an error, and otherwise is the caller's to release. */
trajectories read_paths(const path_request *q);

/* Unwraps the paths as the request says, and refuses a jump. False after an error. */
bool settle_steps(const path_request *q, sample_table *t, span place, bool is_longitude);

#endif
