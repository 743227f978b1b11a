/* Calls, of builtins and of users' functions. */
#include <string.h>

#include "lang/eval/evaluate.h"
#include "lang/operations/operators.h"
#include "lang/runtime/room.h"
#include "lang/teaching/advice.h"
#include "lang/teaching/help.h"
#include "lang/values/function_text.h"

enum { FEW_ARGUMENTS = 8 };

static value *fail_count(const call *c, const char *called, size_t least, size_t most,
                         const char *usage) {
    text wanted = {0};
    if (least == most)
        text_printf(&wanted, "%zu", least);
    else if (most == SIZE_MAX)
        text_printf(&wanted, "at least %zu", least);
    else
        text_printf(&wanted, "%zu %s %zu", least, most == least + 1 ? "or" : "to", most);
    fail_call(c, "%s takes %s argument%s, but got %zu: %s", called, wanted.bytes,
              (most == SIZE_MAX ? least : most) == 1 ? "" : "s", c->count, usage);
    text_clear(&wanted);
    return NULL;
}

static bool count_suits(const call *c) {
    const size_t parameters = builtin_parameter_count(c->builtin);
    size_t least = 0;
    size_t most = 0;
    for (size_t k = 0; k < parameters && c->builtin->parameters[k].need != NAMED; k++) {
        least += c->builtin->parameters[k].need == REQUIRED;
        most = c->builtin->parameters[k].need == REPEATED ? SIZE_MAX : most + 1;
    }
    if (c->count >= least && c->count <= most)
        return true;
    text usage = {0};
    describe_usage(&usage, c->builtin);
    text_add(&usage, advice_on_options(c).words);
    if (c->count > most)
        describe_options(&usage, c->builtin, ". ");
    fail_count(c, c->builtin->name, least, most, usage.bytes);
    text_clear(&usage);
    return false;
}

static size_t argument_count(const call *c) {
    if (!c->is_placed)
        return c->arguments == NULL ? 0 : c->count;
    const builtin_facts facts = facts_of(c->builtin);
    return place_of_parameter(&facts, facts.count, c->count);
}

/* Wherever a builtin takes a list, a set will do. */
static value *call_with_lists(const call *c) {
    const size_t count = argument_count(c);
    value **arguments = memory_zeroed(count, sizeof(value *));
    for (size_t k = 0; k < count; k++) {
        const value *x = c->arguments[k];
        const unsigned kinds = parameter_of(c, k)->kinds;
        if (x != NULL)
            arguments[k] = x->kind == KIND_SET && (kinds & (KIND_LIST | KIND_SET)) == KIND_LIST
                               ? list_of_items(x->items, x->count)
                               : value_retain(x);
    }
    call converted = *c;
    converted.arguments = arguments;
    value *result = call_builtin(&converted);
    for (size_t k = 0; k < count; k++)
        value_release(arguments[k]);
    memory_free(arguments);
    return result;
}

static value *fail_kind(const call *c, size_t k, const parameter *p) {
    char number[24];
    snprintf(number, sizeof number, "%zu", k + 1);
    return fail_argument(c, k, "argument %s of %s must be %s, but this is %s%s%s",
                         c->is_placed && p->need != REPEATED ? p->name : number, c->builtin->name,
                         kinds_phrase(p->kinds).words, kinds_phrase(c->arguments[k]->kind).words,
                         advice_on_function(c->arguments[k]).words, advice_on_options(c).words);
}

value *call_builtin(const call *c) {
    const builtin *b = c->builtin;
    const size_t count = argument_count(c);
    if (!keep_going(c->in, c->where) || !count_suits(c))
        return NULL;
    for (size_t k = 0; k < count; k++) {
        const parameter *p = parameter_of(c, k);
        if (c->arguments[k] != NULL && !value_is(c->arguments[k], p->kinds))
            return c->arguments[k]->kind == KIND_SET && (p->kinds & KIND_LIST) != 0
                       ? call_with_lists(c)
                       : fail_kind(c, k, p);
    }
    enum { BYTES_PER_DIGIT = 4 }; /* for a series */
    size_t bytes = (b->gives & KIND_REAL) != 0 ? BYTES_PER_DIGIT * c->in->digits : 0;
    for (size_t k = 0; k < count; k++)
        if (c->arguments[k] != NULL)
            bytes = max_size(bytes, operand_bytes(c->in, c->arguments[k]));
    value *result = room_to_work(c->in, c->where, bytes) ? counted_as_work(c->in, b->run(c)) : NULL;
    ASSERT(result == NULL || b->gives == 0 || value_is(result, b->gives));
    return result;
}

