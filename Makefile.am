ACLOCAL_AMFLAGS = -I .autotools/m4

AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -I$(srcdir)/src -I$(builddir) -I$(srcdir)
plain_flags = -std=c11 -fvisibility=hidden $(OPENMP_CFLAGS)
# The tables of builtins leave their last fields out. CI sets WERROR=-Werror.
AM_CFLAGS = $(plain_flags) -Wall -Wextra -Wconversion -Wno-missing-field-initializers $(WERROR)
ARFLAGS = cr
AM_YFLAGS = -d -Wno-yacc

# The mathematics. The program links all of it; the shared library exports only dynnikov.h.
noinst_LTLIBRARIES = libcore.la
libcore_la_LIBADD = -lgmp -lm
libcore_la_SOURCES = \
	src/core/act.c src/core/act.h src/core/arcs.c src/core/arcs.h src/core/base.c \
	src/core/base.h src/core/braid.c src/core/braid.h src/core/braid_walk.c src/core/cancel.c \
	src/core/cancel.h src/core/components.c src/core/components.h src/core/curve.c \
	src/core/curve.h src/core/dynnikov.h src/core/elementary.c src/core/elementary.h \
	src/core/flips/bilinear.c src/core/flips/bilinear.h src/core/flips/lanes.c \
	src/core/flips/lanes.h src/core/flips/matrix.c src/core/flips/matrix.h \
	src/core/flips/moves.c src/core/flips/moves.h src/core/flips/pair.c src/core/flips/pair.h \
	src/core/flips/passenger.c src/core/flips/passenger.h src/core/flips/simplify.c \
	src/core/flips/simplify.h src/core/flips/sums.h src/core/flips/triangulation.c \
	src/core/flips/triangulation.h src/core/flips/weights.c src/core/flips/weights.h \
	src/core/foliation.c src/core/foliation.h src/core/intersection.c src/core/intersection.h \
	src/core/moving.c src/core/moving.h src/core/multitwist.c src/core/multitwist.h \
	src/core/normal_form.c src/core/normal_form.h src/core/number.h src/core/paper.c \
	src/core/paper.h src/core/permutation.c src/core/permutation.h src/core/random.c \
	src/core/random.h src/core/ray.c src/core/ray.h src/core/relax.c src/core/relax.h \
	src/core/sensitivity.c src/core/sensitivity.h src/core/text.c src/core/text.h \
	src/core/twist.c src/core/twist.h src/core/update_rule.h src/core/word_problem.c \
	src/core/word_problem.h src/core/flips/flip_and_trace.inc src/core/flips/jump.inc \
	src/core/flips/simplify.inc src/core/flips/weights.inc src/core/update_rule.inc

lib_LTLIBRARIES = libdynnikov.la
libdynnikov_la_SOURCES =
libdynnikov_la_LIBADD = libcore.la
libdynnikov_la_LDFLAGS = -version-info 1:0:0 -no-undefined -export-symbols-regex '^dyn_'
include_HEADERS = src/core/dynnikov.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = dynnikov.pc

