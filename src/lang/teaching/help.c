#include "lang/teaching/help.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "lang/runtime/output.h"
#include "lang/teaching/advice.h"
#include "lang/values/function_text.h"

enum { HELP_WIDTH = 79, TITLE_WIDTH = 14, NAME_WIDTH = 23 };

static const struct {
    const char *names; /* each between spaces */
    const char *form, *meaning;
} language[] = {
    {" for in ", "for x in xs { ... }",
     "runs through a list, range 1..n, set, dictionary or string"},
    {" for in if ", "[f(x) for x in xs if c]", "makes a list; there may be several fors and ifs"},
    {" for ", "for [a, b] in pairs { }", "unpacks each item, as [a, b] = pair does"},
    {" in not ", "x in xs, x not in xs", "tests for an item, a key, or a part of a string"},
    {" while ", "while c { ... }", "repeats for as long as c is true"},
    {" break continue for while ", "break, continue", "leave a loop, or go on to its next pass"},
    {" if else ", "if c { } else { }", "chooses; there may be else if between"},
    {" and or not true false ", "and, or, not", "combine true and false, stopping once they know"},
    {" return ", "f(x) = { return x^2 }", "defines a function; f(x) = x^2 does too"},
    {" global ", "global x, y", "in a function, lets it assign to those global variables"},
    {" named arguments keyword keywords ", "f(x, name = y)",
     "passes an argument by the name that f's help or heading has"},
    {" lambda ", "x -> x^2", "is a function as a value, and so is a function's name"},
    {" sets ", "set(xs), s + t, s - t", "are a set, a union and a difference"},
    {" dictionary dictionaries ", "d = dict(); d[k] = x", "makes a dictionary and stores in it"},
    {" index slice slices ", "xs[1], xs[-1], xs[2..4]",
     "are the first item, the last, and a slice"},
    {" ", "x += 1, x -= 1, x *= 2", "are short for x = x + 1, and so on"},
    {" ans ", "ans", "is the last value shown"},
};

void wrap_words(text *out, const char *words, size_t indent, size_t width) {
    size_t column = indent;
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (column > indent && column + 1 + length > width) {
            text_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            text_add(out, " ");
            column++;
        }
        text_append(out, words, length);
        column += length;
        words += length + (words[length] == ' ');
    }
    text_add(out, "\n");
}

void describe_usage(text *out, const builtin *b) {
    if (b->usage != NULL) {
        text_add(out, b->usage);
        return;
    }
    size_t most = builtin_parameter_count(b);
    while (most > 0 && b->parameters[most - 1].need == NAMED)
        most--;
    size_t least = most;
    while (least > 0 && b->parameters[least - 1].need == OPTIONAL)
        least--;
    for (size_t count = least; count <= most; count++) {
        text_printf(out, "%s%s", count > least ? ", " : "", b->name);
        if (count == 0 && (b->flags & BUILTIN_BARE) != 0)
            continue;
        text_add(out, "(");
        for (size_t k = 0; k < count; k++)
            text_printf(out, "%s%s%s", k > 0 ? ", " : "", b->parameters[k].name,
                        b->parameters[k].need == REPEATED ? ", ..." : "");
        text_add(out, ")");
    }
}

void describe_options(text *out, const builtin *b, const char *before) {
    size_t first = 0;
    const size_t count = builtin_parameter_count(b);
    while (first < count && b->parameters[first].need != NAMED)
        first++;
    if (first < count)
        text_printf(out, "%sBy name only: ", before);
    for (size_t k = first; k < count; k++)
        text_printf(out, "%s`%s`%s", list_separator(k - first, count - first, " and "),
                    b->parameters[k].name, k + 1 == count ? "." : "");
}

void describe_summary(text *out, const builtin *b, size_t indent, size_t width) {
    OWNED(text) words = {0};
    text_add(&words, b->summary);
    describe_options(&words, b, " ");
    wrap_words(out, words.bytes, indent, width);
}

