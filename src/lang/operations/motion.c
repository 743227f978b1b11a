#include "lang/operations/motion.h"

phrase pair_phrase(const sample_table *t, particle_pair pair) {
    text names = {0};
    add_particle_name(&names, t, min_size(pair.left, pair.right));
    text_add(&names, " and ");
    add_particle_name(&names, t, max_size(pair.left, pair.right));
    return phrase_of(&names);
}

static bool is_sample_time(trajectories paths, mpq_srcptr time) {
    RATIONALS(sampled);
    int order = 1;
    for (size_t low = 0, high = paths.count; low < high && order != 0;) {
        const size_t middle = low + (high - low) / 2;
        cell_value(sampled, paths.table, paths.first + middle, TIME_COLUMN);
        order = mpq_cmp(sampled, time);
        *(order < 0 ? &low : &high) = middle + (order < 0);
    }
    return order == 0;
}

bool motion_succeeded(interpreter *in, span where, trajectories paths, const collision *met,
                      dyn_status status) {
    if (!met->happens)
        return succeeded(in, where, status);
    return fail(in, where,
                "particles %s are at one point at time %s, so it cannot be told which way they "
                "pass; %s",
                pair_phrase(paths.table, met->pair).words,
                time_phrase(met->time, paths.table->is_dated).words,
                is_sample_time(paths, met->time)
                    ? "to go straight across that sample, use skip_collisions(T)"
                    : "to leave one of them out, use select(T, names)");
}

bool find_crossings(crossings *found, interpreter *in, span where, trajectories paths) {
    return succeeded(in, where, crossings_init(found, paths, &in->monitor)) &&
           motion_succeeded(in, where, paths, &found->collision, DYN_OK);
}

bool fits_particles(interpreter *in, span where, trajectories paths, const dyn_curve *curve) {
    return curve->n == paths.table->particles ||
           fail(in, where, "this multicurve has %zu punctures, but there are %zu particles",
                curve->n, paths.table->particles);
}

value *fail_too_crowded(interpreter *in, span where, trajectories paths, size_t sample) {
    return fail(
        in, where,
        "at time %s some particles agree to about 12 digits, and so cannot be "
        "triangulated; to leave one out, use select(T, names)",
        sample_time_phrase(paths.table, row_at(paths.table, paths.first + sample)[TIME_COLUMN])
            .words);
}

value *motion_action(interpreter *in, span where, const value *motion, const value *curve) {
    COLLISION(met);
    dyn_curve *image = NULL;
    return fits_particles(in, where, motion->paths, curve->curve) &&
                   motion_succeeded(
                       in, where, motion->paths, &met,
                       act_by_motion(&image, motion->paths, curve->curve, &met, &in->monitor))
               ? value_take_curve(image)
               : NULL;
}

value *braid_of_motion(interpreter *in, span where, trajectories paths) {
    OWNED(crossings) found = {0};
    return find_crossings(&found, in, where, paths)
               ? value_take_braid(braid_from_moves(found.moves.items, found.moves.count),
                                  paths.table->particles)
               : NULL;
}

value *trajectories_result(const interpreter *in, sample_table *t) {
    value *result = value_trajectories((trajectories){t, 0, t->rows});
    samples_release(t);
    return unless_failed(in, result);
}
