/* Tables in files. */
#include <string.h>

#include "lang/builtins/arguments.h"
#include "lang/files/table_writer.h"
#include "lang/files/tables.h"
#include "lang/files/trajectories.h"
#include "lang/files/writing.h"
#include "lang/operations/sets.h"
#include "lang/runtime/output.h"

/* Gives the caller's source, or NULL after an error. */
static source *start_table(read_context *context, const call *c) {
    *context = context_of_call(c);
    source *caller = context->has_failed ? NULL : start_reading(c, FILE_PLAIN);
    context->source = c->in->source;
    return caller;
}

static value *run_read_curves(const call *c) {
    read_context context;
    source *caller = start_table(&context, c);
    return caller == NULL ? NULL : finish_reading(c, caller, read_curves(&context));
}

static value *run_read_braids(const call *c) {
    word_hints hints = {0};
    read_context context;
    source *caller = hints_argument(c, 1, &hints) ? start_table(&context, c) : NULL;
    return caller == NULL ? NULL : finish_reading(c, caller, read_braids(&context, hints));
}

static value *run_read_table(const call *c) {
    read_context context;
    source *caller = start_table(&context, c);
    return caller == NULL ? NULL : finish_reading(c, caller, read_records(&context));
}

static bool may_be_text(const call *c, const value *file) {
    static const char spreadsheet[] = "open it in the spreadsheet, and choose Save As, CSV";
    static const char *const exports[][2] = {
        {".mat", "export it from MATLAB as CSV, with writematrix([t(:), XY(:, :)], 'paths.csv')"},
        {".npy", "export it as CSV, with numpy.savetxt('paths.csv', rows, delimiter=',')"},
        {".xlsx", spreadsheet},
        {".xls", spreadsheet},
        {".ods", spreadsheet},
    };
    for (size_t k = 0; k < COUNT_OF(exports); k++)
        if (has_extension(file, exports[k][0]))
            return fail_argument(c, 0, "dyn does not read %s files; %s", exports[k][0],
                                 exports[k][1]);
    return true;
}

static bool check_files(const call *c) {
    const value *files = c->arguments[0];
    if (files->kind == KIND_STRING)
        return may_be_text(c, files);
    if (files->count == 0)
        return fail_argument(c, 0, "this list has no files");
    check_items(c, 0, KIND_STRING);
    for (size_t k = 0; k < files->count && c->in->flow == FLOW_NORMAL; k++)
        may_be_text(c, files->items[k]);
    return c->in->flow == FLOW_NORMAL;
}

static value *run_read_trajectories(const call *c) {
    return check_files(c) ? read_path_files(c) : NULL;
}

/* Row k as a list, in the order of the first row's keys. */
static value *cells_of_row(const call *c, size_t k) {
    const value *first = c->arguments[1]->items[0], *row = c->arguments[1]->items[k];
    if (row->kind != first->kind || row->count != first->count || row->count == 0)
        return fail_argument(c, 1, "row %zu is %s of length %zu, but a table needs %s", k + 1,
                             kinds_phrase(row->kind).words, row->count,
                             row->count == 0 ? "some" : "each row to be like the first");
    if (row->kind == KIND_LIST)
        return value_retain(row);
    value *cells = list_new(row->count);
    spot found;
    for (size_t j = 0; j < row->count && c->in->flow == FLOW_NORMAL &&
                       look_up_member(c->in, c->where, row, first, j, &found);
         j++) {
        if (found.index == row->count)
            fail_argument(c, 1, "row %zu has no key %s", k + 1, brief(first->keys->items[j]).words);
        else
            list_add(cells, value_retain(row->items[found.index]));
    }
    return unless_failed(c->in, cells);
}

/* The names as strings, with none where the key is the column's number. NULL if all are, unless the
 * first row would then be read back as the header. */
