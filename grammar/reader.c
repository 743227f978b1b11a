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
    token previous;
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
    r->holding = false;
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

static bool needs_operand(int kind) {
    return (kind >= TOKEN_PLUS && kind <= TOKEN_COMMA) || kind == TOKEN_AND || kind == TOKEN_OR ||
           kind == TOKEN_NOT;
}

static bool among_statements(const reader *r) {
    return r->depth == 0 || r->brackets[r->depth - 1].kind == TOKEN_OPEN_CURLY;
}

/* The next token, leaving out each line end that does not end a statement. */
static token next_token(reader *r) {
    const bool continues =
        !among_statements(r) || r->awaits_block || needs_operand(r->previous.kind);
    const bool else_may_follow = r->has_if && r->previous.kind == TOKEN_CLOSE_CURLY;
    const token first = scan(r);
    if (first.kind != TOKEN_NEWLINE || !(continues || else_may_follow))
        return first;
    token next = first;
    while (next.kind == TOKEN_NEWLINE)
        next = scan(r);
    if (continues || next.kind == TOKEN_ELSE)
        return next;
    r->held = next;
    r->holding = true;
    return first;
}

static bool note_structure(reader *r, token t, parse_result *result) {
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
        if (r->depth == MAX_SYNTAX_NESTING)
            return report_nesting(result, t.where);
        r->awaits_block &= t.kind != TOKEN_OPEN_CURLY;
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
    r->previous = t;
    return true;
}

static bool make_token_value(const reader *r, token t, YYSTYPE *made, parse_result *result) {
    const char *start = r->scanner.source->text.bytes + t.where.start;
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

static read_outcome read_statement(reader *r, parse_result *result) {
    token t = scan(r);
    while (t.kind == TOKEN_NEWLINE || t.kind == TOKEN_SEMICOLON)
        t = scan(r);
    if (t.kind == TOKEN_YYEOF)
        return READ_END;
    r->depth = 0;
    r->awaits_block = r->has_if = false;
    for (;; t = next_token(r)) {
        if (t.kind == TOKEN_YYEOF ||
            (r->depth == 0 && (t.kind == TOKEN_NEWLINE || t.kind == TOKEN_SEMICOLON)))
            return end_statement(r, t, result);
        YYSTYPE made = {0};
        /* Pushing an error makes the parser free what it holds, and say nothing. */
        const bool sound = (*r->scanner.source->stop == 0 || report(result, t.where, "stopped")) &&
                           note_structure(r, t, result) && make_token_value(r, t, &made, result);
        if (yypush_parse(r->parser, sound ? t.kind : TOKEN_YYerror, &made, &t.where, result) !=
            YYPUSH_MORE)
            return READ_MISTAKE;
    }
}

read_outcome reader_next(reader *r, parse_result *result) {
    result->statement = NULL;
    read_outcome outcome = read_statement(r, result);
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
