/* The grammar of one statement. reader.c decides where statements end and pushes their tokens. */

%require "3.6"
%define api.pure full
%define api.push-pull push
%define api.location.type {span}
%define api.token.prefix {TOKEN_}
%define parse.error custom
%define parse.lac full
%locations
%parse-param {parse_result *result}
%expect 0

%code requires {
#include "grammar/reader.h"
}

%code {
#include "grammar/mistakes.h"

#define YYMAXDEPTH (8 * MAX_SYNTAX_NESTING)
#define YYLLOC_DEFAULT(current, rhs, count)                                                        \
    ((current) = (count) ? (span){YYRHSLOC(rhs, 1).start, YYRHSLOC(rhs, count).end}                \
                         : (span){YYRHSLOC(rhs, 0).end, YYRHSLOC(rhs, 0).end})

/* A rule that gives up owns its operands, so it must first have put them in `tree`. */
#define CHECK(tree, sound)                                                                         \
    do {                                                                                           \
        if (!(sound)) {                                                                            \
            node_free(tree);                                                                       \
            YYABORT;                                                                               \
        }                                                                                          \
    } while (false)
#define SHALLOW(tree) CHECK(tree, check_nesting(result, tree))

/* Bison calls this only when its stack is full. */
static void yyerror(const span *where, parse_result *result, const char *message) {
    (void)message;
    report_nesting(result, *where);
}
}

%union {
    node *tree;
    name *word;
}

%token <tree> NUMBER "number" STRING "string"
%token <word> NAME "name"
%token NEWLINE "end of line"
%token AND "'and'" BREAK "'break'" CONTINUE "'continue'" ELSE "'else'" FALSE "'false'" FOR "'for'"
%token IF "'if'" IN "'in'" NOT "'not'" OR "'or'" RETURN "'return'" TRUE "'true'" WHILE "'while'"
%token PLUS "'+'" MINUS "'-'" TIMES "'*'" DIVIDE "'/'" MODULO "'%'" POWER "'^'" RANGE "'..'"
%token EQUAL "'=='" UNEQUAL "'!='" LESS "'<'" AT_MOST "'<='" GREATER "'>'" AT_LEAST "'>='"
%token NOT_IN "'not in'" ARROW "'->'" PLUS_ASSIGN "'+='" MINUS_ASSIGN "'-='" TIMES_ASSIGN "'*='"
%token ASSIGN "'='" COMMA "','" SEMICOLON "';'" QUESTION "'?'"
%token OPEN_ROUND "'('" CLOSE_ROUND "')'" OPEN_SQUARE "'['" CLOSE_SQUARE "']'"
%token OPEN_CURLY "'{'" CLOSE_CURLY "'}'"
%token GLOBAL "'global'"

%type <tree> statement conditional block statements expression primary items some_items
%type <tree> loop pattern patterns comprehension parameters callable arguments some_arguments
%type <tree> argument globals
%destructor { node_free($$); } <tree>

%precedence ARROW
%left OR
%left AND
%precedence NOT
%nonassoc EQUAL UNEQUAL LESS AT_MOST GREATER AT_LEAST IN NOT_IN
%nonassoc RANGE
%left PLUS MINUS
%left TIMES DIVIDE MODULO
%precedence SIGN
%right POWER

%%

input:
    statement                           { result->statement = $1; }

statement:
    expression
  | expression ASSIGN expression        { $$ = node_new(NODE_ASSIGN, @$, $1, $3); CHECK($$, check_assignment(result, $$)); }
  | expression ASSIGN block             { $$ = node_new(NODE_ASSIGN, @$, $1, $3); CHECK($$, check_assignment(result, $$)); }
  | expression PLUS_ASSIGN expression   { $$ = node_update($1, OP_ADD, $3); CHECK($$, check_assignment(result, $$)); }
  | expression MINUS_ASSIGN expression  { $$ = node_update($1, OP_SUBTRACT, $3); CHECK($$, check_assignment(result, $$)); }
  | expression TIMES_ASSIGN expression  { $$ = node_update($1, OP_MULTIPLY, $3); CHECK($$, check_assignment(result, $$)); }
  | conditional
  | globals
  | loop block                          { $$ = node_add($1, $2); }
  | WHILE expression block              { $$ = node_new(NODE_WHILE, @$, $2, $3); }
  | BREAK                               { $$ = node_leaf(NODE_BREAK, @$); }
  | CONTINUE                            { $$ = node_leaf(NODE_CONTINUE, @$); }
  | RETURN                              { $$ = node_leaf(NODE_RETURN, @$); }
  | RETURN expression                   { $$ = node_new(NODE_RETURN, @$, $2, NULL); }
  | QUESTION                            { $$ = node_leaf(NODE_HELP, @$); }
  | QUESTION NAME                       { $$ = node_named(node_leaf(NODE_HELP, @2), $2); }
  | QUESTION STRING                     { $$ = node_new(NODE_HELP, @2, $2, NULL); }
  | NAME QUESTION                       { $$ = node_named(node_leaf(NODE_HELP, @1), $1); }

