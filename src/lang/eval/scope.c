#include "lang/eval/scope.h"

static bool is_local(const interpreter *in, const name *n) {
    return n->local != NULL && n->frame == in->frame;
}

value *scope_get(const interpreter *in, const name *n) {
    return is_local(in, n) ? n->local : n->global;
}

void scope_bind(interpreter *in, name *n, value *v) {
    in->hidden =
        memory_reserve(in->hidden, &in->hidden_capacity, in->hidden_count + 1, sizeof *in->hidden);
    in->hidden[in->hidden_count++] = (hidden_binding){n, n->local, n->frame};
    n->local = v;
    n->frame = in->frame;
}

value **scope_slot(interpreter *in, name *n) {
    if (is_local(in, n))
        return &n->local;
    if (in->frame == 0)
        return &n->global;
    scope_bind(in, n, n->global == NULL ? NULL : value_retain(n->global));
    return &n->local;
}

void scope_set(interpreter *in, name *n, value *v) {
    value **slot = scope_slot(in, n);
    value_release(*slot);
    *slot = v;
}

void scope_unwind(interpreter *in, size_t mark) {
    while (in->hidden_count > mark) {
        const hidden_binding *old = &in->hidden[--in->hidden_count];
        value_release(old->name->local);
        old->name->local = old->local;
        old->name->frame = old->frame;
    }
}
