/* From a call's arguments to a request for trajectories, and from what is read to a value. */
#ifndef LANG_FILES_TRAJECTORIES_H
#define LANG_FILES_TRAJECTORIES_H

#include "formats/paths/source/request.h"
#include "lang/runtime/call.h"

#define KINDS_OF_COLUMNS (KIND_STRING | KIND_INTEGER | KIND_LIST)
#define PATH_PARAMETERS                                                                            \
    {"particle", KINDS_OF_COLUMNS, NAMED}, {"time", KINDS_OF_COLUMNS, NAMED},                      \
        {"x", KINDS_OF_COLUMNS, NAMED}, {"y", KINDS_OF_COLUMNS, NAMED},                            \
        {"span", KIND_LIST, NAMED}, {                                                              \
        "dates", KIND_STRING, NAMED                                                                \
    }

typedef struct {
    const value *files;            /* a name or a list of them; NULL for one of Python's frames */
    const value *options[OPTIONS]; /* NULL where left out */
    unsigned mark;                 /* or 0 */
    date_order dates;
} path_arguments;

/* Adds PATH_PARAMETERS, from argument `first` on. False after an error. */
bool take_path_options(path_arguments *a, const call *c, size_t first);

/* From the running source, or from the files that the first argument names. NULL after an error. */
value *read_path_source(interpreter *in, const path_arguments *a);
value *read_path_files(const call *c, const path_arguments *a);

#endif
