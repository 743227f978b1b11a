/* The two formats in which simulations of molecules save one frame after another: xyz, and LAMMPS'
 * dump. Each atom's line is a row of a table, with its frame's time as a further cell. */
#include "formats/paths/reader.h"

/* Empty at the end. */
static cell take_filled_line(cell *rest) {
    cell line = {rest->start, rest->start};
    while (line.start == line.end && rest->start < rest->end)
        line = trimmed(take_line(rest));
    return line;
}

static bool read_count(size_t *count, cell line) {
    enum { MOST_DIGITS = 9 };
    const bool is_count =
        line.start < line.end && cell_length(line) <= MOST_DIGITS && is_only(line, "0123456789");
    *count = is_count ? strtoul(line.start, NULL, 10) : 0;
    return is_count;
}

/* What follows "key=" or "key:" in an xyz file's comment, without its quotes. It is empty if the
 * key is not there. A key of one letter keeps its case, since T is no time. */
static cell value_of(cell comment, const char *key) {
    const size_t length = strlen(key);
    for (const char *at = comment.start; at + length < comment.end; at++) {
        if ((length == 1 ? strncmp : strncasecmp)(at, key, length) != 0 ||
            (at > comment.start && (isalnum((unsigned char)at[-1]) || at[-1] == '_')))
            continue;
        const char *start = at + length + strspn(at + length, " ");
        if (*start != '=' && *start != ':')
            continue;
        start += 1 + strspn(start + 1, " \t");
        const char *stops = *start == '"' ? "\"\r\n" : *start == '[' ? "=\r\n" : " \t,;\r\n";
        start += *start == '"';
        return (cell){start, start + strcspn(start, stops)};
    }
    return (cell){comment.start, comment.start};
}

/* A lattice has three sides, or three vectors. LAMMPS has the two ends of each side, and then
 * perhaps a tilt; or else a vector and a coordinate of the origin. `flags` say what is periodic. */
static void read_box(dump *d, cell lines, cell flags) {
    const separator by = separator_of(SPACES ",[]");
    OWNED(row) r = {0};
    RATIONALS(exact);
    numeral n[12] = {0};
    size_t count = 0;
    for (d->box_text = lines; lines.start < lines.end;) {
        take_row(&r, &lines, &by);
        for (size_t k = 0; k < r.filled && count < COUNT_OF(n); k++)
            if (is_number(r.items[k]) && read_number(exact, r.items[k], WITH_POINT) == NULL)
                n[count++] = exact_numeral(d->samples, exact);
    }
    const size_t each = count / DIMENSIONS;
    const bool has_ends = d->format == &lammps_program && each < 4;
    d->is_tilted = false;
    for (size_t k = 0; k < DIMENSIONS; k++) {
        const numeral *own = n + each * k;
        d->sides[k] =
            has_ends ? numeral_plus(d->samples, own[1], -1, own[0]) : own[each < 3 ? 0 : k];
        for (size_t j = has_ends ? 2 : 0; j < DIMENSIONS && each >= DIMENSIONS; j++)
            d->is_tilted |= (has_ends || j != k) && !is_zero(own[j]);
        cell word = {0};
        while (take_word(&word, &flags) && is_among(word, "item|box|bounds|xy|xz|yz|abc|origin"))
            continue;
        d->sides[k] =
            word.start == word.end || is_among(word, "pp|t|true") ? d->sides[k] : (numeral){0};
    }
}

/* These two give false at the end, or after an error. `columns` is the line that describes them. */
static bool start_xyz_frame(dump *d, table *t, cell *columns) {
    const cell first = take_filled_line(&t->rest);
    const size_t before = d->atoms;
    if (first.start == first.end)
        return false;
    if (!read_count(&d->atoms, first))
        return FAIL_TEXT(
            t, first, "a frame of an xyz file starts with its number of atoms, and nothing else");
    if (before > 0 && d->atoms != before && !d->has_id)
        return FAIL_TEXT(t, first,
                         "this frame has %zu atoms after %zu, and no column says which is which",
                         d->atoms, before);
    *columns = take_line(&t->rest);
    const cell lattice = value_of(*columns, "Lattice");
    if (!cells_equal(lattice, d->box_text))
        read_box(d, lattice, value_of(*columns, "pbc"));
    d->time = d->time_key == NULL ? first : value_of(*columns, d->time_key);
    return d->time.start < d->time.end ||
           FAIL_TEXT(t, *columns, "this comment has no %s, unlike the first frame's", d->time_key);
}

