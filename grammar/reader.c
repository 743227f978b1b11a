#include "grammar/reader.h"

#include <string.h>

#include "grammar/mistakes.h"
#include "grammar/parser.h"
#include "grammar/scanner.h"

typedef struct {
    int kind;
    span where;
} token;

struct reader {
    scanner scanner;
    yypstate *parser;
    name_table *names;
    token held; /* read while looking for an 'else' */
    bool holding;

    /* Within the current statement: */
    token first, previous;
    token last_read; /* which at a mistake is not yet among the brackets */
    bool broken;
    token brackets[MAX_SYNTAX_NESTING];
    size_t depth;
    bool awaits_block; /* after if, else, for or while, until its '{' */
    bool has_if;
};

reader *reader_new(source *input, name_table *names) {
    reader *r = memory_new(1, sizeof *r);
    scanner_init(&r->scanner, input);
    r->parser = yypstate_new();
    r->names = names;
    r->holding = r->broken = false;
    return r;
}

void reader_free(reader *r) {
    scanner_clear(&r->scanner);
    yypstate_delete(r->parser);
    memory_free(r);
}

static token scan(reader *r) {
    if (r->holding) {
        r->holding = false;
        return r->held;
    }
    const int kind = scanner_next(&r->scanner);
    return (token){kind, r->scanner.token};
}

static void hold(reader *r, token t) {
    r->held = t;
    r->holding = true;
}

static const char *text_of(const reader *r, token t) {
    return r->scanner.source->text.bytes + t.where.start;
}

static bool is_spelt(const reader *r, token t, const char *word) {
    return t.where.end - t.where.start == strlen(word) &&
           memcmp(text_of(r, t), word, strlen(word)) == 0;
}

static bool is_keyword(int kind) {
    return kind >= TOKEN_AND && kind <= TOKEN_WHILE;
}

static bool needs_operand(int kind) {
    return (kind >= TOKEN_PLUS && kind <= TOKEN_COMMA) || kind == TOKEN_AND || kind == TOKEN_OR ||
           kind == TOKEN_NOT || kind == TOKEN_IN;
}

static bool among_statements(const reader *r) {
    return r->depth == 0 || r->brackets[r->depth - 1].kind == TOKEN_OPEN_CURLY;
}

/* The next token, leaving out each line end that does not end a statement. */
static token next_token(reader *r) {
    const bool continues =
        !among_statements(r) || r->awaits_block || needs_operand(r->previous.kind);
    const bool else_may_follow = r->has_if && r->previous.kind == TOKEN_CLOSE_CURLY;
    token first = scan(r);
    const bool after_help =
        r->previous.kind == TOKEN_QUESTION ||
        (r->previous.kind == TOKEN_OPEN_ROUND && r->depth == 1 &&
         r->first.where.end == r->previous.where.start && is_spelt(r, r->first, "help"));
    if (after_help && is_keyword(first.kind))
        first.kind = TOKEN_NAME;
    if (first.kind != TOKEN_NEWLINE || !(continues || else_may_follow))
        return first;
    token next = first;
    while (next.kind == TOKEN_NEWLINE)
        next = scan(r);
    if (continues || next.kind == TOKEN_ELSE)
        return next;
    hold(r, next);
    return first;
}

static bool has_room(const reader *r, token t, parse_result *result) {
    const bool opens =
        t.kind == TOKEN_OPEN_CURLY || t.kind == TOKEN_OPEN_ROUND || t.kind == TOKEN_OPEN_SQUARE;
    return !opens || r->depth < MAX_SYNTAX_NESTING || report_nesting(result, t.where);
}

static void note_structure(reader *r, token t) {
    switch (t.kind) {
    case TOKEN_IF:
    case TOKEN_ELSE:
    case TOKEN_FOR:
    case TOKEN_WHILE:
        r->awaits_block |= among_statements(r);
        r->has_if |= t.kind == TOKEN_IF;
        break;
    case TOKEN_OPEN_CURLY:
    case TOKEN_OPEN_ROUND:
    case TOKEN_OPEN_SQUARE:
        r->awaits_block &= t.kind != TOKEN_OPEN_CURLY;
        if (r->depth < MAX_SYNTAX_NESTING)
            r->brackets[r->depth++] = t;
        break;
    case TOKEN_CLOSE_CURLY:
    case TOKEN_CLOSE_ROUND:
    case TOKEN_CLOSE_SQUARE:
        r->depth -= r->depth > 0;
        break;
    default:
        break;
    }
}

static bool make_token_value(const reader *r, token t, YYSTYPE *made, parse_result *result) {
    const char *start = text_of(r, t);
    const size_t length = t.where.end - t.where.start;
    if (t.kind == TOKEN_YYUNDEF)
        return report_stray(result, t.where, start);
    if (t.kind == TOKEN_NAME)
        made->word = name_intern(r->names, start, length);
    if (t.kind != TOKEN_NUMBER && t.kind != TOKEN_STRING)
        return true;
    const char *problem = NULL;
    made->tree =
        node_literal(t.kind == TOKEN_NUMBER ? NODE_NUMBER : NODE_STRING, start, t.where, &problem);
    return made->tree != NULL || report(result, t.where, "%s", problem);
}

