/* Whether the columns of a wide table are plainly the positions of several particles, and what
 * those are called. */
#include <ctype.h>
#include <stdlib.h>

#include "formats/paths/file.h"
#include "grammar/names.h"

bool is_other_quantity(const heading *h) {
    return has_word(h->path.bytes, "vel|velocity|velocities|acc|accel|acceleration|force|err|error|"
                                   "std|rotation");
}

/* Words that may tell one version or aspect of a position from another. */
static const char aspects[] =
    "pos|position|raw|smooth|smoothed|filtered|fit|pred|predicted|true|est|estimated|measured|old|"
    "new|prev|next|start|end|initial|final|min|max|mean|avg|center|centre|centroid|com|cm|pixel|px|"
    "mm|um|world|image|local|global|scaled|wrapped|unwrapped|goal|target|speed|dir|direction|"
    "heading|size|sd|sigma|var|dot|disp|momentum|mom|delta|offset|normal|gaze|ref";

static const text *key_of(const headings *h, const column_list *xs, size_t k) {
    return &h->items[xs->items[k]].key;
}

/* As in t,x,y,x,y, which pandas reads back as t,x,y,x.1,y.1. */
static bool are_repeats(const headings *h, const column_list *xs) {
    const cell first = h->items[xs->items[0]].own;
    for (size_t k = 1; k < xs->count; k++) {
        const cell own = h->items[xs->items[k]].own;
        const cell rest = {own.start + min_size(cell_length(first), cell_length(own)), own.end};
        if (rest.start - own.start != first.end - first.start ||
            memcmp(own.start, first.start, cell_length(first)) != 0 ||
            (rest.start == rest.end ? strcmp(key_of(h, xs, k)->bytes, key_of(h, xs, 0)->bytes) != 0
                                    : *rest.start != '.' || !is_only(rest, ".0123456789")))
            return false;
    }
    return true;
}

static cell next_key_word(const char **at) {
    *at += strspn(*at, " ");
    const cell word = {*at, *at + strcspn(*at, " ")};
    *at = word.end;
    return word;
}

/* Each word is common to them all, or is one particle's alone. Every particle has such a word, and
 * those are all numbers, or all names, or the first letters of the alphabet. */
bool is_one_family(const headings *h, const column_list *xs) {
    if (xs->count == 1)
        return !is_among(cell_of(key_of(h, xs, 0)->bytes), "v|d");
    name_table words = {.meaning_size = sizeof(size_t)};
    for (size_t k = 0; k < xs->count; k++)
        for (const char *at = key_of(h, xs, k)->bytes; *at != '\0';) {
            const cell word = next_key_word(&at);
            ++*(size_t *)name_intern(&words, word.start, cell_length(word))->meaning;
        }
    bool is_family = true;
    size_t numbered = 0, lettered = 0, last_letter = 0;
    for (size_t k = 0; k < xs->count && is_family; k++) {
        size_t own = 0;
        cell last = {0};
        for (const char *at = key_of(h, xs, k)->bytes; *at != '\0';) {
            const cell word = next_key_word(&at);
            const name *n = name_intern(&words, word.start, cell_length(word));
            if (*(size_t *)n->meaning % xs->count == 0 || word.start == word.end)
                continue;
            is_family &= *(size_t *)n->meaning == 1 && !has_word(n->spelling, aspects);
            last = word;
            own++;
        }
        is_family &= own > 0;
        numbered += own > 0 && is_only(last, "0123456789");
        if (own == 1 && cell_length(last) == 1 && islower((unsigned char)*last.start)) {
            last_letter = max_size(last_letter, (size_t)(*last.start - 'a') + 1);
            lettered++;
        }
    }
    names_clear(&words);
    return (is_family && numbered % xs->count == 0 && last_letter == lettered) ||
           are_repeats(h, xs);
}

/* From one row of the header, where its own row is the last; or past that, from all that vary.
 * NULL unless they all differ. */
static text *names_from(const path_file *f, size_t source) {
    const headings *h = &f->headings;
    const size_t count = position_count(f);
    text *names = memory_zeroed(count, sizeof *names);
    for (size_t level = 0; level <= h->depth; level++) {
        if (source > h->depth ? level < h->depth && !level_varies(h, level) : level != source)
            continue;
        for (size_t k = 0; k < count; k++) {
            const size_t column = f->positions[k].columns[QUANTITY_X];
            OWNED(text) part = {0};
            if (level < h->depth)
                add_cell_text(&part, level_at(h, level, column));
            else
                add_label(&part, &h->items[column]);
            text_printf(&names[k], "%s%s", names[k].length > 0 && part.length > 0 ? " " : "",
                        part.bytes);
        }
    }
    name_table seen = {0};
    for (size_t k = 0; k < count; k++)
        name_intern(&seen, names[k].bytes, names[k].length);
    const bool differ = HASH_COUNT(seen.first) == count && name_find(&seen, "") == NULL;
    names_clear(&seen);
    if (!differ)
        texts_free(names, count);
    return differ ? names : NULL;
}

