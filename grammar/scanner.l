/* The tokens of dyn. Their values are made from their text, in reader.c. */

%top{
/* Flex rescans a token each time it refills, so a long number needs long reads. */
#define YY_READ_BUF_SIZE (1 << 30)
}

%option reentrant interactive 8bit nodefault warn
%option noyywrap nounput noinput noyyalloc noyyrealloc noyyfree
%option extra-type="scanner *"

%{
#include "core/support/base.h"
#include "grammar/parser.h"
#include "grammar/scanner.h"
#include "grammar/unicode.h"

#define YY_INPUT(buffer, result, most) \
    ((result) = (int)source_read(yyextra->source, &yyextra->delivered, buffer, (size_t)(most)))

#define YY_USER_ACTION \
    yyextra->token = (span){yyextra->token.end, yyextra->token.end + (uint32_t)yyleng};
%}

NAME    [A-Za-z_][A-Za-z0-9_]*
DIGITS  [0-9]+
ESCAPE  \\[^\r\n]
NUMBER  ({DIGITS}("."{DIGITS})?|"."{DIGITS})([eE][+-]?{DIGITS})?

 /* What text copied from a PDF or a web page has, in UTF-8. */
MINUS_SIGN      \xe2\x88\x92|\xe2\x80[\x90-\x93]
TIMES_SIGN      \xc3\x97|\xc2\xb7|\xe2\x88\x97|\xe2\x8b\x85
CURLY_QUOTE     \xe2\x80[\x9c-\x9e]
NO_CURLY_QUOTE  [^"\\\r\n\xe2]|\xe2[^\x80]|\xe2\x80[^\x9c-\x9e]

%%

[ \t\f\v]+              |
"#"[^\r\n]*             ;
[\r\n]                  return TOKEN_NEWLINE;

"and"                   return TOKEN_AND;
"break"                 return TOKEN_BREAK;
"continue"              return TOKEN_CONTINUE;
"else"                  return TOKEN_ELSE;
"false"                 return TOKEN_FALSE;
"for"                   return TOKEN_FOR;
"if"                    return TOKEN_IF;
"in"                    return TOKEN_IN;
"not"                   return TOKEN_NOT;
"not"[ \t]+"in"/[^A-Za-z0-9_] return TOKEN_NOT_IN;
"or"                    return TOKEN_OR;
"return"                return TOKEN_RETURN;
"true"                  return TOKEN_TRUE;
"while"                 return TOKEN_WHILE;

{NAME}                  return TOKEN_NAME;
[a-z]+/"?"              return TOKEN_NAME; /* a keyword is a name in for? */
{NUMBER}                return TOKEN_NUMBER;
\"([^"\\\r\n]|{ESCAPE})*\" |
{CURLY_QUOTE}({NO_CURLY_QUOTE}|{ESCAPE})*{CURLY_QUOTE} return TOKEN_STRING;

"+"                     return TOKEN_PLUS;
"-"|{MINUS_SIGN}        return TOKEN_MINUS;
"*"|{TIMES_SIGN}        return TOKEN_TIMES;
"/"                     return TOKEN_DIVIDE;
"%"                     return TOKEN_MODULO;
"^"|"\xcb\x86"          return TOKEN_POWER;
"=="                    return TOKEN_EQUAL;
"!="|"\xe2\x89\xa0"     return TOKEN_UNEQUAL;
"<"                     return TOKEN_LESS;
"<="|"\xe2\x89\xa4"     return TOKEN_AT_MOST;
">"                     return TOKEN_GREATER;
">="|"\xe2\x89\xa5"     return TOKEN_AT_LEAST;
".."                    return TOKEN_RANGE;
"="                     return TOKEN_ASSIGN;
"+="                    return TOKEN_PLUS_ASSIGN;
"-="                    return TOKEN_MINUS_ASSIGN;
"*="                    return TOKEN_TIMES_ASSIGN;
"->"|"\xe2\x86\xa6"     return TOKEN_ARROW;
","                     return TOKEN_COMMA;
";"                     return TOKEN_SEMICOLON;
"?"                     return TOKEN_QUESTION;
"("                     return TOKEN_OPEN_ROUND;
")"                     return TOKEN_CLOSE_ROUND;
"["                     return TOKEN_OPEN_SQUARE;
"]"                     return TOKEN_CLOSE_SQUARE;
"{"                     return TOKEN_OPEN_CURLY;
"}"                     return TOKEN_CLOSE_CURLY;

"**"|"&&"|"||"|"//"     |
[/%^~]"="|"=>"          |
.                       return TOKEN_YYUNDEF;
[\xc0-\xff][\x80-\xbf]+ if (!is_space(yytext)) return TOKEN_YYUNDEF;

%%

void *yyalloc(yy_size_t size, yyscan_t flex) {
    return yyrealloc(NULL, size, flex);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t flex) {
    (void)flex;
    return memory_resize(block, size, 1);
}

void yyfree(void *block, yyscan_t flex) {
    (void)flex;
    memory_free(block);
}

void scanner_init(scanner *s, source *input) {
    *s = (scanner){.source = input};
    yylex_init_extra(s, &s->flex);
}

void scanner_clear(scanner *s) {
    yylex_destroy(s->flex);
}

int scanner_next(scanner *s) {
    return yylex(s->flex);
}
