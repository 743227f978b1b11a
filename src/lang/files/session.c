#include "lang/files/session.h"

#include <stdlib.h>
#include <string.h>

#include "grammar/reader.h"
#include "lang/values/function_text.h"

enum { LATEST_FORMAT = 4 };

static const char heading[] = SESSION_HEADING;
#define ENDING "# end of session"

static void print_variable(printer *p, const name *n) {
    OWNED(value) *v = global_value(n);
    text_printf(&p->text, "%s = ", n->spelling);
    print_value(p, v);
    text_add(&p->text, "\n");
}

static void print_definitions(printer *p, const interpreter *in, const char *only) {
    text_printf(&p->text, "%s1\ndigits(%zu)\n", heading, in->digits);
    for (const name *n = in->names.first; n != NULL && !p->stopped; n = name_next(n)) {
        if (only != NULL && strcmp(n->spelling, only) != 0)
            continue;
        /* A definition would remove a variable that holds a function. */
        const bool hides_function =
            is_variable(n) && meaning_of(n)->global.boxed->kind == KIND_FUNCTION;
        if (is_variable(n) && !hides_function)
            print_variable(p, n);
        if (meaning_of(n)->function != NULL) {
            add_definition(&p->text, meaning_of(n)->function, false);
            text_add(&p->text, "\n");
        }
        if (hides_function)
            print_variable(p, n);
        p->stopped |= p->text.length > MAX_SOURCE_BYTES - sizeof "\n" ENDING;
    }
    text_add(&p->text, ENDING "\n");
    p->text.bytes[strlen(heading)] = (char)('0' + max_size(p->least_format, 1));
}

bool session_text(text *out, interpreter *in, span where, const char *only) {
    printer p = {.style = STYLE_SAVED, .is_hurried = only != NULL, .monitor = &in->monitor};
    print_definitions(&p, in, only);
    *out = p.text;
    if (!keep_going(in, where))
        return false;
    if (p.is_short_of_memory)
        return fail_status(in, where, DYN_NO_MEMORY);
    if (p.stopped)
        return fail(in, where, "the session would be longer than the limit of %d bytes",
                    MAX_SOURCE_BYTES);
    source whole = {.text = p.text, .stop = &in->stop};
    parse_result parsed;
    const bool reads_back = check_syntax(&whole, &in->names, &parsed) == READ_END;
    return keep_going(in, where) &&
           (reads_back ||
            fail(in, where, "the session would not load again, so it is not saved: %s",
                 parsed.message));
}

bool check_session(interpreter *in) {
    const char *start = in->source->text.bytes;
    const uint32_t length = (uint32_t)strlen(heading);
    in->in_saved_session = strncmp(start, heading, length) == 0;
    if (!in->in_saved_session)
        return true;
    const long format = strtol(start + length, NULL, 10);
    if (format < 1 || format > LATEST_FORMAT)
        return fail(
            in, (span){length, length},
            "this session is in format %ld, and this dyn reads formats 1 to %d; use a later dyn",
            format, LATEST_FORMAT);
    if (strstr(start, "\n" ENDING) == NULL && strstr(start, "\r" ENDING) == NULL)
        return fail(in, (span){0, length - 1},
                    "this session has been cut short: its last line should be '%s'", ENDING);
    parse_result parsed;
    const bool sound = check_syntax(in->source, &in->names, &parsed) == READ_END;
    return keep_going(in, (span){0, 0}) && (sound || fail(in, parsed.where, "%s", parsed.message));
}
