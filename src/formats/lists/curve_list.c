/* A table as one multicurve for each row. Its header may say where the coordinates are. Without one
 * that does, a row holds only coordinates, and its separator is its own. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/curves/curve.h"
#include "formats/lists/lists.h"
#include "formats/tables/table.h"
#include "grammar/unicode.h"

typedef struct {
    read_context *in;
    curve_sink *take;
    void *data;
    const char *bytes;
    table table;
    row *cells;
    size_t *columns; /* of each coordinate, or NULL if they are all the columns in order */
    size_t count;    /* of coordinates; 0 until it is found */
    mpz_t number;
    bool has_plain_integer;
    span grouped; /* the first cell like 1.000, if it is not empty */
    bool has_curves;
    bool is_in_two_columns; /* with a semicolon between, as a header or sep=; has said */
} curve_reader;

static span cell_at(const curve_reader *r, size_t k) {
    return bare_cell(r->bytes, r->cells->items[k]);
}

/* MATLAB ends a row with a semicolon, and a spreadsheet pads it with separators. */
static void split_line(curve_reader *r, span line, separator by) {
    while (line.end > line.start && strchr(",; \t", r->bytes[line.end - 1]) != NULL)
        line.end--;
    split_row(r->cells, r->bytes, line, by);
    while (r->cells->count > 0 &&
           cell_at(r, r->cells->count - 1).start == cell_at(r, r->cells->count - 1).end)
        r->cells->count--;
}

/* How many cells are meant as numbers, sound or not. */
static size_t count_numbers(curve_reader *r) {
    size_t count = 0;
    for (size_t k = 0; k < r->cells->count; k++)
        count += read_whole_number(r->number, r->bytes, cell_at(r, k)) < CELL_EMPTY;
    return count;
}

static bool check_cell(const curve_reader *r, span where, cell_kind kind) {
    invisible_name invisible;
    switch (kind) {
    case CELL_FRACTION:
        return fail_at(
            r->in, where,
            "this is not a whole number, and a multicurve's coordinates are; if it has a "
            "separator of thousands, save it without");
    case CELL_ROUNDED:
        return fail_at(r->in, where,
                       "this number has been rounded, or may have been; save it as a plain integer "
                       "with all its digits");
    case CELL_TOO_LONG:
        return fail_at(r->in, where, "this number has more digits than the limit");
    case CELL_MISSING:
    case CELL_EMPTY:
        return fail_at(
            r->in, where, "a number is missing here%s",
            where.end == 0 ? "; if pandas wrote this, save with index=False and header=False" : "");
    case CELL_WORDS:
        invisible = find_invisible(r->bytes + where.start, where.end - where.start);
        if (*invisible.words != '\0')
            return fail_at(r->in, where, "expected a whole number here, but this holds %s",
                           invisible.words);
        return fail_at(r->in, where, "expected a whole number here%s",
                       r->columns != NULL ? ""
                                          : "; a row holds only coordinates, unless a header names "
                                            "them a1, ..., bk");
    default:
        return true;
    }
}

/* Reads `count` cells into `curve`, or with NULL only reports the first that is wrong. */
static bool read_cells(curve_reader *r, dyn_curve *curve, size_t count) {
    for (size_t k = 0; k < count; k++) {
        const span where = cell_at(r, r->columns == NULL ? k : r->columns[k]);
        const cell_kind kind =
            read_whole_number(curve == NULL ? r->number : curve_reduced(curve, k), r->bytes, where);
        if (!check_cell(r, where, kind))
            return false;
        if (where.end - where.start == 3 && r->bytes[where.start] == '0' && kind == CELL_INTEGER &&
            k > 0 && r->bytes[where.start - 1] == ',')
            return fail_at(r->in, where,
                           "the comma before this looks like a separator of thousands; save the "
                           "numbers without them");
        r->has_plain_integer |= kind == CELL_INTEGER;
        if (kind == CELL_THOUSANDS && r->grouped.end == 0)
            r->grouped = where;
    }
    return !r->has_plain_integer || r->grouped.end == 0 ||
           fail_at(r->in, r->grouped,
                   "among plain integers, this could have a decimal point or a separator of "
                   "thousands; save it with neither");
}

