/* Whether a point or a comma in a cell is the decimal mark, as the rest of the table shows. */
#include "formats/tables/table.h"

struct column_marks {
    unsigned marks; /* those that some cell needs */
    bool has_lists; /* such as 1,-2,1, among which 1,2 is no number */
};

static bool is_one_mark(unsigned marks) {
    return marks == WITH_POINT || marks == WITH_COMMA;
}

static void note_marks(decimal_marks *m, const table *t) {
    m->of_table = 0;
    for (size_t k = 0; k < t->width; k++) {
        const cell c = t->cells.items[k];
        struct column_marks *seen = &m->columns[k];
        if (holds(c, ',') || (seen->marks != WITH_POINT && holds(c, '.'))) {
            const unsigned marks = number_marks(trimmed(c));
            seen->marks |= is_one_mark(marks) ? marks : 0;
            seen->has_lists |= marks == 0 && is_only(c, "0123456789,- ");
        }
        m->of_table |= seen->has_lists ? 0 : seen->marks;
    }
}

void marks_survey(decimal_marks *m, const table *t, unsigned given) {
    m->of_table = given;
    if (given == 0) {
        m->columns = memory_zeroed(t->width, sizeof *m->columns);
        /* The top rows will do, unless they leave a doubt or a cell may be a list. */
        const bool may_have_commas =
            t->by.stops[';'] || holds(t->rest, t->by.stops[','] ? '"' : ',');
        table ahead = table_fork(t);
        for (size_t k = 0; (k < t->top_count ||
                            (may_have_commas && (m->of_table == 0 || t->may_hold_any_text))) &&
                           table_next(&ahead);
             k++)
            note_marks(m, &ahead);
        row_clear(&ahead.cells);
    }
    /* Semicolons are what spreadsheets use where the comma is the decimal mark. */
    m->is_assumed = m->of_table == 0 && !t->by.stops[';'];
    m->of_table = m->is_assumed ? WITH_POINT : m->of_table;
    m->usual = "\0.,\0"[m->of_table];
    for (size_t k = 0; k < t->width && given == 0; k++)
        if (m->columns[k].has_lists && m->usual == ',')
            m->usual = '\0';
}

/* 0 if it is text, or after an error. */
static unsigned mark_for(const decimal_marks *m, const table *t, size_t k, cell c) {
    const unsigned marks = number_marks(c);
    if (marks == 0 || !(holds(c, '.') || holds(c, ',')))
        return marks & WITH_POINT;
    if (m->columns == NULL)
        return marks & m->of_table;
    const struct column_marks *seen = &m->columns[k];
    const bool has_comma = holds(c, ','), by_commas = t->by.stops[','];
    if (has_comma &&
        (seen->has_lists || (marks == WITH_COMMA && by_commas && m->of_table == WITH_EITHER)))
        return 0;
    /* A mark that the survey did not meet would cast doubt on the cells above. */
    if (is_one_mark(marks) && ((marks & m->of_table) != 0 || by_commas))
        return marks;
    if (marks == WITH_EITHER && is_one_mark(seen->marks))
        return seen->marks;
    if (marks == WITH_EITHER && !has_comma && (by_commas || m->of_table == WITH_POINT))
        return WITH_POINT;
    if (marks == WITH_EITHER && is_one_mark(m->of_table) && !m->is_assumed)
        return m->of_table;
    return FAIL_CELL(t, k,
                     "this could have a decimal mark or a separator of thousands; give mark = "
                     "\".\" or mark = \",\"");
}

bool read_cell_number(mpq_ptr result, const decimal_marks *m, const table *t, size_t column) {
    const cell c = trimmed(t->cells.items[column]);
    decimal quick;
    if (read_short_decimal(&quick, c, m->usual)) {
        decimal_value(result, quick);
        return true;
    }
    const unsigned mark = mark_for(m, t, column, c);
    const char *problem = mark == 0 ? NULL : read_number(result, c, mark);
    return problem == NULL ? mark != 0 : FAIL_CELL(t, column, "%s", problem);
}