void describe_example(text *out, const builtin *b, const char *indent) {
    text_printf(out, "%sdyn> %s\n", indent, b->example);
    for (const char *line = b->shows; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "%s%.*s\n", length > 0 ? indent : "", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

/* Adds as many whole words as fit the line, which is `used` long so far. */
static void end_line_with(text *out, const char *words, size_t length, size_t used) {
    const bool cut = used + length > HELP_WIDTH;
    while (cut && length > 0 &&
           (used + length + strlen(" ...") > HELP_WIDTH || words[length] != ' '))
        length--;
    text_printf(out, "%.*s%s\n", (int)length, words, cut ? " ..." : "");
}

static void describe_topics(text *out, const interpreter *in) {
    text_add(out,
             "Try i(curve(1; -1), curve(0; 2)). Tab completes, Ctrl-C stops, Ctrl-D leaves.\n");
    for (const builtin_group *const *group = in->groups; *group != NULL; group++) {
        OWNED(text) names = {0};
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++)
            text_printf(&names, "%s%s", names.length > 0 ? " " : "", b->name);
        text_printf(out, "%c%-*s", tolower((unsigned char)*(*group)->title), TITLE_WIDTH - 1,
                    (*group)->title + 1);
        end_line_with(out, names.bytes, names.length, TITLE_WIDTH);
    }
    text_add(out,
             "language      if  for  while  f(x) = x^2  x -> x^2  [f(k) for k in 1..9]\n"
             "help braids lists a topic, ?relax describes a function, help(\"twist\") searches.\n");
}

/* Its name and first sentence, on one line. */
static void describe_briefly(text *out, const builtin *b) {
    const char *end = strstr(b->summary, ". ");
    text_printf(out, "%-*s", NAME_WIDTH, b->name);
    end_line_with(out, b->summary,
                  end == NULL ? strlen(b->summary) : (size_t)(end + 1 - b->summary), NAME_WIDTH);
}

static void describe_group(text *out, const interpreter *in, const char *topic) {
    for (const builtin_group *const *group = in->groups; *group != NULL; group++)
        for (const builtin *b = (*group)->builtins;
             b->name != NULL && strcasecmp(topic, (*group)->title) == 0; b++)
            describe_briefly(out, b);
}

static void describe_language(text *out, const char *topic) {
    OWNED(text) spaced = {0};
    text_printf(&spaced, " %s ", topic);
    for (size_t k = 0; k < COUNT_OF(language); k++) {
        if (strcasecmp(topic, "language") != 0 && strstr(language[k].names, spaced.bytes) == NULL)
            continue;
        text_printf(out, "%-*s", NAME_WIDTH + 1, language[k].form);
        wrap_words(out, language[k].meaning, NAME_WIDTH + 1, HELP_WIDTH);
    }
}

void describe_builtin(text *out, const builtin *b) {
    describe_usage(out, b);
    text_add(out, "\n  ");
    describe_summary(out, b, 2, HELP_WIDTH);
    text_add(out, "\n");
    describe_example(out, b, "  ");
}

static void describe_function(text *out, const meaning *m) {
    if (m->function != NULL) {
        add_definition(out, m->function, false);
        text_add(out, "\n");
    } else if (m->builtin != NULL) {
        describe_builtin(out, m->builtin);
    }
}

value *show_help(interpreter *in, span where, const name *asked) {
    text out = {0};
    if (asked == NULL) {
        describe_topics(&out, in);
        return nothing_if(output_text(in, where, &out));
    }
    describe_function(&out, meaning_of(asked));
    describe_group(&out, in, asked->spelling);
    describe_language(&out, asked->spelling);
    if (is_variable(asked)) {
        OWNED(value) *v = global_value(asked);
        text_printf(&out, "%s is %s: %s\n", asked->spelling, kinds_phrase(v->kind).words,
                    brief(v).words);
    }
    return out.length == 0 ? fail_unknown_function(in, where, asked, false)
                           : nothing_if(output_text(in, where, &out));
}

static bool mentions(const char *words, const text *sought) {
    for (; *words != '\0'; words++)
        if (strncasecmp(words, sought->bytes, sought->length) == 0)
            return true;
    return false;
}

value *search_help(interpreter *in, span where, const text *words) {
    text out = {0}, others = {0};
    const name *exact = name_find(&in->names, words->bytes);
    if (exact != NULL)
        describe_function(&out, meaning_of(exact));
    describe_group(&out, in, words->bytes);
    describe_language(&out, words->bytes);
    const bool is_known = out.length > 0;
    for (const builtin_group *const *group = in->groups; *group != NULL; group++) {
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++) {
            if (strcmp(b->name, words->bytes) == 0 ||
                !(mentions(b->name, words) || mentions(b->summary, words) ||
                  (!is_known && mentions((*group)->title, words))))
                continue;
            if (is_known)
                text_printf(&others, "%s ", b->name);
            else
                describe_briefly(&out, b);
        }
    }
    if (others.length > 0) {
        text_add(&out, "\nSee also      ");
        wrap_words(&out, others.bytes, TITLE_WIDTH, HELP_WIDTH);
    }
    text_clear(&others);
    if (advice_on_habit(words->bytes) != NULL)
        text_printf(&out, "For %s, %s.\n", words->bytes, advice_on_habit(words->bytes));
    if (out.length == 0)
        text_add(&out, "No function's description has that. Type help for the topics.\n");
    return nothing_if(output_text(in, where, &out));
}
