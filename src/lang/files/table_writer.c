#include "lang/files/table_writer.h"

#include <ctype.h>
#include <string.h>

#include "draw/pen.h"
#include "formats/tables/numbers.h"
#include "lang/values/latex.h"

/* 2.618 is as exact as 1309/500, and is no date to a spreadsheet. */
static bool print_as_decimal(printer *p, const value *x) {
    return x->kind == KIND_FRACTION && add_exact_decimal(&p->text, x->number);
}

bool needs_apostrophe(const char *words, bool in_header) {
    cell c = cell_of(words + strspn(words, "'")), core = trimmed(c);
    return ((in_header || c.start > words) && is_missing(c)) || starts_with(c, "sep=") ||
           pass(&c, "\t\r\n") || number_marks(core) != 0 || pass(&core, "=+-@");
}

static void add_quoted(text *out, const text *words, bool guarded) {
    const char *const end = words->bytes + words->length;
    bool plain = words->length > 0 && !guarded;
    for (const char *at = words->bytes; at < end && plain; at++)
        plain = isalnum((unsigned char)*at) || strchr("_-.", *at) != NULL;
    text_add(out, plain ? "" : "\"");
    text_add(out, guarded ? "'" : "");
    for (const char *at = words->bytes; at < end; at++)
        text_append(out, *at == '"' ? "\"\"" : at, 1U + (*at == '"'));
    text_add(out, plain ? "" : "\"");
}

static void add_markdown_text(text *out, const text *words) {
    const cell all = cell_of(words->bytes);
    text_add(out,
             needs_apostrophe(words->bytes, false) && (is_number(all) || words->bytes[0] == '\'')
                 ? "'"
                 : "");
    for (const char *at = words->bytes; *at != '\0'; at++) {
        text_add(out, strchr("\\|*_`<[&~$", *at) != NULL || (at == words->bytes && *at == '-')
                          ? "\\"
                          : "");
        if (*at == '\n' || *at == '\r')
            text_add(out, "<br>");
        else
            text_append(out, at, 1);
    }
}

static void print_tex_cell(printer *p, const value *x) {
    if (value_is(x, KIND_STRING | KIND_BOOLEAN)) {
        const char *truth = x == value_boolean(true) ? "true" : "false";
        add_tex_text(&p->text, x->kind == KIND_STRING ? x->string.bytes : truth);
        return;
    }
    text_add(&p->text, "$");
    if (!print_as_decimal(p, x))
        print_latex(p, x);
    text_add(&p->text, "$");
}

/* A dollar sign with no partner is text. */
static void add_text_and_math(text *out, table_format format, const char *at) {
    while (*at != '\0') {
        const char *open = strchr(at, '$'), *close = open == NULL ? NULL : strchr(open + 1, '$');
        OWNED(text) words = {0};
        text_append(&words, at, close == NULL ? strlen(at) : (size_t)(open - at));
        if (format == TABLE_TEX)
            add_tex_text(out, words.bytes);
        else
            add_markdown_text(out, &words);
        for (at += words.length; close != NULL && at <= close; at++)
            text_append(out, *at == '|' && format != TABLE_TEX ? "\\|" : at,
                        1U + (*at == '|' && format != TABLE_TEX));
    }
}

static void print_cell(printer *p, table_format format, const value *x, bool in_header) {
    if (p->has_math && x->kind == KIND_STRING) {
        add_text_and_math(&p->text, format, x->string.bytes);
        return;
    }
    if (format == TABLE_TEX || (p->has_math && !value_is(x, KINDS_NUMBER | KIND_BOOLEAN))) {
        print_tex_cell(p, x);
        return;
    }
    if (print_as_decimal(p, x))
        return;
    const size_t start = p->text.length;
    print_bare(p, x);
    OWNED(text) words = {0};
    text_add(&words, p->text.bytes + start);
    const cell all = cell_of(words.bytes);
    if (!value_is(x, KINDS_NUMBER) || number_marks(all) == 0) {
        text_truncate(&p->text, start);
        if (format == TABLE_MARKDOWN)
            add_markdown_text(&p->text, &words);
        else
            add_quoted(&p->text, &words, needs_apostrophe(words.bytes, in_header));
    }
}

static void print_row(printer *p, table_format format, const value *cells, bool is_header) {
    static const char *const marks[][3] = {[TABLE_CSV] = {"", ",", "\n"},
                                           [TABLE_TSV] = {"", "\t", "\n"},
                                           [TABLE_TEX] = {"  ", " & ", " \\\\\n"},
                                           [TABLE_MARKDOWN] = {"| ", " | ", " |\n"}};
    for (size_t k = 0; k < cells->count && may_go_on(p); k++) {
        text_add(&p->text, marks[format][k > 0]);
        print_cell(p, format, cells->items[k], is_header);
    }
    text_add(&p->text, marks[format][2]);
}

/* Numbers go to the right. */
static void print_alignments(printer *p, const value *rows, size_t width, const char *left,
                             const char *right) {
    for (size_t column = 0; column < width; column++) {
        bool numbers = rows->count > 0;
        for (size_t k = 0; k < rows->count && numbers; k++)
            numbers = value_is(rows->items[k]->items[column], KINDS_NUMBER);
        text_add(&p->text, numbers ? right : left);
    }
}

void print_table(printer *p, table_format format, const value *header, const value *rows) {
    text_add(&p->text, "");
    if (header == NULL && rows->count == 0)
        return;
    const size_t width = (header != NULL ? header : rows->items[0])->count;
    if (format == TABLE_TEX) {
        text_add(&p->text, "\\begin{tabular}{");
        print_alignments(p, rows, width, "l", "r");
        text_add(&p->text, "}\n  \\hline\n");
    }
    if (header != NULL) {
        print_row(p, format, header, true);
        text_add(&p->text, format == TABLE_TEX ? "  \\hline\n" : "");
    } else if (format == TABLE_MARKDOWN) {
        text_repeat(&p->text, "|  ", width);
        text_add(&p->text, "|\n");
    }
    if (format == TABLE_MARKDOWN) {
        print_alignments(p, rows, width, "|---", "|--:");
        text_add(&p->text, "|\n");
    }
    for (size_t k = 0; k < rows->count && may_go_on(p); k++)
        print_row(p, format, rows->items[k], false);
    text_add(&p->text, format == TABLE_TEX ? "  \\hline\n\\end{tabular}\n" : "");
}
