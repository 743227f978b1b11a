#include "lang/files/tables.h"

#include "formats/tables/numbers.h"
#include "lang/operations/lists.h"

static void on_error(void *in, span where, const char *words) {
    fail(in, where, "%s", words);
}

static void on_bad_status(void *in, span where, dyn_status status) {
    fail_status(in, where, status);
}

read_context context_for(interpreter *in, span call) {
    return (read_context){in->source, &in->monitor, &in->stop, in, on_error, on_bad_status, call};
}

read_context context_of_call(const call *c) {
    read_context context = context_for(c->in, c->where);
    const value *skip = named_argument(c, "skip"), *mark = named_argument(c, "mark");
    context.has_skip = skip != NULL;
    if (skip != NULL && !mpz_fits_uint_p(integer_of(skip)))
        fail_at(&context, c->where, "skip is a number of lines, from 0");
    context.skipped_lines = skip == NULL ? 0 : mpz_get_ui(integer_of(skip));
    if (mark != NULL && (mark->string.length != 1 || !is_only(cell_of(mark->string.bytes), ".,")))
        fail_at(&context, c->where, "the decimal mark is \".\" or \",\"");
    context.mark = mark == NULL ? 0 : *mark->string.bytes == '.' ? WITH_POINT : WITH_COMMA;
    return context;
}

typedef struct {
    interpreter *in;
    value *list;
} collector;

static bool take_curve(void *data, span where, dyn_curve *curve) {
    const collector *c = data;
    return list_append(c->in, where, c->list, value_take_curve(curve));
}

static bool take_braid(void *data, span where, dyn_braid *braid, size_t strands) {
    const collector *c = data;
    return list_append(c->in, where, c->list, value_take_braid(braid, strands));
}

static value *finish_list(collector all, const char *items) {
    if (all.in->flow == FLOW_NORMAL && all.list->count == 0)
        warn(all.in, (span){0, 0}, "this file has no %s", items);
    return unless_failed(all.in, all.list);
}

value *read_curves(read_context *context) {
    collector curves = {context->data, list_new(0)};
    /* write_curves may have written just this, so it cannot be refused. */
    if (read_curve_list(context, take_curve, &curves) && !context->has_skip)
        warn(curves.in, (span){0, 0},
             "this row is read as a multicurve; if it is pandas' numbers for the columns, give "
             "skip = 1");
    return finish_list(curves, "rows of numbers");
}

value *read_braids(read_context *context, word_hints hints) {
    collector braids = {context->data, list_new(0)};
    read_braid_list(context, hints, take_braid, &braids);
    return finish_list(braids, "braids");
}
