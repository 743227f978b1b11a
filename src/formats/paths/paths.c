#include "formats/paths/paths.h"

#include <string.h>

#include "formats/paths/gaps.h"
#include "formats/paths/layouts.h"

/* Without its extension, and unless `with_folder`, without that. */
static void add_stem(text *out, const char *path, bool with_folder) {
    const char *slash = strrchr(path, '/'), *start = slash == NULL ? path : slash + 1;
    const char *dot = strrchr(start, '.'),
               *end = dot == NULL || dot == start ? start + strlen(start) : dot;
    start = with_folder ? path : start;
    text_append(out, start, (size_t)(end - start));
}

static trajectories finish(path_reader *r, period kept) {
    if (!r->in->has_failed)
        warn_of_gaps(r, kept);
    if (r->in->has_failed)
        return (trajectories){0};
    interpolate_missing(r->samples);
    text_append(&r->samples->account, r->request->account.bytes, r->request->account.length);
    r->samples->references++;
    return (trajectories){r->samples, kept.first, kept.last - kept.first + 1};
}

static bool is_wide(const path_reader *r) {
    const path_file *f = &r->file;
    return f->source.format == FORMAT_TABLE && f->columns.particle.count == 0 &&
           (f->columns.positions.count > 1 ||
            (!is_given(r->request, OPTION_PARTICLE) && !repeats_its_header(&f->source)));
}

trajectories read_paths(path_request *q) {
    OWNED(path_reader) r = {0};
    path_reader_init(&r, q);
    period kept = NEVER;
    if (path_file_open(&r) && is_wide(&r)) {
        path_columns *c = &r.file.columns;
        if (c->positions.count == 1 && c->names == NULL && q->origin != FROM_FRAME)
            add_stem(c->names = memory_zeroed(1, sizeof(text)), q->files[0], false);
        read_wide_table(&kept, &r);
    } else if (!q->in->has_failed) {
        long_table *t = long_table_new(&r);
        if (add_sightings(t, ""))
            arrange_sightings(&kept, t);
        long_table_free(t);
    }
    const trajectories result = finish(&r, kept);
    path_file_close(&r);
    return result;
}

/* The least of the paths that tells them all apart: 0 for the stems, 1 with folders, 2 for all. */
static size_t detail_needed(const path_request *q) {
    size_t detail = 0;
    for (bool clash = true; clash && detail < 2; detail += clash) {
        name_table stems = {0};
        for (size_t k = 0; k < q->file_count; k++) {
            OWNED(text) stem = {0};
            add_stem(&stem, q->files[k], detail > 0);
            name_intern(&stems, stem.bytes, stem.length);
        }
        clash = HASH_COUNT(stems.first) < q->file_count;
        names_clear(&stems);
    }
    return detail;
}

trajectories read_listed_paths(path_request *q, const file_opener *files, span place) {
    OWNED(path_reader) r = {0};
    path_reader_init(&r, q);
    r.has_several_files = true;
    r.place = place;
    long_table *t = long_table_new(&r);
    const size_t detail = detail_needed(q);
    for (size_t k = 0; k < q->file_count && !q->in->has_failed; k++) {
        q->in->has_failed = !files->open(files->data, k);
        if (q->in->has_failed)
            break;
        text stem = {0};
        add_stem(&stem, q->files[k], detail > 0);
        if (path_file_open(&r))
            add_sightings(t, detail < 2 ? stem.bytes : q->files[k]);
        path_file_close(&r);
        text_clear(&stem);
        files->close(files->data);
    }
    period kept = NEVER;
    if (!q->in->has_failed)
        arrange_sightings(&kept, t);
    long_table_free(t);
    return finish(&r, kept);
}
