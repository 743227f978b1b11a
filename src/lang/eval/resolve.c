#include "lang/eval/resolve.h"

#include <string.h>

#include "core/support/invisible.h"
#include "lang/files/session.h"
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

static void bind(resolver *r, const name *n) {
    meaning *m = meaning_of(n);
    r->hidden =
        memory_reserve(r->hidden, &r->hidden_capacity, r->hidden_count + 1, sizeof *r->hidden);
    r->hidden[r->hidden_count++] = (hidden_binding){m, m->binding};
    m->binding = (binding){r->scope, ++r->scope->slots};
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
    if (target->kind == NODE_VARIABLE && slot_in(r->scope, target->name) == 0)
        bind(r, target->name);
}

/* Whatever a function assigns to is local throughout it. */
static void bind_assigned(resolver *r, const node *statement) {
    if (statement->kind == NODE_ASSIGN || statement->kind == NODE_UPDATE ||
        statement->kind == NODE_FOR)
        bind_target(r, statement->children[0]);
    if (statement->kind != NODE_ASSIGN && !node_is_expression(statement))
        for (size_t k = 0; k < statement->count; k++)
            bind_assigned(r, statement->children[k]);
}

/* The operand whose sign may have been meant to start another item. */
static const node *find_loose_sign(const node *item) {
    if (item->bracketed || (item->kind != NODE_CHAIN && item->kind != NODE_RANGE))
        return NULL;
    for (size_t k = 0; k < item->count; k++) {
        const node *part = item->children[k];
        const node *found = part->after_sign ? part : find_loose_sign(part);
        if (found != NULL)
            return found;
    }
    return NULL;
}

/* In MATLAB, [1 -2] has two items. */
static void warn_of_missing_comma(interpreter *in, const node *items) {
    for (size_t k = 0; k < items->count; k++) {
        const node *loose = find_loose_sign(items->children[k]);
        if (loose != NULL) {
            warn(in, items->children[k]->where,
                 "this is %s, and so one item; for two, put a comma between them",
                 loose->joined_by == OP_ADD ? "an addition" : "a subtraction");
            return;
        }
    }
}

static void warn_of_lost_tex(interpreter *in, const node *literal) {
    const bool is_saved = in->in_saved_session || is_session(in->source);
    const char *command = is_saved ? NULL : lost_tex_command(literal->string->bytes);
    const char *written = in->source->text.bytes + literal->where.start;
    for (size_t k = 0; command != NULL && k < literal->where.end - literal->where.start; k++) {
        if (written[k] == '\\' && strncmp(written + ++k, command, strlen(command)) == 0) {
            const int code = *command == 't' ? '\t' : *command == 'n' ? '\n' : '\r';
            warn(in, literal->where,
                 "\\%s is read as %s and \"%s\"; for TeX's command write \\\\%s, and otherwise "
                 "\\x%02x%s",
                 command, code == '\t' ? "a tab" : "a line end", command + 1, command, code,
                 command + 1);
            return;
        }
    }
}

static bool takes_any_number(const name *n) {
    const builtin *b = meaning_of(n)->function == NULL ? meaning_of(n)->builtin : NULL;
    const size_t count = b == NULL ? 0 : builtin_parameter_count(b);
    return count > 0 && b->parameters[count - 1].need == REPEATED;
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
    bind_assigned(r, code->children[1]);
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
        resolve_function(r, assignment);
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
    switch (tree->kind) {
    case NODE_STRING:
    case NODE_NUMBER:
        if (tree->kind == NODE_STRING && (tree->marks & MARK_WARNED) == 0)
            warn_of_lost_tex(r->in, tree);
        add_constant(r, tree);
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
        if (r->in->in_saved_session && r->scope->function == NULL &&
            meaning_of(tree->name)->builtin != NULL)
            tree->marks |= MARK_BUILTIN;
        if (tree->count == 1 && tree->children[0]->kind == NODE_STRING &&
            strcmp(tree->name->spelling, "braid") == 0)
            tree->children[0]->marks |= MARK_WARNED; /* which understands \times and \right */
        break;
    default:
        break;
    }
    if (tree->kind == NODE_LIST || (tree->kind == NODE_CALL && takes_any_number(tree->name)))
        warn_of_missing_comma(r->in, tree);
    resolve_children(r, tree);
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
