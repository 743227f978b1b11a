/* Which columns of a table hold the particle, the time and the positions: as the user says, or as
 * is unmistakable. docs/trajectories.md has the rules. */
#ifndef FORMATS_PATHS_COLUMNS_COLUMNS_H
#define FORMATS_PATHS_COLUMNS_COLUMNS_H

#include "formats/paths/columns/positions.h"
#include "formats/paths/columns/survey.h"

typedef struct {
    column_set particle; /* none in a wide table */
    column_set time;     /* none if the rows are counted */
    size_t time_again;   /* or NO_COLUMN; trackpy writes its frames twice */
    position_list positions;
    text *names; /* one for each position, or NULL */
    bool *taken; /* for each column, whether it is one of those */
} path_columns;

/* Clear them even after a failure. */
bool find_path_columns(path_columns *found, path_source *s);
void path_columns_clear(path_columns *found);

/* account.c. Warns of what is left out that may matter, and adds the columns to the account. */
void account_for_columns(const path_columns *c, survey *v);

#endif
