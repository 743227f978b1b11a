/* From the rows of tables to paths that a straight line between samples can be trusted on. */
#include "core/motion/breaks.h"
#include "formats/paths/reader.h"
#include "grammar/names.h"

bool fail_with_likelihood(const path_reader *r, const char *words) {
    if (r->unlikely == 0)
        return fail_at(r->in, r->place, "%s", words);
    return fail_at(r->in, r->place,
                   "%s. Also, %zu points count as missing, since their likelihood is under %g; to "
                   "keep them, give a lower likelihood",
                   words, r->unlikely, r->request->likelihood);
}

bool fail_order(const path_reader *r, int order, numeral before) {
    return fail_cell(&r->file.table, r->file.columns[ROLE_TIME].items[0],
                     "times must increase, but this %s %s; if a clock starts again, give time as a "
                     "list with the date first, and if another particle starts, particle = 0",
                     order == 0 ? "repeats" : "goes back from",
                     sample_time_phrase(r->samples, before).words);
}

/* A table with a row for each time goes straight into the samples. */
static bool read_wide_table(period *kept, path_reader *r) {
    path_file *f = &r->file;
    sample_table *t = r->samples;
    const size_t all = position_count(f);
    rename_particles(t, f->names, all);
    f->names = NULL;
    OWNED_BLOCK period *lives = memory_new(all, sizeof *lives);
    for (size_t k = 0; k < all; k++)
        lives[k] = NEVER;
    succeeded_at(r->in, r->place, samples_reserve(t, most_rows(r)));
    while (next_path_row(r)) {
        numeral *cells = row_at(t, t->rows), *time = &cells[TIME_COLUMN];
        *time = numeral_of(t, (decimal){.digits = t->rows + 1});
        if (f->columns[ROLE_TIME].count > 0 && !read_time(time, r))
            return false;
        const numeral before = t->rows == 0 ? *time : row_at(t, t->rows - 1)[TIME_COLUMN];
        if (t->rows > 0 && numeral_order(t, *time, before) <= 0)
            return fail_order(r, numeral_order(t, *time, before), before);
        for (size_t k = 0; k < all && read_position(&cells[1 + k], &cells[1 + all + k], r, k); k++)
            if (is_known(cells[1 + k]))
                period_include(&lives[k], t->rows);
        t->rows++;
    }
    OWNED_BLOCK numeral *times = memory_new(t->rows, sizeof *times);
    for (size_t index = 0; index < t->rows; index++)
        times[index] = row_at(t, index)[TIME_COLUMN];
    if (r->in->has_failed || !choose_span(kept, r, lives, times, t->rows))
        return false;
    numeral *next = t->cells;
    for (size_t k = 0; t->particles < all && k < t->rows * (1 + AXES * all); k++)
        if (k % (1 + AXES * all) == 0 ||
            lasts_through(lives[(k % (1 + AXES * all) - 1) % all], *kept))
            *next++ = t->cells[k];
    return true;
}

/* Without its extension, and unless `with_folder`, without that. */
static void add_stem(text *out, const char *path, bool with_folder) {
    const char *slash = strrchr(path, '/'), *start = slash == NULL ? path : slash + 1;
    const char *dot = strrchr(start, '.'),
               *end = dot == NULL || dot == start ? start + strlen(start) : dot;
    start = with_folder ? path : start;
    text_append(out, start, (size_t)(end - start));
}

/* The least of the files' paths that tells them all apart. */
static text *name_files(const path_request *q) {
    text *names = memory_zeroed(q->file_count, sizeof *names);
    for (size_t detail = 0, different = 0; detail <= 2 && different < q->file_count; detail++) {
        name_table seen = {0};
        for (size_t k = 0; k < q->file_count; k++) {
            text_truncate(&names[k], 0);
            if (detail < 2)
                add_stem(&names[k], q->files[k], detail > 0);
            else
                text_add(&names[k], q->files[k]);
            name_intern(&seen, names[k].bytes, names[k].length);
        }
        different = HASH_COUNT(seen.first);
        names_clear(&seen);
    }
    return names;
}

/* Outside the span, only each particle's nearest position is needed. */
static void forget_outside(sample_table *t, period kept) {
    for (size_t side = 0; side < 2; side++) {
        OWNED_BLOCK bool *is_reached = memory_zeroed(t->particles, sizeof *is_reached);
        for (size_t index = side == 0 ? kept.first : kept.last; index < t->rows;
             index += side == 0 ? SIZE_MAX : 1) {
            numeral *x = row_at(t, index) + column_of(t, 0, AXIS_X);
            for (size_t k = 0; k < t->particles; k++) {
                if (is_reached[k])
                    x[k].form = x[k + t->particles].form = NUMERAL_MISSING;
                is_reached[k] |= is_known(x[k]);
            }
        }
    }
}

static void add_step(text *out, const sample_table *t, path_break step) {
    text_add(out, "particle ");
    add_particle_name(out, t, step.particle);
    text_printf(out, ", from time %s",
                sample_time_phrase(t, row_at(t, step.from)[TIME_COLUMN]).words);
    text_printf(out, " to %s,", sample_time_phrase(t, row_at(t, step.to)[TIME_COLUMN]).words);
}

