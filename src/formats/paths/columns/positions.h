/* Pairs the columns that are named like coordinates, and tells positions from their look-alikes. */
#ifndef FORMATS_PATHS_COLUMNS_POSITIONS_H
#define FORMATS_PATHS_COLUMNS_POSITIONS_H

#include "formats/paths/columns/look_up.h"
#include "grammar/names.h"

typedef struct {
    size_t columns[COORDINATES]; /* or NO_COLUMN */
    text label;                  /* the other words of their names, each between spaces */
    text name;                   /* of the particle */
    bool is_longitude;
    bool is_odd; /* of another family than the first, and so left out of any advice */
} position;

typedef struct {
    position *items;
    size_t count, capacity;
    bool run_on; /* the names are like ax, and not like a_x */
} position_list;

void position_clear(position *p);
void positions_clear(position_list *list);

/* All that the header has, in its order. */
void pair_coordinates(position_list *all, const path_source *s);

/* Adds one with these columns, and the label, name and z of whichever of `all` has that x. */
void add_position(position_list *list, const position_list *all, size_t x, size_t y);

/* The one with this column, or NULL. */
const position *position_with(const position_list *all, size_t column);

/* Each label, with its first place from 1 as its meaning. */
name_table index_labels(const position_list *list);

/* How many texts one of the header's levels has for them. */
size_t count_different(const position_list *list, const path_source *s, size_t level);

/* look_alikes.c. Keeps those that are plainly positions and not `taken`, which may be none. False
 * if it has had to ask. */
bool keep_plain_positions(position_list *list, path_source *s, const bool *taken);

/* Advises x and y: for the first `most` that are not odd. */
void advise_positions(path_source *s, const position_list *list, size_t most);

/* The particles' names, or NULL unless each has its own. With `may_sort`, those that come from a
 * header of one row are sorted by name, and the list with them. */
text *name_positions(position_list *list, path_source *s, bool may_sort);

/* The order of particles with names, in which p2 comes before p10. */
int name_order(const char *first, const char *second);

#endif
