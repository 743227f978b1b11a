/* A file as one braid for each line, or for each cell of the column that is named for them. */

#include "formats/lists/lists.h"
#include "formats/tables/table.h"

static const char word_names[] =
    "braid|braids|braid notation|braid word|braid words|word|words|word notation";
static const char strand_names[] =
    "strands|n strands|nstrands|num strands|number of strands|strand count";

typedef struct {
    table table;
    word_hints hints;
    braid_sink *take;
    void *data;
    text word;
    cell lacks_zero; /* the first word that is counted from 0 without showing it */
    cell lettered;   /* the first word, if it alone so far is in the notation aB */
    bool has_braids, has_zero, has_letters;
} braid_reader;

/* The word in `r->word`, which is from cell c of a row that gives `strands`, or 0. Gives the
 * strands that the braid has. */
static size_t add_braid(braid_reader *r, cell c, size_t strands) {
    read_context *in = r->table.in;
    const span where = span_of(in, c);
    strands = r->hints.strands > 0 ? r->hints.strands : strands;
    const word_reading w = read_word(r->word.bytes, (word_hints){r->hints.first, strands});
    OWNED(dyn_braid) *braid = w.braid;
    const uint32_t at = where.start + (uint32_t)w.offset;
    if (braid == NULL || *w.doubt != '\0')
        return fail_at(in,
                       braid == NULL && r->word.length == cell_length(c) ? (span){at, at} : where,
                       "%s", braid == NULL ? w.problem : w.doubt);
    if (strands > 0 && strands < braid_strands(braid))
        return fail_at(in, where, "this word needs %zu strands, but is said to have %zu%s",
                       braid_strands(braid), strands,
                       w.lacks_zero ? "; if it counts from 1, add first = 1" : "");
    if (r->hints.strands == 0 && strands > 0 && w.strands > 0 && w.strands != strands)
        return fail_at(in, where, "this word says that it has %zu strands, but its row says %zu",
                       w.strands, strands);
    if (r->lettered.start != NULL && w.notation == NOTATION_INTEGERS)
        return fail_at(in, span_of(in, r->lettered),
                       "this may be a braid or a title; write it in numbers, or pass it with skip");
    const bool may_be_title =
        !r->has_braids && w.notation == NOTATION_ALPHABET && r->word.length > 2;
    r->lettered = may_be_title ? c : (cell){0};
    if (w.lacks_zero && r->lacks_zero.start == NULL)
        r->lacks_zero = c;
    r->has_zero |= w.notation == NOTATION_INDEXED && !w.lacks_zero;
    r->has_letters |= w.notation == NOTATION_ALPHABET;
    r->has_braids = true;
    strands = strands > 0 ? strands : max_size(w.strands, braid_strands(braid));
    in->has_failed |= !r->take(r->data, where, HAND_OVER(braid), strands);
    return strands;
}

static void set_word(braid_reader *r, cell c) {
    text_truncate(&r->word, 0);
    add_cell_text(&r->word, c);
}

/* From column `first` on. The row's number of filled cells if there is none. */
static size_t column_named(const row *header, size_t first, const char *names) {
    while (first < header->filled &&
           (!is_named(header->items[first], names) || starts_with(header->items[first], "braid(")))
        first++;
    return first;
}

/* Chooses a header of several columns that has one for the words, if there is one. KnotInfo gives
 * two such rows. */
static bool find_header(table *t) {
    for (size_t k = 0; k < t->top_count && t->width > 1 && !t->by.is_blank; k++) {
        const row *r = &t->top[k];
        const bool names_words = (table_fits(t, r) || !r->is_comment) && r->filled > 1 &&
                                 column_named(r, 0, word_names) < r->filled;
        if (!names_words && !r->is_comment && (t->header != NULL || count_numbers(r) == t->width))
            break;
        if (!names_words)
            continue;
        t->header = t->header != NULL ? t->header : r;
        t->width = table_fits(t, t->header) ? t->width : t->header->filled;
        table_pass(t, k + 1);
    }
    return t->header != NULL;
}

/* 0 if the latest row has no such cell, or it could not be a number of strands. */
static size_t strands_in(const table *t, size_t column) {
    INTEGERS(number);
    if (column == t->header->filled ||
        read_whole_number(number, &(whole_form){0}, unquoted(t->cells.items[column])) != NULL)
        return 0;
    return mpz_sgn(number) > 0 && mpz_cmp_ui(number, MAX_PUNCTURES) <= 0 ? mpz_get_ui(number) : 0;
}

/* KnotInfo gives some knots two words, as in {{1;2};{2;1}}. */
static cell first_alternative(cell c) {
    if (!starts_with(c, "{{|[[|[{"))
        return c;
    cell rest = {c.start + 2, c.end};
    while (pass(&rest, "0123456789-+,; "))
        continue;
    const cell first = {c.start + 1, rest.start + 1};
    const bool has_more = pass(&rest, "}]") && pass(&rest, ",;");
    pass(&rest, " ");
    return has_more && pass(&rest, "{[") ? first : c;
}

