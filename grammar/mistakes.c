#include "grammar/mistakes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "grammar/unicode.h"

bool report(parse_result *result, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->message, sizeof result->message, format, arguments);
    va_end(arguments);
    result->where = where;
    return false;
}

static bool among(const char *word, const char *const *words) {
    for (; *words != NULL; words++)
        if (strcmp(word, *words) == 0)
            return true;
    return false;
}

static const char *advice_on(const char *found, const char *const *expected) {
    const bool after_value = among("'*'", expected);
    if (after_value && among(found, (const char *[]){"name", "number", "'('", NULL}))
        return among("','", expected) ? "; items need commas between them, and a product needs a *"
                                      : "; a product needs a *, and a call needs brackets: f(x)";
    if (among("'->'", expected) && expected[1] == NULL)
        return "; round brackets hold the parameters of (x, y) -> ..., and a list goes in [ ]";
    if ((strcmp(found, "'{'") == 0 && among("number", expected)) ||
        (strcmp(found, "','") == 0 && among("'}'", expected)))
        return "; a list goes in [ ]: write set([1, 2]), dict([[k, v]]) or braid(\"{1,-2}\")";
    if (strcmp(found, "'%'") == 0 && !after_value)
        return "; a comment starts with #";
    if (strcmp(found, "'='") == 0 && !after_value && among("','", expected) &&
        !among("']'", expected))
        return "; write global x, and then x = 1";
    if (strcmp(found, "'='") == 0)
        return "; to compare two values, write ==";
    if (after_value && among(found, (const char *[]){"'<'", "'<='", "'>'", "'>='", "'=='", NULL}))
        return "; join comparisons with 'and'";
    if (strcmp(found, "'else'") == 0)
        return "; at the prompt, put 'else' on the line of the '}' before it";
    return "";
}

bool report_unexpected(parse_result *result, span where, const char *found,
                       const char *const *expected) {
    /* One token stands for each family, and the end of a statement has several. */
    static const char *const worth_naming[][2] = {
        {"number", "a value"}, {"'*'", "an operator"}, {"','", "','"},
        {"')'", "')'"},        {"']'", "']'"},         {"'in'", "'in'"},
        {"'{'", "'{'"},        {"'}'", "'}'"},         {"end of file", "the end of the statement"},
    };
    const char *wanted[COUNT_OF(worth_naming)] = {among("'->'", expected) ? "'->'" : "a name"};
    size_t count = 0;
    for (size_t k = 0; k < COUNT_OF(worth_naming); k++)
        if (among(worth_naming[k][0], expected) &&
            !(strcmp(worth_naming[k][0], "'in'") == 0 && among("'*'", expected)))
            wanted[count++] = worth_naming[k][1];
    OWNED(text) list = {0};
    for (size_t k = 0; k < max_size(count, 1); k++)
        text_printf(&list, "%s%s", list_separator(k, count, " or "), wanted[k]);
    const bool is_class = among(found, (const char *[]){"name", "number", "string", NULL});
    report(result, where, "expected %s, but found %s%s%s", list.bytes, is_class ? "a " : "",
           strncmp(found, "end of", strlen("end of")) == 0 ? "nothing more" : found,
           advice_on(found, expected));
    return false;
}

bool report_stray(parse_result *result, span where, const char *start) {
    static const char *const advice[][2] = {
        {"**", "write a power with ^"},
        {"&&", "write 'and'"},
        {"||", "write 'or'"},
        {"!", "write 'not', or != for 'not equal'"},
        {"//", "a comment starts with #, and floor(x / y) divides whole numbers"},
        {"/=", "write x = x / y"},
        {"%=", "write x = x % y"},
        {"^=", "write x = x^y"},
        {"~=", "write !="},
        {"~", "write 'not', or b^-1 for an inverse"},
        {"=>", "write >= for 'at least', and x -> y for a function"},
        {"@", "a function is written x -> x^2"},
        {"&", "write 'and', or intersect(s, t) for sets"},
        {"|", "write 'or', s + t for sets, or abs(x)"},
        {"\\", "for a word in TeX, write braid(\"\\sigma_1\\sigma_2^{-1}\")"},
        {"'", "a string goes in double quotes"},
        {"\u2018", "a string goes in double quotes"},
        {"\u2019", "a string goes in double quotes"},
        {"\u2014", "if this dash is a minus sign, write -"},
        {"\u2026", "a range is written 1..n"},
        {"\u00b2", "write a power with ^"},
        {"\u00b3", "write a power with ^"},
        {"\u207b", "write a power with ^"},
        {"\u03c3", "write sigma(j), or put the whole word in braid(\"...\")"},
        {"\u03b9", "write i(L, M)"},
        {"\u0394", "write delta(n)"},
        {"\ufb01", "it is a ligature, so type f and i"},
        {"\ufb02", "it is a ligature, so type f and l"},
        {":", "a range or a slice is written 1..n, and a block goes in { }"},
        {".", "write f(x) for x.f(), a file name in double quotes, and a digit after a point"},
    };
    const int length = (int)min_size(where.end - where.start, 4);
    if (*start == '"' || strncmp(start, "\u201c", strlen("\u201c")) == 0)
        return report(result, where,
                      "this string is not closed: it needs a matching quote on the same line");
    for (size_t k = 0; k < COUNT_OF(advice); k++)
        if (strlen(advice[k][0]) == (size_t)length &&
            memcmp(start, advice[k][0], (size_t)length) == 0)
            return report(result, where, "%.*s is not part of the language; %s", length, start,
                          advice[k][1]);
    if ((unsigned char)*start < ' ' || *start == '\x7f')
        return report(result, where, "unexpected control character (code %d)", *start);
    const invisible_name invisible = find_invisible(start, (size_t)length);
    if (*invisible.words != '\0')
        return report(result, where, "there is %s here, which does not show; delete it",
                      invisible.words);
    if (length > 1) /* it may look just like a letter of ASCII */
        return report(result, where, "unexpected character '%.*s' (U+%04X)", length, start,
                      (unsigned)code_point(start));
    return report(result, where, "unexpected character '%c'", *start);
}

