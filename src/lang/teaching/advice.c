#include "lang/teaching/advice.h"

#include <string.h>

value *fail_unknown_variable(interpreter *in, span where, const name *n) {
    if (is_function(n))
        return fail(in, where,
                    "%s is a function, and no variable has that name; call it as %s(...)",
                    n->spelling, n->spelling);
    static const char *const advice[][2] = {
        {"ans", "it is the last value shown, and none has been"},
        {"dyn", "if this line was pasted, leave out the prompt"},
        {"exit", "to leave, type quit"},
        {"True", "write true"},
        {"False", "write false"},
    };
    for (size_t k = 0; k < COUNT_OF(advice); k++)
        if (strcmp(n->spelling, advice[k][0]) == 0)
            return fail(in, where, "%s is not defined; %s", n->spelling, advice[k][1]);
    const name *similar = name_suggest(&in->names, n->spelling, is_variable);
    if (similar != NULL)
        return fail(in, where, "%.80s is not defined; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, where, "%.80s is not defined; give it a value first, with %.80s = ...",
                n->spelling, n->spelling);
}

value *fail_unknown_function(interpreter *in, span where, const name *n, bool holds_value) {
    if (holds_value)
        return fail(in, where,
                    "%.80s is a variable, not a function; index a list with [ ], and "
                    "multiply or act with *",
                    n->spelling);
    const name *similar = name_suggest(&in->names, n->spelling, is_function);
    if (similar != NULL)
        return fail(in, where, "there is no function %s; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, where, "there is no function %.80s; type help for a list", n->spelling);
}
