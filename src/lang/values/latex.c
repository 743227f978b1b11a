#include "lang/values/latex.h"

#include <string.h>

#include "draw/pen.h"
#include "lang/values/terms.h"

static void latex_rational(printer *p, mpq_srcptr x) {
    if (mpz_cmp_ui(mpq_denref(x), 1) == 0) {
        text_integer(&p->text, mpq_numref(x));
        return;
    }
    mpz_t size;
    mpz_roinit_n(size, mpz_limbs_read(mpq_numref(x)), (mp_size_t)mpz_size(mpq_numref(x)));
    text_add(&p->text, mpq_sgn(x) < 0 ? "-\\frac{" : "\\frac{");
    text_integer(&p->text, size);
    text_add(&p->text, "}{");
    text_integer(&p->text, mpq_denref(x));
    text_add(&p->text, "}");
}

/* What print shows of a real or a function, in a new text. */
static text plain_text(printer *p, const value *v) {
    printer plain = *p;
    plain.text = (text){0};
    print_value(&plain, v);
    p->digits_lost = plain.digits_lost;
    p->stopped = plain.stopped;
    return plain.text;
}

static void latex_real(printer *p, const value *x) {
    OWNED(text) plain = plain_text(p, x);
    const bool is_interval = plain.bytes[0] == 'i';
    text_add(&p->text, is_interval ? "[" : "");
    for (const char *at = plain.bytes + (is_interval ? strlen("interval(") : 0); *at != '\0';
         at++) {
        const size_t exponent = *at == 'e' ? strspn(at + 1, "-0123456789") : 0;
        if (exponent > 0)
            text_printf(&p->text, " \\times 10^{%.*s}", (int)exponent, at + 1);
        else
            text_append(&p->text, *at == ')' ? "]" : at, 1);
        at += exponent;
    }
}

static void latex_words(printer *p, const char *command, const char *words) {
    text_printf(&p->text, "\\%s{", command);
    add_tex_text(&p->text, words);
    text_add(&p->text, "}");
}

static void add_generator(text *out, int32_t letter) {
    text_printf(out, letter_generator(letter) < 10 ? "\\sigma_%zu" : "\\sigma_{%zu}",
                letter_generator(letter));
}

/* A letter that repeats is written as a power. */
static void add_repeats(printer *p, int32_t letter, size_t times) {
    if (times == 0)
        return;
    add_generator(&p->text, letter);
    if (letter < 0 || times > 1)
        text_printf(&p->text, "^{%s%zu}", letter < 0 ? "-" : "", times);
}

static void latex_word(printer *p, const dyn_braid *braid) {
    braid_cursor cursor;
    cursor_start(&cursor, braid);
    int32_t letter = 0;
    size_t times = 0;
    for (const dyn_braid *piece = NULL; (piece = cursor_next(&cursor)) != NULL;) {
        for (size_t k = 0; piece->kind == BRAID_LETTERS && k < piece->written && may_go_on(p);
             k++, times++) {
            if (piece->letters[k] != letter) {
                add_repeats(p, letter, times);
                letter = piece->letters[k];
                times = 0;
            }
        }
        if (piece->kind != BRAID_POWER || !may_go_on(p))
            continue;
        add_repeats(p, letter, times);
        times = 0;
        const int32_t only = piece->base->length == 1 ? piece->base->letters[0] : 0;
        if (only != 0) {
            add_generator(&p->text, only);
        } else {
            text_add(&p->text, "(");
            latex_word(p, piece->base);
            text_add(&p->text, ")");
        }
        text_add(&p->text, only < 0 ? "^{-" : "^{");
        text_integer(&p->text, piece->exponent);
        text_add(&p->text, "}");
    }
    add_repeats(p, letter, times);
}

