/* What is known of the files that other programs export. */
#ifndef FORMATS_PATHS_PROGRAMS_H
#define FORMATS_PATHS_PROGRAMS_H

#include "formats/paths/paths.h"

typedef enum {
    FLOOR_IS_USUAL, /* but an export may have been turned, so the data are checked */
    FLOOR_IS_FIXED,
    FLOOR_IS_UNSTATED, /* so a height below 0 is doubted, too */
} floor_knowledge;

/* Columns are given as patterns for fnmatch, with | between alternatives, of which the first that
 * fits is used. They match a column's words (words.h). Before those of an x or a y come the words
 * over it in the other rows of the header, each with a slash. */
typedef struct {
    const char *name;
    const char *mark;           /* text that its files have above the data, or NULL */
    const char *sign;           /* a column that they have */
    const char *columns[ROLES]; /* what is left out is found as in any table */
    const char *score;          /* its word for a point's likelihood */
    struct {
        const char *column, *value;
    } unreliable[2];     /* rows. The second is used where the first is not there */
    const char *section; /* the title of the one table to read, in a file that has the mark */
    floor_knowledge floor;
    bool mirrors_y;     /* so that the floor is seen from above */
    bool has_untracked; /* rows, with no particle */
    bool is_ragged;     /* as a table */
} program;

/* It ends with one that has no name. */
extern const program known_programs[];

extern const program lammps_program, xyz_program;

#endif
