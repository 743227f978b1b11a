#include "cli/completion.h"

#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

#include "lang/runtime/call.h"

/* Readline's hooks take no argument of ours. */
static const name_table *names;

static char *next_match(const char *prefix, int continuing) {
    static const char *const keywords[] = {"and",    "break", "continue", "else", "false",
                                           "for",    "if",    "in",       "not",  "or",
                                           "return", "true",  "while"};
    static const name *next;
    static size_t keyword;
    if (!continuing) {
        next = names->first;
        keyword = 0;
    }
    while (next != NULL) {
        const name *n = next;
        next = name_next(n);
        if ((n->global != NULL || n->builtin != NULL || n->function != NULL) &&
            strncmp(n->spelling, prefix, strlen(prefix)) == 0)
            return strdup(n->spelling);
    }
    while (keyword < COUNT_OF(keywords))
        if (strncmp(keywords[keyword++], prefix, strlen(prefix)) == 0)
            return strdup(keywords[keyword - 1]);
    return NULL;
}

static bool takes_brackets(const char *spelling) {
    for (const name *n = names->first; n != NULL; n = name_next(n))
        if (strcmp(n->spelling, spelling) == 0 && n->global == NULL)
            return n->function != NULL ||
                   (n->builtin != NULL && (n->builtin->flags & BUILTIN_BARE) == 0);
    return false;
}

static bool follows(int position, const char *before) {
    const size_t length = strlen(before);
    return (size_t)position >= length &&
           strncmp(rl_line_buffer + position - length, before, length) == 0;
}

static char **complete(const char *prefix, int start, int end) {
    (void)end;
    if (rl_completion_quote_character != 0)
        return NULL; /* leaves it to Readline's file names */
    rl_attempted_completion_over = 1;
    char **matches = rl_completion_matches(prefix, next_match);
    const bool calling = matches != NULL && matches[1] == NULL && takes_brackets(matches[0]) &&
                         !follows(start, "?") && !follows(start, "help(");
    rl_completion_append_character = calling ? '(' : '\0';
    return matches;
}

void completion_start(const name_table *table) {
    names = table;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t\n\"()[]{},;+-*/%^=<>!?.";
    rl_completer_quote_characters = "\"";
}