static read_outcome end_statement(reader *r, token t, parse_result *result) {
    const YYSTYPE nothing = {0};
    span where =
        t.kind == TOKEN_YYEOF ? (span){r->previous.where.end, r->previous.where.end} : t.where;
    if (yypush_parse(r->parser, TOKEN_YYEOF, &nothing, &where, result) == 0) {
        result->statement->quiet = t.kind == TOKEN_SEMICOLON;
        return READ_STATEMENT;
    }
    if (t.kind != TOKEN_YYEOF)
        return READ_MISTAKE;
    if (r->depth > 0) {
        const span open = r->brackets[r->depth - 1].where;
        report(result, open, "this '%c' is never closed",
               r->scanner.source->text.bytes[open.start]);
    }
    return r->depth > 0 || r->awaits_block || needs_operand(r->previous.kind) ? READ_UNFINISHED
                                                                              : READ_MISTAKE;
}

/* `help relax` is `?relax`. */
static token as_question(reader *r, token t) {
    if (t.kind != TOKEN_NAME || !is_spelt(r, t, "help"))
        return t;
    const token next = scan(r);
    hold(r, next);
    const bool is_topic =
        next.kind == TOKEN_NAME || next.kind == TOKEN_STRING ||
        (is_keyword(next.kind) && next.kind != TOKEN_AND && next.kind != TOKEN_OR);
    return (token){is_topic ? TOKEN_QUESTION : t.kind, t.where};
}

/* `global` is a keyword only before a name, where a name could not stand. */
static token as_keyword(reader *r, token t) {
    if (t.kind != TOKEN_NAME || !is_spelt(r, t, "global"))
        return t;
    hold(r, scan(r));
    return (token){r->held.kind == TOKEN_NAME ? TOKEN_GLOBAL : t.kind, t.where};
}

static bool ends_statement(const reader *r, token t) {
    return t.kind == TOKEN_YYEOF ||
           (r->depth == 0 && (t.kind == TOKEN_NEWLINE || t.kind == TOKEN_SEMICOLON));
}

static read_outcome read_statement(reader *r, parse_result *result) {
    token t = scan(r);
    while (t.kind == TOKEN_NEWLINE || t.kind == TOKEN_SEMICOLON)
        t = scan(r);
    if (t.kind == TOKEN_YYEOF)
        return READ_END;
    r->depth = 0;
    r->awaits_block = r->has_if = false;
    for (r->first = r->previous = t = as_question(r, t);; r->previous = t, t = next_token(r)) {
        r->last_read = t = as_keyword(r, t);
        if (ends_statement(r, t))
            return end_statement(r, t, result);
        YYSTYPE made = {0};
        /* Pushing an error makes the parser free what it holds, and say nothing. */
        const bool sound = (*r->scanner.source->stop == 0 || report(result, t.where, "stopped")) &&
                           make_token_value(r, t, &made, result) && has_room(r, t, result);
        if (yypush_parse(r->parser, sound ? t.kind : TOKEN_YYerror, &made, &t.where, result) !=
            YYPUSH_MORE)
            return READ_MISTAKE;
        note_structure(r, t);
    }
}

static bool is_in_block(const reader *r) {
    for (size_t k = 0; k < r->depth; k++)
        if (r->brackets[k].kind == TOKEN_OPEN_CURLY)
            return true;
    return false;
}

/* A word at the very start of a line is taken to start a statement, even if a bracket is open.
 * But no part of a block may run on its own. */
static void skip_broken_statement(reader *r) {
    for (token t = r->last_read; !ends_statement(r, t); r->previous = t, t = next_token(r)) {
        const bool starts_line =
            t.where.start > r->first.where.start && ends_line(text_of(r, t) - 1);
        const bool is_word = t.kind == TOKEN_NAME || (is_keyword(t.kind) && t.kind != TOKEN_ELSE);
        if (starts_line && is_word && !is_in_block(r)) {
            hold(r, t);
            return;
        }
        note_structure(r, t);
    }
}

read_outcome reader_next(reader *r, parse_result *result) {
    result->statement = NULL;
    if (r->broken)
        skip_broken_statement(r);
    read_outcome outcome = read_statement(r, result);
    r->broken = outcome == READ_MISTAKE;
    for (const token *const *t = (const token *[]){&r->last_read, &r->previous, NULL}; *t != NULL;
         t++)
        if (r->broken && (*t)->kind == TOKEN_NAME)
            report_habit(result, text_of(r, **t), (*t)->where.end - (*t)->where.start);
    if (outcome == READ_STATEMENT && !check_jumps(result, result->statement))
        outcome = READ_MISTAKE;
    if (outcome != READ_STATEMENT) {
        node_free(result->statement);
        result->statement = NULL;
    }
    return outcome;
}

read_outcome check_syntax(source *input, name_table *names, parse_result *result) {
    reader *r = reader_new(input, names);
    read_outcome outcome = READ_STATEMENT;
    while ((outcome = reader_next(r, result)) == READ_STATEMENT)
        node_free(result->statement);
    reader_free(r);
    return outcome;
}
