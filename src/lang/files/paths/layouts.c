#include "lang/files/paths/layouts.h"

#include "lang/files/paths/gaps.h"

value *read_path_table(interpreter *in, unsigned mark, value *const *names) {
    path_reader r;
    period kept = NEVER;
    value *result = NULL;
    if (path_reader_open(&r, in, mark, names) &&
        (r.columns.particle == NO_COLUMN ? read_wide_table : read_long_table)(&kept, &r)) {
        warn_of_gaps(&r, kept);
        interpolate_missing(r.samples);
        result =
            value_trajectories((trajectories){r.samples, kept.first, kept.last - kept.first + 1});
    }
    path_reader_clear(&r);
    return unless_failed(in, result);
}
