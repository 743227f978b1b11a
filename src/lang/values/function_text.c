#include "lang/values/function_text.h"

#include <string.h>

#include "lang/values/meaning.h"

void add_definition(text *out, const value *f, bool first_line_only) {
    const node *code = f->function.code;
    if (code == NULL) {
        text_add(out, f->function.name->spelling);
        return;
    }
    OWNED(text) whole = {0};
    source_quote(&whole, f->function.unit->source,
                 (span){code->children[0]->where.start, code->children[1]->where.end});
    const char *start = whole.bytes, *newline = strchr(start, '\n');
    if (newline != NULL && first_line_only)
        text_printf(out, "%.*s ...", (int)(newline - start), start);
    else if (newline != NULL && code->kind == NODE_LAMBDA) /* it may have been inside brackets */
        text_printf(out, "(%s)", start);
    else
        text_add(out, start);
}

bool goes_by_its_name(const value *f) {
    const name *n = f->function.name;
    return n != NULL && !is_variable(n) &&
           meaning_of(n)->function == (f->function.code == NULL ? NULL : f);
}
