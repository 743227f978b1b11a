/* A line on the terminal that shows that work is going on, once it has lasted a second. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *terminal; /* NULL if progress is never shown */
    bool paused;    /* in the middle of a line of output */
    bool running, visible;
    double started, drawn;
    double fraction, estimated; /* the latest estimate, and its time */
    size_t stage;               /* a new one begins whenever the estimate starts again */
} progress_line;

/* `fraction` is negative when there is no estimate. */
void progress_update(progress_line *p, double fraction);

/* Removes the line, and starts the second afresh. */
void progress_clear(progress_line *p);

#endif