static void read_column(braid_reader *r) {
    table *t = &r->table;
    const size_t none = t->header->filled, column = column_named(t->header, 0, word_names);
    const size_t rival = column_named(t->header, column + 1, word_names);
    if (rival < none)
        FAIL_TEXT(t, t->header->items[rival],
                  "two columns are named for braids; choose one with read_table and braid");
    const size_t stated = column_named(t->header, 0, strand_names);
    /* This name is used for strands, and for much else. It matters if it could change them. */
    const size_t unclear =
        stated == none && r->hints.strands == 0 ? column_named(t->header, 0, "n") : none;
    bool could_be_strands = true, would_change = false;
    while (table_next(t)) {
        const cell c = first_alternative(unquoted(t->cells.items[column]));
        const size_t given = strands_in(t, stated), other = strands_in(t, unclear);
        set_word(r, c);
        if (c.start == c.end)
            FAIL_CELL(t, column, "a word is missing here; the identity is written []");
        if (stated < none && given == 0)
            FAIL_CELL(t, stated, "the number of strands is from 1 to %d", MAX_PUNCTURES);
        const size_t strands = t->in->has_failed ? 0 : add_braid(r, c, given);
        could_be_strands &= other >= strands;
        would_change |= other > strands;
    }
    if (could_be_strands && would_change)
        FAIL_TEXT(t, t->header->items[unclear],
                  "if this column is the number of strands, name it strands; if not, rename it");
}

/* Sets `r->word` to a line, less the quotes, padding and decimals that a program may have added. */
static cell take_line_as_word(braid_reader *r, cell line) {
    table *t = &r->table;
    while (line.start < line.end && strchr(",; \t", line.end[-1]) != NULL)
        line.end--;
    const bool is_divided = holds(line, ';') || holds(line, ',') || holds(line, '\t');
    const separator own = separator_of(holds(line, ';') ? ";" : is_divided ? ",\t" : SPACES);
    take_row(&t->cells, &(cell){line.start, line.end}, t->by.is_markdown ? &t->by : &own);
    INTEGERS(number);
    set_word(r, cell_of(""));
    size_t k = 0;
    for (const cell *c = t->cells.items; k < t->cells.filled; k++) {
        if (read_whole_number(number, &(whole_form){0}, unquoted(c[k])) != NULL)
            break;
        text_add(&r->word, k == 0 ? "" : is_divided ? "," : " ");
        text_integer(&r->word, number);
    }
    if (k > 0 && k == t->cells.filled)
        return line;
    if (k > 0 && is_divided && !holds(line, '^'))
        FAIL_TEXT(t, line,
                  "this may be one word or several columns; add a header, such as strands,word");
    line = unquoted(t->cells.filled == 1 ? t->cells.items[0] : line);
    set_word(r, line);
    return line;
}

/* Any letters are a word, in the notation aB. But prose has runs of them, from beyond the first
 * few. A single run is a word unless the reader of words doubts it. */
static bool is_prose(const braid_reader *r) {
    const char *const word = r->word.bytes;
    size_t run = 0;
    for (const char *at = word; *at != '\0' && run < 3; at++)
        run = isalpha((unsigned char)*at) ? run + 1 : 0;
    const bool is_marked_up = strchr(word, '\\') || strstr(word, "sigma") || strstr(word, "braid(");
    if (run < 3 || strpbrk(word, "ijklmnopqrstuvwxyzIJKLMNOPQRSTUVWXYZ") == NULL || is_marked_up)
        return false;
    const word_reading w = read_word(word, r->hints);
    OWNED(dyn_braid) *braid = w.braid;
    if (braid == NULL || strchr(word, ' ') != NULL)
        return braid == NULL || braid_strands(braid) > r->hints.strands;
    return doubt_of_names(word) == NULL &&
           (*w.doubt != '\0' || is_named(cell_of(word), word_names));
}

static void read_lines(braid_reader *r) {
    table *t = &r->table;
    const separator whole_lines = separator_of("");
    cell title = {0}, doubtful = {0};
    bool has_header = false;
    OWNED(row) line = {0};
    while (take_filled_row(&line, &t->rest, t->by.is_markdown ? &t->by : &whole_lines) &&
           keep_reading(t->in, place_of(t, line.whole), 16, PROGRESS_UNKNOWN)) {
        if (line.is_comment || is_only(trimmed(line.whole), ",; \t"))
            continue;
        const cell c = take_line_as_word(r, trimmed(line.whole));
        if (t->in->has_failed)
            return;
        if (!is_prose(r)) {
            add_braid(r, c, 0);
        } else if (r->has_braids || has_header) {
            FAIL_TEXT(t, c, "this looks like prose and not a braid; start a remark with '# '");
        } else {
            has_header = is_named(c, word_names);
            title = title.start != NULL ? title : c;
            doubtful = has_header || holds(c, ' ') ? doubtful : c;
        }
    }
    if (!r->has_braids && title.start != NULL)
        FAIL_TEXT(t, title,
                  "no line of this file looks like a braid, and no column is named braid or word");
    if (r->has_letters && doubtful.start != NULL)
        FAIL_TEXT(t, doubtful, "this may be a braid or a title; give n, or pass it with skip");
}

void read_braid_list(read_context *in, word_hints hints, braid_sink *take, void *data) {
    braid_reader r = {{in}, hints, take, data};
    if (table_start(&r.table, text_to_read(in)))
        (find_header(&r.table) ? read_column : read_lines)(&r);
    if (r.lacks_zero.start != NULL && !r.has_zero)
        fail_at(in, span_of(in, r.lacks_zero), LACKS_ZERO "; add first = 1 or first = 0");
    text_clear(&r.word);
    table_clear(&r.table);
}
