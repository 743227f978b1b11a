#include "lang/files/paths/columns.h"

#include <stdlib.h>
#include <string.h>

#include "grammar/names.h"
#include "lang/files/paths/headings.h"

/* Each between spaces, and the likelier rank first: TrackMate has both an ID and a TRACK_ID. */
enum { RANKS = 3 };
static const char *const known_names[ROLES][RANKS] = {
    [ROLE_PARTICLE] =
        {" particle particleid track trackid trajectory trajectoryid traj trackno trackn° ",
         " id floatid float drifterid drifter buoyid buoy platformnumber platformid "
         "wmo cellid cell agentid agent pedid persid personid objectid object rod "
         "individual individuallocalidentifier ",
         " name label "},
    [ROLE_TIME] = {" t time times date datetime timestamp ts tsec tms timesec timems timemin ",
                   " frame frames frameid framenumber frameno step timestep slice slicen° ",
                   " positiont "},
    [ROLE_X] = {" x positionx posx xpos xposition centroidx xcoord lon long longitude lng "
                "locationlong ",
                "", ""},
    [ROLE_Y] = {" y positiony posy ypos yposition centroidy ycoord lat latitude locationlat ", "",
                ""},
};
static const char *const role_words[ROLES] = {"particle", "time", "x", "y"};
static const char by_naming[] =
    "name the four columns, as in read_trajectories(file, [\"id\", \"t\", \"x\", \"y\"])";

static bool is_among(const column_name *name, const char *names) {
    return strstr(names, name->joined) != NULL;
}

/* The first two columns of the best rank that any has. */
static void columns_for(size_t found[2], const table *t, column_role role) {
    found[0] = found[1] = NO_COLUMN;
    for (size_t rank = 0; rank < RANKS && found[0] == NO_COLUMN; rank++) {
        for (size_t k = 0; k < t->width && found[1] == NO_COLUMN; k++) {
            const column_name name = name_of(t, k);
            if (is_among(&name, known_names[role][rank]))
                found[found[0] != NO_COLUMN] = k;
        }
    }
}

static bool fail_twins(const table *t, const size_t twins[2], column_role role) {
    const span first = header_cell(t, twins[0]), second = header_cell(t, twins[1]);
    return fail(
        t->lines.in, second, "columns %zu and %zu, %.*s and %.*s, could each be the %s; %s, or %s",
        twins[0] + 1, twins[1] + 1, (int)(first.end - first.start), t->lines.bytes + first.start,
        (int)(second.end - second.start), t->lines.bytes + second.start, role_words[role],
        role == ROLE_TIME ? "rename one, join a date to its time of day" : "rename one", by_naming);
}

static void take_long_columns(path_columns *found, const table *t, size_t roles[ROLES][2]) {
    found->particle = roles[ROLE_PARTICLE][0];
    found->time = roles[ROLE_TIME][0];
    found->positions[0][AXIS_X] = roles[ROLE_X][0];
    found->positions[0][AXIS_Y] = roles[ROLE_Y][0];
    found->count = 1;
    const column_name x = name_of(t, roles[ROLE_X][0]);
    found->is_longitude = has_word(&x, " lon long longitude lng ");
}

static bool find_given_columns(path_columns *found, const table *t, value *const *names) {
    size_t roles[ROLES][2];
    for (column_role role = ROLE_PARTICLE; role < ROLES; role++) {
        const text *wanted = &names[role]->string;
        size_t count = 0;
        for (size_t k = 0; k < t->width && count < 2; k++) {
            const span where = header_cell(t, k);
            if (where.end - where.start == wanted->length &&
                memcmp(t->lines.bytes + where.start, wanted->bytes, wanted->length) == 0)
                roles[role][count++] = k;
        }
        if (count != 1)
            return fail(t->lines.in, t->header.whole, "%s column is named %s",
                        count == 0 ? "no" : "more than one", brief(names[role]).words);
    }
    take_long_columns(found, t, roles);
    return true;
}

/* The particles with one label: several, under a header such as t,x,y,x,y. */
typedef struct {
    size_t waiting, latest; /* for their other coordinate: the first and the last, from 1 */
} labelled;

