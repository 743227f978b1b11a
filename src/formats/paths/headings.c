/* What the names of columns say. */
#include "formats/paths/headings.h"

#include <fnmatch.h>

#include "grammar/names.h"

void add_column(column_list *list, size_t k) {
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof k);
    list->items[list->count++] = k;
}

quantity quantity_of(cell *marker, cell name, bool runs_on, const char *score) {
    const char *const names[QUANTITIES] = {"x|lon|long|lng|longitude", "y|lat|latitude", "z",
                                           score != NULL ? score : "likelihood|confidence"};
    for (cell word = {0}; take_word(&word, &name);) {
        const cell parts[] = {word, {word.start, word.start + 1}, {word.end - 1, word.end}};
        for (size_t k = 0; k < (runs_on ? COUNT_OF(parts) : 1) * QUANTITIES; k++)
            if (is_among(*marker = parts[k / QUANTITIES], names[k % QUANTITIES]))
                return (quantity)(k % QUANTITIES);
    }
    return QUANTITIES;
}

bool is_named_as(cell name, column_role role) {
    static const char *const nouns[] = {
        [ROLE_PARTICLE] = "particle|track|trajectory|traj|float|drifter|buoy|platform|wmo|cell|"
                          "agent|ped|pers|person|object|rod|individual|name|label|particleid|"
                          "trackid|trackno|floatid|cellid|agentid|pedid|persid|objectid",
        [ROLE_TIME] = "t|ts|time|times|timestamp|date|datetime|frame|frames|frameid|frameno|"
                      "framenumber|step|timestep|slice|tsec|tms|timesec|timems"};
    static const char fillers[] = "id|idx|index|no|nr|num|number|n|°|s|sec|secs|seconds|ms|us|ns|"
                                  "min|minutes|h|hours|days|utc|stamp";
    static const char time_parts[] =
        "year|month|day|hour|hr|minute|min|second|seconds|sec|secs|ampm";
    cell noun = cell_of(""), last = noun;
    size_t count = 0;
    for (cell word = {0}, rest = unquoted(name); take_word(&word, &rest); last = word) {
        count += !is_among(word, fillers);
        noun = is_among(word, fillers) ? noun : word;
    }
    if (role == ROLE_TIME) /* as in recording time, but not in body t */
        return (count <= 1 && is_named(name, time_parts)) ||
               (is_among(noun, nouns[role]) && (count == 1 || cell_length(noun) > 2));
    return !is_named_as(name, ROLE_TIME) &&
           (is_among(last, "id") || (count == 1 && is_among(noun, nouns[role])));
}

bool match_columns(column_list *found, const headings *h, const char *patterns) {
    const size_t before = found->count;
    while (patterns != NULL && *patterns != '\0' && found->count == before) {
        OWNED(text) pattern = {0};
        text_append(&pattern, patterns, strcspn(patterns, "|"));
        patterns += pattern.length + (patterns[pattern.length] == '|');
        for (size_t k = 0; k < h->width; k++)
            if (fnmatch(pattern.bytes, h->items[k].path.bytes, 0) == 0)
                add_column(found, k);
    }
    return found->count > before;
}

void name_columns(headings *h, const row *names) {
    h->width = max_size(h->width, names->filled);
    h->items = h->items != NULL ? h->items : memory_zeroed(h->width, sizeof *h->items);
    for (heading *own = h->items; own < h->items + h->width; own++) {
        const size_t k = (size_t)(own - h->items);
        const cell written = k < names->count ? unquoted(names->items[k]) : cell_of("");
        own->own = written.start < written.end || own->own.start == NULL ? written : own->own;
        text_append(&own->label, own->shown.bytes, own->shown.length);
        add_cell_text(&own->shown, own->own);
        add_words(&own->words, own->own);
        text_add(&own->path, own->words.bytes);
    }
}

/* The name without its marker, and with one character between each two parts. */
static void add_label(text *out, cell name, cell marker) {
    const char *end = NULL;
    for (cell word = {0}; take_word(&word, &name);) {
        if (word.start <= marker.start && marker.end <= word.end)
            word = word.start == marker.start ? (cell){marker.end, word.end}
                                              : (cell){word.start, marker.start};
        if (word.start < word.end && end != NULL && end < word.start)
            text_append(out, strchr("-_.:/ ", *end) != NULL ? end : "_", 1);
        add_cell_text(out, word);
        end = word.start < word.end ? word.end : end;
    }
}

void group_columns(headings *h, const char *score) {
    bool has[QUANTITIES + 1] = {false};
    cell marker = {0};
    for (size_t k = 0; k < h->width; k++)
        has[quantity_of(&marker, h->items[k].own, false, NULL)] = true;
    h->groups = memset(memory_new(h->width, sizeof(position)), 0xff, h->width * sizeof(position));
    name_table seen = {.meaning_size = QUANTITIES * sizeof(size_t)},
               groups = {.meaning_size = sizeof(position *)};
    for (size_t k = 0; k < h->width; k++) {
        heading *own = &h->items[k];
        own->quantity = quantity_of(&marker, own->own, !has[QUANTITY_X] || !has[QUANTITY_Y], score);
        if (own->quantity == QUANTITIES)
            continue;
        own->is_longitude = own->quantity <= QUANTITY_Y && cell_length(marker) > 1;
        const size_t start = own->label.length;
        add_label(&own->label, own->own, marker);
        text_add(&own->key, own->is_longitude ? "@ " : "");
        add_words(&own->key, cell_of(own->label.bytes + start));
        text_truncate(&own->label, cell_length(trimmed(cell_of(own->label.bytes))));
        /* Under t,x,y,x,y the second x goes with the second y. */
        size_t *counts = name_intern(&seen, own->key.bytes, own->key.length)->meaning;
        const uintptr_t turn[] = {(uintptr_t)counts, counts[own->quantity]++};
        position **group = name_intern(&groups, (const char *)turn, sizeof turn)->meaning;
        own->group = *group = *group != NULL ? *group : &h->groups[k];
        own->group->columns[own->quantity] = k;
    }
    names_clear(&seen);
    names_clear(&groups);
}

void headings_clear(headings *h) {
    for (heading *own = h->items; own != NULL && own < h->items + h->width; own++) {
        text *const texts[] = {&own->words, &own->path, &own->shown, &own->label, &own->key};
        for (size_t k = 0; k < COUNT_OF(texts); k++)
            text_clear(texts[k]);
    }
    memory_free(h->items);
    memory_free(h->levels);
    memory_free(h->groups);
    *h = (headings){.has_misfit = h->has_misfit};
}
