#include "lang/teaching/help.h"

#include <string.h>

#include "lang/runtime/output.h"
#include "lang/teaching/advice.h"

enum { HELP_WIDTH = 79, TITLE_WIDTH = 15 };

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
    const size_t most = builtin_parameter_count(b);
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

void describe_example(text *out, const builtin *b, const char *indent) {
    text_printf(out, "%sdyn> %s\n", indent, b->example);
    for (const char *line = b->shows; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "%s%.*s\n", length > 0 ? indent : "", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void describe_everything(text *out, const interpreter *in) {
    text_add(out, "Type an expression to see its value; a ';' after it hides the value. Try:\n\n"
                  "  L = curve(1, -1; 0, 2); M = curve(2, 0; -1, 3)\n"
                  "  i(L, sigma(3)^2 * M)\n"
                  "  relax(L) * L\n\n");
    for (const builtin_group *const *group = in->groups; *group != NULL; group++) {
        text names = {0};
        text_add(&names, "");
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++)
            text_printf(&names, "%s ", b->name);
        text_printf(out, "%-*s", TITLE_WIDTH, (*group)->title);
        wrap_words(out, names.bytes, TITLE_WIDTH, HELP_WIDTH);
        text_clear(&names);
    }
    text_add(out, "Language       f(x) = x^2    if c { } else { }    for k in 1..9 { }\n"
                  "               while c { }   [f(k) for k in 1..9 if k % 2 == 1]   ans\n\n"
                  "?relax describes a function. Tab completes, Ctrl-C stops, Ctrl-D leaves.\n");
}

value *show_help(interpreter *in, span where, const name *topic) {
    text out = {0};
    if (topic == NULL) {
        describe_everything(&out, in);
    } else if (meaning_of(topic)->function != NULL) {
        add_definition(&out, meaning_of(topic)->function, false);
        text_add(&out, "\n");
    } else if (meaning_of(topic)->builtin != NULL) {
        const builtin *b = meaning_of(topic)->builtin;
        describe_usage(&out, b);
        text_add(&out, "\n  ");
        wrap_words(&out, b->summary, 2, HELP_WIDTH);
        text_add(&out, "\n");
        describe_example(&out, b, "  ");
    } else if (is_variable(topic)) {
        value *v = global_value(topic);
        text_printf(&out, "%s is %s: %s\n", topic->spelling, kinds_phrase(v->kind).words,
                    brief(v).words);
        value_release(v);
    } else {
        return fail_unknown_function(in, where, topic, false);
    }
    return nothing_if(output_text(in, where, &out));
}
