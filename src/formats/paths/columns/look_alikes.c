/* Telling positions from velocities, and from whatever else has an x and a y. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "formats/paths/columns/positions.h"

static const position *first_odd(const position_list *list) {
    for (size_t k = 0; k < list->count; k++)
        if (list->items[k].is_odd)
            return &list->items[k];
    return NULL;
}

/* Takes the marks away, and with `drops` those that have them. */
static void settle_odd(position_list *list, bool drops) {
    size_t kept = 0;
    for (size_t k = 0; k < list->count; k++) {
        position p = list->items[k];
        if (p.is_odd && drops) {
            position_clear(&p);
            continue;
        }
        p.is_odd = false;
        list->items[kept++] = p;
    }
    list->count = kept;
}

/* A z alone is no matter, and nor is a word such as "index". */
static bool keep_pairs(position_list *list, path_source *s, const bool *taken) {
    size_t lone = NO_COLUMN, pairs = 0;
    bool lone_is_x = false;
    for (size_t k = 0; k < list->count; k++) {
        position *p = &list->items[k];
        const size_t x = p->columns[AXIS_X], y = p->columns[AXIS_Y];
        const bool has_x = x != NO_COLUMN && !taken[x], has_y = y != NO_COLUMN && !taken[y];
        p->is_odd = !has_x || !has_y;
        pairs += !p->is_odd;
        if (has_x != has_y && lone == NO_COLUMN &&
            (!list->run_on || p->label.length <= strlen(" a "))) {
            lone = has_x ? x : y;
            lone_is_x = has_x;
        }
    }
    settle_odd(list, true);
    if (lone == NO_COLUMN || pairs == 0)
        return true;
    advise_positions(s, list, SIZE_MAX);
    return fail_at(s->request->in, s->headings[lone].where,
                   "this column has no %s to go with it; to leave it out, write %s",
                   lone_is_x ? "y" : "x", advised_call(s->request));
}

/* The place of the label that has `other` for the word after the space at `at`, or 0. */
static size_t find_twin(const name_table *labels, const char *label, const char *at,
                        const char *other) {
    OWNED(text) twin = {0};
    text_printf(&twin, "%.*s%s%s%s", (int)(at - label), label, *other == '\0' ? "" : " ", other,
                strchr(at + 1, ' '));
    const name *found = name_find(labels, twin.bytes);
    return found == NULL ? 0 : *(const size_t *)found->meaning;
}

/* The position of which this would be the velocity or the like: pos1 for any other, r1 for v1, or
 * q1 for p1. Letters with no number are more likely to be the names of particles, unless one of
 * them is v. */
static size_t find_origin(const name_table *labels, const char *label, bool is_numbered) {
    static const struct {
        const char *rates;
        bool need_numbers;
        const char *origins[6];
    } rules[] = {{" v ", false, {"", "r", "q", "p", "s"}},
                 {" a f ", false, {"r"}},
                 {" p ", true, {"", "r", "q"}},
                 {" a f u w n e d o omega delta mom normal ", true, {"", "r"}}};
    for (const char *at = label; at[1] != '\0'; at = strchr(at + 1, ' ')) {
        for (const char *const *plain =
                 (const char *const[]){"pos", "position", "loc", "location", "translation", NULL};
             *plain != NULL; plain++) {
            const size_t twin = has_word(label, " pos position loc location translation ")
                                    ? 0
                                    : find_twin(labels, label, at, *plain);
            if (twin != 0)
                return twin;
        }
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(at + 1, " ") + 2, at);
        for (size_t k = 0; k < COUNT_OF(rules); k++) {
            const bool applies =
                strstr(rules[k].rates, word) != NULL &&
                (is_numbered || (!rules[k].need_numbers && find_twin(labels, label, at, "v") != 0));
            for (const char *const *origin = rules[k].origins; applies && *origin != NULL;
                 origin++) {
                const size_t twin = find_twin(labels, label, at, *origin);
                if (twin != 0)
                    return twin;
            }
        }
    }
    return 0;
}

/* Only if that leaves none but their origins: so not among the particles a, b, ..., r. */
static void drop_rates(position_list *list) {
    name_table labels = index_labels(list);
    OWNED_BLOCK bool *is_origin = memory_zeroed(list->count + 1, sizeof *is_origin);
    bool all_are_paired = true;
    for (size_t k = 0; k < list->count; k++) {
        const size_t origin = find_origin(&labels, list->items[k].label.bytes,
                                          strpbrk(list->items[k].name.bytes, "0123456789") != NULL);
        list->items[k].is_odd = origin != 0;
        is_origin[origin] = true;
    }
    for (size_t k = 0; k < list->count; k++)
        all_are_paired &= list->items[k].is_odd || is_origin[k + 1];
    settle_odd(list, all_are_paired);
    names_clear(&labels);
}

