/* From each table in turn to one table of samples. */
#include "formats/paths/reader.h"

/* A table with a row for each time goes straight into the samples. */
static void read_wide_table(path_reader *r) {
    path_file *f = &r->file;
    sample_table *t = r->samples;
    const size_t all = position_count(f), width = 1 + AXES * all;
    rename_particles(t, HAND_OVER(f->names), all);
    OWNED_BLOCK period *lives = periods_new(all);
    const size_t most = most_rows(&f->table);
    if (!succeeded_at(r->in, f->place, samples_reserve(t, most)))
        return;
    OWNED_BLOCK numeral *times = memory_new(most, sizeof *times);
    for (numeral *cells = t->cells, *time = times; next_path_row(r); cells += width, time++) {
        *time = numeral_of(t, (decimal){.digits = t->rows + 1});
        if (f->columns[ROLE_TIME].count > 0 && read_time(time, r) && t->rows > 0)
            check_order(r, time[-1], *time);
        cells[TIME_COLUMN] = *time;
        for (size_t k = 0; k < all && read_position(&cells[1 + k], &cells[1 + all + k], r, k); k++)
            if (is_known(cells[1 + k]))
                period_include(&lives[k], t->rows);
        t->rows++;
    }
    if (r->in->has_failed || !choose_span(r, lives, times, t->rows) || t->particles >= all)
        return;
    for (size_t k = 0, at = 0, next = 0; k < t->rows * width; at = ++k % width)
        if (at == 0 || lasts_through(lives[at > all ? at - 1 - all : at - 1], r->record.kept))
            t->cells[next++] = t->cells[k];
}

/* The least of the files' paths that tells them apart: their stems, with folders, or all. */
static text *name_files(const path_request *q) {
    text *names = memory_zeroed(q->files.count, sizeof *names);
    for (size_t detail = 0; detail <= 2 && (detail == 0 || !are_distinct(names, q->files.count));
         detail++) {
        for (size_t k = 0; k < q->files.count; k++) {
            const char *path = q->files.paths[k], *slash = strrchr(path, '/');
            const char *stem = slash == NULL ? path : slash + 1, *dot = strrchr(stem, '.');
            text_truncate(&names[k], 0);
            const char *end = detail < 2 && dot != NULL && dot > stem ? dot : path + strlen(path);
            add_cell_text(&names[k], (cell){detail == 0 ? stem : path, end});
        }
    }
    return names;
}

path_record read_paths(const path_request *q) {
    path_reader r = {q->in, q, .samples = samples_new(0), .record.place = q->in->call};
    mpq_init(r.scratch);
    sightings *seen = sightings_new(&r);
    text *names = name_files(q);
    const path_file *f = &r.file;
    const bool is_alone = q->files.count <= 1;
    for (size_t k = 0; k < max_size(q->files.count, 1) && !q->in->has_failed; k++) {
        if ((q->in->has_failed = q->held == NULL && !q->files.open(q->files.data, k)))
            break;
        const bool is_open = open_path_file(&r);
        r.record.place = is_alone ? f->place : r.record.place;
        if (is_open && is_alone && f->dump.format == NULL && f->columns[ROLE_PARTICLE].count == 0 &&
            (position_count(f) > 1 || (q->held != NULL && !is_given(f, ROLE_PARTICLE))))
            read_wide_table(&r);
        else if (is_open && add_sightings(seen, k, q->held != NULL ? "" : names[k].bytes) &&
                 is_alone)
            arrange_sightings(seen);
        close_path_file(&r.file);
        if (!is_alone)
            q->files.close(q->files.data);
    }
    if (!is_alone && !q->in->has_failed)
        arrange_sightings(seen);
    if (r.unlikely + r.unreliable > 0)
        text_printf(&r.samples->account, "Left out as unreliable: %zu points and %zu rows.\n",
                    r.unlikely, r.unreliable);
    sightings_free(seen);
    texts_free(names, q->files.count);
    text_clear(&r.spelling);
    mpq_clear(r.scratch);
    r.record.samples = r.samples;
    return r.record;
}