static void place_coordinate(path_columns *found, size_t *next, labelled *same, size_t k,
                             plane_axis axis) {
    if (same->waiting != 0 && found->positions[same->waiting - 1][axis] == NO_COLUMN) {
        found->positions[same->waiting - 1][axis] = k;
        same->waiting = next[same->waiting - 1];
        return;
    }
    found->positions[found->count][axis] = k;
    found->positions[found->count][1 - axis] = NO_COLUMN;
    next[found->count++] = 0;
    *(same->waiting == 0 ? &same->waiting : &next[same->latest - 1]) = found->count;
    same->latest = found->count;
}

/* Gives whether each particle has a label of its own. */
static bool pair_coordinates(path_columns *found, const table *t, bool run_on) {
    name_table labels = {.meaning_size = sizeof(labelled)};
    size_t *next = memory_new(t->width, sizeof *next);
    column_name first_shape = {""};
    for (size_t k = 0; k < t->width && t->lines.in->flow == FLOW_NORMAL; k++) {
        const coordinate_name name = coordinate_named(name_of(t, k), run_on);
        if (k == found->time || name.axis == AXES)
            continue;
        const column_name shape = label_shape(&name.label, run_on);
        first_shape = found->count == 0 ? shape : first_shape;
        if (strcmp(shape.words, first_shape.words) != 0)
            fail(t->lines.in, header_cell(t, k),
                 "this is named like a position, but unlike those before it; rename or remove it");
        found->is_longitude |= name.is_longitude;
        place_coordinate(found, next,
                         name_intern(&labels, name.label.words, strlen(name.label.words))->meaning,
                         k, name.axis);
    }
    const bool is_labelled = HASH_COUNT(labels.first) == found->count && !name_find(&labels, " ");
    memory_free(next);
    names_clear(&labels);
    return is_labelled;
}

int name_order(const char *first, const char *second) {
    const size_t one = strlen(first), other = strlen(second);
    return one != other ? (one > other) - (one < other) : strcmp(first, second);
}

typedef struct {
    text name;
    size_t columns[AXES];
} named_particle;

static int compare_particles(const void *x, const void *y) {
    return name_order(((const named_particle *)x)->name.bytes,
                      ((const named_particle *)y)->name.bytes);
}

static void name_particles(path_columns *found, const table *t, bool run_on) {
    named_particle *all = memory_zeroed(found->count, sizeof *all);
    for (size_t k = 0; k < found->count; k++) {
        const coordinate_name x = coordinate_named(name_of(t, found->positions[k][AXIS_X]), run_on);
        text_append(&all[k].name, x.label.words + 1, strlen(x.label.words) - 2);
        memcpy(all[k].columns, found->positions[k], sizeof all[k].columns);
    }
    qsort(all, found->count, sizeof *all, compare_particles);
    found->names = memory_new(found->count, sizeof(text));
    for (size_t k = 0; k < found->count; k++) {
        found->names[k] = all[k].name;
        memcpy(found->positions[k], all[k].columns, sizeof all[k].columns);
    }
    memory_free(all);
}

/* The first column is the time if no other is, and any others are mentioned. */
static bool account_for_the_rest(path_columns *found, const table *t) {
    bool *used = memory_zeroed(t->width, sizeof *used);
    for (size_t k = 0; k < AXES * found->count; k++)
        used[found->positions[k / AXES][k % AXES]] = true;
    size_t first = NO_COLUMN, unused = 0;
    for (size_t k = t->width; k-- > 0;) {
        const span where = header_cell(t, k);
        if (!used[k] && k != found->time && k != found->time_again && where.start < where.end) {
            first = k;
            unused++;
        }
    }
    memory_free(used);
    interpreter *in = t->lines.in;
    const bool has_index = header_cell(t, 0).start == header_cell(t, 0).end;
    if (found->count == 1 && unused > (found->time == NO_COLUMN))
        return fail(in, header_cell(t, first),
                    "there is one x and one y, but no column is named as the particle; call it id, "
                    "or %s",
                    by_naming);
    if (found->time == NO_COLUMN && unused > 1)
        return fail(in, t->header.whole, "no column is named as the time; call it t");
    if (found->time == NO_COLUMN && unused == 0 && !has_index)
        warn(in, t->header.whole,
             "no column is the time, so the rows are at times 1, 2, and so on");
    else if (found->time == NO_COLUMN)
        warn(in, header_cell(t, found->time = unused == 0 ? 0 : first),
             "this column is taken for the time");
    else if (unused == 1)
        warn(in, header_cell(t, first), "this column is no position, and is left out");
    else if (unused > 1)
        warn(in, header_cell(t, first),
             "this column and %zu more are no positions, and are left out", unused - 1);
    return true;
}

