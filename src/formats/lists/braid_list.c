/* A file as one braid for each line, or for each cell of the column that is named for them. */
#include <ctype.h>
#include <string.h>

#include "core/words/parse.h"
#include "formats/lists/lists.h"
#include "formats/tables/table.h"

typedef struct {
    read_context *in;
    braid_sink *take;
    void *data;
    table table;
    text word;
    span from_zero; /* the first word that counts so */
    span lettered;  /* the first word, if it alone so far is in the notation aB */
    bool has_braids, has_zero, has_doubted;
} braid_reader;

/* The word in `r->word`, which stands at `where`. */
static void add_braid(braid_reader *r, span where) {
    const word_reading w = read_word(r->word.bytes);
    if (w.braid == NULL) {
        const bool is_verbatim = r->word.length == where.end - where.start;
        const uint32_t at = where.start + (uint32_t)w.offset;
        fail_at(r->in, is_verbatim ? (span){at, at} : where, "%s", w.problem);
        return;
    }
    if (r->lettered.end > 0 && w.notation == NOTATION_INTEGERS)
        warn_at(r->in, r->lettered,
                "this is read as a braid; if it is a title, start it with '# '");
    r->lettered = !r->has_braids && w.notation == NOTATION_ALPHABET && r->word.length > 2
                      ? where
                      : (span){0, 0};
    if (w.notation == NOTATION_FROM_ZERO) {
        r->from_zero = r->from_zero.end == 0 ? where : r->from_zero;
        r->has_zero |= w.braid->lowest == 1;
    }
    if (*w.doubt != '\0' && !r->has_doubted)
        warn_at(r->in, where, "%s", w.doubt);
    r->has_doubted |= *w.doubt != '\0';
    r->has_braids = true;
    r->in->has_failed |= !r->take(r->data, where, w.braid);
}

static bool is_named_for_words(const char *bytes, span name) {
    static const char *const endings[] = {"", "s", " notation", " word", " words", NULL};
    char plain[24] = "";
    for (size_t k = 0; k < name.end - name.start && k + 1 < sizeof plain; k++)
        plain[k] =
            (char)(bytes[name.start + k] == '_' ? ' '
                                                : tolower((unsigned char)bytes[name.start + k]));
    const size_t stem =
        affix(plain, (span){0, sizeof plain}, (const char *const[]){"braid", "word", NULL}, false);
    for (const char *const *ending = endings; stem > 0 && *ending != NULL; ending++)
        if (strcmp(plain + stem, *ending) == 0)
            return true;
    return false;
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
    while (table_next(&r->table)) {
        const cell c = r->table.cells.items[column];
        const span where = bare_cell(r->table.lines.bytes, c);
        text_truncate(&r->word, 0);
        add_cell_text(&r->word, &r->table.lines, (cell){where, c.quoted});
        if (where.start == where.end)
            fail_at(r->in, where, "a word is missing here; the identity is written []");
        else
            add_braid(r, where);
    }
}

/* Sets `r->word` to a line, less the quotes, padding and decimals that a program may have added. */
static span take_line_as_word(braid_reader *r, const line_reader *lines, span line) {
    row *cells = &r->table.cells;
    line = trimmed(lines->bytes, line);
    while (strchr(",;", lines->bytes[line.end - 1]) != NULL)
        line = trimmed(lines->bytes, (span){line.start, line.end - 1});
    split_row(cells, lines->bytes, line, find_separator(lines, line));
    INTEGERS(number);
    text_truncate(&r->word, 0);
    size_t k = 0;
    for (; k < cells->filled &&
           read_whole_number(number, lines->bytes, bare_cell(lines->bytes, cells->items[k])) <=
               CELL_THOUSANDS;
         k++) {
        text_integer(&r->word, number);
        text_add(&r->word, " ");
    }
    if (k > 0 && k == cells->filled)
        return line;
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

static void read_lines(braid_reader *r, line_reader lines) {
    enum { MOST_TITLES = 30 };
    span titles[MOST_TITLES];
    size_t title_count = 0;
    for (line l; title_count < MOST_TITLES && next_line(&lines, &l);) {
        if (l.is_comment)
            continue;
        const span where = take_line_as_word(r, &lines, l.whole);
        if (!is_prose(r->word.bytes))
            add_braid(r, where);
        else if (!r->has_braids)
            titles[title_count++] = where;
        else
            fail_at(r->in, where,
                    "this looks like prose and not a braid; start a remark with '# '");
    }
    if (!r->in->has_failed && !r->has_braids && title_count > 0)
        fail_at(
            r->in, titles[0],
            "no line of this file looks like a braid word, and no column is named braid or word");
    for (size_t k = 0; k < title_count && !r->in->has_failed; k++)
        if (!is_named_for_words(lines.bytes, titles[k]))
            warn_of_skipping(r->in, &r->table.warnings, titles[k], "title");
}

void read_braid_list(read_context *in, braid_sink *take, void *data) {
    braid_reader r = {in, take, data};
    line_reader lines;
    size_t column = 0;
    if (lines_start(&lines, in) && find_column(&r, lines, &column))
        read_column(&r, column);
    else if (!in->has_failed)
        read_lines(&r, lines);
    if (!in->has_failed && r.from_zero.end > 0 && !r.has_zero)
        warn_at(in, r.from_zero, "%s", NO_ZERO_WARNING);
    if (!in->has_failed && !r.has_braids)
        warn_at(in, (span){0, 0}, "this file has no braids");
    text_clear(&r.word);
    table_clear(&r.table);
}