static bool check_gaps(path_reader *r) {
    path_break gap;
    if (!succeeded_at(r->in, r->place, find_gaps(&gap, r->samples, r->in->monitor)) ||
        gap.count == 0)
        return !r->in->has_failed;
    OWNED(text) words = {0};
    add_step(&words, r->samples, gap);
    text_printf(&words, " misses %.0f sample%s", gap.missing, gap.missing == 1 ? "" : "s");
    text_printf(&r->samples->account, "Gaps crossed by a straight line: %zu. In the longest, %s.\n",
                gap.count, words.bytes);
    text_printf(&words,
                ", and a straight line there may pass others on the wrong side; to accept that, "
                "give bridge = %.0f, or else a span without it",
                gap.missing);
    return gap.missing <= r->request->bridge || fail_with_likelihood(r, words.bytes);
}

static bool check_jumps(const path_request *q, span place, const sample_table *t, plane_axis axis) {
    path_break jump;
    if (q->has_period[axis] ||
        !succeeded_at(q->in, place, find_jumps(&jump, t, axis, q->is_laid_out, q->in->monitor)) ||
        jump.count == 0)
        return !q->in->has_failed;
    OWNED(text) words = {0};
    add_step(&words, t, jump);
    return fail_at(q->in, place,
                   "%s jumps far in %c, and would pass all that lies between; if it wraps round, "
                   "give period = p for x, or period = [px, py]; if it was lost there, write NaN; "
                   "and if it really moves so, give period = 0",
                   words.bytes, "xy"[axis]);
}

bool settle_steps(const path_request *q, sample_table *t, span place, bool is_longitude) {
    const periodic_box given = {
        {exact_numeral(t, q->period[AXIS_X]), exact_numeral(t, q->period[AXIS_Y])}};
    if (is_longitude && (!q->has_period[AXIS_X] || mpq_cmp_ui(q->period[AXIS_X], 360, 1) == 0))
        succeeded_at(q->in, place, unwrap_longitudes(t, q->in->monitor));
    else if (!is_zero(given.sides[AXIS_X]) || !is_zero(given.sides[AXIS_Y]))
        succeeded_at(q->in, place, unwrap_paths(t, &given, 1, q->in->monitor));
    return !q->in->has_failed && check_jumps(q, place, t, AXIS_X) &&
           check_jumps(q, place, t, AXIS_Y);
}

static bool settle_paths(path_reader *r, period kept) {
    const path_request *q = r->request;
    sample_table *t = r->samples;
    forget_outside(t, kept);
    if (r->boxes != NULL)
        succeeded_at(r->in, r->place, unwrap_paths(t, r->boxes, t->rows, r->in->monitor));
    if (r->in->has_failed || !check_gaps(r) || !settle_steps(q, t, r->place, r->is_longitude))
        return false;
    if (r->unlikely > 0)
        text_printf(&t->account, "Points left out for a likelihood under %g: %zu.\n", q->likelihood,
                    r->unlikely);
    if (r->unreliable > 0)
        text_printf(&t->account, "Rows left out as outliers or untracked: %zu.\n", r->unreliable);
    interpolate_missing(t);
    return true;
}

trajectories read_paths(const path_request *q) {
    path_reader r = {q->in, q, samples_new(0), q->in->call, .dates = q->dates};
    mpq_init(r.scratch);
    sightings *seen = sightings_new(&r);
    text *names = name_files(q);
    period kept = NEVER;
    for (size_t k = 0; k < max_size(q->file_count, 1) && !q->in->has_failed; k++) {
        q->in->has_failed = q->held == NULL && !q->open(q->data, k);
        if (q->in->has_failed)
            break;
        const path_file *f = &r.file;
        const bool is_open = open_path_file(&r), is_only = q->file_count <= 1;
        if (is_open && is_only && f->dump.format == NULL && f->columns[ROLE_PARTICLE].count == 0 &&
            (position_count(f) > 1 || (q->held != NULL && !is_given(f, ROLE_PARTICLE))))
            read_wide_table(&kept, &r);
        else if (is_open && add_sightings(seen, k, q->held != NULL ? "" : names[k].bytes) &&
                 is_only)
            arrange_sightings(&kept, seen);
        if (is_only && !q->in->has_failed)
            settle_paths(&r, kept);
        close_path_file(&r);
        if (q->held == NULL)
            q->close(q->data);
    }
    if (q->file_count > 1 && !q->in->has_failed && arrange_sightings(&kept, seen))
        settle_paths(&r, kept);
    sightings_free(seen);
    texts_free(names, q->file_count);
    memory_free(r.boxes);
    text_clear(&r.spelling);
    mpq_clear(r.scratch);
    if (!q->in->has_failed)
        return (trajectories){r.samples, kept.first, kept.last - kept.first + 1};
    samples_release(r.samples);
    return (trajectories){0};
}
