/* Syntax trees. Each constructor takes over the nodes that it is given. */
#ifndef GRAMMAR_SYNTAX_H
#define GRAMMAR_SYNTAX_H

#include "grammar/limits.h"
#include "grammar/names.h"
#include "grammar/source.h"

typedef enum {
    NODE_INTEGER, /* a short one */
    NODE_NUMBER,  /* any other */
    NODE_STRING,
    NODE_TRUTH, /* `integer` is 0 or 1 */
    NODE_VARIABLE,
    NODE_CALL,          /* name(children) */
    NODE_APPLY,         /* a function, and a list of arguments */
    NODE_NAMED,         /* name = child, among the last of a call's arguments */
    NODE_LAMBDA,        /* a list of parameters, and the body */
    NODE_LIST,          /* [children] */
    NODE_COMPREHENSION, /* the item, then conditions and NODE_FORs that have no block */
    NODE_INDEX,         /* list, index */
    NODE_RANGE,         /* first, last */
    NODE_CHAIN,         /* operands, combined from the left: a long sum is not a deep tree */
    NODE_NOT,
    NODE_NEGATE,
    NODE_POSITIVE,
    NODE_REFUSED, /* left to whoever runs the tree: `string` says why this must not be run */
    NODE_HELP,    /* ?name, or with a child ?"string" */
    /* Statements that are not expressions: */
    NODE_ASSIGN, /* target, value; or the heading and body of a function */
    NODE_UPDATE, /* target, and a value that is `joined_by` its operator: x += y */
    NODE_BLOCK,
    NODE_IF,
    NODE_FOR,   /* a variable or a list of them, the list to run through, block */
    NODE_WHILE, /* condition, block */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_RETURN,
    NODE_GLOBAL, /* variables */
} node_kind;

typedef enum {
    OP_OR,
    OP_AND,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_IN,
    OP_NOT_IN,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_POWER,
} operation;

typedef struct node {
    node_kind kind : 8;
    operation joined_by : 8; /* to the operands before it in a chain */
    bool quiet : 1;          /* a ';' follows this statement */
    bool bracketed : 1;
    bool has_named : 1;  /* child */
    bool after_sign : 1; /* its + or - has a space before it and none after, as in 1 -2 */
    uint8_t marks;       /* these two are zero, and left to whoever runs the tree */
    uint32_t slot;
    uint32_t depth;
    uint32_t split; /* the arguments before a call's ';', or 0 */
    uint32_t count, capacity;
    span where;
    struct node **children;
    union {
        long integer;
        mpq_ptr number;
        text *string;
        name *name;
    };
} node;

static inline bool node_is_expression(const node *tree) {
    return tree->kind < NODE_ASSIGN;
}

node *node_leaf(node_kind kind, span where);
node *node_integer(node_kind kind, long integer, span where);

/* A number or a string, from its text. NULL if there is a `problem` with it. */
node *node_literal(node_kind kind, const char *start, span where, const char **problem);

node *node_new(node_kind kind, span where, node *first, node *second); /* `second` may be NULL */
node *node_negation(node *operand, span where);
node *node_chain(node *left, operation op, node *right);
node *node_update(node *target, operation op, node *right);
node *node_sum(node *left, operation op, span sign, node *right);

/* `before` and `after` are the lists of arguments on each side of a ';'; `after` may be NULL. */
node *node_call(name *function, node *before, node *after, span where);

/* These change `tree` and return it. */
node *node_add(node *tree, node *child);
node *node_joined(node *tree, node *list); /* adds the children of `list` */
node *node_named(node *tree, name *n);
node *node_at(node *tree, span where);
node *node_bracketed(node *tree, span where);

/* Makes it a NODE_REFUSED. */
void node_refuse(node *tree, const char *why);

void node_free(node *tree);

#endif
