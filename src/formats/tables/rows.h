/* The lowest level of the table reader: where in a file the table is, its lines, and their cells.
 */
#ifndef FORMATS_TABLES_ROWS_H
#define FORMATS_TABLES_ROWS_H

#include "formats/context.h"

typedef enum {
    BY_TABS,
    BY_SEMICOLONS,
    BY_PIPES,
    BY_COMMAS,
    BY_SPACES,
    BY_NOTHING,
    BY_COMMAS_AND_ONE_SEMICOLON, /* as in curve(a1, a2; b1, b2) */
} separator;

/* The part of the source that holds the table, and how far it has been read. */
typedef struct {
    read_context *in;
    const char *bytes;
    uint32_t next, end;
    bool is_markdown;
} line_reader;

/* Takes just the Markdown table or the fenced block, if there is one. False after an error. */
bool lines_start(line_reader *r, read_context *in);

/* Whatever it holds. False at the end, or after a failure. */
bool take_line(line_reader *r, span *found);

typedef struct {
    span whole;
    span inside; /* without a comment's mark, or brackets around all of it */
    bool is_comment;
} line;

/* Such a line is surely a row. */
static inline bool starts_with_digit(const line_reader *r, uint32_t start) {
    return start < r->end && r->bytes[start] >= '0' && r->bytes[start] <= '9';
}

/* Skips what is blank, or only separators or a rule. False at the end, or after a failure. */
bool next_line(line_reader *r, line *found);

typedef struct {
    span where; /* without its padding, and without quotes */
    bool quoted;
} cell;

typedef struct {
    cell *items;
    size_t count, capacity;
    size_t filled; /* up to the last that is not empty */
    span whole;
    bool unclosed; /* a quote */
} row;

/* Cuts the first row of `range`, which ends at a line end that is not inside quotes. */
void split_row(row *cells, const char *bytes, span range, separator by);

/* The row that starts on the line just read, which may go on over more. */
void read_row(line_reader *r, const line *start, separator by, row *cells);

/* For a line of numbers, taken on its own. */
separator find_separator(const line_reader *r, span line);

bool holds(const char *bytes, span where, char wanted);

static inline bool is_visible_ascii(char byte) {
    return (unsigned char)byte > ' ' && (unsigned char)byte < 0x80;
}

span without_padding(const char *bytes, span where);

/* Without white space at either end. */
static inline span trimmed(const char *bytes, span where) {
    return where.start < where.end && is_visible_ascii(bytes[where.start]) &&
                   is_visible_ascii(bytes[where.end - 1])
               ? where
               : without_padding(bytes, where);
}

/* The length of whichever of these strings starts, or ends, the span; or 0. */
uint32_t affix(const char *bytes, span where, const char *const *strings, bool at_end);

/* Adds a cell's text, with the escapes of CSV or of Markdown undone. */
void add_cell_text(text *out, const line_reader *r, cell c);

#endif
