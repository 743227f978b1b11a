/* Whether the columns of a wide table are plainly the positions of several particles, and what
 * those are called. */

#include "formats/paths/headings.h"
#include "grammar/names.h"

bool is_other_quantity(const heading *h) {
    return has_word(h->path.bytes,
                    "vel|velocity|acc|accel|acceleration|force|err|error|std|rotation");
}

/* Words that may tell one version or aspect of a position from another. */
static const char aspects[] =
    "pos|position|raw|smooth|smoothed|filtered|fit|pred|predicted|true|est|estimated|measured|old|"
    "new|prev|next|start|end|initial|final|min|max|mean|avg|center|centre|centroid|com|cm|pixel|px|"
    "mm|um|world|image|local|global|scaled|wrapped|unwrapped|goal|target|speed|dir|direction|ref|"
    "heading|size|sd|sigma|var|dot|disp|momentum|mom|delta|offset|normal|gaze|velocities";

/* As in t,x,y,x,y, which pandas reads back as t,x,y,x.1,y.1. */
static bool are_repeats(const headings *h, const column_list *xs) {
    const text *first = &h->items[xs->items[0]].shown;
    for (size_t k = 1; k < xs->count; k++) {
        const char *own = h->items[xs->items[k]].shown.bytes;
        if (strncmp(own, first->bytes, first->length) != 0 ||
            strchr(".", own[first->length]) == NULL ||
            !is_only(cell_of(own + first->length), ".0123456789"))
            return false;
    }
    return true;
}

/* Takes the next word of a key, and gives its entry, which counts the keys that have it. */
static name *take_key_word(name_table *words, const char **at) {
    const size_t length = strcspn(*at, " ");
    name *entry = name_intern(words, *at, length);
    *at += length + strspn(*at + length, " ");
    return entry;
}

/* Each word is common to them all, or is one particle's alone. Every particle has such a word, and
 * those are all numbers or none is. Single letters are the first of the alphabet. */
bool is_one_family(const headings *h, const column_list *xs) {
    if (xs->count <= 1)
        return !is_among(cell_of(h->items[xs->items[0]].key.bytes), "v|d");
    name_table words = {.meaning_size = sizeof(size_t)};
    for (size_t k = 0; k < xs->count; k++)
        for (const char *at = h->items[xs->items[k]].key.bytes; *at != '\0';)
            ++*(size_t *)take_key_word(&words, &at)->meaning;
    bool is_family = true;
    size_t numbered = 0, lettered = 0, last_letter = 0;
    for (size_t k = 0; k < xs->count && is_family; k++) {
        const char *last = NULL;
        for (const char *at = h->items[xs->items[k]].key.bytes; *at != '\0';) {
            const name *word = take_key_word(&words, &at);
            const size_t count = *(size_t *)word->meaning;
            is_family &= count >= xs->count || (count == 1 && !has_word(word->spelling, aspects));
            last = count == 1 ? word->spelling : last;
        }
        is_family &= last != NULL;
        numbered += is_family && is_only(cell_of(last), "0123456789");
        if (is_family && islower((unsigned char)*last) && last[1] == '\0') {
            last_letter = max_size(last_letter, (size_t)(*last - 'a') + 1);
            lettered++;
        }
    }
    names_clear(&words);
    return (is_family && numbered % xs->count == 0 && last_letter == lettered) ||
           are_repeats(h, xs);
}

bool are_distinct(const text *names, size_t count) {
    name_table seen = {0};
    for (size_t k = 0; k < count && names[k].length > 0; k++)
        name_intern(&seen, names[k].bytes, names[k].length);
    const bool differ = HASH_COUNT(seen.first) == count;
    names_clear(&seen);
    return differ;
}

int name_order(const char *first, const char *second) {
    const size_t one = strlen(first), other = strlen(second);
    return one != other ? (one > other) - (one < other) : strcmp(first, second);
}

/* From the first row of the header that tells them apart, or else from all. */
text *name_positions(const headings *h, const column_list *xs) {
    for (size_t level = 0; h->items != NULL && level <= h->depth; level++) {
        text *names = memory_zeroed(xs->count, sizeof *names);
        for (size_t k = 0; k < xs->count; k++)
            add_cell_text(&names[k], level < h->depth
                                         ? h->levels[level * h->width + xs->items[k]]
                                         : cell_of(h->items[xs->items[k]].label.bytes));
        if (are_distinct(names, xs->count))
            return names;
        texts_free(names, xs->count);
    }
    return NULL;
}
