#include "lang/eval/slips.h"

#include <string.h>

#include "core/support/invisible.h"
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
    for (const char *at = written + string->where.start; at < end; at++) {
        if (*at != '\\')
            continue;
        at++;
        if (!is_tex_command(*at, at + 1))
            continue;
        const int length = (int)strspn(at, "abcdefghijklmnopqrstuvwxyz");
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

/* As a definition, i(L, M) = 44 ignores its parameters, and i(L, M) = i(M, L) never ends. With L
 * and M at hand, each makes sense with ==. */
bool is_slip_for_equality(const interpreter *in, const node *definition) {
    const node *heading = definition->children[0], *body = definition->children[1];
    if (meaning_of(heading->name)->builtin == NULL || body->kind == NODE_BLOCK ||
        in->in_saved_session)
        return false;
    size_t at_hand = 0, ignored = 0;
    for (size_t k = 0; k < heading->count; k++) {
        at_hand += variable_value(in, heading->children[k]).boxed != NULL;
        ignored += !mentions(body, heading->children[k]->name, false);
    }
    if (at_hand < heading->count)
        return ignored == heading->count && ignored > 1;
    return ignored > 0 || mentions(body, heading->name, true);
}
