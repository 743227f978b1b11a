/* The prompt's history, kept in $XDG_STATE_HOME/dyn/history.
 *
 * The file has one entry a line, with \n for a newline and \\ for a backslash, because Readline's
 * own files split an entry of several lines. It is only ever appended to, one write per entry, so
 * prompts that are open together keep each other's entries. */
#ifndef CLI_HISTORY_H
#define CLI_HISTORY_H

#include "core/support/text.h"

/* Loads the latest entries, and gives the file's path: empty if there is nowhere to keep it. */
text history_start(void);

void history_record(const text *path, const char *entry);

#endif