value *evaluate_argument(const call *c, size_t index) {
    return c->site == NULL ? value_retain(c->arguments[index])
                           : operand_boxed(evaluate_or_nothing(c->in, argument_syntax(c, index)));
}

__attribute__((noinline)) static value *evaluate_builtin(interpreter *in, const node *site,
                                                         const builtin *b) {
    call c = {in, b, site->where, site, NULL, site->count};
    if ((b->flags & BUILTIN_UNEVALUATED) != 0)
        return call_builtin(&c);
    value *few[FEW_ARGUMENTS];
    value **arguments = c.count <= FEW_ARGUMENTS ? few : memory_new(c.count, sizeof(value *));
    size_t ready = 0;
    while (ready < c.count && keep_going(in, c.where) &&
           (arguments[ready] = evaluate_value(in, site->children[ready])) != NULL)
        ready++;
    c.arguments = arguments;
    value *result = ready == c.count ? call_builtin(&c) : NULL;
    while (ready > 0)
        value_release(arguments[--ready]);
    if (arguments != few)
        memory_free(arguments);
    return result;
}

/* A body that ends in an expression with no ';' gives its value, as if returned. The usual ways of
 * returning need no unwinding. */
HOT operand run_body(interpreter *in, const node *body) {
    if (body->kind != NODE_BLOCK)
        return evaluate_result(in, body);
    for (size_t k = 0; k < body->count && in->flow == FLOW_NORMAL; k++) {
        const node *statement = body->children[k];
        if (k + 1 == body->count && node_is_expression(statement) && !statement->quiet)
            return evaluate_result(in, statement);
        if (statement->kind == NODE_IF && (statement = choose_branch(in, statement)) == NULL)
            continue;
        if (statement->kind == NODE_BLOCK && statement->count == 1)
            statement = statement->children[0];
        if (statement->kind == NODE_RETURN && statement->count == 1)
            return evaluate_result(in, statement->children[0]);
        execute(in, statement);
    }
    if (in->flow != FLOW_RETURN)
        return in->flow == FLOW_NORMAL ? operand_of(value_nothing()) : NO_OPERAND;
    in->flow = FLOW_NORMAL;
    return in->returned;
}

__attribute__((noinline)) static void fail_function_count(interpreter *in, span where,
                                                          const value *f, size_t count) {
    const node *heading = f->function.code->children[0];
    text usage = {0};
    source_quote(&usage, f->function.unit->source, heading->where);
    fail_count(&(call){in, .where = where, .count = count},
               f->function.name == NULL ? "this function" : f->function.name->spelling,
               heading->count, heading->count, phrase_of(&usage).words);
}

static inline bool may_enter(interpreter *in, span where, const value *f, size_t count) {
    if (count != f->function.code->children[0]->count) {
        fail_function_count(in, where, f, count);
        return false;
    }
    if (in->call_depth == MAX_CALL_DEPTH)
        return fail(in, where, "calls are nested more than %d deep; does this recursion end?",
                    MAX_CALL_DEPTH);
    return keep_going(in, where) &&
           stack_has_room(in, where, f->function.code->slot * sizeof(operand));
}

/* The frame has the arguments, and is otherwise empty. */
HOT operand enter(interpreter *in, span where, const value *f, operand *frame) {
    const value *captured = f->function.captured;
    for (size_t k = 0; captured != NULL && k < captured->count; k++)
        if (captured->items[k]->kind != KIND_NOTHING)
            frame[f->function.code->children[FIRST_CAPTURE + k]->split] =
                operand_of(value_retain(captured->items[k]));
    operand *const caller_locals = in->locals;
    unit *const caller_unit = in->unit;
    source *const caller_source = in->source;
    in->locals = frame;
    in->unit = f->function.unit;
    in->source = in->unit->source;
    in->call_depth++;
    const operand result = run_body(in, f->function.code->children[1]);
    in->call_depth--;
    in->locals = caller_locals;
    in->unit = caller_unit;
    in->source = caller_source;
    if (result.boxed == NULL)
        note_caller(in, where, "called from here");
    return result;
}

