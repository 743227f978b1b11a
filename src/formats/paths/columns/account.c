/* Telling the user which columns were read. */
#include <string.h>

#include "formats/paths/columns/columns.h"

static bool is_ignored(const path_columns *c, const path_source *s, size_t k) {
    return !c->taken[k] && (s->headings[k].whole.length > 0 || !s->has_names);
}

/* In a wide table, any column might have been meant for a position. */
static void warn_of_left_out(const path_columns *c, path_source *s) {
    size_t first = NO_COLUMN, count = 0;
    for (size_t k = s->width; k-- > 0;) {
        const heading *h = &s->headings[k];
        if (is_ignored(c, s, k) && rank_for(OPTION_TIME, &h->own) == NO_RANK &&
            !has_word(h->words.bytes, " likelihood score confidence ")) {
            first = k;
            count++;
        }
    }
    if (count == 1)
        caution(s->request, s->headings[first].where, "%s is no x or y, and is left out",
                column_snippet(s, first).words);
    else if (count > 1)
        caution(s->request, s->headings[first].where,
                "%s and %zu more are no x or y, and are left out", column_snippet(s, first).words,
                count - 1);
}

/* Motion capture often has y upwards, and the floor in x and z. */
static void warn_of_other_plane(const path_columns *c, survey *v) {
    enum { MOST_MEASURED = 20, TIMES_WIDER = 2 };
    double ranges[COORDINATES] = {0};
    for (size_t k = 0; k < c->positions.count; k++)
        if (c->positions.items[k].columns[AXIS_Z] == NO_COLUMN)
            return;
    for (size_t k = 0; k < min_size(c->positions.count, MOST_MEASURED); k++)
        for (size_t axis = 0; axis < COORDINATES; axis++)
            ranges[axis] += facts_of_column(v, c->positions.items[k].columns[axis])->range;
    const plane_axis flat = ranges[AXIS_X] < ranges[AXIS_Y] ? AXIS_X : AXIS_Y;
    if (ranges[AXIS_Z] <= TIMES_WIDER * ranges[flat])
        return;
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        column_list columns = {0};
        for (size_t k = 0; k < c->positions.count; k++)
            if (!c->positions.items[k].is_odd)
                add_column(&columns, c->positions.items[k].columns[axis == flat ? AXIS_Z : axis]);
        advise_columns(v->source, OPTION_X + axis, columns.items, columns.count);
        memory_free(columns.items);
    }
    caution(
        v->source->request, v->source->headings[c->positions.items[0].columns[AXIS_Z]].where,
        "the plane is that of x and y, but z varies more than %c; if %c is the height, write %s",
        "xy"[flat], "xy"[flat], advised_call(v->source->request));
}

static void add_row(text *out, const path_source *s, const char *label, const size_t *columns,
                    size_t count, const char *otherwise) {
    enum { MOST_LISTED = 24 };
    if (count == 0 && otherwise == NULL)
        return;
    text_printf(out, "  %-10s%s", label, count == 0 ? otherwise : "");
    for (size_t k = 0; k < min_size(count, MOST_LISTED); k++) {
        const text *name = &s->headings[columns[k]].brief;
        text_printf(out, "%s%s%s%zu%s", k > 0 ? ", " : "", name->bytes,
                    name->length > 0 ? " (" : "column ", columns[k] + 1,
                    name->length > 0 ? ")" : "");
    }
    if (count > MOST_LISTED)
        text_printf(out, " and %zu more", count - MOST_LISTED);
    text_add(out, "\n");
}

static void describe_columns(text *out, const path_columns *c, const path_source *s) {
    add_row(out, s, "particle", c->particle.items, c->particle.count,
            s->format == FORMAT_TABLE ? NULL : "its place in each frame");
    const bool is_of_frame = c->time.count > 0 && c->time.items[0] == s->table.width;
    add_row(out, s, "time", c->time.items, is_of_frame ? 0 : c->time.count,
            is_of_frame ? "each frame's own" : "counted from 1");
    column_list columns = {0};
    for (plane_axis axis = AXIS_X; axis < AXES; axis++, columns.count = 0) {
        for (size_t k = 0; k < c->positions.count; k++)
            add_column(&columns, c->positions.items[k].columns[axis]);
        add_row(out, s, option_name(OPTION_X + axis), columns.items, columns.count, NULL);
    }
    for (size_t k = 0; k < s->table.width; k++)
        if (is_ignored(c, s, k))
            add_column(&columns, k);
    add_row(out, s, "ignored", columns.items, columns.count, NULL);
    memory_free(columns.items);
}

void account_for_columns(const path_columns *c, survey *v) {
    path_source *s = v->source;
    path_request *q = s->request;
    text lines = {0};
    describe_columns(&lines, c, s);
    if (q->account.length == 0 || strstr(q->account.bytes, lines.bytes) == NULL) {
        text_printf(&q->account, "Columns of %s%s, with their numbers:\n%s",
                    q->origin == FROM_FRAME ? "the frame" : q->in->source->name.bytes,
                    q->origin == FROM_LIST ? " and of the files like it" : "", lines.bytes);
    }
    text_clear(&lines);
    if (s->format == FORMAT_LAMMPS && c->particle.count == 0)
        caution(
            q, s->place,
            "this dump has no id, so the atoms are taken to be in the same order in each frame");
    if (is_given(q, OPTION_X) || is_given(q, OPTION_Y))
        return;
    if (c->particle.count == 0 && s->format == FORMAT_TABLE)
        warn_of_left_out(c, s);
    warn_of_other_plane(c, v);
}
