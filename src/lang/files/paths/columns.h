/* Which columns of a table hold the particle, the time and the positions. */
#ifndef LANG_FILES_PATHS_COLUMNS_H
#define LANG_FILES_PATHS_COLUMNS_H

#include "core/trajectories/samples.h"
#include "lang/files/table.h"

#define NO_COLUMN SIZE_MAX

typedef enum { ROLE_PARTICLE, ROLE_TIME, ROLE_X, ROLE_Y, ROLES } column_role;

typedef struct {
    size_t particle;         /* NO_COLUMN in a wide table */
    size_t time, time_again; /* either may be NO_COLUMN; trackpy writes its frames twice */
    size_t (*positions)[AXES], count;
    text *names; /* of the particles, if a wide table's header gives them */
    bool is_longitude, is_frame, is_date; /* as the names of x and of the time say */
} path_columns;

/* The order of particles with names, in which p2 comes before p10. */
int name_order(const char *first, const char *second);

/* `names` is NULL, or a string for each role. Free `positions` even after a failure; the particles'
 * names are the caller's after success. */
bool find_path_columns(path_columns *found, const table *t, value *const *names);

#endif
