#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include "grammar/names.h"

/* Makes Tab complete functions, variables and keywords, and file names inside a string. */
void completion_start(const name_table *table);

#endif