static bool start_lammps_frame(dump *d, table *t, cell *columns) {
    bool has_time = false, has_count = false;
    for (cell line; cell_length(line = take_filled_line(&t->rest)) > 0;) {
        if (starts_with(line, "ITEM: ATOMS")) {
            *columns = (cell){line.start + strlen("ITEM: ATOMS"), line.end};
            return (has_time && has_count) ||
                   FAIL_TEXT(t, line, "this frame lacks its TIMESTEP or its NUMBER OF ATOMS");
        }
        if (starts_with(line, "ITEM: TIME") && !has_time) { /* TIME comes before TIMESTEP */
            d->time = take_filled_line(&t->rest);
            has_time = true;
        } else if (starts_with(line, "ITEM: NUMBER OF ATOMS")) {
            has_count = read_count(&d->atoms, take_filled_line(&t->rest));
        } else if (starts_with(line, "ITEM: BOX BOUNDS")) {
            cell box = line;
            for (size_t k = 0; k < DIMENSIONS; k++)
                box.end = take_filled_line(&t->rest).end;
            if (!cells_equal(box, d->box_text))
                read_box(d, box, line);
        } else if (!has_time && !isalpha((unsigned char)*line.start)) {
            return FAIL_TEXT(t, line, "this frame has more lines than its NUMBER OF ATOMS");
        }
    }
    return false;
}

bool next_row_of(dump *d, table *t) {
    if (d->format == NULL)
        return table_next(t);
    for (cell columns; d->atom == d->atoms;) {
        d->atom = 0;
        if (!(d->format == &xyz_program ? start_xyz_frame : start_lammps_frame)(d, t, &columns))
            return false;
        d->columns = d->columns.start == NULL ? columns : d->columns;
        if (d->format == &lammps_program && !cells_equal(columns, d->columns))
            return FAIL_TEXT(
                t, columns,
                "this frame's columns differ from the first's; give it as another file");
    }
    if (!take_filled_row(&t->cells, &t->rest, &t->by))
        return false;
    d->atom++;
    add_cell(&t->cells, d->time);
    return t->cells.count == t->width || t->width == 0
               ? count_row(t)
               : FAIL_TEXT(t, t->cells.whole,
                           "this should be atom %zu of %zu, with %zu cells; but it has %zu",
                           d->atom, d->atoms, t->width - 1, t->cells.count - 1);
}

/* Extended xyz has Properties=species:S:1:pos:R:3, where 3 is a number of columns. Otherwise the
 * position follows a species, which is a word, or a whole number in the first column. */
static void name_xyz_columns(row *names, dump *d, const row *first) {
    static const char *const axes[] = {"x", "y", "z"};
    const size_t width = first->count - 1;
    const separator colons = separator_of(":");
    OWNED(row) parts = {0};
    cell listed = value_of(d->columns, "Properties");
    take_row(&parts, &listed, &colons);
    size_t start = width > 3 && !holds(first->items[0], '.'), count = 0;
    for (size_t k = 0; k < min_size(width, 2); k++)
        start = is_number(first->items[k]) ? start : k + 1;
    for (size_t k = 0; k + 2 < parts.filled && read_count(&count, parts.items[k + 2]); k += 3) {
        start = is_among(parts.items[k], "pos") ? names->count : start;
        d->has_id |= is_among(parts.items[k], "id");
        for (size_t j = 0; j < count && names->count < width; j++)
            add_cell(names, parts.items[k]);
    }
    while (names->count < width)
        add_cell(names, cell_of(names->count < start ? "species" : ""));
    for (size_t k = 0; k < DIMENSIONS && start + k < width; k++)
        names->items[start + k] = cell_of(axes[k]);
}

/* The comment of the second frame, if there is a count of lines that leads to another. */
static bool find_second_frame(cell *comment, cell rest) {
    size_t count = 0;
    if (!read_count(&count, take_filled_line(&rest)) || count == 0)
        return false;
    take_line(&rest);
    for (size_t k = 0; k < count && rest.start < rest.end; k++)
        take_filled_line(&rest);
    const bool found = read_count(&count, take_filled_line(&rest));
    *comment = take_line(&rest);
    return found;
}

bool open_dump(dump *d, table *t, cell text, row *names) {
    static const char *const keys[] = {"time", "t", "timestep", "step", "frame"};
    cell rest = text, later = cell_of("");
    const cell first = take_filled_line(&rest);
    if (starts_with(first, "ITEM: "))
        d->format = &lammps_program;
    else if (find_second_frame(&later, text) ||
             (has_file_ending(t->in, ".xyz|.extxyz") && read_count(&(size_t){0}, first)))
        d->format = &xyz_program;
    else
        return false;
    /* Some programs write the same time in every frame, and then it is of no use. */
    const cell comment = take_line(&rest);
    for (size_t k = COUNT_OF(keys); d->format == &xyz_program && k-- > 0;)
        if (is_number(value_of(comment, keys[k])) &&
            !cells_equal(value_of(comment, keys[k]), value_of(later, keys[k])))
            d->time_key = keys[k];
    t->rest = text;
    t->by = separator_of(SPACES);
    dump ahead = *d;
    if (!next_row_of(&ahead, t))
        return !FAIL_TEXT(t, first, "this dump has no atoms");
    d->columns = ahead.columns;
    if (d->format == &xyz_program)
        name_xyz_columns(names, d, &t->cells);
    else
        take_row(names, &ahead.columns, &t->by);
    add_cell(names, cell_of(d->format == &lammps_program || d->time_key != NULL ? "time" : ""));
    t->width = names->filled = names->count;
    t->rest = text;
    return true;
}
