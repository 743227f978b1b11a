/* Syntax errors: the checks that the grammar cannot express, and the wording of them all.
 * Each function returns false once it has written a mistake to `result`. */
#ifndef GRAMMAR_MISTAKES_H
#define GRAMMAR_MISTAKES_H

#include "grammar/reader.h"

bool report(parse_result *result, span where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* `expected` lists the grammar's names for the tokens that would do, and ends in NULL. */
bool report_unexpected(parse_result *result, span where, const char *found,
                       const char *const *expected);

/* Text that is no token. */
bool report_stray(parse_result *result, span where, const char *start);

bool report_nesting(parse_result *result, span where);
bool check_nesting(parse_result *result, const node *tree);

/* Rewords a mistake if this word, at it or just before it, shows that another language was meant.
 */
void report_habit(parse_result *result, const char *word, size_t length);

/* For arguments, of which the last has just been added. */
bool check_names_come_last(parse_result *result, const node *arguments);

bool check_lambda(parse_result *result, const node *lambda);

/* The left side is a variable, an item of one, a list of those, or the heading of a function. */
bool check_assignment(parse_result *result, const node *assignment);

/* The `added` children of a conditional do not follow its final 'else'. */
bool check_else(parse_result *result, const node *conditional, size_t added, span where);

/* Each break and continue is in a loop, and each return in a function. */
bool check_jumps(parse_result *result, const node *statement);

#endif
