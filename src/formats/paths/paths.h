/* Particles' positions, from files or from a table in memory. docs/trajectories.md has the rules.
 */
#ifndef FORMATS_PATHS_PATHS_H
#define FORMATS_PATHS_PATHS_H

#include "core/motion/samples.h"
#include "formats/tables/table.h"

/* dates.c. Dates, as seconds since the start of 1970. One with no time zone is taken to be in UTC.
 */

/* What is known of dates that could be read in more than one way. */
typedef enum {
    DATES_UNSAID,
    DATES_YMD,  /* 20210314 is one */
    DATES_DMY,  /* 03.04.2021 is in April */
    DATES_MDY,  /* or in March */
    DATES_NONE, /* 20210314 is a number */
} date_order;

/* False unless it is a date, perhaps with a time of day, that exists and has only one reading. */
bool read_date(mpq_ptr seconds, cell c, date_order order);

/* Hours, minutes and seconds, with no date: 15:09:26.5. 01:30 is none, since it could be minutes
 * and seconds. */
bool read_clock(mpq_ptr seconds, cell c);

/* With a format as for strptime. The seconds may have decimals, if they come last. */
bool read_formatted_date(mpq_ptr seconds, const char *written, const char *format);

/* paths.c */

typedef enum { ROLE_PARTICLE, ROLE_TIME, ROLE_X, ROLE_Y, ROLES } column_role;

typedef struct {
    text name;     /* with no bytes if it goes by its number */
    size_t number; /* from 1 */
} given_column;

typedef struct {
    bool is_given; /* with no columns, it says that there is none */
    given_column *items;
    size_t count;
} given_columns;

/* `open` makes file k the context's source, or reports why not. */
typedef struct {
    const char *const *paths;
    size_t count;
    void *data;
    bool (*open)(void *data, size_t k);
    void (*close)(void *data);
} file_set;

typedef struct {
    read_context *in;

    /* The options. */
    given_columns columns[ROLES];
    bool has_span;
    mpq_t span[2];
    date_order dates;
    const char *date_format; /* or NULL */
    bool has_period[AXES];   /* so a dump's box is not needed */
    double likelihood;

    /* A table in memory. One that was made as t, x1, y1, ... is not asked if it is something else.
     */
    const held_table *held;
    bool is_laid_out;

    file_set files; /* if there is no table in memory */
} path_request;

typedef struct {
    sample_table
        *samples;        /* with missing positions; the caller's to release, even after an error */
    period kept;         /* of its rows, which all its particles last through */
    numeral sides[AXES]; /* of a dump's box, if the positions still wrap round it */
    bool is_longitude;
    span place; /* for messages about the whole */
} path_record;

/* A file that is the only one is left open. */
path_record read_paths(const path_request *q);

#endif
