/* The two formats in which simulations of molecules save one frame after another: xyz, and LAMMPS'
 * dump. Each atom's line is given as a row, with its frame's time as a further cell. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/paths/source/source.h"

static bool starts_with(const line_reader *r, span line, const char *words) {
    return affix(r->bytes, line, (const char *const[]){words, NULL}, false) > 0;
}

static bool take_filled_line(line_reader *r, span *line) {
    while (take_line(r, line) && (*line = trimmed(r->bytes, *line), line->start == line->end))
        continue;
    return line->start < line->end;
}

static bool read_count(size_t *count, const line_reader *r, span line) {
    enum { MOST_DIGITS = 9 };
    const size_t digits = strspn(r->bytes + line.start, "0123456789");
    *count = digits <= MOST_DIGITS ? strtoul(r->bytes + line.start, NULL, 10) : 0;
    return digits > 0 && digits <= MOST_DIGITS && digits == line.end - line.start;
}

/* What follows "key=" or "key:" in an xyz file's comment. It is empty if the key is not there. */
static span value_of(const char *bytes, span comment, const char *key) {
    const size_t length = strlen(key);
    for (uint32_t at = comment.start; at + length < comment.end; at++) {
        if ((length == 1 ? strncmp : strncasecmp)(bytes + at, key, length) !=
                0 || /* T is no time */
            (at > comment.start && (isalnum((unsigned char)bytes[at - 1]) || bytes[at - 1] == '_')))
            continue;
        size_t start = at + length + strspn(bytes + at + length, " ");
        if (bytes[start] != '=' && bytes[start] != ':')
            continue;
        start += 1 + strspn(bytes + start + 1, " \t\"");
        return (span){(uint32_t)start, (uint32_t)(start + strcspn(bytes + start, " \t\n\",;"))};
    }
    return (span){comment.start, comment.start};
}

/* These two give false at the end, or after an error. `columns` is the line that describes them. */
static bool start_xyz_frame(path_source *s, span *columns) {
    line_reader *r = &s->table.lines;
    span first = {0, 0};
    if (!take_filled_line(r, &first))
        return false;
    const size_t before = s->at.atoms;
    if (!read_count(&s->at.atoms, r, first))
        return fail_at(r->in, first,
                       "a frame of an xyz file starts with its number of atoms, and nothing else");
    if (before > 0 && s->at.atoms != before && s->usual[OPTION_PARTICLE] == NO_COLUMN &&
        !is_given(s->request, OPTION_PARTICLE))
        return fail_at(r->in, first,
                       "this frame has %zu atoms after %zu, and no column says which is which",
                       s->at.atoms, before);
    if (!take_line(r, columns))
        return false;
    s->at.time = s->time_key == NULL ? (span){0, 0} : value_of(r->bytes, *columns, s->time_key);
    return s->time_key == NULL || s->at.time.start < s->at.time.end ||
           fail_at(r->in, *columns, "this comment has no %s, unlike the first frame's",
                   s->time_key);
}

static bool start_lammps_frame(path_source *s, span *columns) {
    line_reader *r = &s->table.lines;
    bool has_time = false, has_count = false;
    for (span line = {0, 0}; take_filled_line(r, &line); line = (span){0, 0}) {
        if (starts_with(r, line, "ITEM: ATOMS")) {
            *columns = (span){line.start + (uint32_t)strlen("ITEM: ATOMS"), line.end};
            return (has_time && has_count) ||
                   fail_at(r->in, line, "this frame lacks its TIMESTEP or its NUMBER OF ATOMS");
        }
        /* ITEM: TIME, if it is there, comes before the step. */
        if (starts_with(r, line, "ITEM: TIME") && !has_time)
            has_time = take_filled_line(r, &s->at.time);
        else if (starts_with(r, line, "ITEM: NUMBER OF ATOMS"))
            has_count = take_filled_line(r, &line) && read_count(&s->at.atoms, r, line);
        else if (!has_time && !starts_with(r, line, "ITEM: ") &&
                 !isalpha((unsigned char)r->bytes[line.start]))
            return fail_at(r->in, line, "this frame has more lines than its NUMBER OF ATOMS");
    }
    return false;
}

static bool start_frame(path_source *s, span *columns) {
    s->at.atom = 0;
    return (s->format == FORMAT_XYZ ? start_xyz_frame : start_lammps_frame)(s, columns);
}

bool next_dump_row(path_source *s) {
    table *t = &s->table;
    for (span columns = {0, 0}; s->at.atom == s->at.atoms;) {
        if (!start_frame(s, &columns))
            return false;
        if (s->format == FORMAT_LAMMPS &&
            (columns.end - columns.start != s->place.end - s->place.start ||
             memcmp(t->lines.bytes + columns.start, t->lines.bytes + s->place.start,
                    columns.end - columns.start) != 0))
            return fail_at(t->lines.in, columns,
                           "this frame's columns differ from the first's; put it in a file of its "
                           "own, and give a list of files");
    }
    span line = {0, 0};
    if (!take_filled_line(&t->lines, &line))
        return false;
    s->at.atom++;
    split_row(&t->cells, t->lines.bytes, line, BY_SPACES);
    if (t->cells.count != t->width && t->width > 0)
        return fail_at(t->lines.in, line,
                       "this should be atom %zu of %zu, with %zu cells; but it has %zu", s->at.atom,
                       s->at.atoms, t->width, t->cells.count);
    t->cells.items =
        memory_reserve(t->cells.items, &t->cells.capacity, t->cells.count + 1, sizeof(cell));
    t->cells.items[t->cells.count] = (cell){s->at.time};
    return true;
}

