#include "lang/eval/lists.h"

#include "lang/eval/evaluate.h"
#include "lang/eval/scope.h"

bool length_in_limit(interpreter *in, span where, size_t count) {
    return count <= MAX_LIST_LENGTH ||
           fail(in, where, "this list would be too long: the limit is %d items", MAX_LIST_LENGTH);
}

bool list_length_allowed(interpreter *in, span where, size_t count) {
    return length_in_limit(in, where, count) &&
           succeeded(in, where, memory_room(count, 2 * sizeof(value)));
}

static bool weight_in_limit(interpreter *in, span where, size_t weight) {
    return weight <= MAX_LIST_WEIGHT ||
           fail(in, where, "this list would be too large: the limit is %d items at all depths",
                MAX_LIST_WEIGHT);
}

bool list_has_room(interpreter *in, span where, const value *list, const value *item,
                   size_t levels) {
    if (item->kind != KIND_LIST)
        return true;
    if (item->depth + levels > MAX_VALUE_NESTING)
        return fail(in, where, "lists are nested too deeply: the limit is %d levels",
                    MAX_VALUE_NESTING);
    return weight_in_limit(in, where, list->weight + item->weight);
}

bool list_extend(interpreter *in, span where, value *list, const value *tail) {
    const size_t count = tail->count;
    if (!length_in_limit(in, where, list->count + count) ||
        !weight_in_limit(in, where, list->weight + tail->weight))
        return false;
    for (size_t k = 0; k < count; k++)
        list_add(list, value_retain(tail->items[k]));
    return true;
}

static bool add_evaluated(interpreter *in, value *list, const node *expression) {
    value *item = evaluate(in, expression);
    if (item == NULL || !length_in_limit(in, expression->where, list->count + 1) ||
        !list_has_room(in, expression->where, list, item, 1)) {
        value_release(item);
        return false;
    }
    list_add(list, item);
    return true;
}

/* In MATLAB, [1 -2] has two items. */
static void warn_of_missing_comma(interpreter *in, const node *item) {
    if (item->kind != NODE_CHAIN || item->bracketed)
        return;
    const node *first = item->children[0], *second = item->children[1];
    const char *sign = in->source->text.bytes + second->where.start - 1;
    if (first->kind == NODE_CONSTANT && second->kind == NODE_CONSTANT && *sign == '-' &&
        sign[-1] == ' ')
        warn(in, item->where,
             "this is a subtraction, and so one item; for two, put a comma between them");
}

value *evaluate_list(interpreter *in, const node *list) {
    value *result = list_new(list->count);
    for (size_t k = 0; k < list->count && in->flow == FLOW_NORMAL; k++) {
        warn_of_missing_comma(in, list->children[k]);
        add_evaluated(in, result, list->children[k]);
    }
    return unless_failed(in, result);
}

static bool evaluate_end(interpreter *in, const node *expression, mpz_ptr end) {
    value *v = evaluate(in, expression);
    if (v != NULL && v->kind == KIND_INTEGER)
        mpz_set(end, integer_of(v));
    else if (v != NULL)
        fail(in, expression->where, "a range runs between integers, but this is %s",
             kinds_phrase(v->kind).words);
    value_release(v);
    return in->flow == FLOW_NORMAL;
}

bool iterator_init(iterator *it, interpreter *in, const node *expression) {
    it->list = NULL;
    it->position = 0;
    mpz_inits(it->next, it->last, NULL);
    if (expression->kind == NODE_RANGE)
        return evaluate_end(in, expression->children[0], it->next) &&
               evaluate_end(in, expression->children[1], it->last);
    it->list = evaluate(in, expression);
    return it->list != NULL &&
           (it->list->kind == KIND_LIST ||
            fail(in, expression->where, "for needs a list or a range such as 1..n, but this is %s",
                 kinds_phrase(it->list->kind).words));
}

value *iterator_next(iterator *it) {
    if (it->list != NULL)
        return it->position < it->list->count ? value_retain(it->list->items[it->position++])
                                              : NULL;
    if (mpz_cmp(it->next, it->last) > 0)
        return NULL;
    value *item = value_integer(it->next);
    mpz_add_ui(it->next, it->next, 1);
    return item;
}

void iterator_clear(iterator *it) {
    value_release(it->list);
    mpz_clears(it->next, it->last, NULL);
}

static size_t items_left(const iterator *range) {
    mpz_t count;
    mpz_init(count);
    mpz_sub(count, range->last, range->next);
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
        for (value *item = NULL; keep_going(in, range->where) && (item = iterator_next(&it));)
            list_add(list, item);
    }
    iterator_clear(&it);
    return unless_failed(in, list);
}

value *evaluate_comprehension(interpreter *in, const node *comprehension) {
    iterator it;
    value *list = list_new(0);
    const size_t mark = in->hidden_count;
    const bool filtered = comprehension->count == 3;
    if (iterator_init(&it, in, comprehension->children[1]) && !filtered && it.list == NULL)
        length_in_limit(in, comprehension->where, items_left(&it));
    for (value *item = NULL; in->flow == FLOW_NORMAL && keep_going(in, comprehension->where) &&
                             (item = iterator_next(&it));) {
        scope_bind(in, comprehension->name, item);
        bool wanted = true;
        if ((!filtered || evaluate_condition(in, comprehension->children[2], &wanted)) && wanted)
            add_evaluated(in, list, comprehension->children[0]);
        scope_unwind(in, mark);
    }
    iterator_clear(&it);
    return unless_failed(in, list);
}

bool list_position(interpreter *in, const node *indexing, const value *list, const value *index,
                   size_t *position) {
    if (list->kind != KIND_LIST) {
        const char *advice = list->kind == KIND_BRAID ? "; word(b) lists its letters" : "";
        return fail(in, indexing->children[0]->where,
                    "only a list can be indexed, but this is %s%s", kinds_phrase(list->kind).words,
                    list->kind == KIND_CURVE ? "; coords(L) lists its coordinates" : advice);
    }
    const span where = indexing->children[1]->where;
    if (index->kind != KIND_INTEGER)
        return fail(in, where, "an index must be an integer, but this is %s",
                    kinds_phrase(index->kind).words);
    if (mpz_sgn(integer_of(index)) <= 0 || mpz_cmp_ui(integer_of(index), list->count) > 0)
        return fail(in, where, "there is no item %s: lists count from 1, and this one has %zu",
                    brief(index).words, list->count);
    *position = mpz_get_ui(integer_of(index)) - 1;
    return true;
}

value *evaluate_index(interpreter *in, const node *indexing) {
    value *list = evaluate(in, indexing->children[0]);
    value *index = list == NULL ? NULL : evaluate(in, indexing->children[1]);
    value *item = NULL;
    size_t position = 0;
    if (index != NULL && list_position(in, indexing, list, index, &position))
        item = value_retain(list->items[position]);
    value_release(index);
    value_release(list);
    return item;
}
