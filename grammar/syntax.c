#include "grammar/syntax.h"

node *node_leaf(node_kind kind, span where) {
    node *leaf = memory_new(1, sizeof *leaf);
    *leaf = (node){.kind = kind, .references = 1, .where = where};
    return leaf;
}

node *node_constant(value *constant, span where) {
    node *leaf = node_leaf(NODE_CONSTANT, where);
    leaf->constant = constant;
    return leaf;
}

node *node_add(node *tree, node *child) {
    size_t capacity = tree->capacity;
    tree->children = memory_reserve(tree->children, &capacity, tree->count + 1, sizeof(node *));
    tree->capacity = (uint32_t)capacity;
    tree->children[tree->count++] = child;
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
    if (operand->kind != NODE_CONSTANT || !value_is(operand->constant, KINDS_EXACT))
        return node_new(NODE_NEGATE, where, operand, NULL);
    value *opposite = negate(operand->constant);
    node_free(operand);
    return node_constant(opposite, where);
}

node *node_chain(node *left, operation op, node *right) {
    right->joined_by = op;
    if (left->kind == NODE_CHAIN && !left->bracketed)
        return node_add(left, right);
    return node_new(NODE_CHAIN, left->where, left, right);
}

node *node_call(name *function, node *before, node *after, span where) {
    if (after != NULL) {
        before->split = before->count;
        for (size_t k = 0; k < after->count; k++)
            node_add(before, after->children[k]);
        after->count = 0;
        node_free(after);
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

node *node_retain(const node *tree) {
    node *shared = (node *)tree; /* only the count changes */
    shared->references++;
    return shared;
}

void node_free(node *tree) {
    if (tree == NULL || --tree->references > 0)
        return;
    if (tree->kind == NODE_CONSTANT)
        value_release(tree->constant);
    for (size_t k = 0; k < tree->count; k++)
        node_free(tree->children[k]);
    memory_free(tree->children);
    memory_free(tree);
}
