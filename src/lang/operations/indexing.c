#include "lang/operations/indexing.h"

#include <string.h>

#include "lang/operations/compare.h"
#include "lang/operations/lists.h"
#include "lang/runtime/output.h"
#include "lang/runtime/room.h"

size_t length_of(const value *x) {
    if (x->kind == KIND_TRAJECTORIES)
        return x->paths.count;
    return x->kind == KIND_STRING ? x->characters : x->count;
}

static bool fail_range(interpreter *in, span where, const value *x, mpz_srcptr index) {
    const bool is_string = x->kind == KIND_STRING;
    if (x->kind == KIND_TRAJECTORIES)
        return fail(in, where, "there is no sample %s: samples count from 1, and there are %zu",
                    brief_integer(index).words, length_of(x));
    return fail(in, where, "there is no %s %s: %s count from 1, and this one has %zu",
                is_string ? "character" : "item", brief_integer(index).words,
                is_string ? "strings" : "lists", length_of(x));
}

static bool fail_kind(interpreter *in, span where, const value *x) {
    static const struct {
        value_kind kind;
        const char *advice;
    } advice[] = {{KIND_BRAID, "; word(b) lists its letters"},
                  {KIND_CURVE, "; coords(L) lists its coordinates"},
                  {KIND_SET, "; list(s) lists its items"},
                  {KIND_FUNCTION, "; a call needs round brackets"},
                  {KIND_NOTHING, ""}};
    size_t k = 0;
    while (k + 1 < COUNT_OF(advice) && advice[k].kind != x->kind)
        k++;
    return fail(in, where, "only a list, a string or a dictionary can be indexed, but this is %s%s",
                kinds_phrase(x->kind).words, advice[k].advice);
}

bool find_spot(interpreter *in, index_places where, const value *x, const value *index,
               bool may_be_new, spot *found) {
    if (x->kind == KIND_DICT)
        return look_up(in, where.index, x, index, found) &&
               (may_be_new || found->index < x->count ||
                fail(in, where.index, "there is no key %s; this dictionary has %s",
                     brief(index).words, brief(x->keys).words));
    if (!value_is(x, KINDS_SEQUENCE))
        return fail_kind(in, where.whole, x);
    if (index->kind != KIND_INTEGER)
        return fail(in, where.index, "an index must be an integer, but this is %s",
                    kinds_phrase(index->kind).words);
    mpz_srcptr k = integer_of(index);
    if (mpz_sgn(k) == 0 || mpz_cmpabs_ui(k, length_of(x)) > 0)
        return fail_range(in, where.index, x, k);
    found->index = mpz_sgn(k) > 0 ? mpz_get_ui(k) - 1 : length_of(x) - mpz_get_ui(k);
    return true;
}

static const char *skip_characters(const value *string, const char *at, size_t count) {
    if (string->characters == string->string.length)
        return at + count;
    for (; count > 0; count--)
        at += character_bytes(*at);
    return at;
}

static value *run_of(const value *x, size_t first, size_t count) {
    if (x->kind == KIND_LIST)
        return list_of_items(x->items + first, count);
    if (x->kind == KIND_TRAJECTORIES)
        return value_trajectories((trajectories){x->paths.table, x->paths.first + first, count});
    const char *start = skip_characters(x, x->string.bytes, first);
    return value_substring(start, (size_t)(skip_characters(x, start, count) - start));
}

value *sample_at(trajectories paths, size_t k) {
    value *items = list_new(column_count(paths.table));
    for (size_t index = 0; index < column_count(paths.table); index++)
        list_add(items, sample_item(paths, k, index));
    return items;
}

static value *one_item(interpreter *in, index_places where, const value *x, const value *index) {
    spot found = {0};
    if (!find_spot(in, where, x, index, false, &found))
        return NULL;
    if (x->kind == KIND_TRAJECTORIES)
        return sample_at(x->paths, found.index);
    return x->kind == KIND_STRING ? run_of(x, found.index, 1) : value_retain(x->items[found.index]);
}

value *item_at(interpreter *in, index_places where, const value *x, const value *index) {
    if (index->kind != KIND_LIST || !value_is(x, KINDS_SEQUENCE))
        return one_item(in, where, x, index);
    value *picked = list_new(index->count);
    for (size_t k = 0; k < index->count && in->flow == FLOW_NORMAL && keep_going(in, where.index);
         k++)
        list_append(in, where.index, picked, one_item(in, where, x, index->items[k]));
    if (x->kind != KIND_STRING)
        return unless_failed(in, picked);
    printer p = string_printer(in);
    for (size_t k = 0; k < picked->count; k++)
        print_bare(&p, picked->items[k]);
    value_release(picked);
    return printed_string(in, where.index, &p);
}

bool fail_backwards(interpreter *in, span where, mpz_srcptr first, mpz_srcptr last, bool is_slice) {
    return fail(in, where,
                is_slice ? "this slice runs backwards; write reverse(xs[%s..%s])%s"
                         : "this range runs backwards; write reverse(%s..%s)%s",
                brief_integer(last).words, brief_integer(first).words,
                ", or if j..k may be empty, j..max(k, j - 1)");
}

/* xs[j..-k] drops items from both ends, and is empty if that leaves none. */
value *slice_of(interpreter *in, index_places where, const value *x, mpz_srcptr first,
                mpz_srcptr last) {
    const long length = (long)length_of(x);
    long ends[2];
    for (size_t k = 0; k < 2; k++) {
        mpz_srcptr end = k == 0 ? first : last;
        ends[k] = mpz_cmpabs_ui(end, (size_t)length + 1) > 0 ? mpz_sgn(end) * (length + 2)
                                                             : mpz_get_si(end);
        ends[k] += ends[k] < 0 ? length + 1 : 0;
    }
    if (ends[0] > ends[1] + 1 && !(mpz_sgn(first) > 0 && mpz_sgn(last) < 0)) {
        fail_backwards(in, where.index, first, last, true);
        return NULL;
    }
    if (ends[0] > ends[1])
        return x->kind == KIND_TRAJECTORIES
                   ? fail(in, where.index, "this range is empty, and trajectories need a sample")
                   : run_of(x, 0, 0);
    if (ends[0] < 1 || ends[1] > length) {
        fail_range(in, where.index, x, ends[0] < 1 ? first : last);
        return NULL;
    }
    const size_t count = (size_t)(ends[1] - ends[0] + 1);
    if (x->kind != KIND_TRAJECTORIES &&
        !succeeded(in, where.whole, need_memory(count, sizeof(value *))))
        return NULL;
    return counted_as_work(in, run_of(x, (size_t)ends[0] - 1, count));
}

bool find_member(interpreter *in, span where, const value *member, const value *whole,
                 bool *found) {
    if (whole->kind == KIND_STRING && member->kind == KIND_STRING) {
        *found = strstr(whole->string.bytes, member->string.bytes) != NULL;
        return true;
    }
    if (whole->kind == KIND_LIST)
        return find_among(in, where, member, whole->items, whole->count, found);
    if (!value_is(whole, KIND_SET | KIND_DICT))
        return fail(in, where,
                    "'in' looks in a list, a set or a dictionary, or for a string in a "
                    "string, but this is %s in %s",
                    kinds_phrase(member->kind).words, kinds_phrase(whole->kind).words);
    spot at = {0};
    const bool known = look_up(in, where, whole, member, &at);
    *found = at.index < whole->count;
    return known;
}
