/* Standard output. It is buffered, so that bulk output is quick, and a thread writes out whatever
 * has waited a moment, so that a job that is killed loses next to nothing. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdatomic.h>
#include <stddef.h>

/* Waiting for a slow reader ends when *interrupted is not 0. */
void output_start(const atomic_int *interrupted);

/* These give 0 or an errno. output_write gives each failure once, even one from earlier. */
int output_write(const char *bytes, size_t length);
int output_flush(void);

/* Writes what a reader will take without much waiting. Safe in a signal handler. */
void output_salvage(void);

#endif
