/* The two ways in which a table holds trajectories. Each fills the reader's samples, and gives the
 * rows that are kept; or reports a failure. */
#ifndef LANG_FILES_PATHS_LAYOUTS_H
#define LANG_FILES_PATHS_LAYOUTS_H

#include "lang/files/paths/keeping.h"

/* A row for each time. */
bool read_wide_table(period *kept, path_reader *r);

/* A row for each particle and time, in any order. */
bool read_long_table(period *kept, path_reader *r);

/* Whichever the running source is, or NULL. The last two are as for path_reader_open. */
value *read_path_table(interpreter *in, unsigned mark, value *const *names);

#endif