HOT operand evaluate_function(interpreter *in, const node *site, value *f) {
    if (!may_enter(in, site->where, f, site->count))
        return NO_OPERAND;
    f->references++; /* it may be redefined while it runs */
    const size_t slots = f->function.code->slot;
    operand frame[slots + 1];
    size_t ready = 0;
    while (ready < site->count &&
           (frame[ready + 1] = evaluate(in, site->children[ready])).boxed != NULL)
        ready++;
    operand result = NO_OPERAND;
    if (ready == site->count) {
        while (ready < slots)
            frame[++ready] = NO_OPERAND;
        result = enter(in, site->where, f, frame);
    }
    while (ready > 0)
        operand_release(frame[ready--]);
    value_release(f);
    return result;
}

__attribute__((noinline)) static value *fail_uncallable(interpreter *in, const node *site) {
    const uint32_t start = site->where.start;
    const span word = {start, start + (uint32_t)strlen(site->name->spelling)};
    return fail_unknown_function(in, site->bracketed ? site->where : word, site->name,
                                 variable_value(in, site).boxed != NULL);
}

/* `f` is a user's function, or if NULL `b` is a builtin. */
HOT operand evaluate_either(interpreter *in, const node *site, value *f, const builtin *b) {
    if (site->split != 0 && (f != NULL || (b->flags & BUILTIN_SPLIT) == 0))
        return operand_of(fail(in, site->where,
                               "the arguments of %s are separated by commas, not ';'",
                               site->name->spelling));
    if (f != NULL && !site->has_named)
        return evaluate_function(in, site, f);
    if (!stack_has_room(in, site->where, 0))
        return NO_OPERAND;
    return operand_of(site->has_named ? evaluate_named_call(in, site, f, b)
                                      : evaluate_builtin(in, site, b));
}

static const builtin *builtin_of(const value *f) {
    return f->function.code == NULL ? meaning_of(f->function.name)->builtin : NULL;
}

operand evaluate_call(interpreter *in, const node *site) {
    const meaning *m = meaning_of(site->name);
    value *f = m->function;
    const builtin *b = m->builtin;
    value *held = variable_value(in, site).boxed;
    if ((site->marks & MARK_BUILTIN) != 0) {
        f = NULL;
    } else if (held != NULL && held->kind == KIND_FUNCTION) {
        variable_read(in, site);
        b = builtin_of(held);
        f = b == NULL ? held : NULL;
    }
    return f == NULL && b == NULL ? operand_of(fail_uncallable(in, site))
                                  : evaluate_either(in, site, f, b);
}

operand evaluate_application(interpreter *in, const node *application) {
    value *f = evaluate_value(in, application->children[0]);
    const node *site = application->children[1];
    operand result = NO_OPERAND;
    if (f != NULL && f->kind != KIND_FUNCTION)
        fail(in, application->where, "this calls %s, which is no function; a product needs a *",
             kinds_phrase(f->kind).words);
    else if (f != NULL)
        result = evaluate_either(in, site, builtin_of(f) == NULL ? f : NULL, builtin_of(f));
    value_release(f);
    return result;
}

value *call_function(interpreter *in, span where, const value *f, value *const *arguments,
                     size_t count) {
    if (builtin_of(f) != NULL)
        return call_builtin(&(call){in, builtin_of(f), where, NULL, arguments, count});
    if (!may_enter(in, where, f, count))
        return NULL;
    const size_t slots = f->function.code->slot;
    operand frame[slots + 1];
    for (size_t k = 1; k <= slots; k++)
        frame[k] = operand_of(k <= count ? value_retain(arguments[k - 1]) : NULL);
    value *result = operand_boxed(enter(in, where, f, frame));
    for (size_t k = 1; k <= slots; k++)
        operand_release(frame[k]);
    return result;
}

value *apply_function(interpreter *in, span where, const value *f, value *x) {
    value *result = call_function(in, where, f, &x, 1);
    return result != value_nothing() ? result
                                     : fail(in, where, "this function gives no value to use here");
}
