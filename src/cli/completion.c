#include "cli/completion.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

/* Readline's hooks take no argument of ours. */
static const interpreter *completing;
static text names, open_call;

/* Sets `open_call` to "f(" if a later argument of f starts at this position, and else to "". */
static void find_open_call(int position) {
    enum { DEEPEST = 64 };
    const char *line = rl_line_buffer;
    int opened[DEEPEST], depth = 0, last = -1;
    bool quoted = false;
    for (int k = 0; k < position; k++) {
        quoted ^= line[k] == '"';
        if (quoted)
            k += line[k] == '\\';
        else if (strchr("([{", line[k]) != NULL && depth < DEEPEST)
            opened[depth++] = k;
        else if (strchr(")]}", line[k]) != NULL && depth > 0)
            depth--;
        last = k < position && line[k] != ' ' ? k : last;
    }
    text_truncate(&open_call, 0);
    if (depth == 0 || line[last] != ',' || line[opened[depth - 1]] != '(')
        return;
    int start = opened[depth - 1];
    while (start > 0 && (isalnum((unsigned char)line[start - 1]) || line[start - 1] == '_'))
        start--;
    text_append(&open_call, line + start, (size_t)(opened[depth - 1] + 1 - start));
}

/* The word on a line of `names`, without the call that it belongs in. NULL if that is not open. */
static const char *word_on(const char *line) {
    const size_t length = strcspn(line, "(\n") + 1;
    if (line[length - 1] == '\n' || line[length] == '\n')
        return line;
    return length == open_call.length && strncmp(line, open_call.bytes, length) == 0 ? line + length
                                                                                     : NULL;
}

/* With nothing typed in a call that has names to offer, only those match. */
static const char *find_match(const char *prefix, size_t index) {
    const char *next = open_call.length > 0 && *prefix == '\0' ? names.bytes : "";
    while (*next != '\0' && (word_on(next) == NULL || word_on(next) == next))
        next = strchr(next, '\n') + 1;
    for (const char *line = names.bytes; *line != '\0'; line = strchr(line, '\n') + 1) {
        const char *word = word_on(line);
        if (word != NULL && (word != line || *next == '\0') &&
            strncmp(word, prefix, strlen(prefix)) == 0 && index-- == 0)
            return word;
    }
    return NULL;
}

static char *next_match(const char *prefix, int given) {
    const char *found = find_match(prefix, (size_t)given);
    return found == NULL ? NULL : strndup(found, strcspn(found, "(\n"));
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
    interpreter_list_names(completing, &names);
    find_open_call(start);
    char **matches = rl_completion_matches(prefix, next_match);
    const bool calling = matches != NULL && matches[1] == NULL &&
                         find_match(prefix, 0)[strlen(matches[0])] == '(' && !follows(start, "?") &&
                         !follows(start, "help(");
    rl_completion_append_character = calling ? '(' : '\0';
    text_clear(&names);
    text_clear(&open_call);
    return matches;
}

void completion_start(const interpreter *in) {
    completing = in;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = " \t\n\"()[]{},;+-*/%^=<>!?.";
    rl_completer_quote_characters = "\"";
}