/* `is_labelled` is what pairing whole words has given. */
static bool find_wide_columns(path_columns *found, const table *t, bool is_labelled) {
    const bool run_on = found->count == 0;
    is_labelled = run_on ? pair_coordinates(found, t, true) : is_labelled;
    interpreter *in = t->lines.in;
    if (in->flow == FLOW_NORMAL && found->count == 0)
        return fail(in, t->header.whole,
                    "no column is named as a position; call them t, x1, y1, x2, y2, and so on, or "
                    "with a row for each particle and time, id, t, x and y");
    for (size_t k = 0; k < found->count && in->flow == FLOW_NORMAL; k++)
        for (plane_axis axis = AXIS_X; axis < AXES; axis++)
            if (found->positions[k][axis] == NO_COLUMN)
                fail(in, header_cell(t, found->positions[k][1 - axis]),
                     "this column has no %s to go with it", role_words[ROLE_X + axis]);
    if (in->flow != FLOW_NORMAL || !account_for_the_rest(found, t))
        return false;
    if (is_labelled)
        name_particles(found, t, run_on);
    return true;
}

static bool number_columns(path_columns *found, const table *t, size_t first) {
    if ((t->width - first) % 2 == 0 || t->width - first < 3)
        return fail(t->lines.in, t->cells.whole,
                    "with no header, a row must be a time and then x and y for each particle, but "
                    "this has %zu column%s; add a header, such as id,t,x,y or x1,y1,x2,y2",
                    t->width - first, t->width - first == 1 ? "" : "s");
    found->time = first;
    found->count = (t->width - first) / AXES;
    for (size_t k = 0; k < AXES * found->count; k++)
        found->positions[k / AXES][k % AXES] = first + 1 + k;
    return true;
}

static bool find_named_columns(path_columns *found, const table *t) {
    size_t roles[ROLES][2];
    for (column_role role = ROLE_PARTICLE; role < ROLES; role++)
        columns_for(roles[role], t, role);
    const size_t *times = roles[ROLE_TIME];
    if (times[1] != NO_COLUMN) {
        if (strcmp(name_of(t, times[0]).joined, name_of(t, times[1]).joined) != 0)
            return fail_twins(t, times, ROLE_TIME);
        found->time_again = times[1];
    }
    found->time = times[0];
    if (roles[ROLE_PARTICLE][0] == NO_COLUMN ||
        (roles[ROLE_X][0] == NO_COLUMN && roles[ROLE_Y][0] == NO_COLUMN)) {
        const bool is_labelled = pair_coordinates(found, t, false);
        if (roles[ROLE_PARTICLE][0] == NO_COLUMN || found->count != 1)
            return find_wide_columns(found, t, is_labelled);
        roles[ROLE_X][0] = found->positions[0][AXIS_X]; /* as in x_um */
        roles[ROLE_Y][0] = found->positions[0][AXIS_Y];
    }
    for (column_role role = ROLE_PARTICLE; role < ROLES; role++) {
        if (roles[role][0] == NO_COLUMN)
            return fail(t->lines.in, t->header.whole,
                        "no column is named as the %s; rename it, or %s", role_words[role],
                        by_naming);
        if (role != ROLE_TIME && roles[role][1] != NO_COLUMN)
            return fail_twins(t, roles[role], role);
    }
    take_long_columns(found, t, roles);
    return true;
}

bool find_path_columns(path_columns *found, const table *t, value *const *names) {
    *found = (path_columns){NO_COLUMN, NO_COLUMN, NO_COLUMN,
                            memory_new(t->width, sizeof *found->positions)};
    const size_t indexed = t->header.count > 0 && header_cell(t, 0).start == header_cell(t, 0).end;
    if (names == NULL && (t->header.count == 0 || is_numbered_header(t, &t->header) ||
                          has_default_names(t, indexed)))
        return number_columns(found, t, indexed);
    if (!(names != NULL ? find_given_columns(found, t, names) : find_named_columns(found, t)))
        return false;
    const column_name time = name_of(t, found->time);
    found->is_frame = has_word(&time, " frame frames slice ");
    found->is_date = has_word(&time, " date ");
    return true;
}
