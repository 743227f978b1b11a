/* The standard streams, as the interpreter's client. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "cli/progress.h"
#include "lang/embed.h"

typedef struct {
    bool out_is_terminal;
    bool colour, colour_messages;
    progress_line progress;
} console;

/* Sets up `c`, which must outlive the interpreter. */
client console_client(console *c);

/* Removes the progress line, and writes out what waits. */
void console_pause(void *data);

#endif