globals:
    GLOBAL NAME                         { $$ = node_new(NODE_GLOBAL, @$, node_named(node_leaf(NODE_VARIABLE, @2), $2), NULL); }
  | globals COMMA NAME                  { $$ = node_add($1, node_named(node_leaf(NODE_VARIABLE, @3), $3)); }

loop:
    FOR pattern IN expression           { $$ = node_new(NODE_FOR, @$, $2, $4); }

pattern:
    NAME                                { $$ = node_named(node_leaf(NODE_VARIABLE, @$), $1); }
  | OPEN_SQUARE patterns CLOSE_SQUARE   { $$ = node_at($2, @$); SHALLOW($$); }

patterns:
    pattern                             { $$ = node_new(NODE_LIST, @$, $1, NULL); }
  | patterns COMMA pattern              { $$ = node_add($1, $3); }

/* The children are condition, block, condition, block, ..., and perhaps a last block. */
conditional:
    IF expression block                 { $$ = node_new(NODE_IF, @$, $2, $3); }
  | conditional ELSE IF expression block { $$ = node_add(node_add($1, $4), $5); CHECK($$, check_else(result, $$, 2, @2)); }
  | conditional ELSE block              { $$ = node_add($1, $3); CHECK($$, check_else(result, $$, 1, @2)); }

block:
    OPEN_CURLY statements CLOSE_CURLY           { $$ = node_at($2, @$); SHALLOW($$); }
  | OPEN_CURLY statements statement CLOSE_CURLY { $$ = node_at(node_add($2, $3), @$); SHALLOW($$); }

statements:
    %empty                              { $$ = node_leaf(NODE_BLOCK, @$); }
  | statements NEWLINE
  | statements SEMICOLON
  | statements statement NEWLINE        { $$ = node_add($1, $2); }
  | statements statement SEMICOLON      { $2->quiet = true; $$ = node_add($1, $2); }

expression:
    primary
  | expression OR expression            { $$ = node_chain($1, OP_OR, $3); SHALLOW($$); }
  | expression AND expression           { $$ = node_chain($1, OP_AND, $3); SHALLOW($$); }
  | expression EQUAL expression         { $$ = node_chain($1, OP_EQUAL, $3); SHALLOW($$); }
  | expression UNEQUAL expression       { $$ = node_chain($1, OP_UNEQUAL, $3); SHALLOW($$); }
  | expression LESS expression          { $$ = node_chain($1, OP_LESS, $3); SHALLOW($$); }
  | expression AT_MOST expression       { $$ = node_chain($1, OP_AT_MOST, $3); SHALLOW($$); }
  | expression GREATER expression       { $$ = node_chain($1, OP_GREATER, $3); SHALLOW($$); }
  | expression AT_LEAST expression      { $$ = node_chain($1, OP_AT_LEAST, $3); SHALLOW($$); }
  | expression IN expression            { $$ = node_chain($1, OP_IN, $3); SHALLOW($$); }
  | expression NOT_IN expression        { $$ = node_chain($1, OP_NOT_IN, $3); SHALLOW($$); }
  | expression PLUS expression          { $$ = node_sum($1, OP_ADD, @2, $3); SHALLOW($$); }
  | expression MINUS expression         { $$ = node_sum($1, OP_SUBTRACT, @2, $3); SHALLOW($$); }
  | expression TIMES expression         { $$ = node_chain($1, OP_MULTIPLY, $3); SHALLOW($$); }
  | expression DIVIDE expression        { $$ = node_chain($1, OP_DIVIDE, $3); SHALLOW($$); }
  | expression MODULO expression        { $$ = node_chain($1, OP_MODULO, $3); SHALLOW($$); }
  | expression POWER expression         { $$ = node_chain($1, OP_POWER, $3); SHALLOW($$); }
  | expression RANGE expression         { $$ = node_new(NODE_RANGE, @$, $1, $3); SHALLOW($$); }
  | NOT expression                      { $$ = node_new(NODE_NOT, @$, $2, NULL); SHALLOW($$); }
  | MINUS expression %prec SIGN         { $$ = node_negation($2, @$); SHALLOW($$); }
  | PLUS expression %prec SIGN          { $$ = node_new(NODE_POSITIVE, @$, $2, NULL); SHALLOW($$); }
  | parameters ARROW expression         { $$ = node_new(NODE_LAMBDA, @$, $1, $3); CHECK($$, check_lambda(result, $$)); }

