#include "lang/eval/resolve.h"

#include <string.h>

#include "lang/eval/slips.h"
#include "lang/runtime/call.h"
#include "lang/values/function_text.h"

/* The variables of one frame. */
typedef struct scope {
    uint32_t slots;
    node *function; /* NULL outside any */
    struct scope *outer;
} scope;

typedef struct {
    meaning *meaning;
    binding earlier;
} hidden_binding;

typedef struct {
    interpreter *in;
    unit *unit;
    scope *scope;
    hidden_binding *hidden;
    size_t hidden_count, hidden_capacity;
} resolver;

/* Slot 0 is the global. */
static void bind_to(resolver *r, const name *n, uint32_t slot) {
    meaning *m = meaning_of(n);
    r->hidden =
        memory_reserve(r->hidden, &r->hidden_capacity, r->hidden_count + 1, sizeof *r->hidden);
    r->hidden[r->hidden_count++] = (hidden_binding){m, m->binding};
    m->binding = (binding){r->scope, slot};
}

static void bind(resolver *r, const name *n) {
    bind_to(r, n, ++r->scope->slots);
}

static void unbind_to(resolver *r, size_t mark) {
    while (r->hidden_count > mark) {
        const hidden_binding *old = &r->hidden[--r->hidden_count];
        old->meaning->binding = old->earlier;
    }
}

/* Only x -> y sees the variables of the frame around it, which it captures. */
static uint32_t slot_in(scope *s, name *n) {
    const binding b = meaning_of(n)->binding;
    if (b.scope == s)
        return b.slot;
    if (b.scope == NULL || s->function == NULL || s->function->kind != NODE_LAMBDA)
        return 0;
    for (size_t k = FIRST_CAPTURE; k < s->function->count; k++)
        if (s->function->children[k]->name == n)
            return s->function->children[k]->split;
    const uint32_t outside = slot_in(s->outer, n);
    if (outside == 0)
        return 0;
    node *capture = node_named(node_leaf(NODE_VARIABLE, s->function->where), n);
    capture->slot = outside;
    capture->split = ++s->slots;
    node_add(s->function, capture);
    return capture->split;
}

/* Even a name that is already local gets a new slot. */
static void bind_afresh(resolver *r, const node *pattern) {
    if (pattern->kind == NODE_VARIABLE)
        bind(r, pattern->name);
    for (size_t k = 0; k < pattern->count; k++)
        bind_afresh(r, pattern->children[k]);
}

static void bind_target(resolver *r, const node *target) {
    for (size_t k = 0; target->kind == NODE_LIST && k < target->count; k++)
        bind_target(r, target->children[k]);
    while (target->kind == NODE_INDEX)
        target = target->children[0];
    if (target->kind == NODE_VARIABLE && meaning_of(target->name)->binding.scope != r->scope)
        bind(r, target->name);
}

static void bind_assigned(resolver *r, const node *statement) {
    if (statement->kind == NODE_ASSIGN || statement->kind == NODE_UPDATE ||
        statement->kind == NODE_FOR)
        bind_target(r, statement->children[0]);
}

static void bind_declared(resolver *r, const node *statement) {
    for (size_t k = 0; statement->kind == NODE_GLOBAL && k < statement->count; k++) {
        const node *variable = statement->children[k];
        if (slot_in(r->scope, variable->name) != 0 && r->in->flow == FLOW_NORMAL)
            fail(r->in, variable->where,
                 "%s is a parameter, so it cannot be global too; rename one",
                 variable->name->spelling);
        bind_to(r, variable->name, 0);
    }
}

/* Those of a function that it defines are left out. */
static void for_each_statement(resolver *r, const node *statement,
                               void (*visit)(resolver *, const node *)) {
    visit(r, statement);
    if (statement->kind != NODE_ASSIGN && !node_is_expression(statement))
        for (size_t k = 0; k < statement->count; k++)
            for_each_statement(r, statement->children[k], visit);
}

/* Empties `why`. A stored function must load whatever its text, so it fails only when it is run. */
static void refuse(resolver *r, node *tree, text *why) {
    if (r->in->in_saved_session)
        node_refuse(tree, why->bytes);
    else if (r->in->flow == FLOW_NORMAL)
        fail(r->in, tree->where, "%s", why->bytes);
    text_truncate(why, 0);
}

static bool takes_any_number(const name *n) {
    const builtin *b = meaning_of(n)->function == NULL ? meaning_of(n)->builtin : NULL;
    return b != NULL && b->parameters[0].need == REPEATED;
}

static void resolve_tree(resolver *r, node *tree);

static void resolve_children(resolver *r, node *tree) {
    for (size_t k = 0; k < tree->count; k++)
        resolve_tree(r, tree->children[k]);
}

static void resolve_statement(resolver *r, node *statement) {
    if (node_is_expression(statement) && !statement->quiet && r->scope->function == NULL)
        statement->marks |= MARK_SHOWN;
    resolve_tree(r, statement);
}

