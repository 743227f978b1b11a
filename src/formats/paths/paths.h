/* Reading trajectories: the way in. docs/trajectories.md has the rules. */
#ifndef FORMATS_PATHS_PATHS_H
#define FORMATS_PATHS_PATHS_H

#include "formats/paths/source/request.h"

/* From the context's source. The table is the caller's to release, and NULL after an error. */
trajectories read_paths(path_request *q);

/* How to make file k the context's source, and to go back. Each gets `data`. */
typedef struct {
    void *data;
    bool (*open)(void *data, size_t k); /* if it gives false, it has reported why */
    void (*close)(void *data);
} file_opener;

/* The same from a list of files. Messages about them all are put at `place`. */
trajectories read_listed_paths(path_request *q, const file_opener *files, span place);

#endif