int name_order(const char *first, const char *second) {
    const size_t one = strlen(first), other = strlen(second);
    return one != other ? (one > other) - (one < other) : strcmp(first, second);
}

typedef struct {
    const char *key;
    text name;
    position position;
} named_position;

static int by_key(const void *x, const void *y) {
    return name_order(((const named_position *)x)->key, ((const named_position *)y)->key);
}

void name_positions(path_file *f, bool may_sort) {
    const size_t count = position_count(f);
    size_t source = 0;
    while (f->headings.items != NULL && source <= f->headings.depth + 1 &&
           (f->names = names_from(f, source)) == NULL)
        source++;
    if (f->names == NULL || !may_sort || source != f->headings.depth)
        return;
    OWNED_BLOCK named_position *all = memory_new(count, sizeof *all);
    for (size_t k = 0; k < count; k++)
        all[k] = (named_position){key_of(&f->headings, &f->columns[ROLE_X], k)->bytes, f->names[k],
                                  f->positions[k]};
    qsort(all, count, sizeof *all, by_key);
    for (size_t k = 0; k < count; k++) {
        f->names[k] = all[k].name;
        f->positions[k] = all[k].position;
        f->columns[ROLE_X].items[k] = all[k].position.columns[QUANTITY_X];
        f->columns[ROLE_Y].items[k] = all[k].position.columns[QUANTITY_Y];
    }
}

enum { MOST_ROWS = 100, MOST_COLUMNS = 25, FEWEST_ROWS = 4 };

/* The top left corner of a table, with NaN for what is no plain number. */
typedef struct {
    double columns[MOST_COLUMNS][MOST_ROWS];
    size_t width, rows;
} corner;

static void read_corner(corner *c, const path_file *f, size_t first) {
    table ahead = table_fork(&f->table);
    decimal_scales scales = {0};
    c->width = min_size(ahead.width - first, MOST_COLUMNS);
    for (c->rows = 0; c->rows < MOST_ROWS && table_next(&ahead); c->rows++) {
        for (size_t k = 0; k < c->width; k++) {
            const cell x = ahead.cells.items[first + k];
            decimal d;
            const bool is_short = is_text(x)
                                      ? read_short_decimal(&d, x, holds(x, ',') ? ',' : '.')
                                      : x.form != CELL_RATIONAL && held_decimal(&d, &scales, x);
            c->columns[k][c->rows] =
                is_short ? (d.negative ? -1 : 1) * (double)d.digits * pow(10, d.exponent)
                : x.form == CELL_RATIONAL ? mpq_get_d((mpq_srcptr)x.start)
                                          : NAN;
        }
    }
    row_clear(&ahead.cells);
}

static size_t count_changes(const corner *c, size_t column) {
    size_t count = 0;
    for (size_t k = 1; k < c->rows; k++)
        count += c->columns[column][k] != c->columns[column][k - 1];
    return count;
}

/* Whole numbers, a few of which take turns. */
static bool names_particles(const corner *c, size_t column) {
    const double *x = c->columns[column];
    size_t different = 0;
    for (size_t k = 0; k < c->rows; k++) {
        size_t earlier = 0;
        while (earlier < k && x[earlier] != x[k])
            earlier++;
        different += x[k] != floor(x[k]) ? c->rows : earlier == k;
    }
    return 5 * different <= c->rows && 2 * count_changes(c, column) > c->rows;
}

/* Whether two columns are the rates of change of the first position. */
static bool is_velocity(const corner *c, size_t column) {
    double distance = 0, error = 0;
    for (size_t k = 1; k < c->rows; k++) {
        for (size_t axis = 0; axis < AXES; axis++) {
            const double *x = c->columns[1 + axis], *v = c->columns[column + axis];
            distance += fabs(x[k] - x[k - 1]);
            error += fabs(x[k] - x[k - 1] -
                          (v[k] + v[k - 1]) / 2 * (c->columns[0][k] - c->columns[0][k - 1]));
        }
    }
    return 10 * error < distance;
}

const char *doubt_of_layout(const path_file *f, size_t time) {
    OWNED_BLOCK corner *c = memory_new(1, sizeof *c);
    read_corner(c, f, time);
    if (f->headings.has_misfit)
        return "a line above it names x and y, but not each of its columns";
    for (size_t k = 1; k < c->rows && !is_given(f, ROLE_PARTICLE); k++)
        if (c->columns[0][k] <= c->columns[0][k - 1])
            return "its first column does not increase";
    if (c->rows < FEWEST_ROWS)
        return NULL;
    bool has_flat_z = (f->table.width - time) % 3 == 1;
    for (size_t k = 3; k < c->width; k += 3)
        has_flat_z &= count_changes(c, k) == 0;
    if (has_flat_z)
        return "every third column never changes, as a z may not";
    for (size_t k = 3; k + 1 < c->width; k++)
        if (is_velocity(c, k))
            return "some columns look like velocities";
    return names_particles(c, 1) ? "its second column looks like the numbers of particles" : NULL;
}