static void resolve_function(resolver *r, node *code) {
    scope own = {.function = code, .outer = r->scope};
    const size_t mark = r->hidden_count;
    r->scope = &own;
    bind_afresh(r, code->children[0]);
    /* Whatever else a function assigns to is local throughout it. */
    for_each_statement(r, code->children[1], bind_declared);
    for_each_statement(r, code->children[1], bind_assigned);
    resolve_tree(r, code->children[1]);
    code->slot = own.slots;
    unbind_to(r, mark);
    r->scope = own.outer;
}

static void resolve_comprehension(resolver *r, node *comprehension) {
    const size_t mark = r->hidden_count;
    for (size_t k = 1; k < comprehension->count; k++) {
        node *clause = comprehension->children[k];
        if (clause->kind == NODE_FOR) {
            resolve_tree(r, clause->children[1]);
            bind_afresh(r, clause->children[0]);
        }
        resolve_tree(r, clause->kind == NODE_FOR ? clause->children[0] : clause);
    }
    resolve_tree(r, comprehension->children[0]);
    unbind_to(r, mark);
}

static void add_constant(resolver *r, node *literal) {
    if (r->unit->constants == NULL)
        r->unit->constants = list_new(1);
    literal->slot = (uint32_t)r->unit->constants->count;
    list_add(r->unit->constants, literal->kind == NODE_STRING ? value_string(literal->string->bytes)
                                                              : value_rational(literal->number));
}

/* Whether both name one variable or item, in a way that has no effects. */
static bool same_place(const node *x, const node *y) {
    if (x->kind != y->kind)
        return false;
    if (x->kind == NODE_INDEX)
        return same_place(x->children[0], y->children[0]) &&
               same_place(x->children[1], y->children[1]);
    return (x->kind == NODE_VARIABLE && x->name == y->name) ||
           (x->kind == NODE_STRING && strcmp(x->string->bytes, y->string->bytes) == 0) ||
           (x->kind == NODE_INTEGER && x->integer == y->integer);
}

static void resolve_assignment(resolver *r, node *assignment) {
    const node *target = assignment->children[0], *right = assignment->children[1];
    if (target->kind == NODE_CALL) {
        for (size_t k = 0; k < target->count; k++) /* for is_slip_for_equality */
            target->children[k]->slot = slot_in(r->scope, target->children[k]->name);
        resolve_function(r, assignment);
        OWNED(text) problem = {0};
        if (is_slip_for_equality(&problem, NULL, assignment))
            refuse(r, assignment->children[1], &problem);
        return;
    }
    if (right->kind == NODE_CHAIN && right->count == 2 && right->children[1]->joined_by == OP_ADD &&
        same_place(target, right->children[0]))
        assignment->marks |= MARK_UPDATE;
    resolve_children(r, assignment);
}

static bool is_leaf(const node *tree) {
    return tree->kind == NODE_VARIABLE || tree->kind == NODE_INTEGER;
}

static void resolve_tree(resolver *r, node *tree) {
    if (r->in->stop != STOP_NONE)
        return;
    OWNED(text) problem = {0};
    const bool is_stored_value = r->in->in_saved_session && r->scope->function == NULL;
    switch (tree->kind) {
    case NODE_STRING:
    case NODE_NUMBER:
        add_constant(r, tree);
        if (tree->kind == NODE_STRING && (tree->marks & MARK_PASTED) == 0 && !is_stored_value &&
            has_lost_tex(&problem, r->in, tree))
            refuse(r, tree, &problem);
        return;
    case NODE_COMPREHENSION:
        resolve_comprehension(r, tree);
        return;
    case NODE_ASSIGN:
        resolve_assignment(r, tree);
        return;
    case NODE_LAMBDA:
        resolve_function(r, tree);
        return;
    case NODE_BLOCK:
        for (size_t k = 0; k < tree->count; k++)
            resolve_statement(r, tree->children[k]);
        return;
    case NODE_CHAIN:
        if (tree->count == 2 && is_leaf(tree->children[0]) && is_leaf(tree->children[1]))
            tree->marks |= MARK_PAIR;
        break;
    case NODE_VARIABLE:
    case NODE_CALL:
        tree->slot = slot_in(r->scope, tree->name);
        if (is_stored_value && meaning_of(tree->name)->builtin != NULL)
            tree->marks |= MARK_BUILTIN;
        if (tree->count > 0 && tree->children[0]->kind == NODE_STRING &&
            strcmp(tree->name->spelling, "braid") == 0)
            tree->children[0]->marks |= MARK_PASTED;
        break;
    default:
        break;
    }
    resolve_children(r, tree);
    if (tree->kind == NODE_LIST || (tree->kind == NODE_CALL && takes_any_number(tree->name)))
        for (size_t k = 0; k < tree->count; k++)
            if (lacks_comma(&problem, tree->children[k]))
                refuse(r, tree->children[k], &problem);
}

unit *resolve(interpreter *in, node *statement, uint32_t *slots) {
    unit *u = memory_new(1, sizeof *u);
    *u = (unit){.references = 1, .tree = statement, .source = source_retain(in->source)};
    scope outermost = {0};
    resolver r = {in, u, &outermost};
    resolve_statement(&r, statement);
    memory_free(r.hidden);
    *slots = outermost.slots;
    return u;
}
