#include "lang/files/table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "grammar/invisible.h"
#include "lang/files/cells.h"
#include "lang/operations/lists.h"

typedef struct {
    interpreter *in;
    const char *bytes;
    cell_list cells;
    mpz_t number;
    separator separator; /* of the first row of numbers */
    size_t width;        /* likewise; 0 until it is found */
    bool has_plain_integer;
    span grouped; /* the first cell like 1.000, if it is not empty */
    value *curves;
} table_reader;

/* The next row that is not blank, without any brackets around it, or the words of a comment. */
static bool next_row(table_reader *r, uint32_t *offset, span *row, bool *is_comment) {
    const uint32_t length = (uint32_t)r->in->source->text.length;
    while (*offset < length && r->in->flow == FLOW_NORMAL &&
           keep_going(r->in, (span){*offset, *offset})) {
        const char *newline = memchr(r->bytes + *offset, '\n', length - *offset);
        *row = (span){*offset, newline == NULL ? length : (uint32_t)(newline - r->bytes)};
        *offset = row->end + 1;
        const span core = trimmed(r->bytes, *row);
        const char *start = r->bytes + core.start;
        if (strspn(start, ",; \t\"") >= core.end - core.start)
            continue;
        *is_comment = *start == '%' || (*start == '#' && isspace((unsigned char)start[1]));
        row->start = *is_comment ? core.start + 1 : row->start;
        uint32_t end = core.end;
        while (end > core.start && strchr(",;", r->bytes[end - 1]) != NULL)
            end--;
        if (*start == '[' && r->bytes[end - 1] == ']') {
            *row = (span){core.start + (uint32_t)strspn(start, "["), end};
            while (row->end > row->start && r->bytes[row->end - 1] == ']')
                row->end--;
        }
        return true;
    }
    return false;
}

/* How many cells are meant as numbers, sound or not. */
static size_t count_numbers(table_reader *r, span row, separator by) {
    split_row(&r->cells, r->bytes, row, by);
    size_t count = 0;
    for (size_t k = 0; k < r->cells.count; k++)
        count += read_cell(r->number, r->bytes, r->cells.items[k]) < CELL_EMPTY;
    return count;
}

static const char *cell_problem(cell_kind kind) {
    switch (kind) {
    case CELL_FRACTION:
        return "this is not a whole number, and a multicurve's coordinates are; if it has a "
               "separator of thousands, save it without";
    case CELL_ROUNDED:
        return "this number has been rounded, or may have been; save it as a plain integer with "
               "all its digits";
    case CELL_TOO_LONG:
        return "this number has more digits than the limit";
    case CELL_MISSING:
    case CELL_EMPTY:
        return "a number is missing here";
    case CELL_WORDS:
        return "expected a whole number here; after any title or header, a row holds only "
               "coordinates";
    default:
        return NULL;
    }
}

/* Reads the cells into `curve`, or with NULL only reports the first that is wrong. */
static bool read_cells(table_reader *r, dyn_curve *curve) {
    for (size_t k = 0; k < r->cells.count; k++) {
        const span cell = r->cells.items[k];
        const cell_kind kind =
            read_cell(curve == NULL ? r->number : curve_reduced(curve, k), r->bytes, cell);
        const invisible_name invisible =
            find_invisible(r->bytes + cell.start, cell.end - cell.start);
        if (kind == CELL_WORDS && *invisible.words != '\0')
            return fail(r->in, cell, "expected a whole number here, but this holds %s",
                        invisible.words);
        if (cell_problem(kind) != NULL)
            return fail(r->in, cell, "%s", cell_problem(kind));
        if (cell.end - cell.start == 3 && r->bytes[cell.start] == '0' && kind == CELL_INTEGER &&
            k > 0 && r->bytes[cell.start - 1] == ',')
            return fail(r->in, cell,
                        "the comma before this looks like a separator of thousands; save the "
                        "numbers without them");
        r->has_plain_integer |= kind == CELL_INTEGER;
        if (kind == CELL_THOUSANDS && r->grouped.end == 0)
            r->grouped = cell;
    }
    return !r->has_plain_integer || r->grouped.end == 0 ||
           fail(r->in, r->grouped,
                "among plain integers, this could have a decimal point or a separator of "
                "thousands; save it with neither");
}

/* Whether the one semicolon stands between two halves, and cannot be between 1,0 and 2,0. */
static bool check_halves(table_reader *r, span row) {
    const span *cells = r->cells.items;
    const size_t half = r->cells.count / 2;
    const bool in_middle = half > 0 && memchr(r->bytes + cells[half - 1].end, ';',
                                              cells[half].start - cells[half - 1].end) != NULL;
    const bool like_decimals = half == 2 && isdigit((unsigned char)r->bytes[cells[0].end + 1]) &&
                               isdigit((unsigned char)r->bytes[cells[2].end + 1]);
    return (in_middle && !like_decimals) ||
           fail(r->in, row,
                "with both commas and a semicolon, these could be decimal commas; separate the "
                "numbers in one way only");
}

static void read_row(table_reader *r, span row) {
    const separator by = find_separator(r->bytes, row);
    split_row(&r->cells, r->bytes, row, by);
    const size_t count = r->cells.count;
    if (by == BY_COMMAS_AND_ONE_SEMICOLON && !check_halves(r, row))
        return;
    if (count != r->width || count % 2 != 0 || count / 2 + 2 > MAX_PUNCTURES) {
        if (read_cells(r, NULL) && count != r->width)
            fail(r->in, row, "this row has %zu numbers, but the first has %zu", count, r->width);
        else if (r->in->flow == FLOW_NORMAL)
            fail(r->in, row,
                 "this row has %zu numbers, but n punctures need 2n-4, for n up to %d; is one "
                 "column a row number?",
                 count, MAX_PUNCTURES);
        return;
    }
    dyn_curve *curve = curve_new(count / 2 + 2);
    if (read_cells(r, curve))
        curve_extend(curve);
    list_add(r->curves, value_take_curve(curve));
}

