#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include "lang/embed.h"

/* Makes Tab complete functions, variables and keywords, and file names inside a string. */
void completion_start(const interpreter *in);

#endif
