/* Tables of positions while they are read: from cells to numerals, and from rows to samples. */
#ifndef FORMATS_PATHS_READER_H
#define FORMATS_PATHS_READER_H

#include "core/motion/unwrap.h"
#include "formats/paths/file.h"

typedef struct {
    double low, high;
} range;

typedef struct {
    read_context *in;
    const path_request *request;
    sample_table *samples;
    span place; /* for messages about the whole */
    bool is_longitude, is_dump;
    size_t unlikely, unreliable; /* points and rows that were left out */
    periodic_box *boxes;         /* for each row of the samples, where a dump is to be unwrapped */

    path_file file; /* and what is known of it: */
    decimal_marks marks;
    size_t rows;
    range (*ranges)[DIMENSIONS]; /* of each position, where the floor is checked */
    size_t images[DIMENSIONS];   /* a dump's columns of image flags, if they are to be applied */
    size_t axes[AXES];           /* of a dump, that its positions are along */
    bool is_scaled, needs_box;

    /* Of the times. */
    date_order dates;
    bool has_time;         /* so `is_dated` is settled */
    bool has_plain_number; /* one that is not like 20210314 */
    bool has_date_like;    /* numbers, and no other */

    text spelling; /* of several cells as one, or of a number in memory */
    decimal_scales scales;
    mpq_t scratch;
} path_reader;

/* For the context's source, or the table in memory. Close it even after a failure. */
bool open_path_file(path_reader *r);
void close_path_file(path_reader *r);

/* Moves to the next row that is to be read. False at the end, or after an error. */
bool next_path_row(path_reader *r);

/* No fewer than the rows that are left. */
size_t most_rows(const path_reader *r);

/* The particle or the time in the latest row, as one cell. It lasts until the next is asked for. */
cell cell_for(path_reader *r, column_role role);

/* False after an error, and also with no message if it is no number. */
bool read_numeral(numeral *result, path_reader *r, size_t column);

/* Of the latest row. False after an error. If x or y is missing or unlikely, both are missing. */
bool read_position(numeral *x, numeral *y, path_reader *r, size_t k);

/* times.c. The second is for the end of a file. */
bool read_time(numeral *result, path_reader *r);
void check_date_like_numbers(const path_reader *r);

#define FILTER_ADVICE "; to leave rows out, filter those of read_table, and use trajectories(rows)"

/* paths.c. These give false. The first adds what it may owe to unlikely points, and the second is
 * for a time in the latest row that is not after the one before. */
bool fail_with_likelihood(const path_reader *r, const char *words);
bool fail_order(const path_reader *r, int order, numeral before);

/* The latest frame's, in the plane of the positions. */
periodic_box box_of_frame(const path_reader *r);

/* The first and the last of a list of times. */
typedef struct {
    size_t first, last;
} period;

#define NEVER ((period){SIZE_MAX, 0})

static inline void period_include(period *p, size_t time) {
    *p = (period){min_size(p->first, time), max_size(p->last, time)};
}

static inline bool lasts_through(period life, period kept) {
    return life.first <= kept.first && kept.last <= life.last;
}

/* span.c. Chooses the times to keep, given the life of each of the samples' particles. Those that
 * do not last through them lose their names, and are no longer counted. */
bool choose_span(period *kept, path_reader *r, const period *lives, const numeral *times,
                 size_t time_count);

/* sightings.c. Tables with a row for each particle and time, and lists of files. */
typedef struct sightings sightings;
sightings *sightings_new(path_reader *r);
bool add_sightings(sightings *s, size_t file, const char *name);
bool arrange_sightings(period *kept, sightings *s);
void sightings_free(sightings *s);

#endif
