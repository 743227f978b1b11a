#include "lang/operations/motion.h"

#include "lang/values/dates.h"

phrase time_phrase(const sample_table *t, mpq_srcptr time) {
    printer p = {.style = STYLE_BRIEF};
    if (t->is_dated)
        add_date(&p.text, time);
    else
        print_decimal(&p, time);
    return phrase_of(&p.text);
}

bool find_crossings(crossings *found, interpreter *in, span where, trajectories paths) {
    if (!succeeded(in, where, crossings_init(found, paths, &in->monitor)))
        return false;
    if (!found->has_collision)
        return true;
    text names = {0};
    add_particle_name(&names, paths.table, min_size(found->colliding.left, found->colliding.right));
    text_add(&names, " and ");
    add_particle_name(&names, paths.table, max_size(found->colliding.left, found->colliding.right));
    return fail(
        in, where,
        "particles %s are at one point at time %s, so it cannot be told which way they pass",
        phrase_of(&names).words, time_phrase(paths.table, found->collision_time).words);
}

value *braid_of_motion(interpreter *in, span where, trajectories paths) {
    crossings found;
    value *braid = find_crossings(&found, in, where, paths)
                       ? value_take_braid(braid_from_moves(found.moves.items, found.moves.count))
                       : NULL;
    crossings_clear(&found);
    return braid;
}

value *trajectories_result(const interpreter *in, sample_table *t) {
    value *result = value_trajectories((trajectories){t, 0, t->rows});
    samples_release(t);
    return unless_failed(in, result);
}
