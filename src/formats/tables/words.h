/* A column's name as words, so that case, punctuation and a unit do not matter: "xHead (px)" is
 * "x head", and "A₁" is "a 1". A prime or other symbol is a word too. */
#ifndef FORMATS_TABLES_WORDS_H
#define FORMATS_TABLES_WORDS_H

#include "formats/tables/rows.h"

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
