#include "grammar/syntax.h"

#include <ctype.h>

#include "grammar/literal.h"

node *node_leaf(node_kind kind, span where) {
    node *leaf = memory_new(1, sizeof *leaf);
    *leaf = (node){.kind = kind, .where = where};
    return leaf;
}

node *node_integer(node_kind kind, long integer, span where) {
    node *leaf = node_leaf(kind, where);
    leaf->integer = integer;
    return leaf;
}

node *node_literal(node_kind kind, const char *start, span where, const char **problem) {
    enum { DIGITS_IN_ANY_LONG = 9 };
    const size_t length = where.end - where.start;
    long integer = 0;
    size_t k = 0;
    for (; k < min_size(length, DIGITS_IN_ANY_LONG) && isdigit((unsigned char)start[k]); k++)
        integer = 10 * integer + (start[k] - '0');
    if (k == length)
        return node_integer(NODE_INTEGER, integer, where);
    node *leaf = node_leaf(kind, where);
    if (kind == NODE_STRING) {
        leaf->string = memory_zeroed(1, sizeof(text));
        *problem = read_string_literal(leaf->string, start, length);
    } else {
        leaf->number = memory_new(1, sizeof(mpq_t));
        mpq_init(leaf->number);
        *problem = read_number_literal(leaf->number, start, length);
    }
    if (*problem == NULL)
        return leaf;
    node_free(leaf);
    return NULL;
}

node *node_add(node *tree, node *child) {
    size_t capacity = tree->capacity;
    tree->children = memory_reserve(tree->children, &capacity, tree->count + 1, sizeof(node *));
    tree->capacity = (uint32_t)capacity;
    tree->children[tree->count++] = child;
    tree->has_named |= child->kind == NODE_NAMED;
    tree->depth = (uint32_t)max_size(tree->depth, child->depth + 1);
    tree->where.end = (uint32_t)max_size(tree->where.end, child->where.end);
    return tree;
}

node *node_new(node_kind kind, span where, node *first, node *second) {
    node *tree = node_add(node_leaf(kind, where), first);
    return second == NULL ? tree : node_add(tree, second);
}

/* Half of a long list of coordinates is negative numbers, so each is kept as one node. */
node *node_negation(node *operand, span where) {
    if (operand->kind == NODE_INTEGER)
        operand->integer = -operand->integer;
    else if (operand->kind == NODE_NUMBER)
        mpq_neg(operand->number, operand->number);
    else
        return node_new(NODE_NEGATE, where, operand, NULL);
    return node_at(operand, where);
}

node *node_chain(node *left, operation op, node *right) {
    right->joined_by = op;
    if (left->kind == NODE_CHAIN && !left->bracketed)
        return node_add(left, right);
    return node_new(NODE_CHAIN, left->where, left, right);
}

node *node_sum(node *left, operation op, span sign, node *right) {
    right->after_sign = left->where.end < sign.start && sign.end == right->where.start;
    return node_chain(left, op, right);
}

node *node_update(node *target, operation op, node *right) {
    right->joined_by = op;
    return node_new(NODE_UPDATE, target->where, target, right);
}

node *node_joined(node *tree, node *list) {
    for (size_t k = 0; k < list->count; k++)
        node_add(tree, list->children[k]);
    list->count = 0;
    node_free(list);
    return tree;
}

node *node_call(name *function, node *before, node *after, span where) {
    if (after != NULL) {
        before->split = before->count;
        node_joined(before, after);
    }
    before->kind = NODE_CALL;
    return node_at(node_named(before, function), where);
}

node *node_named(node *tree, name *n) {
    tree->name = n;
    return tree;
}

node *node_at(node *tree, span where) {
    tree->where = where;
    return tree;
}

node *node_bracketed(node *tree, span where) {
    tree->bracketed = true;
    return node_at(tree, where);
}

static void free_contents(node *tree) {
    if (tree->kind == NODE_NUMBER) {
        mpq_clear(tree->number);
        memory_free(tree->number);
    } else if (tree->kind == NODE_STRING || tree->kind == NODE_REFUSED) {
        text_clear(tree->string);
        memory_free(tree->string);
    }
    while (tree->count > 0)
        node_free(tree->children[--tree->count]);
}

void node_refuse(node *tree, const char *why) {
    free_contents(tree);
    tree->kind = NODE_REFUSED;
    tree->string = memory_zeroed(1, sizeof(text));
    text_add(tree->string, why);
}

void node_free(node *tree) {
    if (tree == NULL)
        return;
    free_contents(tree);
    memory_free(tree->children);
    memory_free(tree);
}
