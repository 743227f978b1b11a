#include "lang/eval/lists.h"

#include "lang/operations/indexing.h"

static bool add_evaluated(interpreter *in, value *list, const node *expression) {
    return list_append(in, expression->where, list, evaluate_value(in, expression));
}

value *evaluate_list(interpreter *in, const node *list) {
    value *result = list_new(list->count);
    for (size_t k = 0; k < list->count && in->flow == FLOW_NORMAL && keep_going(in, list->where);
         k++)
        add_evaluated(in, result, list->children[k]);
    return unless_failed(in, result);
}

static bool evaluate_end(interpreter *in, const node *expression, operand *end) {
    *end = evaluate(in, expression);
    long small = 0;
    if (end->boxed != NULL && operand_as_long(*end, &small)) {
        operand_release(*end);
        *end = operand_small(small);
    }
    return end->boxed != NULL &&
           (end->boxed->kind == KIND_INTEGER ||
            fail(in, expression->where, "a range runs between integers, but this is %s",
                 kinds_phrase(end->boxed->kind).words));
}

static bool start_range(iterator *it, interpreter *in, const node *range) {
    if (!evaluate_end(in, range->children[0], &it->next) ||
        !evaluate_end(in, range->children[1], &it->last))
        return false;
    if (!is_unboxed(it->next) || !is_unboxed(it->last) || it->last.small == LONG_MAX) {
        it->next = operand_of(operand_boxed(it->next));
        it->last = operand_of(operand_boxed(it->last));
    }
    return true;
}

/* 1..0 is the empty range that loops need, but 3..1 may be meant to count down. */
static bool runs_forwards(const iterator *range, interpreter *in, span where) {
    if (is_unboxed(range->next) && range->next.small <= range->last.small + 1)
        return true;
    OWNED(value) *first = operand_boxed(operand_retain(range->next)),
                 *last = operand_boxed(operand_retain(range->last));
    INTEGERS(drop);
    mpz_sub(drop, integer_of(first), integer_of(last));
    return mpz_cmp_ui(drop, 1) <= 0 ||
           fail_backwards(in, where, integer_of(first), integer_of(last), false);
}

static value *evaluate_for_items(interpreter *in, const node *expression) {
    OWNED(value) *x = evaluate_value(in, expression);
    return x != NULL && x->kind == KIND_MATRIX ? value_retain(x->rows) : HAND_OVER(x);
}

bool iterator_init(iterator *it, interpreter *in, const node *expression) {
    *it = (iterator){0};
    if (expression->kind == NODE_RANGE)
        return start_range(it, in, expression) && runs_forwards(it, in, expression->where);
    it->list = evaluate_for_items(in, expression);
    return it->list != NULL && (value_is(it->list, KINDS_COLLECTION | KINDS_SEQUENCE) ||
                                fail(in, expression->where,
                                     "for needs a list, a range such as 1..n, a set, a dictionary "
                                     "or a string, but this is %s",
                                     kinds_phrase(it->list->kind).words));
}

static value *next_character(iterator *it) {
    const char *at = it->list->string.bytes + it->position;
    it->position += *at == '\0' ? 0 : character_bytes(*at);
    return *at == '\0' ? NULL : value_substring(at, character_bytes(*at));
}

operand iterator_next(iterator *it) {
    if (is_unboxed(it->next))
        return it->next.small <= it->last.small ? operand_small(it->next.small++) : NO_OPERAND;
    if (it->list != NULL && it->list->kind == KIND_STRING)
        return operand_of(next_character(it));
    if (it->list != NULL && it->list->kind == KIND_TRAJECTORIES)
        return operand_of(it->position < it->list->paths.count
                              ? sample_at(it->list->paths, it->position++)
                              : NULL);
    if (it->list != NULL)
        return operand_of(it->position < it->list->count
                              ? value_retain(members_of(it->list)->items[it->position++])
                              : NULL);
    const operand item = it->next;
    if (mpz_cmp(integer_of(item.boxed), integer_of(it->last.boxed)) > 0)
        return NO_OPERAND;
    mpz_t next;
    mpz_init(next);
    mpz_add_ui(next, integer_of(item.boxed), 1);
    it->next.boxed = value_take_integer(next);
    return item;
}