/* 'a' or 'b' for a label such as a, a1, B_2 or b(3), with its index if it has one; or else 0. */
static int label_letter(const table_reader *r, span cell, long *index) {
    const char *at = r->bytes + cell.start;
    const size_t length = cell.end - cell.start;
    const int letter = tolower((unsigned char)*at);
    if (length == 0 || (letter != 'a' && letter != 'b') ||
        strspn(at + 1, "0123456789_ ()[]{}") < length - 1)
        return 0;
    const size_t digits = 1 + strspn(at + 1, "_ ()[]{}");
    *index = digits < length ? strtol(at + digits, NULL, 10) : 0;
    return letter;
}

/* A header that names coordinates must name just them, in dyn's order. */
static bool check_header(table_reader *r, span row) {
    split_row(&r->cells, r->bytes, row, find_separator(r->bytes, row));
    const size_t half = r->width / 2;
    size_t labels = 0;
    size_t in_order = 0;
    long previous = 0;
    for (size_t k = 0; k < r->cells.count; k++) {
        long index = 0;
        const int letter = label_letter(r, r->cells.items[k], &index);
        labels += letter != 0;
        in_order += letter == (k < half ? 'a' : 'b') && (k == 0 || k == half || index >= previous);
        previous = index;
    }
    return r->width == 0 || labels < 2 ||
           (2 * labels < r->cells.count && r->cells.count != r->width) ||
           (in_order == r->width && r->cells.count == r->width) ||
           fail(r->in, row,
                "the rows have %zu numbers, which are read as the a's in order and then the b's, "
                "but this header says otherwise",
                r->width);
}

typedef struct {
    bool letter;
    bool loose_digit; /* one that is not part of a word such as a1 or b(2) */
} contents;

static contents contents_of(const table_reader *r, span row) {
    contents found = {false, false};
    bool in_word = false;
    for (const char *at = r->bytes + row.start; at < r->bytes + row.end; at++) {
        const bool letter = isalpha((unsigned char)*at), digit = isdigit((unsigned char)*at);
        found.letter |= letter;
        found.loose_digit |= digit && !in_word;
        in_word = letter || (in_word && (digit || strchr("_([{", *at) != NULL));
    }
    return found;
}

/* A row above the first one that is all numbers: a title, a header, or numbers gone wrong. */
static void check_heading(table_reader *r, span row) {
    const contents found = contents_of(r, row);
    const size_t numbers =
        count_numbers(r, row, r->width > 0 ? r->separator : find_separator(r->bytes, row));
    const size_t count = r->cells.count;
    const bool starts_as_numbers =
        count > 0 && read_cell(r->number, r->bytes, r->cells.items[0]) != CELL_WORDS;
    const bool like_data =
        (found.loose_digit && !found.letter) ||
        (numbers > 0 && (count == r->width || 2 * numbers + starts_as_numbers > count));
    if ((!like_data || read_cells(r, NULL)) && check_header(r, row) &&
        (found.loose_digit || numbers > 0))
        warn(r->in, row, "this row is taken for a title, and skipped");
}

static bool counts_from_zero(table_reader *r) {
    for (size_t k = 0; k < r->cells.count; k++)
        if (read_cell(r->number, r->bytes, r->cells.items[k]) != CELL_INTEGER ||
            mpz_cmp_ui(r->number, k) != 0)
            return false;
    return true;
}

static void read_rows(table_reader *r) {
    span row = {0, 0};
    bool is_comment = false;
    uint32_t first_numbers = UINT32_MAX;
    for (uint32_t offset = 0, seen = 0; r->width == 0 && next_row(r, &offset, &row, &is_comment);
         seen++) {
        r->separator = find_separator(r->bytes, row);
        if (is_comment || count_numbers(r, row, r->separator) < r->cells.count)
            continue;
        r->width = r->cells.count;
        first_numbers = row.start;
        if (seen == 0 && r->width > 2 && counts_from_zero(r))
            warn(r->in, row,
                 "this row is read as a multicurve; if it is pandas' column numbers, save with "
                 "header=False");
    }
    for (uint32_t offset = 0; next_row(r, &offset, &row, &is_comment);) {
        if (row.start < first_numbers && is_comment) /* where NumPy puts a header */
            check_header(r, row);
        else if (row.start < first_numbers)
            check_heading(r, row);
        else if (!is_comment && length_in_limit(r->in, row, r->curves->count + 1))
            read_row(r, row);
    }
    if (r->width == 0 && r->in->flow == FLOW_NORMAL)
        warn(r->in, (span){0, 0}, "this table has no rows of numbers");
}

value *read_table(interpreter *in, source *table) {
    source *const caller = in->source;
    in->source = table;
    table_reader r = {.in = in, .bytes = table->text.bytes, .curves = list_new(0)};
    mpz_init(r.number);
    const uint32_t text_length = (uint32_t)strlen(r.bytes);
    if (text_length < table->text.length)
        fail(in, (span){text_length, text_length},
             "this is not a text file; save the table as CSV");
    read_rows(&r);
    mpz_clear(r.number);
    memory_free(r.cells.items);
    in->source = caller;
    return unless_failed(in, r.curves);
}
