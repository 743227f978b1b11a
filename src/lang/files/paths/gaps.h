/* Warnings of where a straight line between samples may not be what happened. */
#ifndef LANG_FILES_PATHS_GAPS_H
#define LANG_FILES_PATHS_GAPS_H

#include "lang/files/paths/keeping.h"

/* For the kept rows of the reader's samples, before what is missing has been filled in. */
void warn_of_gaps(const path_reader *r, period kept);

#endif
