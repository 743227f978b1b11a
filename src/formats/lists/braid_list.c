/* A file as one braid for each line, or for each cell of the column that is named for them. */
#include <ctype.h>
#include <string.h>

#include "formats/lists/lists.h"
#include "formats/tables/table.h"

typedef struct {
    read_context *in;
    word_hints hints;
    braid_sink *take;
    void *data;
    table table;
    text word;
    span lacks_zero; /* the first word that is counted from 0 without showing it */
    span lettered;   /* the first word, if it alone so far is in the notation aB */
    bool has_braids, has_zero, has_letters;
} braid_reader;

/* The word in `r->word`, which stands at `where` in a row that gives `strands`, or 0. Gives the
 * strands that the braid has. */
static size_t add_braid(braid_reader *r, span where, size_t strands) {
    strands = r->hints.strands > 0 ? r->hints.strands : strands;
    const word_reading w = read_word(r->word.bytes, (word_hints){r->hints.first, strands});
    OWNED(dyn_braid) *braid = w.braid;
    if (braid == NULL) {
        const bool is_verbatim = r->word.length == where.end - where.start;
        const uint32_t at = where.start + (uint32_t)w.offset;
        return fail_at(r->in, is_verbatim ? (span){at, at} : where, "%s", w.problem);
    }
    if (*w.doubt != '\0')
        return fail_at(r->in, where, "%s", w.doubt);
    if (strands > 0 && strands < braid_strands(braid))
        return fail_at(r->in, where, "this word needs %zu strands, but is said to have %zu%s",
                       braid_strands(braid), strands,
                       w.lacks_zero ? "; if it counts from 1, add first = 1" : "");
    if (r->hints.strands == 0 && strands > 0 && w.strands > 0 && w.strands != strands)
        return fail_at(r->in, where, "this word says that it has %zu strands, but its row says %zu",
                       w.strands, strands);
    if (r->lettered.end > 0 && w.notation == NOTATION_INTEGERS)
        return fail_at(
            r->in, r->lettered,
            "this may be a braid or a title; write it in numbers, or start it with '# '");
    r->lettered = !r->has_braids && w.notation == NOTATION_ALPHABET && r->word.length > 2
                      ? where
                      : (span){0, 0};
    if (w.lacks_zero && r->lacks_zero.end == 0)
        r->lacks_zero = where;
    r->has_zero |= w.notation == NOTATION_INDEXED && !w.lacks_zero;
    r->has_letters |= w.notation == NOTATION_ALPHABET;
    r->has_braids = true;
    strands = strands > 0 ? strands : max_size(w.strands, braid_strands(braid));
    r->in->has_failed |= !r->take(r->data, where, HAND_OVER(braid), strands);
    return strands;
}

/* In any case, and with _ for a space. The names each stand between commas. */
static bool is_named(const char *bytes, span name, const char *names) {
    char plain[32] = ",";
    size_t length = 1;
    for (const char *at = bytes + name.start; at < bytes + name.end && length + 2 < sizeof plain;
         at++)
        plain[length++] = (char)(*at == '_' ? ' ' : tolower((unsigned char)*at));
    plain[length] = ',';
    return strchr(plain + 1, ',') == plain + length && strstr(names, plain) != NULL;
}

static bool is_named_for_words(const char *bytes, span name) {
    return is_named(
        bytes, name,
        ",braid,braids,braid notation,braid word,braid words,word,words,word notation,");
}

/* In the header, which is the latest row. The table's width if there is none. */
static size_t column_named(const table *t, const char *names) {
    size_t k = 0;
    while (k < t->width &&
           !is_named(t->lines.bytes, bare_cell(t->lines.bytes, t->cells.items[k]), names))
        k++;
    return k;
}

/* 0 if the latest row has no such cell, or it could not be a number of strands. */
static size_t strands_in(const table *t, size_t column) {
    INTEGERS(number);
    const bool is_whole =
        column < t->width &&
        read_whole_number(number, t->lines.bytes,
                          bare_cell(t->lines.bytes, t->cells.items[column])) <= CELL_DECIMAL;
    return is_whole && mpz_sgn(number) > 0 && mpz_cmp_ui(number, MAX_PUNCTURES) <= 0
               ? mpz_get_ui(number)
               : 0;
}

