#include "formats/paths/columns/positions.h"

#include <stdlib.h>
#include <string.h>

void position_clear(position *p) {
    text_clear(&p->label);
    text_clear(&p->name);
}

void positions_clear(position_list *list) {
    while (list->count > 0)
        position_clear(&list->items[--list->count]);
    memory_free(list->items);
    *list = (position_list){0};
}

static position *new_position(position_list *list, const char *label) {
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(position));
    position *p = &list->items[list->count++];
    *p = (position){{NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    text_add(&p->label, label);
    text_add(&p->name, "");
    return p;
}

/* False if a row of the header says only that it is some other quantity, as "Rotation" does. */
static bool add_levels(text *label, const path_source *s, size_t column) {
    for (size_t level = 0; level < s->level_count; level++) {
        const column_name part = name_of(level_at(s, level, column));
        if (has_word(part.words, other_quantities) && strpbrk(part.words, "0123456789") == NULL)
            return false;
        text_add(label, part.words + 1);
    }
    return true;
}

/* Under a header such as t,x,y,x,y, the second x goes with the second y. Gives whether there is any
 * x or y. */
static bool pair_by_label(position_list *all, const path_source *s) {
    name_table seen = {.meaning_size = COORDINATES * sizeof(size_t)},
               places = {.meaning_size = sizeof(size_t)};
    OWNED(text) label = {0};
    bool found = false;
    for (size_t k = 0; k < s->width; k++) {
        const coordinate_name name = coordinate_named(name_of(&s->headings[k].own), all->run_on);
        text_truncate(&label, 0);
        text_add(&label, name.label.words);
        if (name.axis == NO_AXIS || !add_levels(&label, s, k))
            continue;
        const size_t length = label.length;
        size_t *counts = name_intern(&seen, label.bytes, length)->meaning;
        text_printf(&label, "%zu", counts[name.axis]++);
        size_t *place = name_intern(&places, label.bytes, label.length)->meaning;
        text_truncate(&label, length);
        if (*place == 0) {
            add_written_label(&new_position(all, label.bytes)->name, s->headings[k].own.bytes,
                              &name.label);
            *place = all->count;
        }
        all->items[*place - 1].columns[name.axis] = k;
        all->items[*place - 1].is_longitude |= name.is_longitude;
        found |= name.axis != AXIS_Z;
    }
    names_clear(&seen);
    names_clear(&places);
    return found;
}

void pair_coordinates(position_list *all, const path_source *s) {
    if (pair_by_label(all, s))
        return;
    positions_clear(all);
    all->run_on = true;
    pair_by_label(all, s);
}

const position *position_with(const position_list *all, size_t column) {
    for (const position *p = all->items; p != NULL && p < all->items + all->count; p++)
        if (p->columns[AXIS_X] == column || p->columns[AXIS_Y] == column ||
            p->columns[AXIS_Z] == column)
            return p;
    return NULL;
}

void add_position(position_list *list, const position_list *all, size_t x, size_t y) {
    const position *known = position_with(all, x);
    position *p = new_position(list, known == NULL ? " " : known->label.bytes);
    p->columns[AXIS_X] = x;
    p->columns[AXIS_Y] = y;
    if (known != NULL) {
        p->columns[AXIS_Z] = known->columns[AXIS_Z];
        p->is_longitude = known->is_longitude && known->columns[AXIS_X] == x;
        text_add(&p->name, known->name.bytes);
    }
}

void advise_positions(path_source *s, const position_list *list, size_t most) {
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        column_list columns = {0};
        for (size_t k = 0; k < list->count && columns.count < most; k++)
            if (!list->items[k].is_odd)
                add_column(&columns, list->items[k].columns[axis]);
        advise_columns(s, OPTION_X + axis, columns.items, columns.count);
        memory_free(columns.items);
    }
}

name_table index_labels(const position_list *list) {
    name_table labels = {.meaning_size = sizeof(size_t)};
    for (size_t k = list->count; k > 0; k--)
        *(size_t *)name_intern(&labels, list->items[k - 1].label.bytes,
                               list->items[k - 1].label.length)
             ->meaning = k;
    return labels;
}

size_t count_different(const position_list *list, const path_source *s, size_t level) {
    name_table parts = {0};
    for (size_t k = 0; k < list->count; k++) {
        const text *part = level_at(s, level, list->items[k].columns[AXIS_X]);
        name_intern(&parts, part->bytes, part->length);
    }
    const size_t count = HASH_COUNT(parts.first);
    names_clear(&parts);
    return count;
}

int name_order(const char *first, const char *second) {
    const size_t one = strlen(first), other = strlen(second);
    return one != other ? (one > other) - (one < other) : strcmp(first, second);
}

static int compare_labels(const void *x, const void *y) {
    return name_order(((const position *)x)->label.bytes, ((const position *)y)->label.bytes);
}

/* By the first row that tells them apart, or else by all that differ. */
static void name_by_levels(position_list *list, const path_source *s) {
    size_t telling = 0;
    while (telling < s->level_count && count_different(list, s, telling) < list->count)
        telling++;
    for (size_t level = 0; level < s->level_count && list->count > 1; level++) {
        if (telling < s->level_count ? level != telling : count_different(list, s, level) == 1)
            continue;
        for (position *p = list->items; p < list->items + list->count; p++)
            text_printf(&p->name, "%s%s", p->name.length > 0 ? " " : "",
                        level_at(s, level, p->columns[AXIS_X])->bytes);
    }
}

text *name_positions(position_list *list, path_source *s, bool may_sort) {
    name_by_levels(list, s);
    name_table names = {0}, labels = index_labels(list);
    for (size_t k = 0; k < list->count; k++)
        name_intern(&names, list->items[k].name.bytes, list->items[k].name.length);
    const bool are_named = HASH_COUNT(names.first) == list->count && name_find(&names, "") == NULL;
    if (may_sort && s->level_count == 0 && HASH_COUNT(labels.first) == list->count &&
        name_find(&labels, " ") == NULL)
        qsort(list->items, list->count, sizeof(position), compare_labels);
    names_clear(&names);
    names_clear(&labels);
    text *texts = are_named ? memory_zeroed(list->count, sizeof *texts) : NULL;
    for (size_t k = 0; are_named && k < list->count; k++)
        text_add(&texts[k], list->items[k].name.bytes);
    return texts;
}
