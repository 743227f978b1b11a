/* Tables of positions while they are read: their columns, and the way from cells to samples. */
#ifndef FORMATS_PATHS_READER_H
#define FORMATS_PATHS_READER_H

#include "formats/paths/headings.h"

#define FILTER_ADVICE "; or give trajectories some of read_table's rows, such as unique(rows, key)"

#define NO_HEADER(doubt)                                                                           \
    "this table has no header, and " doubt "; give time, x and y, and particle if a row is of one"

/* programs.c. What is known of the files that other programs export. */

typedef enum {
    FLOOR_IS_USUAL, /* but an export may have been turned, so the data are checked */
    FLOOR_IS_FIXED,
    FLOOR_IS_UNSTATED, /* so a height below 0 is doubted, too */
} floor_knowledge;

/* Columns are given as patterns for fnmatch, with | between alternatives, of which the first that
 * fits is used. They match a column's words (rows.h). Before those of an x or a y come the words
 * over it in the other rows of the header, each with a slash. */
typedef struct {
    const char *name;
    const char *mark;           /* text that its files have above the data, or NULL */
    const char *sign;           /* a column that they have */
    const char *columns[ROLES]; /* what is left out is found as in any table */
    const char *score;          /* its word for a point's likelihood */
    struct {
        const char *column, *sound_values;
    } flags[2];          /* of unreliable rows. The second is used where the first is not there */
    const char *section; /* the title of the one table to read, in a file that has the mark */
    floor_knowledge floor;
    bool mirrors_y;     /* so that the floor is seen from above */
    bool has_untracked; /* rows, with no particle */
    bool is_ragged;     /* as a table */
} program;

/* It ends with one that has no name. */
extern const program known_programs[];

extern const program lammps_program, xyz_program;

/* dumps.c */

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

/* One table. */
typedef struct {
    const path_request *request;
    table table, start; /* the second is as it was before its first row */
    dump dump;
    headings headings;
    const program *program; /* with no name if it is not known */
    span place;             /* for messages about the whole */
    decimal_marks marks;

    column_list columns[ROLES]; /* x and y have one for each position in a row */
    position *positions;        /* in which z is the height */
    text *names;                /* of those, or NULL if they go by their numbers */
    column_list flags;          /* that mark a row as unreliable, by any value but these */
    const char *sound_values;
    bool mirrors_y, is_implied; /* the second: only the lack of a header says what they are */

    size_t rows;
    struct range {
        double low, high;
    } (*ranges)[DIMENSIONS]; /* of each position, if the floor is to be checked */
    size_t images[AXES];     /* a dump's columns of image flags */
    bool is_wrapped[AXES];   /* a dump's position */
} path_file;

typedef struct {
    read_context *in;
    const path_request *request;
    path_file file;
    sample_table *samples;
    path_record record;
    size_t unlikely, unreliable; /* points and rows that were left out */
    bool has_sides;

    date_order dates;
    bool is_clock;                                                 /* with no date */
    bool has_time;                                                 /* so `is_dated` is settled */
    enum { NO_NUMBERS, DATE_LIKE_NUMBERS, PLAIN_NUMBERS } numbers; /* among the times */

    text spelling; /* of several cells as one */
    mpq_t scratch;
} path_reader;

static inline size_t position_count(const path_file *f) {
    return f->columns[ROLE_X].count;
}

static inline bool is_given(const path_file *f, column_role role) {
    return f->request->columns[role].is_given;
}

static inline const heading *heading_at(const path_file *f, size_t column) {
    return f->headings.items == NULL ? NULL : &f->headings.items[column];
}

/* columns.c. Finds them, or asks. */
bool choose_columns(path_file *f);

/* listing.c. The first reports why the columns are in doubt, and gives false. */
bool ask_for_columns(const path_file *f, const char *problem);
void account_for_columns(text *out, const path_file *f);
void add_spelling(text *out, cell c); /* of any cell */

/* doubts.c. Each asks for columns if the numbers look unlike what they are taken for: those at the
 * top of a table with no header, and the ranges of x, y and z. */
void check_layout(path_reader *r);
void check_floor(const path_file *f);

/* reader.c. For the context's source, or the table in memory. Close it even after a failure. */
bool open_path_file(path_reader *r);
void close_path_file(path_file *f);

/* Moves to the next row that is to be read. False at the end, or after an error. */
bool next_path_row(path_reader *r);

/* No fewer than the rows that are left. */
size_t most_rows(const table *t);

/* The particle or the time in the latest row, as one cell. It lasts until the next is asked for. */
cell cell_for(path_reader *r, column_role role);

/* Cells of the latest row. If one is no number, these give false or NaN, and no message. */
bool read_numeral(numeral *result, path_reader *r, size_t column);
double read_roughly(path_reader *r, size_t column);

/* False after an error. If x or y is missing or unlikely, both are missing. */
bool read_position(numeral *x, numeral *y, path_reader *r, size_t k);

/* times.c. False after an error. The second is for one that must come after another. */
bool read_time(numeral *result, path_reader *r);
bool check_order(const path_reader *r, numeral before, numeral time);

/* span.c. Chooses the times to keep, given the life of each of the samples' particles. Those that
 * do not last through them lose their names, and are no longer counted. */
bool choose_span(path_reader *r, const period *lives, const numeral *times, size_t time_count);

/* sightings.c. Tables with a row for each particle and time, and lists of files. */
typedef struct sightings sightings;
sightings *sightings_new(path_reader *r);
bool add_sightings(sightings *s, size_t file, const char *name);
bool arrange_sightings(sightings *s);
void sightings_free(sightings *s);

#endif
