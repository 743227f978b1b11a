/* From a call's arguments to a request for trajectories, and from what is read to a value. */
#ifndef LANG_FILES_TRAJECTORIES_H
#define LANG_FILES_TRAJECTORIES_H

#include "lang/runtime/call.h"

#define KINDS_OF_COLUMNS (KIND_STRING | KIND_INTEGER | KIND_LIST)

// clang-format off
#define PATH_PARAMETERS                                                                            \
    {"particle", KINDS_OF_COLUMNS, NAMED}, {"time", KINDS_OF_COLUMNS, NAMED},                      \
    {"x", KINDS_OF_COLUMNS, NAMED}, {"y", KINDS_OF_COLUMNS, NAMED},                                \
    {"span", KIND_LIST, NAMED}, {"dates", KIND_STRING, NAMED},                                     \
    {"period", KINDS_NUMBER | KIND_LIST, NAMED}, {"bridge", KIND_INTEGER, NAMED},                  \
    {"likelihood", KINDS_EXACT, NAMED}
// clang-format on

/* Each takes the call's PATH_PARAMETERS, and gives NULL or false after an error. These read the
 * files that the first argument names, the dictionaries that it lists, and a client's table. */
value *read_path_files(const call *c);
value *read_path_records(const call *c);
value *read_path_columns(const call *c, const client_table *columns);

/* Unwraps rows that were typed, if there is a period, and refuses a jump. */
bool settle_typed_rows(const call *c, sample_table *t);

/* The name of an option that the call has, other than `allowed`; or NULL. */
const char *other_path_option(const call *c, const char *allowed);

#endif
