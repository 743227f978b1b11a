/* The exports that are read with no options. Each entry names where its facts come from, and
 * reader.h describes the fields. */
#include "formats/paths/reader.h"

// clang-format off
const program known_programs[] = {
    /* Its AllSpotsTableView.java. ID numbers the spots, and FRAME has no unit. */
    {"TrackMate", NULL, "position t",
     {"track id", "position t", "position x", "position y"},
     .floor = FLOOR_IS_FIXED, .has_untracked = true},

    /* Its feature.py and linking.py. It may also have size_x and ep_x, and writes no real time. */
    {"trackpy", NULL, "mass",
     {"particle", "time|frame", "x", "y"},
     .floor = FLOOR_IS_FIXED},

    /* Its user guide. The first column has the frames, under the names of the header's rows. */
    {"DeepLabCut", NULL, "coords|*/likelihood",
     {NULL, "coords", "*/x", "*/y"}},

    /* sleap-io's csv.py. A point that was placed by hand has no score. */
    {"SLEAP", NULL, "instance score",
     {"track", "frame idx", "* x", "* y"},
     .score = "score", .has_untracked = true},

    /* The tidy file. Its probability is of the identity, and not the position. The wide file,
     * with seconds or time and then x1, y1, ..., is a plain table. */
    {"idtracker.ai", NULL, "probability",
     {"individual", "time", "x", "y"}},

    /* OptiTrack's "Data Export: CSV". The axes are right-handed with Y up. A body's markers would
     * come twice, as they were seen and as the model has them, so only one type is taken. */
    {"Motive", "Format Version", "frame",
     {NULL, "time",
      "rigid body/*position/x|bone/*position/x|marker/*position/x|*position/x",
      "rigid body/*position/z|bone/*position/z|marker/*position/z|*position/z"},
     .mirrors_y = true},

    /* From Nexus's exports, which have Z up, frames and no time, and perhaps other sections. */
    {"Vicon", "Sub Frame", "sub frame",
     {NULL, "frame", "*/x", "*/y"},
     .floor = FLOOR_IS_FIXED, .is_ragged = true, .section = "trajectories"},

    /* OpenSim's TRCFileAdapter.cpp. Laboratories mostly have Z up, and OpenSim has Y. */
    {"TRC", "PathFileType", "frame",
     {NULL, "time", "*/x [0-9]*", "*/y [0-9]*"},
     .floor = FLOOR_IS_UNSTATED, .is_ragged = true},

    /* Its trajectory_loader.py, and PeTrack's exporter. z may be just the person's height. */
    {"PedPy", "framerate", "id|pers id",
     {"id|pers id", "time|frame|fr", "x|x m|x cm", "y|y m|y cm"},
     .floor = FLOOR_IS_FIXED},

    /* Its attribute dictionary. A tag may go from one animal to another. `visible` sums up the
     * marks of outliers, and the marks that overrule them. */
    {"Movebank", NULL, "location long",
     {"individual local identifier|individual id|tag local identifier|tag id", "timestamp",
      "location long", "location lat"},
     .flags = {{"visible", "|true|t|1|wahr|vrai|vero|verdadero"},
               {"* marked outlier", "|na|false|f|0|falsch|faux|falso"}}, .has_untracked = true},

    {NULL},
};

/* Its manual's dump command: unwrapped before wrapped, and then real units before scaled. */
const program lammps_program =
    {"LAMMPS", .columns = {"id", "time", "xu|xsu|x|xs", "yu|ysu|y|ys"}, .floor = FLOOR_IS_FIXED};

/* The specification of extended xyz, by libAtoms. */
const program xyz_program =
    {"xyz", .columns = {"id", "time", "x", "y"}, .floor = FLOOR_IS_FIXED};
// clang-format on