static void add_curve(curve_reader *r) {
    dyn_curve *curve = curve_new(r->count / 2 + 2);
    if (!read_cells(r, curve, r->count)) {
        dyn_curve_free(curve);
        return;
    }
    curve_extend(curve);
    r->has_curves = true;
    r->in->has_failed |= !r->take(r->data, r->cells->whole, curve);
}

/* Whether the one semicolon stands between two halves, and cannot be between 1,0 and 2,0. */
static bool check_halves(curve_reader *r, span line) {
    const size_t half = r->cells->count / 2;
    const bool in_middle =
        half > 0 && memchr(r->bytes + cell_at(r, half - 1).end, ';',
                           cell_at(r, half).start - cell_at(r, half - 1).end) != NULL;
    const bool like_decimals = half == 2 &&
                               isdigit((unsigned char)r->bytes[cell_at(r, 0).end + 1]) &&
                               isdigit((unsigned char)r->bytes[cell_at(r, 2).end + 1]);
    return (in_middle && !like_decimals) ||
           fail_at(r->in, line,
                   "with both commas and a semicolon, these could be decimal commas; separate the "
                   "numbers in one way only");
}

/* In 3,0;2,0 the commas are decimal marks, if the file has said that it has two columns. */
static separator separator_of(const curve_reader *r, span line) {
    const separator by = find_separator(&r->table.lines, line);
    if (by != BY_COMMAS_AND_ONE_SEMICOLON || !r->is_in_two_columns)
        return by;
    size_t commas = 0, before_digits = 0;
    for (const char *at = r->bytes + line.start; at < r->bytes + line.end; at++) {
        commas += *at == ',';
        before_digits += *at == ',' && isdigit((unsigned char)at[1]);
    }
    return commas <= 2 && before_digits == commas ? BY_SEMICOLONS : by;
}

static void read_plain_row(curve_reader *r, span line) {
    const separator by = separator_of(r, line);
    split_line(r, line, by);
    const size_t count = r->cells->count;
    if (by == BY_COMMAS_AND_ONE_SEMICOLON && !check_halves(r, line))
        return;
    if (count == r->count && count % 2 == 0 && count / 2 + 2 <= MAX_PUNCTURES)
        add_curve(r);
    else if (read_cells(r, NULL, count) && count != r->count)
        fail_at(r->in, line, "this row has %zu numbers, but the first has %zu", count, r->count);
    else if (!r->in->has_failed)
        fail_at(
            r->in, line,
            "this row has %zu numbers, but n punctures need 2n-4, for n up to %d; if one column "
            "is a row number, add a header that names the others a1, ..., bk",
            count, MAX_PUNCTURES);
}

/* 'a' or 'b' for a label such as a, a1, B_2 or b(3), with its index, or -1 if it has none; or else
 * 0. */
static int label_letter(const curve_reader *r, span label, long *index) {
    label.start += r->bytes[label.start] == '$' && label.start < label.end;
    const char *at = r->bytes + label.start;
    const size_t length = label.end - label.start;
    const int letter = tolower((unsigned char)*at);
    if (length == 0 || (letter != 'a' && letter != 'b'))
        return 0;
    size_t read = 1;
    for (*index = 0; read < 20 && memcmp(at + read, "₀", min_size(2, length - read)) == 0 &&
                     read + 3 <= length && (unsigned char)at[read + 2] <= 0x89;
         read += 3)
        *index = 10 * *index + (at[read + 2] & 0xf); /* ₀ to ₉ differ in their last four bits */
    if (read > 1 || strspn(at + 1, "0123456789_ ()[]{}\\$") < length - 1)
        return read == length ? letter : 0;
    const size_t digits = 1 + strspn(at + 1, "_ ()[]{}\\$");
    *index = digits < length ? strtol(at + digits, NULL, 10) : -1;
    return letter;
}

/* How many of the cells are labels, and how many of those are where a plain row has them. */
static size_t count_labels(const curve_reader *r, size_t count, size_t *in_order) {
    size_t labels = 0;
    long previous = 0;
    *in_order = 0;
    for (size_t k = 0; k < r->cells->count; k++) {
        long index = 0;
        const int letter = label_letter(r, cell_at(r, k), &index);
        index = index < 0 ? 0 : index;
        labels += letter != 0;
        *in_order += letter == (k < count / 2 ? 'a' : 'b') &&
                     (k == 0 || k == count / 2 || index >= previous);
        previous = index;
    }
    return labels;
}

