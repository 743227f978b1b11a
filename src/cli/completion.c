#include "cli/completion.h"

#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

/* Readline's hooks take no argument of ours. */
static const interpreter *completing;

typedef struct {
    const char *prefix;
    size_t skip; /* matches already given */
    const char *found;
    bool takes_brackets;
} search;

static void consider(void *data, const char *spelling, bool takes_brackets) {
    search *s = data;
    if (s->found == NULL && strncmp(spelling, s->prefix, strlen(s->prefix)) == 0 &&
        s->skip-- == 0) {
        s->found = spelling;
        s->takes_brackets = takes_brackets;
    }
}

static search find_match(const char *prefix, size_t index) {
    search s = {prefix, index};
    interpreter_visit_names(completing, consider, &s);
    return s;
}

static char *next_match(const char *prefix, int given) {
    const char *found = find_match(prefix, (size_t)given).found;
    return found == NULL ? NULL : strdup(found);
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
    const bool calling = matches != NULL && matches[1] == NULL &&
                         find_match(prefix, 0).takes_brackets && !follows(start, "?") &&
                         !follows(start, "help(");
    rl_completion_append_character = calling ? '(' : '\0';
    return matches;
}

void completion_start(const interpreter *in) {
    completing = in;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t\n\"()[]{},;+-*/%^=<>!?.";
    rl_completer_quote_characters = "\"";
}
