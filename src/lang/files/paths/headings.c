#include "lang/files/paths/headings.h"

#include <ctype.h>
#include <string.h>

span header_cell(const table *t, size_t k) {
    return k < t->header.count ? bare_cell(t->lines.bytes, t->header.items[k]) : (span){0, 0};
}

/* The 1 of x(1) is no unit. */
static const char *end_of_unit(const char *at, const char *end) {
    if (*at != '(' && *at != '[')
        return NULL;
    const char *closing = memchr(at, *at == '(' ? ')' : ']', (size_t)(end - at));
    return closing != NULL && closing > at + 1 + strspn(at + 1, "0123456789") ? closing : NULL;
}

column_name name_of(const table *t, size_t k) {
    const span where = header_cell(t, k);
    const char *at = t->lines.bytes + where.start;
    const char *const end = at + min_size(where.end - where.start, LONGEST_NAME);
    column_name name = {"", " "};
    size_t written = 0, joined = 1;
    for (int before = 0; at < end; at++) {
        const char *unit_end = joined > 1 ? end_of_unit(at, end) : NULL;
        at = unit_end != NULL ? unit_end : at;
        const unsigned char byte = (unsigned char)*at;
        const int sort = isdigit(byte) ? 1 : isalpha(byte) ? 2 : byte >= 0x80 ? 3 : 0;
        if (sort != 0 && sort != before)
            name.words[written++] = ' ';
        if (sort != 0)
            name.words[written++] = name.joined[joined++] =
                (char)(byte < 0x80 ? tolower(byte) : byte);
        before = sort;
    }
    name.words[written] = name.joined[joined] = ' ';
    return name;
}

bool has_word(const column_name *name, const char *words) {
    for (const char *at = name->words; at[0] != '\0' && at[1] != '\0'; at = strchr(at + 1, ' ')) {
        char word[sizeof name->words] = "";
        memcpy(word, at, strcspn(at + 1, " ") + 2);
        if (strstr(words, word) != NULL)
            return true;
    }
    return false;
}

coordinate_name coordinate_named(column_name name, bool run_on) {
    static const char *const marks[] = {" x ",    " y ",   " lon ",       " lat ",
                                        " long ", " lat ", " longitude ", " latitude ",
                                        " x",     " y",    "x ",          "y "};
    static const char other_quantities[] =
        " vel velocity speed acc accel acceleration force err error std sd sigma size dot ";
    enum { WHOLE_WORDS = 8 };
    for (size_t k = run_on ? WHOLE_WORDS : 0; k < (run_on ? COUNT_OF(marks) : WHOLE_WORDS); k++) {
        char *at = strstr(name.words, marks[k]);
        if (at == NULL || has_word(&name, other_quantities))
            continue;
        const char *rest = at + strlen(marks[k]);
        *at = ' ';
        rest += *rest == ' ';
        memmove(at + 1, rest, strlen(rest) + 1);
        return (coordinate_name){(plane_axis)(k % AXES), !run_on && k >= AXES, name};
    }
    return (coordinate_name){AXES};
}

column_name label_shape(const column_name *label, bool run_on) {
    column_name shape = {""};
    char *next = shape.words;
    for (const char *at = label->words; at[0] != '\0' && at[1] != '\0'; at++) {
        const bool is_digit = isdigit((unsigned char)at[1]);
        if (at[1] != ' ' && (at[0] == ' ' || (run_on && !is_digit)))
            *next++ = is_digit ? '0' : 'a';
    }
    if (next == shape.words)
        *next = '0'; /* pandas writes x, x.1, x.2 */
    return shape;
}

static bool are_numbered(const table *t, size_t first, const char *stem) {
    bool numbered = first + 1 < t->width;
    for (size_t k = first; k < t->width && numbered; k++) {
        char expected[40];
        snprintf(expected, sizeof expected, " %s%zu ", stem, k - first + 1);
        numbered = strcmp(name_of(t, k).joined, expected) == 0;
    }
    return numbered;
}

bool has_default_names(const table *t, size_t first) {
    static const char *const stems[] = {"var", "v", "x", "column", "col"};
    bool found = are_numbered(t, first + 1, "xy");
    for (size_t k = 0; k < COUNT_OF(stems); k++)
        found |= are_numbered(t, first, stems[k]);
    return found;
}

static bool names_positions(const table *t) {
    size_t count[AXES + 1] = {0};
    for (size_t k = 0; k < t->header.count; k++)
        count[coordinate_named(name_of(t, k), false).axis]++;
    return count[AXIS_X] > 0 && count[AXIS_Y] > 0;
}

/* Without a lead such as "columns:", or units that stand apart from their names. */
static void split_comment(table *t, span where, separator by) {
    const char *bytes = t->lines.bytes;
    const char *colon = memchr(bytes + where.start, ':', where.end - where.start);
    where.start = colon == NULL ? where.start : (uint32_t)(colon + 1 - bytes);
    split_row(&t->header, bytes, where, by);
    size_t kept = 0;
    for (size_t k = 0; k < t->header.filled; k++)
        if (strchr("([", bytes[t->header.items[k].where.start]) == NULL)
            t->header.items[kept++] = t->header.items[k];
    t->header.count = t->header.filled = kept;
}

void find_header_in_comments(table *t) {
    line_reader lines = t->lines;
    lines.next = 0;
    line l, chosen = {{0, 0}};
    separator chosen_by = t->by;
    span doubtful = {0, 0};
    const uint32_t header_start = t->header.count == 0 ? UINT32_MAX : t->header.whole.start;
    for (line_reader ahead = lines; next_line(&ahead, &l) && l.whole.start < t->lines.next;)
        if (!l.is_comment && l.whole.start <= header_start && header_start <= l.whole.end)
            return;
    while (next_line(&lines, &l) && l.whole.start < t->lines.next) {
        for (separator by = BY_TABS; by <= BY_SPACES && l.is_comment; by++) {
            split_comment(t, l.inside, by);
            if (!names_positions(t))
                continue;
            doubtful = l.whole;
            chosen = t->header.count == t->width ? l : chosen;
            chosen_by = t->header.count == t->width ? by : chosen_by;
        }
    }
    t->header = (row){t->header.items, .capacity = t->header.capacity};
    if (chosen.is_comment)
        split_comment(t, chosen.inside, chosen_by);
    else if (doubtful.end > 0)
        warn(lines.in, doubtful,
             "this comment does not name the table's %zu columns, so they are taken to be t, x1, "
             "y1, "
             "x2, y2, and so on",
             t->width);
}
