/* The two ways in which a table holds trajectories. Each fills the reader's samples, and gives the
 * rows that are kept; or reports a failure. */
#ifndef FORMATS_PATHS_LAYOUTS_H
#define FORMATS_PATHS_LAYOUTS_H

#include "formats/paths/period.h"

/* A row for each time. */
bool read_wide_table(period *kept, path_reader *r);

/* A row for each particle and time, in any order and in any number of files. */
typedef struct long_table long_table;

long_table *long_table_new(path_reader *r);
void long_table_free(long_table *t);

/* From the reader's open file, and with the name for a particle that is alone in it. */
bool add_sightings(long_table *t, const char *file);
bool arrange_sightings(period *kept, long_table *t);

#endif
