/* What the words in a column's name say about it. */
#ifndef FORMATS_PATHS_SOURCE_COLUMN_NAMES_H
#define FORMATS_PATHS_SOURCE_COLUMN_NAMES_H

#include "formats/paths/source/request.h"

/* A name as runs of letters and of digits, in lower case, and without any unit in brackets. */
enum { LONGEST_NAME = 100 };
typedef struct {
    char words[2 * LONGEST_NAME + 3];     /* each between spaces */
    char joined[LONGEST_NAME + 3];        /* as one word, between spaces */
    uint8_t origin[2 * LONGEST_NAME + 3]; /* where each letter of `words` was */
} column_name;

column_name name_in(const char *start, size_t length);

static inline column_name name_of(const text *written) {
    return name_in(written->bytes, written->length);
}

/* Both have their words between spaces. */
bool has_word(const char *words, const char *any_of);

/* Such as a velocity, an error or a rotation. */
extern const char other_quantities[];

enum { AXIS_Z = AXES, COORDINATES, NO_AXIS = COORDINATES };

/* One coordinate of the particle with this label. */
typedef struct {
    size_t axis;
    bool is_longitude;
    column_name label;
} coordinate_name;

/* As in x1, x_a and rod 2 x; or with `run_on`, as in xa and ax. */
coordinate_name coordinate_named(column_name name, bool run_on);

/* Adds the label as it was written: left_ear, for left_ear_x. */
void add_written_label(text *out, const char *written, const column_name *label);

/* How well a name suits one of the first four options. The least is the best. */
enum { LOOSE_RANK = 8, NO_RANK = 10 };
size_t rank_for(path_option role, const text *written);

#endif