/* Whether labels may be meant to run on, as in a,b,c,d or A1,B1,C1,D1, or are only words of a
 * title. Then a row of numbers must not be cut down to the columns that they seem to name. */
static bool labels_are_doubtful(const curve_reader *r) {
    for (size_t k = 0; k < r->cells->count; k++) {
        const span name = cell_at(r, k);
        const int letter = tolower((unsigned char)r->bytes[name.start]);
        long index = 0;
        if (label_letter(r, name, &index) != 0
                ? index < 0 && r->cells->count > 2
                : name.start < name.end && (letter == 'c' || letter == '.') &&
                      strspn(r->bytes + name.start + 1, "0123456789_.") >=
                          name.end - name.start - 1)
            return true;
    }
    return false;
}

/* Finds the columns if the cells name each of a1..ak and b1..bk once. The first `unnamed` columns
 * have no cell in the header. */
static bool find_columns(curve_reader *r, size_t unnamed) {
    size_t in_order = 0;
    const size_t labels = count_labels(r, r->cells->count, &in_order);
    if (labels == 0 || labels % 2 != 0 || (in_order == r->cells->count && unnamed == 0) ||
        labels / 2 + 2 > MAX_PUNCTURES)
        return false;
    size_t *columns = memset(memory_new(labels, sizeof(size_t)), 0xff, labels * sizeof(size_t));
    size_t found = 0;
    for (size_t k = 0; k < r->cells->count; k++) {
        long index = 0;
        const int letter = label_letter(r, cell_at(r, k), &index);
        index = index < 0 && labels == 2 ? 1 : index;
        if (letter == 0 || index < 1 || (size_t)index > labels / 2)
            continue;
        size_t *column = &columns[(size_t)index - 1 + (letter == 'b' ? labels / 2 : 0)];
        found += *column == SIZE_MAX;
        *column = k + unnamed;
    }
    r->columns = found == labels ? columns : NULL;
    r->count = found == labels ? labels : 0;
    if (found < labels)
        memory_free(columns);
    return found == labels;
}

/* Leaves the table just after a header that finds the columns, if there is one. pandas and R print
 * no name over their row numbers. */
static bool find_naming_header(curve_reader *r, line_reader lines) {
    enum { MOST_TITLES = 100 };
    table *t = &r->table;
    table_measure(t, lines);
    line l, below;
    for (size_t seen = 0; seen < MOST_TITLES && next_line(&t->lines, &l); seen++) {
        read_row(&t->lines, &l, t->by, r->cells);
        line_reader rest = t->lines;
        const bool is_last = !next_line(&rest, &below);
        if (!is_last)
            read_row(&rest, &below, t->by, r->cells);
        const size_t numbers = is_last ? 0 : count_numbers(r), filled = r->cells->filled;
        read_row(&t->lines, &l, t->by, r->cells);
        const size_t unnamed = r->cells->count + 1 == t->width && t->width % 2 == 1;
        if (unnamed == 0 && !table_fits(t, r->cells))
            continue;
        r->cells->count = t->width - unnamed;
        const bool reads_whole = numbers == filled && filled % 2 == 0;
        const bool is_plain = filled != t->width || labels_are_doubtful(r);
        if (!(reads_whole && is_plain) && find_columns(r, unnamed))
            return true;
        if (!l.is_comment && count_numbers(r) == t->width)
            break;
    }
    return false;
}

/* A header that names coordinates, but has not found their columns, must have them in order. */
static bool check_header(curve_reader *r, span line) {
    split_line(r, line, find_separator(&r->table.lines, line));
    size_t in_order = 0;
    const size_t labels = count_labels(r, r->count, &in_order), count = r->cells->count;
    return r->count == 0 || labels < 2 || (2 * labels < count && count != r->count) ||
           (in_order == r->count && count == r->count) ||
           fail_at(r->in, line,
                   "the rows have %zu numbers, but this header does not name as many columns, with "
                   "each of a1, ..., ak and b1, ..., bk once among them",
                   r->count);
}

typedef struct {
    bool letter;
    bool loose_digit; /* one that is not part of a word such as a1 or b(2) */
} contents;

static contents contents_of(const curve_reader *r, span line) {
    contents found = {false, false};
    bool in_word = false;
    for (const char *at = r->bytes + line.start; at < r->bytes + line.end; at++) {
        const bool letter = isalpha((unsigned char)*at), digit = isdigit((unsigned char)*at);
        found.letter |= letter;
        found.loose_digit |= digit && !in_word;
        in_word = letter || (in_word && (digit || strchr("_([{", *at) != NULL));
    }
    return found;
}