/* Leaves the table just after a header of several columns that has one for the words. */
static bool find_column(braid_reader *r, line_reader lines, size_t *column) {
    enum { MOST_TITLES = 30 };
    table *t = &r->table;
    table_measure(t, lines);
    line l;
    for (size_t seen = 0; t->width > 1 && seen < MOST_TITLES && next_line(&t->lines, &l); seen++) {
        read_row(&t->lines, &l, t->by, &t->cells);
        size_t found = 0;
        for (size_t k = 0;
             k < t->width && t->cells.filled > 1 && table_fits(t, &t->cells) && t->by != BY_SPACES;
             k++) {
            if (!is_named_for_words(lines.bytes, bare_cell(lines.bytes, t->cells.items[k])))
                continue;
            if (found++ > 0)
                return fail_at(
                    r->in, t->cells.items[k].where,
                    "two columns are named for braids; choose one with read_table and braid");
            *column = k;
        }
        if (found > 0)
            return true;
    }
    return false;
}

static void read_column(braid_reader *r, size_t column) {
    table *t = &r->table;
    const size_t stated =
        column_named(t, ",strands,n strands,nstrands,num strands,number of strands,strand count,");
    /* This name is used for strands, and for much else. It matters if it could change them. */
    const size_t unclear =
        stated == t->width && r->hints.strands == 0 ? column_named(t, ",n,") : t->width;
    const span heading = unclear < t->width ? t->cells.items[unclear].where : (span){0, 0};
    bool could_be_strands = true, would_change = false;
    while (table_next(t)) {
        const cell c = t->cells.items[column];
        const span where = bare_cell(t->lines.bytes, c);
        text_truncate(&r->word, 0);
        add_cell_text(&r->word, &t->lines, (cell){where, c.quoted});
        const size_t given = strands_in(t, stated), other = strands_in(t, unclear);
        if (where.start == where.end) {
            fail_at(r->in, where, "a word is missing here; the identity is written []");
        } else if (stated < t->width && given == 0) {
            fail_at(r->in, t->cells.items[stated].where,
                    "the number of strands is a whole number from 1 to %d", MAX_PUNCTURES);
        } else {
            const size_t strands = add_braid(r, where, given);
            could_be_strands &= other >= strands;
            would_change |= other > strands;
        }
    }
    if (could_be_strands && would_change && !r->in->has_failed)
        fail_at(r->in, heading,
                "if this column is the number of strands, name it strands; if not, give it another "
                "name");
}

/* Sets `r->word` to a line, less the quotes, padding and decimals that a program may have added. */
static span take_line_as_word(braid_reader *r, const line_reader *lines, span line) {
    row *cells = &r->table.cells;
    line = trimmed(lines->bytes, line);
    while (strchr(",;", lines->bytes[line.end - 1]) != NULL)
        line = trimmed(lines->bytes, (span){line.start, line.end - 1});
    const separator by = find_separator(lines, line);
    split_row(cells, lines->bytes, line, by);
    INTEGERS(number);
    text_truncate(&r->word, 0);
    size_t k = 0;
    for (; k < cells->filled &&
           read_whole_number(number, lines->bytes, bare_cell(lines->bytes, cells->items[k])) <=
               CELL_THOUSANDS;
         k++) {
        text_add(&r->word, k == 0 ? "" : by == BY_SPACES ? " " : ",");
        text_integer(&r->word, number);
    }
    if (k > 0 && k == cells->filled)
        return line;
    if (k > 0 && by != BY_SPACES &&
        memchr(lines->bytes + line.start, '^', line.end - line.start) == NULL)
        fail_at(r->in, line,
                "this may be one word or several columns; give the columns a header, such as "
                "strands and word");
    const cell whole = cells->filled == 1 ? cells->items[0] : (cell){line};
    line = bare_cell(lines->bytes, whole);
    text_truncate(&r->word, 0);
    add_cell_text(&r->word, lines, (cell){line, whole.quoted});
    return line;
}

