/* Lists, sets and dictionaries. */
#include <string.h>

#include "lang/eval/evaluate.h"
#include "lang/operations/compare.h"
#include "lang/operations/indexing.h"
#include "lang/operations/lists.h"

static value *samples_as_list(const call *c, trajectories paths) {
    value *list = list_new(0);
    for (size_t k = 0; k < paths.count && c->in->flow == FLOW_NORMAL; k++)
        if (call_succeeded(c, monitor_step(&c->in->monitor, 16 * column_count(paths.table),
                                           (double)k / (double)paths.count)))
            list_append(c->in, c->where, list, sample_at(paths, k));
    return unless_failed(c->in, list);
}

/* What a loop over it would give. */
static value *as_list(const call *c, const value *x) {
    if (value_is(x, KIND_LIST | KIND_MATRIX))
        return value_retain(rows_or_itself(x));
    if (x->kind == KIND_TRAJECTORIES)
        return samples_as_list(c, x->paths);
    if (x->kind != KIND_STRING)
        return list_of_items(members_of(x)->items, x->count);
    if (!list_length_allowed(c->in, c->where, x->characters))
        return NULL;
    value *list = list_new(x->characters);
    for (const char *at = x->string.bytes; *at != '\0' && keep_going(c->in, c->where);
         at += character_bytes(*at))
        list_add(list, value_substring(at, character_bytes(*at)));
    return unless_failed(c->in, list);
}

static value *run_list(const call *c) {
    return as_list(c, c->arguments[0]);
}

static value *run_set(const call *c) {
    if (c->count == 0)
        return set_new();
    const value *x = c->arguments[0];
    OWNED(value) *collection = x->kind == KIND_STRING ? as_list(c, x) : value_retain(x);
    return collection == NULL ? NULL : set_of(c->in, argument_place(c, 0), collection);
}

static value *run_intersect(const call *c) {
    OWNED(value) *set = set_of(c->in, argument_place(c, 0), c->arguments[0]);
    return set == NULL ? NULL : common_part(c->in, c->where, set, c->arguments[1]);
}

static value *run_dict(const call *c) {
    value *dict = dict_new();
    const size_t count = c->count == 0 ? 0 : c->arguments[0]->count;
    for (size_t k = 0; k < count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where);
         k++) {
        const value *pair = c->arguments[0]->items[k];
        if (pair->kind != KIND_LIST || pair->count != 2)
            fail_argument(c, 0, "each item must be a pair [key, value], but item %zu is %s", k + 1,
                          brief(pair).words);
        else
            dict_insert(c->in, argument_place(c, 0), dict, pair->items[0], pair->items[1]);
    }
    return unless_failed(c->in, dict);
}

static value *run_values(const call *c) {
    return list_of_items(c->arguments[0]->items, c->arguments[0]->count);
}

static value *run_items(const call *c) {
    const value *dict = c->arguments[0];
    value *pairs = list_new(dict->count);
    for (size_t k = 0; k < dict->count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where);
         k++)
        list_append(c->in, c->where, pairs,
                    list_pair(value_retain(dict->keys->items[k]), value_retain(dict->items[k])));
    return unless_failed(c->in, pairs);
}

/* For f(xs) and f(xs, g): item k, or g of it. */
static value *key_of(const call *c, size_t k) {
    value *item = c->arguments[0]->items[k];
    if (!keep_going(c->in, c->where))
        return NULL;
    return c->count == 1 ? value_retain(item)
                         : apply_function(c->in, argument_place(c, 1), c->arguments[1], item);
}

/* A merge sort of positions, which unlike qsort is stable and can stop. */
static void sort_positions(const call *c, value *const *keys, uint32_t *order, uint32_t *spare,
                           size_t count) {
    if (count < 2)
        return;
    const size_t half = count / 2;
    sort_positions(c, keys, order, spare, half);
    sort_positions(c, keys, order + half, spare, count - half);
    memcpy(spare, order, half * sizeof *order);
    for (size_t left = 0, right = half;
         left < half && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where);) {
        uint32_t *next = &order[left + right - half];
        *next =
            right < count && sorts_before(c->in, c->where, keys[order[right]], keys[spare[left]])
                ? order[right++]
                : spare[left++];
    }
}

static value *run_sort(const call *c) {
    const value *list = c->arguments[0];
    if (!call_succeeded(c, need_memory(list->count, 3 * sizeof(value *))))
        return NULL;
    OWNED(value) *keys = list_new(list->count);
    OWNED_BLOCK uint32_t *order = memory_new(list->count + list->count / 2, sizeof *order);
    for (uint32_t k = 0; k < list->count && list_append(c->in, c->where, keys, key_of(c, k)); k++)
        order[k] = k;
    if (c->in->flow == FLOW_NORMAL)
        sort_positions(c, keys->items, order, order + list->count, list->count);
    value *sorted = list_new(list->count);
    for (size_t k = 0; k < list->count && c->in->flow == FLOW_NORMAL; k++)
        list_add(sorted, value_retain(list->items[order[k]]));
    return unless_failed(c->in, sorted);
}

