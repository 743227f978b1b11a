/* Dates in ISO 8601, as seconds since the start of 1970. One with no time zone is taken to be in
 * UTC.
 */
#ifndef LANG_VALUES_DATES_H
#define LANG_VALUES_DATES_H

#include "grammar/source.h"

/* False unless it is a date, perhaps with a time of day, that exists. 20210314 is one only if it
 * `may_run_on`. */
bool read_date(mpq_ptr seconds, const char *bytes, span where, bool may_run_on);

/* To the second at or before it. */
void add_date(text *out, mpq_srcptr seconds);

#endif
