#include "lang/eval/slips.h"

#include <string.h>

#include "grammar/literal.h"
#include "lang/eval/evaluate.h"

/* The operand whose sign may have been meant to start another item. */
static const node *find_loose_sign(const node *item) {
    if (item->bracketed || (item->kind != NODE_CHAIN && item->kind != NODE_RANGE))
        return NULL;
    for (size_t k = 0; k < item->count; k++) {
        const node *part = item->children[k];
        const node *found = part->after_sign ? part : find_loose_sign(part);
        if (found != NULL)
            return found;
    }
    return NULL;
}

/* In MATLAB, [1 -2] has two items. */
bool lacks_comma(text *problem, const node *item) {
    const node *loose = find_loose_sign(item);
    if (loose != NULL)
        text_printf(problem,
                    "this may be two items or %s; put a comma between them, or a space after the "
                    "%s",
                    loose->joined_by == OP_ADD ? "an addition" : "a subtraction",
                    loose->joined_by == OP_ADD ? "+" : "-");
    return loose != NULL;
}

bool has_lost_tex(text *problem, const interpreter *in, const node *string) {
    const char *const written = in->source->text.bytes, *const end = written + string->where.end;
    const bool has_dollars = strchr(string->string->bytes, '$') != NULL;
    for (const char *at = written + string->where.start; at < end; at++) {
        if (*at != '\\')
            continue;
        at++;
        if (!is_tex_command(*at, at + 1, has_dollars))
            continue;
        const int length = (int)strspn(at, "abcdefghijklmnopqrstuvwxyzV");
        text_printf(problem,
                    "\\%.*s may be TeX's command, or %s and \"%.*s\"; write \\\\%.*s, or "
                    "\\x%s%.*s",
                    length, at, *at == 't' ? "a tab" : "a line end", length - 1, at + 1, length, at,
                    *at == 't'   ? "09"
                    : *at == 'n' ? "0a"
                                 : "0d",
                    length - 1, at + 1);
        return true;
    }
    return false;
}

static bool mentions(const node *tree, const name *n, bool as_call) {
    bool found =
        (tree->kind == NODE_CALL || (tree->kind == NODE_VARIABLE && !as_call)) && tree->name == n;
    for (size_t k = 0; k < tree->count && !found; k++)
        found = mentions(tree->children[k], n, as_call);
    return found;
}

static size_t ignored_parameters(const node *definition) {
    const node *heading = definition->children[0];
    size_t count = 0;
    for (size_t k = 0; k < heading->count; k++)
        count += !mentions(definition->children[1], heading->children[k]->name, false);
    return count;
}

/* As a definition, i(L, M) = 44 ignores its parameters, mirror(L) = L does nothing, and
 * i(L, M) = i(M, L) never ends. With L and M at hand, each makes sense with ==. */
bool is_slip_for_equality(text *problem, const interpreter *running, const node *definition) {
    const node *heading = definition->children[0], *body = definition->children[1];
    if (meaning_of(heading->name)->builtin == NULL || body->kind == NODE_BLOCK)
        return false;
    const size_t ignored = ignored_parameters(definition);
    bool are_at_hand = running != NULL;
    for (size_t k = 0; k < heading->count && are_at_hand; k++)
        are_at_hand = variable_value(running, heading->children[k]).boxed != NULL;
    const bool is_idle = ignored > 0 || body->kind == NODE_VARIABLE || body->kind == NODE_INTEGER ||
                         mentions(body, heading->name, true);
    const bool is_slip = (ignored == heading->count && ignored > 1) || (are_at_hand && is_idle);
    if (is_slip)
        text_printf(problem,
                    "%s is built in, and this looks like a comparison; write ==, or to define your "
                    "own %s, put its body in { }",
                    heading->name->spelling, heading->name->spelling);
    return is_slip;
}
