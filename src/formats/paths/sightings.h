/* A long table as it has been read: one sighting for each position in each row. */
#ifndef FORMATS_PATHS_SIGHTINGS_H
#define FORMATS_PATHS_SIGHTINGS_H

#include "formats/paths/layouts.h"

/* One way of writing a time or a particle. 1 and 1.0 get the same rank. */
typedef struct {
    const sample_table *samples;
    const char *spelling;
    numeral number; /* missing, for a particle with a name */
    double rough;
    uint32_t rank;
    uint32_t file;  /* from 1, for a particle that is named after one */
    uint32_t count; /* of a particle's rows */
} label;

typedef struct {
    name_table spellings;
    const name *latest; /* in sorted rows, the next is this again or the one after it */
    label **sorted;
    size_t count, ranks;
} label_set;

typedef struct {
    const label *time, *particle;
    numeral x, y;
    uint32_t start; /* of its row */
    uint32_t next;  /* of the same particle, from 1 */
} sighting;

struct long_table {
    path_reader *reader;
    label_set times, particles;
    sighting *sightings;
    size_t count, capacity;
    column_list file_ends; /* how many sightings there were after each file */
    text name;
    bool goes_back;     /* the time, down some particle's rows */
    uint32_t *first_of; /* each particle, from 1 */
    period *lives;
};

#endif
