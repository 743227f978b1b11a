/* The two formats in which simulations of molecules save one frame after another: xyz, and LAMMPS'
 * dump. Each atom's line is a row of a table, with its frame's time as a further cell. */
#ifndef FORMATS_PATHS_DUMPS_H
#define FORMATS_PATHS_DUMPS_H

#include "formats/paths/programs.h"

enum { DIMENSIONS = 3 };

typedef struct {
    const program *format; /* NULL if the file is no dump */
    sample_table *samples; /* whose numerals the box has */
    cell columns;          /* the line that describes them in the first frame */
    const char *time_key;  /* in an xyz file's comments, or NULL */
    bool has_id;

    /* Of the latest frame. */
    size_t atoms, atom; /* the second counts from 1 */
    cell time, box_text;
    numeral sides[DIMENSIONS]; /* of its box, with 0 for one that does not wrap */
    bool is_tilted;
} dump;

/* False unless the text is a dump. Then it starts the table, and gives the columns' names. */
bool open_dump(dump *d, table *t, cell text, row *names);

/* Of a dump, or if it is none, of the table. False at the end, or after an error. */
bool next_row_of(dump *d, table *t);

#endif
