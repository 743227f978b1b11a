#ifndef CLI_PROMPT_H
#define CLI_PROMPT_H

#include "cli/console.h"

/* Reads and runs entries from the terminal, until Ctrl-D or quit. */
void run_prompt(interpreter *in, console *c, bool with_banner);

#endif
