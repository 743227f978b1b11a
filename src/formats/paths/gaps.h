/* Warnings of where a straight line between samples may not be what happened. */
#ifndef FORMATS_PATHS_GAPS_H
#define FORMATS_PATHS_GAPS_H

#include "core/motion/jumps.h"
#include "formats/paths/period.h"

/* For the kept rows of the reader's samples, before what is missing has been filled in. */
void warn_of_gaps(const path_reader *r, period kept);

/* Adds the words of a warning, given the time of the jump. */
void describe_jumps(text *out, const sample_table *t, jumps found, const char *time);

#endif