/* Any line of letters is a word, in the notation aB. But prose leaves out most of the generators
 * below its highest. */
static bool is_prose(const char *line) {
    uint32_t used = 0;
    size_t run = 0, longest = 0;
    for (const char *at = line; *at != '\0'; at++) {
        const bool is_letter = (*at | ' ') >= 'a' && (*at | ' ') <= 'z';
        used |= is_letter ? UINT32_C(1) << ((*at | ' ') - 'a') : 0;
        run = is_letter ? run + 1 : 0;
        longest = max_size(longest, run);
    }
    const int highest = used == 0 ? 0 : 32 - __builtin_clz(used);
    return longest >= 3 && highest > 8 && __builtin_popcount(used) + 4 < highest &&
           strstr(line, "sigma") == NULL && strstr(line, "braid(") == NULL &&
           strstr(line, "\\mathrm") == NULL;
}

/* Whether a line that looks like prose is a word after all, or must be refused as one. */
static bool is_taken_for_word(const braid_reader *r) {
    OWNED(dyn_braid) *braid = read_word(r->word.bytes, r->hints).braid;
    return braid != NULL &&
           (braid_strands(braid) <= r->hints.strands ||
            (strchr(r->word.bytes, ' ') == NULL && doubt_of_names(r->word.bytes) != NULL));
}

/* A title has spaces or a capital to start it, and none other. */
static bool is_spelt_like_word(const char *bytes, span line) {
    bool is_capitalised = isupper((unsigned char)bytes[line.start]);
    for (const char *at = bytes + line.start + 1; at < bytes + line.end; at++) {
        if (!isalpha((unsigned char)*at))
            return false;
        is_capitalised &= islower((unsigned char)*at) != 0;
    }
    return !is_capitalised;
}

static void read_lines(braid_reader *r, line_reader lines) {
    enum { MOST_TITLES = 30 };
    span titles[MOST_TITLES];
    size_t title_count = 0;
    for (line l; title_count < MOST_TITLES && next_line(&lines, &l);) {
        if (l.is_comment)
            continue;
        const span where = take_line_as_word(r, &lines, l.whole);
        if (r->in->has_failed)
            return;
        if (!is_prose(r->word.bytes) || is_taken_for_word(r))
            add_braid(r, where, 0);
        else if (!r->has_braids &&
                 (title_count == 0 || !is_named_for_words(lines.bytes, titles[title_count - 1])))
            titles[title_count++] = where;
        else
            fail_at(r->in, where,
                    "this looks like prose and not a braid; start a remark with '# '");
    }
    if (!r->in->has_failed && !r->has_braids && title_count > 0)
        fail_at(
            r->in, titles[0],
            "no line of this file looks like a braid word, and no column is named braid or word");
    for (size_t k = 0; k < title_count && !r->in->has_failed; k++) {
        if (is_named_for_words(lines.bytes, titles[k]))
            continue;
        if (r->has_letters && is_spelt_like_word(lines.bytes, titles[k]))
            fail_at(r->in, titles[k],
                    "this may be a braid or a title; give n, or start it with '# '");
        else
            warn_of_skipping(r->in, &r->table.warnings, titles[k], "title");
    }
}

void read_braid_list(read_context *in, word_hints hints, braid_sink *take, void *data) {
    braid_reader r = {in, hints, take, data};
    line_reader lines;
    size_t column = 0;
    if (lines_start(&lines, in) && find_column(&r, lines, &column))
        read_column(&r, column);
    else if (!in->has_failed)
        read_lines(&r, lines);
    if (!in->has_failed && r.lacks_zero.end > 0 && !r.has_zero)
        fail_at(in, r.lacks_zero, LACKS_ZERO "; add first = 1 or first = 0");
    if (!in->has_failed && !r.has_braids)
        warn_at(in, (span){0, 0}, "this file has no braids");
    text_clear(&r.word);
    table_clear(&r.table);
}