/* A line above the first one that is all numbers: a title, a header, or numbers gone wrong. */
static void check_heading(curve_reader *r, span line, separator by) {
    const contents found = contents_of(r, line);
    split_line(r, line, r->count > 0 ? by : find_separator(&r->table.lines, line));
    const size_t numbers = count_numbers(r), count = r->cells->count;
    const bool starts_as_numbers =
        count > 0 && read_whole_number(r->number, r->bytes, cell_at(r, 0)) != CELL_WORDS;
    const bool like_data =
        (found.loose_digit && !found.letter) ||
        (numbers > 0 && (count == r->count || 2 * numbers + starts_as_numbers > count));
    if ((!like_data || read_cells(r, NULL, count)) && check_header(r, line) && r->count > 0 &&
        (found.loose_digit || numbers > 0))
        warn_of_skipping(r->in, &r->table.warnings, line, "title");
}

static bool counts_from_zero(curve_reader *r) {
    for (size_t k = 0; k < r->cells->count; k++)
        if (read_whole_number(r->number, r->bytes, cell_at(r, k)) != CELL_INTEGER ||
            mpz_cmp_ui(r->number, k) != 0)
            return false;
    return true;
}

static bool next_filled_line(line_reader *lines, line *l) {
    while (next_line(lines, l)) {
        const span core = trimmed(lines->bytes, l->whole);
        if (strspn(lines->bytes + core.start, ",; \t\"") < core.end - core.start)
            return true;
    }
    return false;
}

/* Gives the first line that is neither data nor a header of labels, or an empty span. */
static span read_plain_rows(curve_reader *r, const line_reader start) {
    line_reader lines = start;
    line l;
    separator by = BY_COMMAS;
    uint32_t first_numbers = UINT32_MAX;
    size_t in_order = 0;
    r->is_in_two_columns = r->table.separator_is_sure && r->table.by == BY_SEMICOLONS;
    for (size_t seen = 0; r->count == 0 && next_filled_line(&lines, &l); seen++) {
        by = separator_of(r, l.inside);
        split_line(r, l.inside, by);
        r->is_in_two_columns |=
            by == BY_SEMICOLONS && r->cells->count == 2 && count_labels(r, 2, &in_order) == 2;
        if (l.is_comment || (start.is_markdown && seen == 0) || count_numbers(r) < r->cells->count)
            continue;
        r->count = r->cells->count;
        first_numbers = l.whole.start;
        if (seen == 0 && r->count > 2 && counts_from_zero(r))
            warn_at(r->in, l.inside,
                    "this row is read as a multicurve; if it is pandas' column numbers, save with "
                    "header=False");
    }
    span stray = {0, 0};
    for (lines = start; next_filled_line(&lines, &l);) {
        if (l.whole.start >= first_numbers && !l.is_comment)
            read_plain_row(r, l.inside);
        else if (l.whole.start < first_numbers && (l.is_comment || start.is_markdown))
            check_header(r, l.inside); /* NumPy puts its header in a comment */
        else if (l.whole.start < first_numbers)
            check_heading(r, l.inside, by);
        if (r->count == 0 && !l.is_comment && stray.end == 0 &&
            count_labels(r, 0, &in_order) < r->cells->count)
            stray = l.whole;
    }
    return stray;
}

void read_curve_list(read_context *in, curve_sink *take, void *data) {
    curve_reader r = {in, take, data, in->source->text.bytes};
    r.cells = &r.table.cells;
    mpz_init(r.number);
    line_reader lines;
    span stray = {0, 0};
    if (lines_start(&lines, in) && find_naming_header(&r, lines)) {
        while (table_next(&r.table))
            add_curve(&r);
    } else if (!in->has_failed) {
        stray = read_plain_rows(&r, lines);
    }
    if (!in->has_failed && stray.end > 0)
        fail_at(in, stray,
                "no row of this file holds just coordinates, and no header names them a1, ..., bk");
    else if (!in->has_failed && !r.has_curves)
        warn_at(in, (span){0, 0}, "this table has no rows of numbers");
    mpz_clear(r.number);
    memory_free(r.columns);
    table_clear(&r.table);
}
