#include "lang/files/tables.h"

#include "lang/operations/lists.h"

static void on_error(void *in, span where, const char *words) {
    fail(in, where, "%s", words);
}

static void on_warning(void *in, span where, const char *words) {
    warn(in, where, "%s", words);
}

static void on_bad_status(void *in, span where, dyn_status status) {
    fail_status(in, where, status);
}

read_context context_for(interpreter *in) {
    return (read_context){in->source, &in->monitor, &in->stop,    in,
                          on_error,   on_warning,   on_bad_status};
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

value *read_curves(interpreter *in) {
    read_context context = context_for(in);
    collector curves = {in, list_new(0)};
    read_curve_list(&context, take_curve, &curves);
    return unless_failed(in, curves.list);
}

value *read_braids(interpreter *in, word_hints hints) {
    read_context context = context_for(in);
    collector braids = {in, list_new(0)};
    read_braid_list(&context, hints, take_braid, &braids);
    return unless_failed(in, braids.list);
}
