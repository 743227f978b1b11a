/* From an option to the columns that it names, and back. */
#ifndef FORMATS_PATHS_COLUMNS_LOOK_UP_H
#define FORMATS_PATHS_COLUMNS_LOOK_UP_H

#include "formats/paths/source/source.h"

typedef struct {
    size_t *items;
    size_t count, capacity;
} column_list;

void add_column(column_list *list, size_t k);

/* Adds those of an option that has been given; for 0, none. False after an error. */
bool look_up_columns(column_list *found, path_source *s, path_option option);

/* Advises them for the option: by name if that is short and names no other, and else by number. */
void advise_columns(path_source *s, path_option option, const size_t *columns, size_t count);

/* For a message: "speed (column 3)", or "column 3". */
phrase column_snippet(const path_source *s, size_t k);

#endif
