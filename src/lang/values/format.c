#include "lang/values/format.h"

#include <string.h>

#include "grammar/literal.h"
#include "grammar/unicode.h"
#include "lang/values/function_text.h"
#include "lang/values/real_format.h"
#include "lang/values/terms.h"

/* How much a shortened value keeps. */
typedef struct {
    size_t digits, bytes;
} allowance;

static allowance allowance_of(const printer *p) {
    if (p->style == STYLE_SHORT)
        return (allowance){1000, 1500};
    return p->style == STYLE_BRIEF ? (allowance){BRIEF_DIGITS, BRIEF_DIGITS}
                                   : (allowance){SIZE_MAX, SIZE_MAX};
}

/* Adds the first in dyn's notation, and the second in JSON. */
static void put(printer *p, const char *plain, const char *json) {
    text_add(&p->text, p->style == STYLE_JSON ? json : plain);
}

static void put_or_python(printer *p, const char *plain, const char *json, const char *python) {
    put(p, p->as_python ? python : plain, json);
}

static void need_format(printer *p, size_t format) {
    p->least_format = max_size(p->least_format, format);
}

bool may_go_on(printer *p) {
    enum { BLOCK = 1 << 16 };
    if (p->drain != NULL && p->text.length > BLOCK) {
        p->stopped |= !p->drain(p->data, &p->text) ||
                      monitor_step(p->monitor, p->text.length, PROGRESS_UNKNOWN) != DYN_OK;
        text_truncate(&p->text, 0);
    }
    if (p->drain == NULL && p->text.length > BLOCK)
        p->stopped |= monitor_step(p->monitor, BLOCK / 1024, PROGRESS_UNKNOWN) != DYN_OK;
    if (p->drain == NULL && p->text.length > p->room_asked_at + p->room_asked_at / 8 + BLOCK) {
        p->room_asked_at = p->text.length;
        p->is_short_of_memory |= need_memory(2, p->text.length) != DYN_OK;
    }
    p->stopped |= p->text.length > MAX_SOURCE_BYTES || p->is_short_of_memory;
    return !p->stopped;
}

/* Starts item `index` of `count`, or says how many are left out and returns false. */
static bool next_item(printer *p, size_t index, size_t count) {
    if (!may_go_on(p) || index == count)
        return false;
    if (index > 0)
        text_add(&p->text, ", ");
    if (p->text.length <= allowance_of(p).bytes)
        return true;
    text_printf(&p->text, "... (%zu more)", count - index);
    p->shortened = true;
    return false;
}

static void print_integer(printer *p, mpz_srcptr integer) {
    if (p->is_hurried && mpz_sizeinbase(integer, 10) > MOST_HURRIED_DIGITS) {
        char *digits = memory_new(mpz_sizeinbase(integer, 16) + 2, 1);
        const bool is_negative = *mpz_get_str(digits, 16, integer) == '-';
        text_add(&p->text, is_negative ? "number(\"-0x" : "number(\"0x");
        text_add(&p->text, digits + is_negative);
        text_add(&p->text, "\")");
        memory_free(digits);
        need_format(p, 3);
        return;
    }
    text_short_integer(&p->text, integer, allowance_of(p).digits);
    p->shortened |= p->text.bytes[p->text.length - 1] == ')';
}

static void print_rational(printer *p, mpq_srcptr number) {
    if (mpz_cmp_ui(mpq_denref(number), 1) == 0) {
        print_integer(p, mpq_numref(number));
        return;
    }
    put_or_python(p, "", "{\"fraction\": [", "Fraction(");
    print_integer(p, mpq_numref(number));
    put_or_python(p, "/", ", ", ", ");
    print_integer(p, mpq_denref(number));
    put_or_python(p, "", "]}", ")");
}

/* As a decimal if it is one, except in JSON. */
static void print_decimal(printer *p, mpq_srcptr x) {
    if (p->style == STYLE_JSON || mpz_sizeinbase(mpq_numref(x), 10) > allowance_of(p).digits ||
        !add_exact_decimal(&p->text, x))
        print_rational(p, x);
}

/* A reader of JSON lines might split there, as Python's splitlines does. */
static bool ends_lines_in_unicode(const char *at) {
    const int32_t code = code_point(at);
    return code == 0x85 || code == 0x2028 || code == 0x2029;
}

