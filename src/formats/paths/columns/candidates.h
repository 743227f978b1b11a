/* Which column is the particle and which the time, where several are named like it. The rows decide
 * if they can; if not, a clearly better name wins with a warning, and equal names are an error. */
#ifndef FORMATS_PATHS_COLUMNS_CANDIDATES_H
#define FORMATS_PATHS_COLUMNS_CANDIDATES_H

#include "formats/paths/columns/survey.h"

/* The columns whose names suit a role, the best first. */
enum { MOST_CANDIDATES = 8 };
typedef struct {
    size_t count;
    size_t columns[MOST_CANDIDATES], ranks[MOST_CANDIDATES];
} candidates;

candidates find_candidates(const path_source *s, path_option role, const bool *taken);

/* Asks which of two is meant, and gives false. */
bool fail_twins(path_source *s, path_option role, size_t first, size_t second);

/* Columns named year, month and day, and then any of hour, minute and second; or none. */
column_set find_calendar(const path_source *s);

/* The best candidate, or a date and its time of day. */
column_set likeliest_time(survey *v, const candidates *times);

/* Both may have asked. The first gives NO_COLUMN if no candidate has a name twice. */
size_t choose_particle(survey *v, const candidates *particles, column_set time);
column_set choose_time(survey *v, const candidates *times, column_set particle);

#endif
