/* What the first rows of a table show about its columns, where their names leave a doubt. */
#ifndef FORMATS_PATHS_COLUMNS_SURVEY_H
#define FORMATS_PATHS_COLUMNS_SURVEY_H

#include "formats/paths/source/source.h"

/* Columns that are read as one, such as a date and a time of day. There may be none. */
enum { MOST_JOINED = 6 };
typedef struct {
    size_t count, items[MOST_JOINED];
} column_set;

static inline column_set only_column(size_t k) {
    return (column_set){k != NO_COLUMN, {k}};
}

/* Cells that are empty or NaN do not count. */
typedef struct {
    double *values;  /* roughly; NaN for text */
    uint32_t *codes; /* the same for the same text, from 1; 0 for nothing */
    size_t filled, distinct;
    size_t numbers, fractions, dates, clocks; /* how many are such; a date may have a clock too */
    double range;
} column_facts;

/* Start it with the source. Nothing is read until it is asked for. */
typedef struct {
    path_source *source;
    size_t rows;
    span *cells;
    size_t *blocks;
    column_facts *columns;
} survey;

void survey_clear(survey *v);

const column_facts *facts_of_column(survey *v, size_t k);

/* What the rows would be with these columns as the particle and the time. With no particle, each of
 * the joined files is one. */
typedef struct {
    bool are_times;
    bool repeats;   /* a time for one particle */
    bool increases; /* down each particle's rows */
} timing;

timing timing_of(survey *v, column_set particle, column_set time);

/* Whether the two never put two rows in opposite orders. */
bool agree_in_order(survey *v, size_t first, size_t second);

/* Whether rows that are alike in one are alike in the other. */
bool agree_in_grouping(survey *v, size_t first, size_t second);

/* How far a particle goes from one of its times to the next. Infinite if none has two.
 * With no particle and no time, it is from each row to the next. */
double mean_step(survey *v, size_t particle, column_set time, size_t x_column, size_t y_column);

/* Whether one column is the rate at which another changes, as a velocity is. */
bool is_rate_of(survey *v, size_t rate, size_t column, size_t time);

#endif