void print_quoted(printer *p, const char *bytes, size_t length) {
    static const char special[] = "\\\"\n\t\r";
    static const char escapes[] = "\\\"ntr";
    const size_t most = allowance_of(p).bytes;
    const bool has_dollars = memchr(bytes, '$', min_size(length, most)) != NULL;
    text_add(&p->text, "\"");
    size_t k = 0;
    for (; k < min_size(length, most); k += character_bytes(bytes[k])) {
        const char *found = memchr(special, bytes[k], sizeof special - 1);
        /* A tab before "heta" must not read back as TeX. */
        if (found != NULL &&
            (p->style == STYLE_JSON ||
             !is_tex_command(escapes[found - special], &bytes[k + 1], has_dollars)))
            text_printf(&p->text, "\\%c", escapes[found - special]);
        else if ((unsigned char)bytes[k] < ' ' || bytes[k] == '\x7f')
            text_printf(&p->text, "%s%02x", p->style == STYLE_JSON ? "\\u00" : "\\x", bytes[k]);
        else if (p->style == STYLE_JSON && ends_lines_in_unicode(&bytes[k]))
            text_printf(&p->text, "\\u%04x", (unsigned)code_point(&bytes[k]));
        else
            text_append(&p->text, &bytes[k], character_bytes(bytes[k]));
    }
    text_add(&p->text, "\"");
    if (k < length) {
        text_printf(&p->text, "... (%zu more characters)", count_characters(bytes + k, length - k));
        p->shortened = true;
    }
}

static void print_word(printer *p, const dyn_braid *braid, size_t strands);

static void save_real(printer *p, const value *x) {
    text_add(&p->text, "interval(");
    add_ends_exactly(&p->text, x->real);
    if (x->origin != NULL) {
        text_add(&p->text, x->origin->is_entropy ? ", \"entropy\", " : ", \"dilatation\", ");
        print_word(p, x->origin->braid, 0);
        text_printf(&p->text, ", %zu", x->origin->n);
        need_format(p, 2);
    }
    text_add(&p->text, ")");
}

static void print_real(printer *p, const value *x) {
    const size_t wanted = min_size(p->digits, x->is_estimate ? ESTIMATE_DIGITS : SIZE_MAX),
                 digits = min_size(wanted, allowance_of(p).digits);
    put(p, "", "{\"real\": \"");
    const size_t settled = add_real(&p->text, x->real, digits);
    put(p, settled == digits && digits < wanted ? "..." : "", "\"}");
    p->shortened |= settled == digits && digits < wanted;
    p->digits_lost = max_size(p->digits_lost, settled == digits ? 0 : p->digits - settled);
}

static void print_coordinate(printer *p, const value *v, size_t index) {
    OWNED(value) *coordinate = coordinate_of(v, index);
    print_value(p, coordinate);
}

static void print_coordinates(printer *p, const value *v, const char *constructor) {
    const size_t n = punctures_of(v);
    put(p, "", "{\"");
    text_add(&p->text, constructor);
    put_or_python(p, "(", "\": {\"a\": [", "([");
    for (size_t k = 0; next_item(p, k, n - 2); k++)
        print_coordinate(p, v, k);
    put_or_python(p, "; ", "], \"b\": [", "], [");
    for (size_t k = 0; next_item(p, k, n - 2); k++)
        print_coordinate(p, v, n - 2 + k);
    put_or_python(p, ")", "]}}", "])");
}

/* Prints the letters up to the next power, as items of one list, and returns that power. */
static const dyn_braid *print_run(printer *p, braid_cursor *cursor, const dyn_braid *piece,
                                  size_t strands) {
    size_t count = 0;
    braid_cursor ahead = *cursor;
    for (const dyn_braid *run = piece; run != NULL && run->kind == BRAID_LETTERS;
         run = cursor_next(&ahead))
        count += run->written;
    put(p, "braid(", "");
    size_t index = 0;
    bool going = true;
    for (; piece != NULL && piece->kind == BRAID_LETTERS; piece = cursor_next(cursor))
        for (size_t k = 0; k < piece->written && (going = going && next_item(p, index++, count));
             k++)
            text_printf(&p->text, "%d", piece->letters[k]);
    if (strands > 0 && p->style != STYLE_JSON)
        text_printf(&p->text, p->as_python ? "%sn=%zu" : "%sn = %zu", count > 0 ? ", " : "",
                    strands);
    put(p, ")", "");
    return piece;
}

static void print_power(printer *p, const dyn_braid *power, size_t strands) {
    const bool compound = power->base->nesting > 0;
    put(p, compound ? "(" : "", "{\"word\": [");
    print_word(p, power->base, strands);
    put(p, compound ? ")" : "", "]");
    put_or_python(p, "^", ", \"power\": ", "**");
    print_integer(p, power->exponent);
    put(p, "", "}");
}

