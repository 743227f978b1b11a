#include "formats/tables/marks.h"

#include <limits.h>
#include <string.h>

struct column_marks {
    unsigned marks; /* those that some cell needs */
    bool has_lists; /* such as 1,-2,1, among which 1,2 is no number */
};

static bool holds_mark(const char *bytes, span where) {
    return holds(bytes, where, '.') || holds(bytes, where, ',');
}

static inline bool is_digit(unsigned char byte) {
    return (unsigned char)(byte - '0') < 10;
}

/* As in 1.234.567. It has no branches, since nearly every cell may have a point. */
static bool groups_with_points(const char *bytes, span where) {
    const unsigned char *const at = (const unsigned char *)bytes + where.start;
    const size_t count = max_size(where.end - where.start, 4) - 4;
    unsigned char found = 0;
#pragma omp simd reduction(| : found)
    for (size_t k = 0; k < count; k++)
        found |= (at[k] == '.') & is_digit(at[k + 1]) & is_digit(at[k + 2]) & is_digit(at[k + 3]) &
                 ((at[k + 4] == '.') | (at[k + 4] == '\'') | (at[k + 4] >= 0x80));
    return found != 0;
}

/* A quick look, which spares most tables a second reading. */
static bool needs_survey(const table *t) {
    const span rows = {t->lines.next, t->lines.end};
    return rows.start < rows.end &&
           (t->by == BY_SEMICOLONS || holds(t->lines.bytes, rows, t->by == BY_COMMAS ? '"' : ',') ||
            groups_with_points(t->lines.bytes, rows));
}

void marks_survey(decimal_marks *m, table *t) {
    m->columns = memory_zeroed(t->width, sizeof *m->columns);
    m->of_table = m->given;
    if (m->given != 0 || !needs_survey(t))
        return;
    const line_reader start = t->lines;
    while (table_next(t)) {
        for (size_t k = 0; k < t->width; k++) {
            const span where = trimmed(start.bytes, t->cells.items[k].where);
            if (!holds_mark(start.bytes, where))
                continue;
            const unsigned marks = number_marks(start.bytes, where);
            m->columns[k].marks |= marks == WITH_EITHER ? 0 : marks;
            m->columns[k].has_lists |=
                marks == 0 &&
                strspn(start.bytes + where.start, "0123456789,- ") >= where.end - where.start;
        }
    }
    for (size_t k = 0; k < t->width; k++)
        m->of_table |= m->columns[k].has_lists ? 0 : m->columns[k].marks;
    t->lines = start;
    t->is_rereading = true;
}

void marks_clear(decimal_marks *m) {
    memory_free(m->columns);
}

/* Semicolons are what spreadsheets use where the comma is the decimal mark. */
bool points_are_decimal(const decimal_marks *m, const table *t) {
    return m->of_table == WITH_POINT || (m->of_table == 0 && t->by != BY_SEMICOLONS);
}

static bool is_one_mark(unsigned marks) {
    return marks == WITH_POINT || marks == WITH_COMMA;
}

unsigned mark_for(const decimal_marks *m, const table *t, size_t k, span where) {
    const char *bytes = t->lines.bytes;
    const unsigned marks = number_marks(bytes, where);
    if (marks == 0 || !holds_mark(bytes, where))
        return marks & WITH_POINT;
    if (m->given != 0)
        return marks & m->given;
    const bool has_comma = holds(bytes, where, ',');
    if (has_comma && (m->columns[k].has_lists ||
                      (marks == WITH_COMMA && t->by == BY_COMMAS && m->of_table == WITH_EITHER)))
        return 0;
    for (const unsigned *known =
             (const unsigned[]){marks, m->columns[k].marks, m->of_table, UINT_MAX};
         *known != UINT_MAX; known++)
        if (is_one_mark(*known))
            return *known;
    if (!has_comma && (t->by == BY_COMMAS || points_are_decimal(m, t)))
        return WITH_POINT;
    fail_at(
        t->lines.in, where,
        "this could have a decimal mark or a separator of thousands; give the decimal mark, as in "
        "%s, mark = \".\") or %s, mark = \",\")",
        m->call, m->call);
    return 0;
}