static value *run_unique(const call *c) {
    const value *list = c->arguments[0];
    OWNED(value) *seen = set_new();
    value *firsts = list_new(0);
    for (size_t k = 0; k < list->count && c->in->flow == FLOW_NORMAL; k++) {
        OWNED(value) *key = key_of(c, k);
        if (key != NULL && set_insert(c->in, c->where, seen, key) && seen->count > firsts->count)
            list_add(firsts, value_retain(list->items[k]));
    }
    return unless_failed(c->in, firsts);
}

/* Gives `sought` if some item is, and otherwise its opposite. */
static value *look_for(const call *c, bool sought) {
    for (size_t k = 0; k < c->arguments[0]->count; k++) {
        value *truth = key_of(c, k);
        if (truth == value_boolean(!sought))
            continue;
        if (truth != NULL && truth->kind != KIND_BOOLEAN)
            fail_call(c, "expected true or false, but item %zu gives %s", k + 1,
                      kinds_phrase(truth->kind).words);
        return unless_failed(c->in, truth);
    }
    return value_boolean(!sought);
}

static value *run_any(const call *c) {
    return look_for(c, true);
}

static value *run_all(const call *c) {
    return look_for(c, false);
}

// clang-format off
#define LIST_AND_FUNCTION {{"xs", KIND_LIST}, {"f", KIND_FUNCTION, OPTIONAL}}

static const builtin table[] = {
    {"sort", run_sort, KIND_LIST, LIST_AND_FUNCTION,
     "The items in increasing order, or in the order of `f(x)`. Those that tie keep their order, and "
     "so do reals that agree to all their digits. Lists compare item by item.",
     "sort([3, -1, -2], abs)", "[-1, -2, 3]"},
    {"unique", run_unique, KIND_LIST, LIST_AND_FUNCTION,
     "The first of each group of items that are equal, or that have equal `f(x)`.",
     "unique([braid(1, 2, 1), braid(2, 1, 2), braid(1)])", "[braid(1, 2, 1), braid(1)]"},
    {"any", run_any, KIND_BOOLEAN, LIST_AND_FUNCTION,
     "Whether some item is true, or some `f(x)` is.",
     "any(1..5, k -> k^2 == 16)", "true"},
    {"all", run_all, KIND_BOOLEAN, LIST_AND_FUNCTION,
     "Whether every item is true, or every `f(x)` is.",
     "all([k > 0 for k in 0..5])", "false"},
    {"list", run_list, KIND_LIST, {{"xs", KINDS_COLLECTION | KINDS_SEQUENCE | KIND_MATRIX}},
     "The items of a set, the keys of a dictionary, the characters of a string or the samples of "
     "trajectories, as a list.",
     "list(set([2, 1, 2]))", "[2, 1]"},
    {"set", run_set, KIND_SET, {{"xs", KINDS_COLLECTION | KIND_STRING, OPTIONAL}},
     "The set of these items, in the order in which they first come. Braids that are equal in the "
     "group are one item. `s + t` is a union, `s - t` a difference, and `x in s` a quick test.",
     "set([1, 2, 1]) + set([3]) - set([2])", "set([1, 3])"},
    {"intersect", run_intersect, KIND_SET, {{"s", KINDS_COLLECTION}, {"t", KINDS_COLLECTION}},
     "The set of those items of s that are also in t.",
     "intersect(set(1..4), set(3..9))", "set([3, 4])"},
    {"dict", run_dict, KIND_DICT, {{"pairs", KIND_LIST, OPTIONAL}},
     "The dictionary with these pairs `[key, value]`. `d[k]` is a value, `d[k] = v` sets one, and "
     "`k in d` looks for a key. `d + e` merges two, and `d - [k]` leaves out a key.",
     "d = dict([[\"a\", 1]]); d[curve(0; 1)] = 2; d", "dict([[\"a\", 1], [curve(0; 1), 2]])"},
    {"keys", run_list, KIND_LIST, {{"d", KIND_DICT}},
     "The list of a dictionary's keys, in the order in which they were added.",
     "keys(dict([[\"a\", 1], [\"b\", 2]]))", "[\"a\", \"b\"]"},
    {"values", run_values, KIND_LIST, {{"d", KIND_DICT}},
     "The list of a dictionary's values.",
     "values(dict([[\"a\", 1], [\"b\", 2]]))", "[1, 2]"},
    {"items", run_items, KIND_LIST, {{"d", KIND_DICT}},
     "The list of a dictionary's pairs `[key, value]`.",
     "for [k, v] in items(dict([[\"a\", 1]])) { print(k, v) }", "a 1"},
    {NULL},
};
// clang-format on

const builtin_group collection_builtins = {"Lists", table};
