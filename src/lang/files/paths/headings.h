/* The names in the header of a table of trajectories. */
#ifndef LANG_FILES_PATHS_HEADINGS_H
#define LANG_FILES_PATHS_HEADINGS_H

#include "core/trajectories/samples.h"
#include "lang/files/table.h"

/* A column's name as runs of letters and of digits, in lower case, and without any unit in
 * brackets.
 */
enum { LONGEST_NAME = 100 };
typedef struct {
    char words[2 * LONGEST_NAME + 3]; /* each between spaces */
    char joined[LONGEST_NAME + 3];    /* as one word, between spaces */
} column_name;

span header_cell(const table *t, size_t k);
column_name name_of(const table *t, size_t k);

/* Whether it has any of these words, each between spaces. */
bool has_word(const column_name *name, const char *words);

/* What a wide table's column is: one coordinate of the particle with this label, or with AXES
 * neither.
 */
typedef struct {
    plane_axis axis;
    bool is_longitude;
    column_name label;
} coordinate_name;

/* As in x1, x_a and rod 2 x; or with `run_on`, as in xa and ax. */
coordinate_name coordinate_named(column_name name, bool run_on);

/* Its `words` say only where the label has numbers and where letters. */
column_name label_shape(const column_name *label, bool run_on);

/* Whether the columns from `first` on have the names that MATLAB and R make up, such as Var1. */
bool has_default_names(const table *t, size_t first);

/* Unless a row is the header, makes it the last comment above the table that names its positions,
 * however that is punctuated. */
void find_header_in_comments(table *t);

#endif