/* Where a label has numbers and where letters; or with `words`, its letters as they are. */
static void add_shape(text *shape, const position *p, bool run_on, bool words) {
    text_truncate(shape, 0);
    for (const char *at = p->label.bytes + 1; *at != '\0'; at++) {
        const bool is_digit = isdigit((unsigned char)*at);
        const char *mark = is_digit ? "0" : words ? at : "a";
        const bool is_new = shape->length == 0 || shape->bytes[shape->length - 1] != *mark;
        if (*at != ' ' && (is_digit ? at[-1] == ' ' : is_new || run_on || words))
            text_append(shape, mark, 1);
    }
    text_add(shape, shape->length == 0 ? "0" : ""); /* pandas writes x, x.1, x.2 */
    text_add(shape, p->is_longitude ? "°" : "");
}

static void mark_unlike_first(position_list *list, bool by_words) {
    OWNED(text) first = {0}, own = {0};
    for (size_t k = 0; k < list->count; k++) {
        add_shape(k == 0 ? &first : &own, &list->items[k], list->run_on, by_words);
        list->items[k].is_odd |= k > 0 && strcmp(first.bytes, own.bytes) != 0;
    }
}

/* Such as head_smooth beside head. */
static void mark_longer_labels(position_list *list) {
    name_table labels = index_labels(list);
    for (size_t k = 1; k < list->count; k++) {
        const char *label = list->items[k].label.bytes;
        for (const char *at = label; at[1] != '\0'; at = strchr(at + 1, ' '))
            list->items[k].is_odd |=
                !isdigit((unsigned char)at[1]) && find_twin(&labels, label, at, "") != 0;
    }
    names_clear(&labels);
}

static bool ask_about_odd(position_list *list, path_source *s) {
    const position *odd = first_odd(list);
    if (odd == NULL)
        return true;
    const span where = s->headings[odd->columns[AXIS_X]].where;
    OWNED(text) without = {0};
    advise_positions(s, list, SIZE_MAX);
    text_add(&without, advised_call(s->request));
    settle_odd(list, false);
    advise_positions(s, list, SIZE_MAX);
    fail_at(s->request->in, where,
            "this is named like a position, but unlike those before it; if it is a particle too, "
            "write %s, and if not, %s",
            advised_call(s->request), without.bytes);
    return false;
}

/* As in a1, b1, a2, b2: two teams of particles, or two quantities of each. */
static bool have_numbers_in_common(const position_list *list) {
    name_table numbers = {0};
    OWNED(text) digits = {0};
    bool shared = false;
    for (size_t k = 0; k < list->count && !shared; k++) {
        text_truncate(&digits, 0);
        for (const char *at = list->items[k].label.bytes; *at != '\0'; at++)
            text_append(&digits, at,
                        isdigit((unsigned char)*at) ||
                            (digits.length > 0 && isdigit((unsigned char)at[-1])));
        shared = digits.length > 0 && name_find(&numbers, digits.bytes) != NULL;
        name_intern(&numbers, digits.bytes, digits.length);
    }
    names_clear(&numbers);
    return shared;
}

/* Gives how many are left unmarked. */
static size_t mark_unlike_at(position_list *list, const path_source *s, size_t level) {
    const char *first = level_at(s, level, list->items[0].columns[AXIS_X])->bytes;
    size_t alike = 0;
    for (position *p = list->items; p < list->items + list->count; p++)
        alike += !(p->is_odd = strcmp(level_at(s, level, p->columns[AXIS_X])->bytes, first) != 0);
    return alike;
}

/* Keeps one body part of each animal, if all have the same parts. Otherwise it goes by the first
 * row of the header that groups them: into bodies and markers, say. */
static void mark_other_groups(position_list *list, const path_source *s) {
    size_t chosen = s->level_count;
    for (size_t level = 0; level < s->level_count; level++) {
        const size_t groups = count_different(list, s, level);
        if (1 < groups && groups < list->count &&
            (chosen == s->level_count || (level + 1 == s->level_count &&
                                          groups * mark_unlike_at(list, s, level) == list->count)))
            chosen = level;
    }
    if (chosen < s->level_count)
        mark_unlike_at(list, s, chosen);
}

bool keep_plain_positions(position_list *list, path_source *s, const bool *taken) {
    if (!keep_pairs(list, s, taken))
        return false;
    drop_rates(list);
    if (s->level_count == 0) {
        mark_unlike_first(list, false);
        mark_longer_labels(list);
        if (!ask_about_odd(list, s))
            return false;
    }
    if (s->level_count > 0)
        mark_other_groups(list, s);
    else if (have_numbers_in_common(list))
        mark_unlike_first(list, true);
    const position *odd = first_odd(list);
    if (odd != NULL) {
        advise_positions(s, list, SIZE_MAX);
        caution(s->request, s->headings[odd->columns[AXIS_X]].where,
                "%s is of another family than %s, and all are taken for particles; for only the "
                "first family, write %s",
                column_snippet(s, odd->columns[AXIS_X]).words,
                column_snippet(s, list->items[0].columns[AXIS_X]).words, advised_call(s->request));
    }
    return true;
}