static value *header_from_keys(const call *c, const value *first) {
    const value *keys = first->keys;
    value *header = list_new(keys->count);
    bool named = false, has_number = false;
    for (size_t k = 0; k < keys->count; k++) {
        const value *key = keys->items[k];
        printer p = string_printer(c->in);
        if (key->kind != KIND_INTEGER || mpz_cmp_ui(integer_of(key), k + 1) != 0)
            print_bare(&p, key);
        named |= p.text.length > 0;
        has_number |= value_is(first->items[k], KINDS_NUMBER);
        list_add(header, value_take_string(&p.text));
    }
    if (named || !has_number)
        return header;
    value_release(header);
    return NULL;
}

static bool is_all_strings(const value *list) {
    for (size_t k = 0; k < list->count; k++)
        if (list->items[k]->kind != KIND_STRING)
            return false;
    return true;
}

static value *run_write_table(const call *c) {
    static const char *const extensions[] = {".csv", ".tsv", ".tex", ".md"};
    static const char *const kinds[] = {ANY_FILE, ANY_FILE, OWN_TEX_TABLE, OWN_MARKDOWN_TABLE};
    size_t format = 0;
    while (format < COUNT_OF(extensions) && !has_extension(c->arguments[0], extensions[format]))
        format++;
    if (format == COUNT_OF(extensions))
        return fail_argument(c, 0, "a table's file name ends in .csv, .tsv, .tex or .md");
    if (is_chosen(c, 2) && format != TABLE_TEX && format != TABLE_MARKDOWN)
        return fail_argument(c, 2, "only a .tex or .md table can hold mathematics");
    if (!check_items(c, 1, KIND_LIST | KIND_DICT))
        return NULL;
    const value *given = c->arguments[1];
    OWNED(value) *header = NULL, *rows = list_new(given->count);
    for (size_t k = 0;
         k < given->count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where); k++) {
        value *cells = cells_of_row(c, k);
        if (cells != NULL && k == 0 && given->items[0]->kind == KIND_DICT)
            header = header_from_keys(c, given->items[0]);
        if (cells != NULL && k == 0 && given->items[0]->kind == KIND_LIST && is_all_strings(cells))
            header = cells;
        else if (cells != NULL)
            list_add(rows, cells);
    }
    printer p = string_printer(c->in);
    p.has_math = is_chosen(c, 2);
    p.is_falling = is_chosen(c, 3);
    if (c->in->flow == FLOW_NORMAL)
        print_table(&p, (table_format)format, header, rows);
    const bool written = finish_printing(c->in, c->where, &p, MAX_SOURCE_BYTES) &&
                         write_file(c, 0, &p.text, kinds[format]);
    text_clear(&p.text);
    return nothing_if(written);
}

static value *run_write_curves(const call *c) {
    size_t n = 0;
    OWNED_BLOCK const dyn_curve **curves = curves_argument(c, 1, &n);
    const size_t count = c->arguments[1]->kind == KIND_LIST ? c->arguments[1]->count : 1;
    const bool is_table =
        has_extension(c->arguments[0], ".csv") || has_extension(c->arguments[0], ".tsv");
    OWNED(text) lines = {0};
    for (size_t row = 0; curves != NULL && row < count && c->in->flow == FLOW_NORMAL; row++) {
        for (size_t k = 0;
             k < 2 * n - 4 && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where); k++) {
            text_integer(&lines, dyn_curve_coordinate(curves[row], k));
            text_add(&lines, k + 1 < 2 * n - 4 ? "," : "\n");
            if (lines.length > MAX_SOURCE_BYTES)
                fail_call(c, "the table would be longer than the limit of %d bytes",
                          MAX_SOURCE_BYTES);
        }
    }
    const bool written =
        c->in->flow == FLOW_NORMAL && write_file(c, 0, &lines, is_table ? ANY_FILE : OWN_CURVES);
    return nothing_if(written);
}