static void latex_coordinates(printer *p, const value *x) {
    const size_t half = punctures_of(x) - 2;
    for (size_t k = 0; k < 2 * half && may_go_on(p); k++) {
        OWNED(value) *coordinate = coordinate_of(x, k);
        const char *between = k == half ? "; " : ", ";
        text_add(&p->text, k == 0 ? "(" : between);
        print_latex(p, coordinate);
    }
    text_add(&p->text, ")");
}

static void latex_items(printer *p, const value *v, const char *between) {
    for (size_t k = 0; k < v->count && may_go_on(p); k++) {
        text_add(&p->text, k > 0 ? between : "");
        if (v->kind == KIND_DICT) {
            print_latex(p, v->keys->items[k]);
            text_add(&p->text, " \\mapsto ");
        }
        print_latex(p, v->items[k]);
    }
}

/* Of a list of lists that are all as long, or else 0. */
static size_t columns_of(const value *list) {
    for (size_t k = 0; k < list->count; k++)
        if (list->items[k]->kind != KIND_LIST || list->items[k]->count != list->items[0]->count)
            return 0;
    return list->count == 0 ? 0 : list->items[0]->count;
}

static void latex_row(printer *p, const value *rows, size_t k) {
    if (rows->kind == KIND_LIST) {
        const value *first = rows->items[k]->items[0];
        text_add(&p->text, value_is(first, KIND_LIST | KIND_REAL) ? "{}" : ""); /* \\ takes a [ */
        latex_items(p, rows->items[k], " & ");
        return;
    }
    for (size_t index = 0; index < column_count(rows->paths.table); index++) {
        OWNED(value) *item = sample_item(rows->paths, k, index);
        text_add(&p->text, index > 0 ? " & " : "");
        if (!add_exact_decimal(&p->text, item->number))
            latex_rational(p, item->number);
    }
}

/* Of a list of lists, or of the samples of trajectories. */
static void latex_matrix(printer *p, const value *rows, size_t count, size_t columns) {
    enum { MOST_PMATRIX_COLUMNS = 10 };
    if (columns <= MOST_PMATRIX_COLUMNS)
        text_add(&p->text, "\\begin{pmatrix} ");
    else
        text_printf(&p->text, "\\left(\\begin{array}{*{%zu}{c}} ", columns);
    for (size_t k = 0; k < count && may_go_on(p); k++) {
        text_add(&p->text, k > 0 ? " \\\\ " : "");
        latex_row(p, rows, k);
    }
    text_add(&p->text,
             columns <= MOST_PMATRIX_COLUMNS ? " \\end{pmatrix}" : " \\end{array}\\right)");
}

void print_latex(printer *p, const value *v) {
    v = rows_or_itself(v);
    if (value_is(v, KINDS_EXACT)) {
        latex_rational(p, v->number);
    } else if (v->kind == KIND_REAL) {
        latex_real(p, v);
    } else if (v->kind == KIND_POLYNOMIAL) {
        print_terms(p, v, SIZE_MAX, true);
    } else if (v->kind == KIND_STRING) {
        latex_words(p, "text", v->string.bytes);
    } else if (v->kind == KIND_BRAID) {
        text_add(&p->text, v->braid->written == 0 ? "\\mathrm{id}" : "");
        latex_word(p, v->braid);
    } else if (value_is(v, KIND_CURVE | KINDS_FOLIATION)) {
        latex_coordinates(p, v);
    } else if (v->kind == KIND_LIST && columns_of(v) > 0) {
        latex_matrix(p, v, v->count, columns_of(v));
    } else if (v->kind == KIND_TRAJECTORIES) {
        latex_matrix(p, v, v->paths.count, column_count(v->paths.table));
    } else if (value_is(v, KINDS_COLLECTION)) {
        text_add(&p->text, v->kind == KIND_LIST ? "[" : "\\{");
        latex_items(p, v, ", ");
        text_add(&p->text, v->kind == KIND_LIST ? "]" : "\\}");
    } else {
        OWNED(text) plain = plain_text(p, v);
        latex_words(p, v->kind == KIND_FUNCTION ? "texttt" : "text", plain.bytes);
    }
}
