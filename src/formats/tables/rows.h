/* The tokenizer: from text to the cells of a row, as RFC 4180 has them, with any separator and any
 * line end. Padding round a cell is no part of it. */
#ifndef FORMATS_TABLES_ROWS_H
#define FORMATS_TABLES_ROWS_H

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "core/support/text.h"

typedef enum {
    CELL_BARE,     /* text as it stands */
    CELL_QUOTED,   /* text in which "" is one quote */
    CELL_MARKDOWN, /* text with Markdown's escapes */

    /* The cells of a table in memory may be the bytes of a number. */
    CELL_RATIONAL, /* an mpq_t */
    CELL_DECIMAL,
    CELL_MOMENT, /* a decimal, of seconds since 1970 */
} cell_form;

typedef struct {
    const char *start, *end;
    cell_form form;
} cell;

static inline cell cell_of(const char *string) {
    return (cell){string, string + strlen(string)};
}

static inline size_t cell_length(cell c) {
    return (size_t)(c.end - c.start);
}

static inline bool is_text(cell c) {
    return c.form <= CELL_MARKDOWN;
}

static inline bool holds(cell c, char wanted) {
    return memchr(c.start, wanted, cell_length(c)) != NULL;
}

static inline bool cells_equal(cell one, cell other) {
    return cell_length(one) == cell_length(other) &&
           (one.start == one.end || memcmp(one.start, other.start, cell_length(one)) == 0);
}

/* The same, but for the case of ASCII letters. */
static inline bool cells_match(cell one, cell other) {
    return cell_length(one) == cell_length(other) &&
           strncasecmp(one.start, other.start, cell_length(one)) == 0;
}

/* The length of whichever of these strings starts the cell, or 0. They have | between them. */
size_t starts_with(cell c, const char *list);

/* Moves past one of these characters, if it starts with one. */
static inline bool pass(cell *rest, const char *any_of) {
    const bool found = rest->start < rest->end && strchr(any_of, *rest->start) != NULL;
    rest->start += found;
    return found;
}

bool is_only(cell c, const char *allowed);

/* Without spaces of any kind at either end. */
cell trimmed(cell c);

/* Also without any further quotes, single or curly. */
cell unquoted(cell c);

/* Adds a cell's text, with its escapes undone. */
void add_cell_text(text *out, cell c);

/* Takes a line from the start of `rest`, and gives it without its end. */
cell take_line(cell *rest);

typedef struct {
    bool stops[256]; /* the bytes that end a cell */
    bool is_blank;   /* so a run of them is one */
    bool is_markdown;
} separator;

/* Any of these characters separates cells. */
separator separator_of(const char *characters);

typedef struct {
    cell *items;
    size_t count, capacity;
    size_t filled; /* the cells up to the last that is not empty */
    cell whole;
    bool has_open_quote, is_comment, follows_blank;
} row;

static inline void row_clear(row *r) {
    memory_free(r->items);
}

static inline cell *add_cell(row *r, cell c) {
    if (r->count == r->capacity)
        r->items = memory_reserve(r->items, &r->capacity, r->count + 1, sizeof c);
    r->items[r->count] = c;
    return &r->items[r->count++];
}

/* Takes a row from the start of `rest`, up to a line end that is not inside quotes. */
void take_row(row *r, cell *rest, const separator *by);

/* words.c. A column's name as words, so that case, punctuation and a unit do not matter: "xHead
 * (px)" is "x head", and "A₁" is "a 1". A prime or other symbol is a word too. */

/* Takes the next word as it is written, or gives false. */
bool take_word(cell *word, cell *rest);

/* Adds the words of a name, with a space between each two. */
void add_words(text *out, cell name);

/* Lists are of words or phrases, with | between each two. Case does not matter. */
bool is_among(cell words, const char *list);

/* Whether a name, as words, is in the list; and whether any one of some words is. */
bool is_named(cell name, const char *list);
bool has_word(const char *words, const char *list);

#endif