parameters:
    NAME                                { $$ = node_new(NODE_LIST, @$, node_named(node_leaf(NODE_VARIABLE, @$), $1), NULL); }
  | OPEN_ROUND CLOSE_ROUND              { $$ = node_leaf(NODE_LIST, @$); }
  | OPEN_ROUND expression CLOSE_ROUND   { $$ = node_new(NODE_LIST, @$, $2, NULL); }
  | OPEN_ROUND expression COMMA some_items CLOSE_ROUND
      { $$ = node_at(node_joined(node_new(NODE_LIST, @$, $2, NULL), $4), @$); }

primary:
    NUMBER
  | STRING
  | TRUE                                { $$ = node_integer(NODE_TRUTH, true, @$); }
  | FALSE                               { $$ = node_integer(NODE_TRUTH, false, @$); }
  | NAME                                { $$ = node_named(node_leaf(NODE_VARIABLE, @$), $1); }
  | OPEN_SQUARE items CLOSE_SQUARE      { $$ = node_at($2, @$); SHALLOW($$); }
  | OPEN_SQUARE comprehension CLOSE_SQUARE { $$ = node_at($2, @$); SHALLOW($$); }
  | callable

callable:
    OPEN_ROUND expression CLOSE_ROUND   { $$ = node_bracketed($2, @$); }
  | callable OPEN_ROUND arguments CLOSE_ROUND
      { $$ = node_new(NODE_APPLY, @$, $1, node_at($3, @$)); SHALLOW($$); }
  | NAME OPEN_ROUND arguments CLOSE_ROUND { $$ = node_call($1, $3, NULL, @$); SHALLOW($$); }
  | NAME OPEN_ROUND some_arguments SEMICOLON some_items CLOSE_ROUND
      { $$ = node_call($1, $3, $5, @$); CHECK($$, check_names_come_last(result, $$)); SHALLOW($$); }
  | primary OPEN_SQUARE expression CLOSE_SQUARE
      { $$ = node_new(NODE_INDEX, @$, $1, $3); SHALLOW($$); }

comprehension:
    expression loop                     { $$ = node_new(NODE_COMPREHENSION, @$, $1, $2); }
  | comprehension loop                  { $$ = node_add($1, $2); }
  | comprehension IF expression         { $$ = node_add($1, $3); }

arguments:
    %empty                              { $$ = node_leaf(NODE_LIST, @$); }
  | some_arguments
  | some_arguments COMMA

some_arguments:
    argument                            { $$ = node_new(NODE_LIST, @$, $1, NULL); }
  | some_arguments COMMA argument       { $$ = node_add($1, $3); CHECK($$, check_names_come_last(result, $$)); }

argument:
    expression
  | NAME ASSIGN expression              { $$ = node_named(node_new(NODE_NAMED, @$, $3, NULL), $1); }

items:
    %empty                              { $$ = node_leaf(NODE_LIST, @$); }
  | some_items
  | some_items COMMA

some_items:
    expression                          { $$ = node_new(NODE_LIST, @$, $1, NULL); }
  | some_items COMMA expression         { $$ = node_add($1, $3); }

%%

static int yyreport_syntax_error(const yypcontext_t *context, parse_result *result) {
    yysymbol_kind_t kinds[YYNTOKENS];
    const char *expected[YYNTOKENS + 1] = {NULL};
    const int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int k = 0; k < count; k++)
        expected[k] = yysymbol_name(kinds[k]);
    report_unexpected(result, *yypcontext_location(context),
                      yysymbol_name(yypcontext_token(context)), expected);
    return 0;
}