/* The first list of letters states `strands`, unless that is 0. */
static void print_word(printer *p, const dyn_braid *braid, size_t strands) {
    braid_cursor cursor;
    cursor_start(&cursor, braid);
    const dyn_braid *piece = cursor_next(&cursor);
    if (piece == NULL)
        print_run(p, &cursor, NULL, strands);
    for (; piece != NULL && !p->stopped; strands = 0) {
        if (piece->kind == BRAID_LETTERS) {
            piece = print_run(p, &cursor, piece, strands);
        } else {
            print_power(p, piece, strands);
            piece = cursor_next(&cursor);
        }
        if (piece != NULL)
            put(p, " * ", ", ");
        if (piece != NULL && p->text.length > allowance_of(p).bytes) {
            text_add(&p->text, "...");
            p->shortened = true;
            break;
        }
    }
}

static void print_braid(printer *p, const value *b) {
    const bool has_spare_strands = b->strands > braid_strands(b->braid);
    put(p, "", "{\"braid\": [");
    print_word(p, b->braid, has_spare_strands ? b->strands : 0);
    put(p, "", "]");
    if (has_spare_strands && p->style == STYLE_JSON)
        text_printf(&p->text, ", \"strands\": %zu", b->strands);
    put(p, "", "}");
    need_format(p, has_spare_strands ? 4 : 1);
}

static void print_items(printer *p, const value *v) {
    text_add(&p->text, "[");
    for (size_t k = 0; next_item(p, k, v->count); k++) {
        if (v->kind == KIND_DICT) {
            text_add(&p->text, "[");
            print_value(p, v->keys->items[k]);
            text_add(&p->text, ", ");
        }
        print_value(p, v->items[k]);
        if (v->kind == KIND_DICT)
            text_add(&p->text, "]");
    }
    text_add(&p->text, "]");
}

static void print_constructed(printer *p, const value *v, const char *constructor) {
    put(p, "", "{\"");
    text_add(&p->text, constructor);
    put(p, "(", "\": ");
    if (v->count > 0 || p->style == STYLE_JSON)
        print_items(p, v);
    put(p, ")", "}");
}

static void save_names(printer *p, const sample_table *t) {
    bool are_numbers = true;
    for (size_t k = 0; t->names != NULL && k < t->particles && are_numbers; k++) {
        char number[24];
        snprintf(number, sizeof number, "%zu", k + 1);
        are_numbers = strcmp(t->names[k].bytes, number) == 0;
    }
    if (are_numbers)
        return;
    need_format(p, 3);
    text_add(&p->text, "], names = [");
    for (size_t k = 0; next_item(p, k, t->particles); k++) {
        OWNED(value) *spelling = particle_name(t, k);
        print_value(p, spelling);
    }
}

static void print_trajectories(printer *p, trajectories paths) {
    put(p, "trajectories([", "{\"trajectories\": [");
    for (size_t k = 0; next_item(p, k, paths.count); k++) {
        text_add(&p->text, "[");
        for (size_t index = 0; next_item(p, index, column_count(paths.table)); index++) {
            OWNED(value) *item = sample_item(paths, k, index);
            print_decimal(p, item->number);
        }
        text_add(&p->text, "]");
    }
    if (p->style == STYLE_SAVED)
        save_names(p, paths.table);
    put(p, "])", "]}");
}

static bool has_long_coefficient(const value *polynomial) {
    OWNED(terms) t = terms_of(polynomial->polynomial);
    bool found = false;
    while (!found && terms_next(&t))
        found = mpz_sizeinbase(mpq_numref(t.coefficient), 10) +
                    mpz_sizeinbase(mpq_denref(t.coefficient), 10) >
                MOST_HURRIED_DIGITS;

    return found;
}

/* With its coefficients outside the quotes, where they can be in hexadecimal. */
static void print_sum_of_terms(printer *p, const value *polynomial) {
    OWNED(terms) t = terms_of(polynomial->polynomial);
    for (const char *start = ""; may_go_on(p) && terms_next(&t); start = " + ") {
        text_add(&p->text, start);
        print_rational(p, t.coefficient);
        text_printf(&p->text, " * poly(\"%c^(",
                    polynomial->letter != 0 ? polynomial->letter : USUAL_LETTER);
        print_rational(p, t.exponent);
        text_add(&p->text, ")\")");
    }
}