noinst_LIBRARIES = liblang.a libgenerated.a
liblang_a_SOURCES = \
	grammar/mistakes.c grammar/mistakes.h grammar/reader.c grammar/reader.h grammar/scanner.h \
	src/draw/animation.c src/draw/animation.h src/draw/diagram.c src/draw/diagram.h \
	src/draw/disk.c src/draw/disk.h src/draw/layout.c src/draw/layout.h src/draw/pen.h \
	src/draw/svg.c src/draw/terminal.c src/draw/terminal.h src/draw/tikz.c \
	src/dynamics/classify.c src/dynamics/classify.h src/dynamics/dilatation.c \
	src/dynamics/dilatation.h src/dynamics/eigenfoliation.c src/dynamics/eigenfoliation.h \
	src/dynamics/factoring.c src/dynamics/factoring.h src/dynamics/filling.c \
	src/dynamics/filling.h src/dynamics/flint.c src/dynamics/flint.h src/dynamics/growth.c \
	src/dynamics/growth.h src/dynamics/linear_piece.c src/dynamics/linear_piece.h \
	src/dynamics/orbit.c src/dynamics/orbit.h src/dynamics/periodic.c src/dynamics/periodic.h \
	src/dynamics/polynomial.h src/dynamics/sub_braid.c src/dynamics/sub_braid.h \
	src/dynamics/track.c src/dynamics/track.h src/lang/arithmetic.c src/lang/assign.c \
	src/lang/builtins.c src/lang/builtins.h src/lang/builtins/animate.c \
	src/lang/builtins/braid_algebra.c src/lang/builtins/braids.c \
	src/lang/builtins/coordinates.c src/lang/builtins/coordinates.h src/lang/builtins/curves.c \
	src/lang/builtins/draw.c src/lang/builtins/drawing.h src/lang/builtins/dynamics.c \
	src/lang/builtins/intersecting.c src/lang/builtins/numbers.c src/lang/builtins/reals.c \
	src/lang/builtins/relaxing.c src/lang/builtins/session.c src/lang/builtins/storage.c \
	src/lang/builtins/teaching.c src/lang/call.c src/lang/clock.h src/lang/compare.c \
	src/lang/decode.c src/lang/decode.h src/lang/diagnostics.c src/lang/diagnostics.h \
	src/lang/evaluate.h src/lang/explain.c src/lang/explain.h src/lang/expression.c \
	src/lang/files.c src/lang/files.h src/lang/foliations.c src/lang/foliations.h \
	src/lang/format.c src/lang/format.h src/lang/help.c src/lang/help.h src/lang/interpreter.c \
	src/lang/interpreter.h src/lang/limits.h src/lang/lists.c src/lang/lists.h \
	src/lang/literal.c src/lang/literal.h src/lang/names.c src/lang/names.h \
	src/lang/operators.c src/lang/operators.h src/lang/output.c src/lang/output.h \
	src/lang/progress.c src/lang/progress.h src/lang/real_format.c src/lang/real_format.h \
	src/lang/reals.c src/lang/reals.h src/lang/scope.c src/lang/scope.h src/lang/session.c \
	src/lang/session.h src/lang/source.c src/lang/source.h src/lang/statement.c \
	src/lang/syntax.c src/lang/syntax.h src/lang/table/cells.c src/lang/table/cells.h \
	src/lang/table/table.c src/lang/table/table.h src/lang/value.c src/lang/value.h

# Built apart, because the warnings that we hold ourselves to do not suit generated code.
libgenerated_a_SOURCES = grammar/parser.y grammar/scanner.l
libgenerated_a_CFLAGS = $(plain_flags)
BUILT_SOURCES = grammar/parser.h
grammar/parser.c grammar/scanner.c: | grammar/$(am__dirstamp)
grammar/reader.$(OBJEXT) grammar/libgenerated_a-scanner.$(OBJEXT): grammar/parser.h

language = liblang.a libgenerated.a libcore.la -lmpfi -lmpfr

bin_PROGRAMS = dyn
dyn_LDADD = $(language) -lreadline
dyn_SOURCES = \
	src/cli/completion.c src/cli/completion.h src/cli/history.c src/cli/history.h \
	src/cli/main.c src/cli/memory.c src/cli/memory.h src/cli/process.c src/cli/process.h \
	src/cli/prompt.c src/cli/prompt.h

dist_man1_MANS = docs/dyn.1

exampledir = $(docdir)/examples
dist_example_DATA = \
	examples/braid_relations.dyn examples/components.dyn examples/growth.dyn \
	examples/pictures.dyn examples/taffy.dyn examples/tour.dyn examples/library.c

coursedir = $(exampledir)/course
dist_course_DATA = \
	examples/course/1_coordinates.dyn examples/course/2_braids.dyn \
	examples/course/3_crossings.dyn examples/course/4_relaxing.dyn \
	examples/course/5_algorithm.dyn

manualdir = $(docdir)/docs
doc_DATA = README.md
dist_manual_DATA = \
	docs/algorithms.md docs/architecture.md docs/braids.md docs/conventions.md \
	docs/dynamics.md docs/files.md docs/functions.md docs/installing.md docs/language.md \
	docs/limits.md docs/migrating.md docs/performance.md docs/pictures.md docs/reals.md \
	docs/running.md docs/tutorial.md

picturedir = $(manualdir)/pictures
dist_picture_DATA = \
	docs/pictures/arcs.svg docs/pictures/braid.svg docs/pictures/components.svg \
	docs/pictures/crossings.svg docs/pictures/relaxed.svg

EXTRA_DIST = dev

# So that one check covers the tarball's promise: it builds with no Bison, Flex or FLINT.
AM_DISTCHECK_CONFIGURE_FLAGS = YACC=false LEX=: --without-flint

include tests/local.mk
