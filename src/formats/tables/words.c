/* A column's name as words. */
#include "formats/tables/rows.h"

#include <utf8proc.h>

#include "grammar/unicode.h"

typedef enum { BETWEEN, SMALL, CAPITAL, DIGIT, SYMBOL } character_sort;

static character_sort sort_at(const char *at, const char *end) {
    if (at >= end || strchr("\t\r\n_-.,;:/\\()[]{}#$\"", *at) != NULL || is_space(at))
        return BETWEEN;
    const utf8proc_category_t category = utf8proc_category(code_point(at));
    if (category == UTF8PROC_CATEGORY_LU)
        return CAPITAL;
    if (category <= UTF8PROC_CATEGORY_ME)
        return SMALL;
    return category <= UTF8PROC_CATEGORY_NO ? DIGIT : SYMBOL;
}

/* A unit, as in x (m), ends the name. The 1 of x(1) is none. */
static bool starts_unit(cell rest) {
    return strchr("([", *rest.start) != NULL && strchr(")]", rest.end[-1]) != NULL &&
           (sort_at(rest.start + 1, rest.end) != DIGIT ||
            !is_only((cell){rest.start + 1, rest.end}, "0123456789()[], "));
}

bool take_word(cell *word, cell *rest) {
    while (rest->start < rest->end && sort_at(rest->start, rest->end) == BETWEEN)
        rest->start = starts_unit(*rest) ? rest->end : rest->start + character_bytes(*rest->start);
    word->start = rest->start;
    for (bool goes_on = rest->start < rest->end; goes_on;) {
        const character_sort last = sort_at(rest->start, rest->end);
        rest->start += character_bytes(*rest->start);
        const character_sort next = sort_at(rest->start, rest->end);
        const bool starts_anew = /* as the P of XPos does */
            next == CAPITAL &&
            sort_at(rest->start + character_bytes(*rest->start), rest->end) == SMALL;
        goes_on = (next == last && !starts_anew) || (last == CAPITAL && next == SMALL);
    }
    word->end = rest->start;
    return word->start < word->end;
}

void add_words(text *out, cell name) {
    enum { FOLDED = UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD };
    text_add(out, "");
    const size_t start = out->length;
    name = unquoted(name);
    for (cell word = {0}; take_word(&word, &name);) {
        uint8_t *folded = NULL;
        text_add(out, out->length > start ? " " : "");
        if (utf8proc_map((const uint8_t *)word.start, word.end - word.start, &folded,
                         (utf8proc_option_t)FOLDED) >= 0)
            text_add(out, (const char *)folded);
        free(folded);
    }
}

bool is_among(cell words, const char *list) {
    size_t length = 0;
    while (!cells_match((cell){list, list + (length = strcspn(list, "|"))}, words) &&
           list[length] != '\0')
        list += length + 1;
    return cells_match((cell){list, list + length}, words);
}

bool is_named(cell name, const char *list) {
    enum { LONGEST = 100 };
    OWNED(text) words = {0};
    add_words(&words, cell_length(name) <= LONGEST ? name : cell_of(""));
    return is_among(cell_of(words.bytes), list);
}

bool has_word(const char *words, const char *list) {
    for (cell word = {0}, rest = cell_of(words); take_word(&word, &rest);)
        if (is_among(word, list))
            return true;
    return false;
}