static void print_polynomial(printer *p, const value *v) {
    need_format(p, v->letter != 0 && v->letter != USUAL_LETTER ? 4 : 2);
    if (p->is_hurried && has_long_coefficient(v)) {
        print_sum_of_terms(p, v);
        return;
    }
    put(p, "poly(\"", "{\"poly\": [");
    if (p->style == STYLE_JSON) {
        OWNED(terms) t = terms_of(v->polynomial);
        for (const char *start = "["; may_go_on(p) && terms_next(&t); start = ", [") {
            text_add(&p->text, start);
            print_rational(p, t.exponent);
            text_add(&p->text, ", ");
            print_rational(p, t.coefficient);
            text_add(&p->text, "]");
        }

    } else {
        const bool as_python = p->as_python;
        p->as_python = false; /* within the quotes */
        print_terms(p, v, allowance_of(p).bytes, false);
        p->as_python = as_python;
    }
    put(p, "\")", "]}");
}

/* What x -> x + k has captured is shown by applying: ((k) -> x -> x + k)(3). */
static void print_closure(printer *p, const value *f) {
    const value *captured = f->function.captured;
    OWNED(value) *arguments = list_new(0);
    for (size_t k = 0; captured != NULL && k < captured->count; k++) {
        if (captured->items[k]->kind == KIND_NOTHING)
            continue;
        text_printf(&p->text, "%s%s", arguments->count == 0 ? "((" : ", ",
                    f->function.code->children[FIRST_CAPTURE + k]->name->spelling);
        list_add(arguments, value_retain(captured->items[k]));
    }
    text_add(&p->text, arguments->count == 0 ? "" : ") -> ");
    add_definition(&p->text, f, p->style == STYLE_BRIEF);
    if (arguments->count > 0) {
        text_add(&p->text, ")(");
        for (size_t k = 0; next_item(p, k, arguments->count); k++)
            print_value(p, arguments->items[k]);
        text_add(&p->text, ")");
    }
}

static void print_function(printer *p, const value *f) {
    printer inner = {.style = STYLE_FULL, .digits = p->digits, .monitor = p->monitor};
    if (p->style == STYLE_JSON) {
        print_function(&inner, f);
        p->stopped |= inner.stopped;
    } else if (f->function.name == NULL) {
        print_closure(p, f);
    } else if (p->style != STYLE_SAVED && goes_by_its_name(f)) {
        text_add(&p->text, f->function.name->spelling);
    } else {
        add_definition(&inner.text, f, false);
    }
    if (inner.text.length > 0) {
        put(p, "function(", "{\"function\": ");
        print_quoted(p, inner.text.bytes, inner.text.length);
        put(p, ")", "}");
    }
    text_clear(&inner.text);
}

void print_bare(printer *p, const value *v) {
    if (v->kind == KIND_STRING)
        text_append(&p->text, v->string.bytes, v->string.length);
    else
        print_value(p, v);
}

void print_value(printer *p, const value *v) {
    if (value_is(v, KIND_SET | KIND_DICT | KIND_FUNCTION | KIND_TRAJECTORIES))
        need_format(p, 2);
    switch (v->kind) {
    case KIND_NOTHING:
        put(p, "nothing", "null");
        break;
    case KIND_BOOLEAN:
        text_add(&p->text, v->truth ? "true" : "false");
        break;
    case KIND_INTEGER:
    case KIND_FRACTION:
        print_rational(p, v->number);
        break;
    case KIND_REAL:
        if (p->style == STYLE_SAVED)
            save_real(p, v);
        else
            print_real(p, v);
        break;
    case KIND_STRING:
        print_quoted(p, v->string.bytes, v->string.length);
        break;
    case KIND_LIST:
        print_items(p, v);
        break;
    case KIND_SET:
        print_constructed(p, v, "set");
        break;
    case KIND_DICT:
        print_constructed(p, v, "dict");
        break;
    case KIND_MATRIX:
        need_format(p, 3);
        print_constructed(p, v->rows, "matrix");
        break;
    case KIND_CURVE:
        print_coordinates(p, v, "curve");
        break;
    case KIND_FOLIATION:
    case KIND_REAL_FOLIATION:
        print_coordinates(p, v, "foliation");
        break;
    case KIND_FUNCTION:
        print_function(p, v);
        break;
    case KIND_POLYNOMIAL:
        print_polynomial(p, v);
        break;
    case KIND_TRAJECTORIES:
        print_trajectories(p, v->paths);
        break;
    case KIND_BRAID:
        print_braid(p, v);
        break;
    }
}

phrase brief(const value *v) {
    printer p = {.style = STYLE_BRIEF, .digits = 12};
    print_value(&p, v);
    return phrase_of(&p.text);
}

phrase brief_integer(mpz_srcptr integer) {
    printer p = {.style = STYLE_BRIEF};
    print_integer(&p, integer);
    return phrase_of(&p.text);
}

phrase kinds_phrase(unsigned kinds) {
    text words = {0};
    describe_kinds(&words, kinds);
    return phrase_of(&words);
}
