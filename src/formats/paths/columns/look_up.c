#include "formats/paths/columns/look_up.h"

#include <stdio.h>
#include <string.h>

#include "grammar/names.h"

void add_column(column_list *list, size_t k) {
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof k);
    list->items[list->count++] = k;
}

phrase column_snippet(const path_source *s, size_t k) {
    enum { LONGEST_SHOWN = 60 };
    const text *shown = &s->headings[k].brief;
    phrase result;
    if (shown->length == 0 || shown->length > LONGEST_SHOWN)
        snprintf(result.words, sizeof result.words, "column %zu", k + 1);
    else
        snprintf(result.words, sizeof result.words, "%s (column %zu)", shown->bytes, k + 1);
    return result;
}

/* Whether the words are among the others, in their order. */
static bool is_part_of(const char *words, const char *others) {
    for (; words[1] != '\0'; words = strchr(words + 1, ' ')) {
        const size_t length = strcspn(words + 1, " ") + 2;
        while (others[1] != '\0' && strncmp(others, words, length) != 0)
            others = strchr(others + 1, ' ');
        if (others[1] == '\0')
            return false;
        others += length - 1;
    }
    return true;
}

typedef enum { EXACTLY, BY_WORDS, BY_SOME_WORDS, CLOSENESSES } closeness;

static bool is_called(const heading *h, const char *wanted, const column_name *name,
                      closeness how) {
    if (how == EXACTLY)
        return strcmp(h->whole.bytes, wanted) == 0 || strcmp(h->brief.bytes, wanted) == 0 ||
               strcmp(h->own.bytes, wanted) == 0;
    if (name->words[1] == '\0')
        return false;
    return how == BY_WORDS ? strcmp(h->words.bytes, name->words) == 0 ||
                                 strcmp(name_of(&h->own).words, name->words) == 0
                           : is_part_of(name->words, h->words.bytes);
}

/* Adds those that it names most closely. Among several, "x" does not mean "Rotation X". */
static size_t add_named(column_list *found, const path_source *s, const char *wanted) {
    const column_name name = name_in(wanted, strlen(wanted));
    const size_t start = found->count;
    for (closeness how = EXACTLY; how < CLOSENESSES && found->count == start; how++)
        for (size_t k = 0; k < s->width; k++)
            if (is_called(&s->headings[k], wanted, &name, how))
                add_column(found, k);
    size_t kept = start;
    for (size_t k = start; k < found->count; k++)
        kept += !has_word(s->headings[found->items[k]].words.bytes, other_quantities);
    for (size_t k = start, next = start; kept > start && k < found->count; k++)
        if (!has_word(s->headings[found->items[k]].words.bytes, other_quantities))
            found->items[next++] = found->items[k];
    found->count = kept > start ? kept : found->count;
    return found->count - start;
}

static bool fail_unknown(path_source *s, path_option option, const char *wanted) {
    enum { MOST_LISTED = 12 };
    read_context *in = s->request->in;
    if (!s->has_names)
        return fail_at(in, s->place,
                       "this table has no header, so give %s as a number from 1 to %zu",
                       option_name(option), s->width);
    suggestion closest = {wanted};
    OWNED(text) names = {0};
    for (size_t k = 0; k < s->width; k++) {
        consider_spelling(&closest, s->headings[k].brief.bytes);
        if (k <= MOST_LISTED)
            text_printf(&names, "%s%s",
                        list_separator(k, min_size(s->width, MOST_LISTED + 1), " and "),
                        k < MOST_LISTED ? column_snippet(s, k).words : "more");
    }
    if (closest.best != NULL)
        fail_at(in, s->place, "no column is named \"%.100s\", for %s; did you mean \"%s\"?", wanted,
                option_name(option), closest.best);
    else
        fail_at(in, s->place, "no column is named \"%.100s\", for %s; there are %s", wanted,
                option_name(option), names.bytes);
    return false;
}

static bool look_up_name(column_list *found, path_source *s, path_option option,
                         const char *wanted) {
    const size_t count = add_named(found, s, wanted);
    if (count == 0)
        return fail_unknown(s, option, wanted);
    if (count == 1 || option >= OPTION_X)
        return true;
    const size_t *first = found->items + found->count - count;
    advise(s->request, option, "%zu", first[0] + 1);
    return fail_at(s->request->in, s->place,
                   "more than one column is named \"%.100s\": %s and %s; for the first, write %s",
                   wanted, column_snippet(s, first[0]).words, column_snippet(s, first[1]).words,
                   advised_call(s->request));
}

static bool look_up_one(column_list *found, path_source *s, path_option option,
                        const given_column *c) {
    read_context *in = s->request->in;
    if (c->kind == COLUMN_NAMED)
        return look_up_name(found, s, option, c->words.bytes);
    if (c->kind == COLUMN_UNREADABLE)
        return fail_at(in, s->place, "a column is given by its name or its number, but %s has %s",
                       option_name(option), c->words.bytes);
    if (c->number == 0 || c->number > s->width)
        return fail_at(in, s->place, "there is no column %s, for %s; they count from 1 to %zu",
                       c->words.bytes, option_name(option), s->width);
    add_column(found, c->number - 1);
    return true;
}

bool look_up_columns(column_list *found, path_source *s, path_option option) {
    read_context *in = s->request->in;
    const given_option *given = &s->request->options[option];
    if (given->is_zero && option < OPTION_X)
        return true;
    for (size_t k = 0; k < given->count; k++)
        if (!keep_reading(in, s->place) || !look_up_one(found, s, option, &given->columns[k]))
            return false;
    return found->count > 0 ||
           fail_at(in, s->place, "the list for %s names no column", option_name(option));
}

void advise_columns(path_source *s, path_option option, const size_t *columns, size_t count) {
    enum { MOST_NAMED = 8, LONGEST_NAME_ADVISED = 40 };
    OWNED(text) list = {0};
    text_add(&list, count == 0 ? "0" : count > 1 ? "[" : "");
    for (size_t k = 0; k < count; k++) {
        const text *name = &s->headings[columns[k]].brief;
        column_list same = {0};
        text_add(&list, k > 0 ? ", " : "");
        if (count <= MOST_NAMED && name->length > 0 && name->length <= LONGEST_NAME_ADVISED &&
            add_named(&same, s, name->bytes) == 1 && same.items[0] == columns[k])
            s->request->quoting->add_string(&list, name->bytes);
        else
            text_printf(&list, "%zu", columns[k] + 1);
        memory_free(same.items);
    }
    advise(s->request, option, "%s%s", list.bytes, count > 1 ? "]" : "");
}