void report_habit(parse_result *result, const char *word, size_t length) {
    static const char definition[] = "a function is defined as f(x) = x^2, or f(x) = { ... }";
    static const char plain[] = "a variable needs only x = 1";
    static const char *const habits[][2] = {
        {"def", definition},
        {"function", definition},
        {"lambda", "a function as a value is written x -> x^2"},
        {"elif", "write else if"},
        {"elseif", "write else if"},
        {"import", "every function is built in, and load(\"file.dyn\") runs a script"},
        {"from", "every function is built in, and load(\"file.dyn\") runs a script"},
        {"let", plain},
        {"var", plain},
        {"try", "write try(expression, fallback)"},
        {"del", "d - [key] is a dictionary without that key"},
    };
    for (size_t k = 0; k < COUNT_OF(habits); k++)
        if (strlen(habits[k][0]) == length && memcmp(word, habits[k][0], length) == 0)
            report(result, result->where, "'%s' is not used like this in dyn; %s", habits[k][0],
                   habits[k][1]);
}

bool report_nesting(parse_result *result, span where) {
    return report(result, where, "this is nested too deeply: the limit is %d levels",
                  MAX_SYNTAX_NESTING);
}

bool check_nesting(parse_result *result, const node *tree) {
    return tree->depth <= MAX_SYNTAX_NESTING || report_nesting(result, tree->where);
}

static bool check_heading(parse_result *result, const node *heading) {
    if (heading->count > MAX_PARAMETERS)
        return report(result, heading->where, "a function has at most %d parameters",
                      MAX_PARAMETERS);
    for (size_t k = 0; k < heading->count; k++) {
        const node *parameter = heading->children[k];
        if (parameter->kind == NODE_NAMED)
            return report(result, parameter->where,
                          "a parameter has no default value; write only its name here");
        if (parameter->kind != NODE_VARIABLE || heading->split != 0)
            return report(result, parameter->where,
                          "a function's parameters must be names; to compare two values, write ==");
        for (size_t earlier = 0; earlier < k; earlier++)
            if (heading->children[earlier]->name == parameter->name)
                return report(result, parameter->where, "two parameters have this name");
    }
    return true;
}

bool check_names_come_last(parse_result *result, const node *arguments) {
    const node *last = arguments->children[arguments->count - 1];
    return !arguments->has_named || last->kind == NODE_NAMED ||
           report(result, last->where,
                  "this argument needs a name, since it follows one with a name");
}

bool check_lambda(parse_result *result, const node *lambda) {
    return check_nesting(result, lambda) && check_heading(result, lambda->children[0]);
}

static bool check_target(parse_result *result, const node *target, bool may_unpack) {
    if (target->kind == NODE_LIST && may_unpack) {
        for (size_t k = 0; k < target->count; k++)
            if (!check_target(result, target->children[k], true))
                return false;
        return true;
    }
    while (target->kind == NODE_INDEX)
        target = target->children[0];
    return target->kind == NODE_VARIABLE ||
           report(result, target->where, "cannot assign to this; to compare two values, write ==");
}

bool check_assignment(parse_result *result, const node *assignment) {
    const node *target = assignment->children[0];
    const node *right = assignment->children[1];
    if (target->kind == NODE_CALL && assignment->kind == NODE_ASSIGN)
        return check_heading(result, target);
    if (right->kind == NODE_BLOCK)
        return report(result, right->where,
                      "only a function's body goes in { }; a list goes in [ ]");
    return check_target(result, target, assignment->kind == NODE_ASSIGN);
}

bool check_else(parse_result *result, const node *conditional, size_t added, span where) {
    return (conditional->count - added) % 2 == 0 ||
           report(result, where, "this 'if' already has its final 'else'");
}

static bool jumps_have_targets(parse_result *result, const node *tree, bool in_loop,
                               bool in_function) {
    switch (tree->kind) {
    case NODE_BREAK:
    case NODE_CONTINUE:
        return in_loop || report(result, tree->where, "this belongs inside a for or while loop");
    case NODE_RETURN:
        return in_function || report(result, tree->where, "return belongs inside a function");
    case NODE_ASSIGN:
        return jumps_have_targets(result, tree->children[1], false, true);
    case NODE_FOR:
    case NODE_WHILE:
        return jumps_have_targets(result, tree->children[tree->count - 1], true, in_function);
    case NODE_IF:
    case NODE_BLOCK:
        for (size_t k = 0; k < tree->count; k++)
            if (!jumps_have_targets(result, tree->children[k], in_loop, in_function))
                return false;
        return true;
    default:
        return true;
    }
}

bool check_jumps(parse_result *result, const node *statement) {
    return jumps_have_targets(result, statement, false, false);
}