// clang-format off
static const builtin records[] = {
    {"read_curves", run_read_curves, KIND_LIST, {{"file", KIND_STRING}, TABLE_FORM},
     "The list of multicurves in a table with the reduced coordinates of one in each row, as "
     "MATLAB, NumPy or a spreadsheet writes it. A header may name the columns a1, ..., bk, in any "
     "order and among others.",
     "write_curves(\"one.csv\", [curve(1; 2)]); read_curves(\"one.csv\")", "[curve(1; 2)]"},
    {"write_curves", run_write_curves, KIND_NOTHING,
     {{"file", KIND_STRING}, {"Ls", KIND_CURVE | KIND_LIST}, OVERWRITE},
     "Writes multicurves on one disk as a table: one to a row, with commas and no header.",
     "write_curves(\"two.csv\", [curve(1; 2), curve(0; -1)])", ""},
    {"read_table", run_read_table, KIND_LIST,
     {{"file", KIND_STRING}, DECIMAL_MARK, TABLE_FORM},
     "A table as a list with a dictionary for each row, keyed by the header's names, or else by 1, "
     "2, and so on. A cell is an exact number, or else a string. The decimal mark, \".\" or \",\", is "
     "needed only if the file does not show it. Every reader takes `skip`, a number of lines to pass, and "
     "`encoding`, for a file that is not in UTF-8.",
     "write_table(\"t.csv\", [[\"n\", \"x\"], [3, 0.5]]); read_table(\"t.csv\")",
     "[dict([[\"n\", 3], [\"x\", 1/2]])]"},
    {"write_table", run_write_table, KIND_NOTHING,
     {{"file", KIND_STRING}, {"rows", KIND_LIST}, {"math", KIND_BOOLEAN, NAMED}, {"falling", KIND_BOOLEAN, NAMED},
      OVERWRITE},
     "Writes rows, which are lists or dictionaries, to a file whose name ends in .csv, .tsv, .tex or "
     ".md. The keys, or a first row of strings, make the header. With `math = true`, what a string has "
     "between two dollar signs is kept as TeX. `falling` is as for `latex`.",
     "write_table(\"t.tex\", [[\"braid\", \"writhe\"], [braid(1, -2), 0]])", ""},
    {"read_braids", run_read_braids, KIND_LIST,
     {{"file", KIND_STRING}, {"n", KIND_INTEGER, NAMED}, {"first", KIND_INTEGER, NAMED}, TABLE_FORM},
     "The list of braids in a file with one word on each line, in any form that `braid` reads, or in "
     "a table with a column named braid or word, and perhaps one named strands. The options are `braid`'s.",
     "write_table(\"b.csv\", [[\"word\"], [\"aB\"]]); read_braids(\"b.csv\")", "[braid(1, -2)]"},
    {"read_trajectories", run_read_trajectories, KIND_TRAJECTORIES,
     {{"file", KIND_STRING | KIND_LIST}, PATH_PARAMETERS, DECIMAL_MARK, TABLE_FORM},
     "The paths of particles in a table, a tracker's export, an xyz file or a LAMMPS dump, or in a list "
     "of such files. `particle`, `time`, `x` and `y` give a column by its name or its number from 1, "
     "and in a wide table `x` and `y` are lists. `span = [t0, t1]` keeps that time, and the particles "
     "that last through it. `dates` is \"dmy\", \"mdy\", \"ymd\", \"none\" or a format such as \"%Y%j\". "
     "`period` unwraps x, or both as `[px, py]`. A straight line may cross `bridge` missing samples, 5 "
     "by default, and a point counts as missing below `likelihood`, 0.6 by default. `explain(T)` tells "
     "what was read.",
     "write_table(\"p.csv\", [[0, 0, 0, 1, 0.5], [1, 1, 0, 0, 0.5]]); braid(read_trajectories(\"p.csv\"))",
     "braid(1)"},
    {NULL},
};
// clang-format on

const builtin_group table_builtins = {"Tables", records};