void iterator_clear(iterator *it) {
    value_release(it->list);
    operand_release(it->next);
    operand_release(it->last);
}

/* SIZE_MAX if there are no fewer. */
static size_t items_left(const iterator *range) {
    if (is_unboxed(range->next))
        return range->next.small > range->last.small
                   ? 0
                   : (unsigned long)range->last.small - (unsigned long)range->next.small + 1;
    mpz_t count;
    mpz_init(count);
    mpz_sub(count, integer_of(range->last.boxed), integer_of(range->next.boxed));
    mpz_add_ui(count, count, 1);
    const size_t left = mpz_fits_ulong_p(count) ? mpz_get_ui(count) : SIZE_MAX;
    const bool empty = mpz_sgn(count) <= 0;
    mpz_clear(count);
    return empty ? 0 : left;
}

value *evaluate_range(interpreter *in, const node *range) {
    iterator it;
    value *list = NULL;
    if (iterator_init(&it, in, range) && list_length_allowed(in, range->where, items_left(&it))) {
        list = list_new(items_left(&it));
        for (operand item; keep_going(in, range->where) && (item = iterator_next(&it)).boxed;)
            list_add(list, operand_boxed(item));
    }
    iterator_clear(&it);
    return unless_failed(in, list);
}

/* Adds the items that the clauses from number k on give. */
static bool run_clauses(interpreter *in, value *list, const node *comprehension, size_t k) {
    if (k == comprehension->count)
        return add_evaluated(in, list, comprehension->children[0]);
    const node *clause = comprehension->children[k];
    if (!stack_has_room(in, clause->where, 0))
        return false;
    bool wanted = false;
    if (clause->kind != NODE_FOR)
        return evaluate_condition(in, clause, &wanted) &&
               (!wanted || run_clauses(in, list, comprehension, k + 1));
    iterator it;
    bool going = iterator_init(&it, in, clause->children[1]) &&
                 (it.list != NULL || k + 1 < comprehension->count ||
                  length_in_limit(in, comprehension->where, items_left(&it)));
    for (operand item; going && (item = iterator_next(&it)).boxed != NULL;)
        going = assign(in, clause->children[0], item) && keep_going(in, comprehension->where) &&
                run_clauses(in, list, comprehension, k + 1);
    iterator_clear(&it);
    return going;
}

value *evaluate_comprehension(interpreter *in, const node *comprehension) {
    value *list = list_new(0);
    run_clauses(in, list, comprehension, 1);
    return unless_failed(in, list);
}

static value *evaluate_slice(interpreter *in, index_places where, const value *x,
                             const node *range) {
    iterator ends = {0};
    value *slice = NULL;
    if (start_range(&ends, in, range)) {
        ends.next = operand_of(operand_boxed(ends.next));
        ends.last = operand_of(operand_boxed(ends.last));
        slice = slice_of(in, where, x, integer_of(ends.next.boxed), integer_of(ends.last.boxed));
    }
    iterator_clear(&ends);
    return slice;
}

static value *evaluate_item(interpreter *in, index_places where, const value *x,
                            const node *index) {
    const operand k = evaluate(in, index);
    if (is_unboxed(k) && x->kind == KIND_LIST && k.small > 0 && (size_t)k.small <= x->count)
        return value_retain(x->items[k.small - 1]);
    value *key = operand_boxed(k);
    value *item = key == NULL ? NULL : item_at(in, where, x, key);
    value_release(key);
    return item;
}

value *evaluate_index(interpreter *in, const node *indexing) {
    const node *index = indexing->children[1];
    const index_places where = {indexing->children[0]->where, index->where};
    value *x = evaluate_for_items(in, indexing->children[0]);
    if (x == NULL)
        return NULL;
    value *item = index->kind == NODE_RANGE && value_is(x, KINDS_SEQUENCE)
                      ? evaluate_slice(in, where, x, index)
                      : evaluate_item(in, where, x, index);
    value_release(x);
    return item;
}
