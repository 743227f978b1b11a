liblang_a_SOURCES += \
	src/dynamics/budget.h \
	src/dynamics/classify.c \
	src/dynamics/classify.h \
	src/dynamics/dilatation.c \
	src/dynamics/dilatation.h \
	src/dynamics/eigenfoliation.c \
	src/dynamics/eigenfoliation.h \
	src/dynamics/enclosure.c \
	src/dynamics/enclosure.h \
	src/dynamics/extrapolation.c \
	src/dynamics/extrapolation.h \
	src/dynamics/factoring.c \
	src/dynamics/factoring.h \
	src/dynamics/filling.c \
	src/dynamics/filling.h \
	src/dynamics/flint.c \
	src/dynamics/flint.h \
	src/dynamics/growth.c \
	src/dynamics/growth.h \
	src/dynamics/krylov.c \
	src/dynamics/krylov.h \
	src/dynamics/linear_piece.c \
	src/dynamics/linear_piece.h \
	src/dynamics/orbit.c \
	src/dynamics/orbit.h \
	src/dynamics/periodic.c \
	src/dynamics/periodic.h \
	src/dynamics/polynomial.h \
	src/dynamics/recentre.c \
	src/dynamics/recentre.h \
	src/dynamics/singularities.c \
	src/dynamics/singularities.h \
	src/dynamics/track.c \
	src/dynamics/track.h \
	src/dynamics/tubing.c \
	src/dynamics/tubing.h

liblang_a_SOURCES += \
	src/dynamics/conjugacy/centralizer.c \
	src/dynamics/conjugacy/comb.c \
	src/dynamics/conjugacy/comb.h \
	src/dynamics/conjugacy/conjugacy.c \
	src/dynamics/conjugacy/conjugacy.h \
	src/dynamics/conjugacy/cycle.c \
	src/dynamics/conjugacy/cycle.h \
	src/dynamics/conjugacy/foliations.c \
	src/dynamics/conjugacy/foliations.h \
	src/dynamics/conjugacy/invariants.c \
	src/dynamics/conjugacy/invariants.h \
	src/dynamics/conjugacy/marking.c \
	src/dynamics/conjugacy/marking.h \
	src/dynamics/conjugacy/nesting.c \
	src/dynamics/conjugacy/nesting.h \
	src/dynamics/conjugacy/outer.c \
	src/dynamics/conjugacy/outer.h

liblang_a_SOURCES += \
	src/dynamics/structure/anatomy.c \
	src/dynamics/structure/anatomy.h \
	src/dynamics/structure/filling_pair.c \
	src/dynamics/structure/filling_pair.h \
	src/dynamics/structure/matrices.c \
	src/dynamics/structure/matrices.h \
	src/dynamics/structure/reduction.c \
	src/dynamics/structure/reduction.h