static void name_column(path_source *s, size_t k, const char *name) {
    if (k < s->width)
        add_to_heading(&s->headings[k], name, strlen(name), PART_OWN);
}

/* Extended xyz has Properties=species:S:1:pos:R:3, where 3 is a number of columns. */
static void name_xyz_columns(path_source *s, span comment) {
    const char *bytes = s->table.lines.bytes;
    const span listed = value_of(bytes, comment, "Properties");
    /* A species is a word, or a whole number in the first column. */
    const cell *cells = s->table.cells.items;
    size_t species = s->table.width > 3 && !holds(bytes, cells[0].where, '.');
    for (size_t k = 0; k < min_size(s->table.width, 2); k++)
        species = number_marks(bytes, cells[k].where) == 0 ? k + 1 : species;
    OWNED(text) properties = {0};
    text_add(&properties, "");
    if (listed.start == listed.end)
        text_printf(&properties, "species:S:%zu:pos:R:3", species);
    text_append(&properties, bytes + listed.start, listed.end - listed.start);
    char name[32], numbered[64];
    int used = 0;
    char digits[8];
    size_t k = 0;
    for (const char *at = properties.bytes;
         sscanf(at, "%31[^:]:%*c:%7[0-9]%n", name, digits, &used) == 2;
         at += used + (at[used] == ':')) {
        const size_t count = strtoul(digits, NULL, 10);
        for (size_t j = 0; j < count && k < s->table.width; j++) {
            snprintf(numbered, sizeof numbered, "%s %zu", name, j + 1);
            name_column(s, k++,
                        count == 1                          ? name
                        : strcmp(name, "pos") == 0 && j < 3 ? &"x\0y\0z"[2 * j]
                                                            : numbered);
        }
    }
}

static size_t first_named(const path_source *s, const char *const *names) {
    for (; *names != NULL; names++)
        for (size_t k = 0; k < s->table.width; k++)
            if (strcmp(s->headings[k].own.bytes, *names) == 0)
                return k;
    return NO_COLUMN;
}

/* Some programs write the same time in every frame, and then it is of no use. */
static const char *find_time_key(const path_source *s, span comment) {
    line_reader r = s->table.lines;
    span later = {0, 0};
    for (size_t k = 0; k < s->at.atoms + 1 && take_filled_line(&r, &later); k++)
        continue;
    if (!take_line(&r, &later))
        later = (span){0, 0};
    for (const char *const *key =
             (const char *const[]){"time", "timestep", "step", "t", "frame", NULL};
         *key != NULL; key++) {
        const span first = value_of(r.bytes, comment, *key),
                   second = value_of(r.bytes, later, *key);
        if (number_marks(r.bytes, first) != 0 &&
            (first.end - first.start != second.end - second.start ||
             memcmp(r.bytes + first.start, r.bytes + second.start, first.end - first.start) != 0))
            return *key;
    }
    return NULL;
}

/* By its name, or by a count of lines that leads to another. */
static path_format format_of(line_reader r) {
    span line = {0, 0};
    size_t count = 0;
    if (!take_filled_line(&r, &line) || !read_count(&count, &r, line))
        return starts_with(&r, line, "ITEM: ") ? FORMAT_LAMMPS : FORMAT_TABLE;
    const text *name = &r.in->source->name;
    if (name->length > 3 && strcasecmp(name->bytes + name->length - 3, "xyz") == 0)
        return FORMAT_XYZ;
    bool goes_on = take_line(&r, &line);
    for (size_t k = 0; k <= count && goes_on; k++)
        goes_on = (line = (span){0, 0}, take_filled_line(&r, &line));
    return goes_on && count > 0 && read_count(&count, &r, line) ? FORMAT_XYZ : FORMAT_TABLE;
}

bool open_dump(path_source *s) {
    read_context *in = s->request->in;
    table *t = &s->table;
    const line_reader start = {in, in->source->text.bytes, 0,
                               (uint32_t)strlen(in->source->text.bytes)};
    s->format = start.end == in->source->text.length ? format_of(start) : FORMAT_TABLE;
    if (s->format == FORMAT_TABLE)
        return false;
    *t = (table){start, BY_SPACES};
    const bool has_frame = start_frame(s, &s->place);
    s->time_key = has_frame && s->format == FORMAT_XYZ ? find_time_key(s, s->place) : NULL;
    if (!has_frame || !next_dump_row(s)) {
        if (!in->has_failed)
            fail_at(in, (span){0, 0}, "this dump has no atoms");
        return true;
    }
    t->width = t->cells.count;
    const bool has_time = s->format == FORMAT_LAMMPS || s->time_key != NULL;
    start_headings(s, t->width + has_time);
    s->has_names = true;
    if (s->format == FORMAT_XYZ)
        name_xyz_columns(s, s->place);
    else
        split_row(&t->header, start.bytes, s->place, BY_SPACES);
    for (size_t k = 0; k < min_size(t->header.count, t->width); k++) {
        const span where = s->headings[k].where = t->header.items[k].where;
        add_to_heading(&s->headings[k], start.bytes + where.start, where.end - where.start,
                       PART_OWN);
    }
    name_column(s, t->width, s->time_key != NULL ? s->time_key : "time");
    s->usual[OPTION_PARTICLE] = first_named(s, (const char *const[]){"id", NULL});
    s->usual[OPTION_TIME] = has_time ? t->width : NO_COLUMN;
    /* Unwrapped before wrapped, and then in real units before scaled. */
    s->usual[OPTION_X] = first_named(s, (const char *const[]){"xu", "xsu", "x", "xs", NULL});
    s->usual[OPTION_Y] = first_named(s, (const char *const[]){"yu", "ysu", "y", "ys", NULL});
    t->lines = start;
    s->at = (progress){0};
    return true;
}
