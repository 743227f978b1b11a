/* Scripts and sessions in files. */
#include "lang/eval/run.h"
#include "lang/files/reading.h"
#include "lang/files/session.h"
#include "lang/files/writing.h"

static value *run_load(const call *c) {
    interpreter *in = c->in;
    if (in->load_depth == MAX_LOAD_DEPTH)
        return fail_call(c, "loads are nested more than %d deep; does a file load itself?",
                         MAX_LOAD_DEPTH);
    source *script = read_argument(c, FILE_PLAIN);
    if (script == NULL)
        return NULL;
    in->load_depth++;
    run_source(in, script, false);
    in->load_depth--;
    note_caller(in, c->where, "loaded from here");
    source_release(script);
    return nothing_if(in->flow == FLOW_NORMAL);
}

static value *run_save(const call *c) {
    OWNED(text) session = {0};
    const bool saved =
        session_text(&session, c->in, c->where, NULL) && write_file(c, 0, &session, OWN_SESSION);
    return nothing_if(saved);
}

// clang-format off
static const builtin table[] = {
    {"load", run_load, 0, {{"file", KIND_STRING}, ENCODING},
     "Runs a script or a saved session, whose variables and functions become yours. A relative "
     "name is looked for in the working folder, and then beside the script that asks. "
     "The file is in UTF-8, unless `encoding` names another, such as \"CP1252\" or \"UTF-16\".",
     "x = 1; save(\"work.dyn\"); x = 2; load(\"work.dyn\"); x", "1",
     BUILTIN_STATEFUL},
    {"save", run_save, KIND_NOTHING, {{"file", KIND_STRING}, OVERWRITE},
     "Writes your variables and functions as a script that `load` restores exactly. It replaces no "
     "file but a saved session, unless `overwrite = true`.",
     "L = curve(1, -1; 0, 2); save(\"work.dyn\")", "",
     BUILTIN_STATEFUL},
    {NULL},
};
// clang-format on

const builtin_group storage_builtins = {"Files", table};
