#include "lang/runtime/room.h"

enum { BYTES_PER_WORK = 16 };

static size_t integer_bytes(mpz_srcptr x) {
    return mpz_size(x) * sizeof(mp_limb_t);
}

size_t operand_bytes(const interpreter *in, const value *v) {
    if (value_is(v, KINDS_EXACT))
        return integer_bytes(mpq_numref(v->number)) + integer_bytes(mpq_denref(v->number));
    if (v->kind == KIND_REAL)
        return max_size(in->digits, (size_t)interval_precision(v->real) / 4);
    return v->kind == KIND_STRING ? v->string.length / 4 : 0;
}

bool room_to_work(interpreter *in, span where, size_t bytes) {
    enum { SLIGHT = 1 << 10, WORKING_COPIES = 12 };
    return bytes < SLIGHT ||
           (succeeded(in, where, need_memory(WORKING_COPIES, bytes)) &&
            succeeded(in, where, monitor_step(&in->monitor, bytes, PROGRESS_UNKNOWN)));
}

value *counted_as_work(interpreter *in, value *made) {
    if (made == NULL)
        return NULL;
    size_t bytes = operand_bytes(in, made);
    if (made->kind == KIND_CURVE)
        bytes = 2 * made->curve->n * (sizeof(mpz_t) + integer_bytes(&made->curve->b[0]));
    else if (made->kind == KIND_STRING)
        bytes = made->string.length;
    else if (value_is(made, KINDS_COLLECTION))
        bytes = made->count * sizeof(value);
    else if (made->kind == KIND_BRAID && made->braid->kind == BRAID_LETTERS)
        bytes = made->braid->written * sizeof(int32_t);
    monitor_count(&in->monitor, bytes / BYTES_PER_WORK);
    return made;
}
