liblang_a_SOURCES += \
	src/dynamics/classify.c \
	src/dynamics/classify.h \
	src/dynamics/dilatation.c \
	src/dynamics/dilatation.h \
	src/dynamics/eigenfoliation.c \
	src/dynamics/eigenfoliation.h \
	src/dynamics/factoring.c \
	src/dynamics/factoring.h \
	src/dynamics/filling.c \
	src/dynamics/filling.h \
	src/dynamics/flint.c \
	src/dynamics/flint.h \
	src/dynamics/growth.c \
	src/dynamics/growth.h \
	src/dynamics/linear_piece.c \
	src/dynamics/linear_piece.h \
	src/dynamics/orbit.c \
	src/dynamics/orbit.h \
	src/dynamics/periodic.c \
	src/dynamics/periodic.h \
	src/dynamics/polynomial.h \
	src/dynamics/sub_braid.c \
	src/dynamics/sub_braid.h \
	src/dynamics/track.c \
	src/dynamics/track.h
