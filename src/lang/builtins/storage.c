/* Scripts, sessions and tables in files. */
#include <string.h>

#include "lang/builtins/arguments.h"
#include "lang/eval/run.h"
#include "lang/files/session.h"
#include "lang/files/table.h"
#include "lang/files/writing.h"

/* The file in the working folder, or failing that the one beside the running script. */
static source *find_file(const interpreter *in, const char *path) {
    source *file = source_from_file(path, &in->stop);
    const char *slash = in->source->name.length == 0 ? NULL : strrchr(in->source->name.bytes, '/');
    if (file->problem == NULL || file->text.length > 0 || slash == NULL || *path == '/')
        return file;
    text beside = {0};
    text_printf(&beside, "%.*s/%s", (int)(slash - in->source->name.bytes), in->source->name.bytes,
                path);
    source *neighbour = source_from_file(beside.bytes, &in->stop);
    text_clear(&beside);
    const bool found = neighbour->problem == NULL;
    source_release(found ? file : neighbour);
    return found ? neighbour : file;
}

static source *read_argument(const call *c) {
    const char *path = path_argument(c, 0);
    source *file = path == NULL ? NULL : find_file(c->in, path);
    if (file == NULL || (keep_going(c->in, c->where) && file->problem == NULL))
        return file;
    if (c->in->flow == FLOW_NORMAL)
        fail_argument(c, 0, "cannot read %s: %s", brief(c->arguments[0]).words, file->problem);
    source_release(file);
    return NULL;
}

static value *run_load(const call *c) {
    interpreter *in = c->in;
    if (in->load_depth == MAX_LOAD_DEPTH)
        return fail_call(c, "loads are nested more than %d deep; does a file load itself?",
                         MAX_LOAD_DEPTH);
    source *script = read_argument(c);
    if (script == NULL)
        return NULL;
    in->load_depth++;
    run_source(in, script);
    in->load_depth--;
    note_caller(in, c->where, "loaded from here");
    source_release(script);
    return nothing_if(in->flow == FLOW_NORMAL);
}

static value *run_save(const call *c) {
    text session = {0};
    const bool saved = session_text(&session, c->in, c->where) && write_file(c, 0, &session);
    text_clear(&session);
    return nothing_if(saved);
}

static value *run_read_curves(const call *c) {
    source *table = read_argument(c);
    if (table == NULL)
        return NULL;
    value *curves = read_table(c->in, table);
    note_caller(c->in, c->where, "read from here");
    source_release(table);
    return curves;
}

static value *run_write_curves(const call *c) {
    size_t n = 0;
    const dyn_curve **curves = curves_argument(c, 1, &n);
    const size_t count = c->arguments[1]->kind == KIND_LIST ? c->arguments[1]->count : 1;
    text table = {0};
    for (size_t row = 0; curves != NULL && row < count && c->in->flow == FLOW_NORMAL; row++) {
        for (size_t k = 0;
             k < 2 * n - 4 && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where); k++) {
            text_integer(&table, dyn_curve_coordinate(curves[row], k));
            text_add(&table, k + 1 < 2 * n - 4 ? "," : "\n");
            if (table.length > MAX_SOURCE_BYTES)
                fail_call(c, "the table would be longer than the limit of %d bytes",
                          MAX_SOURCE_BYTES);
        }
    }
    const bool written = c->in->flow == FLOW_NORMAL && write_file(c, 0, &table);
    text_clear(&table);
    memory_free(curves);
    return nothing_if(written);
}

// clang-format off
static const builtin table[] = {
    {"load", run_load, {{"file", KIND_STRING}},
     "Runs a script or a saved session, whose variables and functions become yours. A relative "
     "name is looked for in the working folder, and then beside the script that asks.",
     "x = 1; save(\"work.dyn\"); x = 2; load(\"work.dyn\"); x", "1"},
    {"save", run_save, {{"file", KIND_STRING}},
     "Writes your variables and functions as a script that `load` restores exactly.",
     "L = curve(1, -1; 0, 2); save(\"work.dyn\")", ""},
    {"read_curves", run_read_curves, {{"file", KIND_STRING}},
     "The list of multicurves in a table with the reduced coordinates of one in each row, as "
     "MATLAB, NumPy or a spreadsheet writes it.",
     "write_curves(\"one.csv\", [curve(1; 2)]); read_curves(\"one.csv\")", "[curve(1; 2)]"},
    {"write_curves", run_write_curves, {{"file", KIND_STRING}, {"Ls", KIND_CURVE | KIND_LIST}},
     "Writes multicurves on one disk as a table: one to a row, with commas and no header.",
     "write_curves(\"two.csv\", [curve(1; 2), curve(0; -1)])", ""},
    {NULL},
};
// clang-format on

const builtin_group storage_builtins = {"Files", table};
