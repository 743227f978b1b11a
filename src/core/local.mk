libcore_la_SOURCES += \
	src/core/dynnikov.h

libcore_la_SOURCES += \
	src/core/braids/act.c \
	src/core/braids/act.h \
	src/core/braids/action.h \
	src/core/braids/arrange.c \
	src/core/braids/arrange.h \
	src/core/braids/braid.c \
	src/core/braids/braid.h \
	src/core/braids/braid_walk.c \
	src/core/braids/cancel.c \
	src/core/braids/cancel.h \
	src/core/braids/fdtc.c \
	src/core/braids/fdtc.h \
	src/core/braids/fixed_curves.c \
	src/core/braids/fixed_curves.h \
	src/core/braids/itinerary.c \
	src/core/braids/itinerary.h \
	src/core/braids/linking.c \
	src/core/braids/linking.h \
	src/core/braids/moving.c \
	src/core/braids/moving.h \
	src/core/braids/multitwist.c \
	src/core/braids/multitwist.h \
	src/core/braids/normal_form.c \
	src/core/braids/normal_form.h \
	src/core/braids/paper.c \
	src/core/braids/paper.h \
	src/core/braids/permutation.c \
	src/core/braids/permutation.h \
	src/core/braids/power.c \
	src/core/braids/random.c \
	src/core/braids/random.h \
	src/core/braids/ray.c \
	src/core/braids/ray.h \
	src/core/braids/relax.c \
	src/core/braids/relax.h \
	src/core/braids/reorder.c \
	src/core/braids/reorder.h \
	src/core/braids/shorten.c \
	src/core/braids/shorten.h \
	src/core/braids/simple.c \
	src/core/braids/simple.h \
	src/core/braids/sliding_pairs.c \
	src/core/braids/sliding_pairs.h \
	src/core/braids/stretching.c \
	src/core/braids/stretching.h \
	src/core/braids/sub_braid.c \
	src/core/braids/sub_braid.h \
	src/core/braids/tubes.c \
	src/core/braids/tubes.h \
	src/core/braids/twist.c \
	src/core/braids/twist.h \
	src/core/braids/untangle.c \
	src/core/braids/untangle.h \
	src/core/braids/update_rule.h \
	src/core/braids/update_rule.inc \
	src/core/braids/word_problem.c \
	src/core/braids/word_problem.h \
	src/core/braids/workshop.c \
	src/core/braids/workshop.h

libcore_la_SOURCES += \
	src/core/curves/arcs.c \
	src/core/curves/arcs.h \
	src/core/curves/curve.c \
	src/core/curves/curve.h \
	src/core/curves/elementary.c \
	src/core/curves/elementary.h \
	src/core/curves/lengths.c \
	src/core/curves/lengths.h

libcore_la_SOURCES += \
	src/core/flips/flip_and_trace.inc \
	src/core/flips/jump.inc \
	src/core/flips/lanes.c \
	src/core/flips/lanes.h \
	src/core/flips/leap.c \
	src/core/flips/leap.h \
	src/core/flips/moves.c \
	src/core/flips/moves.h \
	src/core/flips/pair.c \
	src/core/flips/pair.h \
	src/core/flips/partings.c \
	src/core/flips/partings.h \
	src/core/flips/partings.inc \
	src/core/flips/passenger.c \
	src/core/flips/passenger.h \
	src/core/flips/retrace.c \
	src/core/flips/retrace.h \
	src/core/flips/round_twist.c \
	src/core/flips/round_twist.h \
	src/core/flips/simplify.c \
	src/core/flips/simplify.h \
	src/core/flips/simplify.inc \
	src/core/flips/stride.c \
	src/core/flips/stride.h \
	src/core/flips/sums.h \
	src/core/flips/triangulation.c \
	src/core/flips/triangulation.h \
	src/core/flips/weights.c \
	src/core/flips/weights.h \
	src/core/flips/weights.inc

libcore_la_SOURCES += \
	src/core/garside/arrows.c \
	src/core/garside/arrows.h \
	src/core/garside/lattice.c \
	src/core/garside/lattice.h \
	src/core/garside/rotation.c \
	src/core/garside/rotation.h \
	src/core/garside/sliding.c \
	src/core/garside/sliding.h \
	src/core/garside/summit.c \
	src/core/garside/summit.h \
	src/core/garside/tidy.c \
	src/core/garside/tidy.h

libcore_la_SOURCES += \
	src/core/intersection/bilinear.c \
	src/core/intersection/bilinear.h \
	src/core/intersection/components.c \
	src/core/intersection/components.h \
	src/core/intersection/foliation.c \
	src/core/intersection/foliation.h \
	src/core/intersection/intersection.c \
	src/core/intersection/intersection.h \
	src/core/intersection/matrix.c \
	src/core/intersection/matrix.h \
	src/core/intersection/sensitivity.c \
	src/core/intersection/sensitivity.h

libcore_la_SOURCES += \
	src/core/polynomials/closure.c \
	src/core/polynomials/closure.h \
	src/core/polynomials/determinant.c \
	src/core/polynomials/determinant.h \
	src/core/polynomials/laurent.c \
	src/core/polynomials/laurent.h \
	src/core/polynomials/modules.c \
	src/core/polynomials/modules.h \
	src/core/polynomials/represent.c \
	src/core/polynomials/represent.h \
	src/core/polynomials/residues.c \
	src/core/polynomials/residues.h

libcore_la_SOURCES += \
	src/core/support/base.c \
	src/core/support/base.h \
	src/core/support/clock.h \
	src/core/support/number.h \
	src/core/support/recurrence.c \
	src/core/support/recurrence.h \
	src/core/support/text.c \
	src/core/support/text.h \
	src/core/support/threads.c \
	src/core/support/threads.h

libcore_la_SOURCES += \
	src/core/trajectories/crossings.c \
	src/core/trajectories/crossings.h \
	src/core/trajectories/estimate.h \
	src/core/trajectories/samples.c \
	src/core/trajectories/samples.h \
	src/core/trajectories/signs.c \
	src/core/trajectories/signs.h
