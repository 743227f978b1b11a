liblang_a_SOURCES += \
	src/lang/arithmetic.c \
	src/lang/assign.c \
	src/lang/builtins.c \
	src/lang/builtins.h \
	src/lang/call.c \
	src/lang/clock.h \
	src/lang/compare.c \
	src/lang/decode.c \
	src/lang/decode.h \
	src/lang/diagnostics.c \
	src/lang/diagnostics.h \
	src/lang/evaluate.h \
	src/lang/explain.c \
	src/lang/explain.h \
	src/lang/expression.c \
	src/lang/files.c \
	src/lang/files.h \
	src/lang/foliations.c \
	src/lang/foliations.h \
	src/lang/format.c \
	src/lang/format.h \
	src/lang/help.c \
	src/lang/help.h \
	src/lang/interpreter.c \
	src/lang/interpreter.h \
	src/lang/limits.h \
	src/lang/lists.c \
	src/lang/lists.h \
	src/lang/literal.c \
	src/lang/literal.h \
	src/lang/names.c \
	src/lang/names.h \
	src/lang/operators.c \
	src/lang/operators.h \
	src/lang/output.c \
	src/lang/output.h \
	src/lang/progress.c \
	src/lang/progress.h \
	src/lang/real_format.c \
	src/lang/real_format.h \
	src/lang/reals.c \
	src/lang/reals.h \
	src/lang/scope.c \
	src/lang/scope.h \
	src/lang/session.c \
	src/lang/session.h \
	src/lang/source.c \
	src/lang/source.h \
	src/lang/statement.c \
	src/lang/syntax.c \
	src/lang/syntax.h \
	src/lang/value.c \
	src/lang/value.h

liblang_a_SOURCES += \
	src/lang/builtins/animate.c \
	src/lang/builtins/braid_algebra.c \
	src/lang/builtins/braids.c \
	src/lang/builtins/coordinates.c \
	src/lang/builtins/coordinates.h \
	src/lang/builtins/curves.c \
	src/lang/builtins/draw.c \
	src/lang/builtins/drawing.h \
	src/lang/builtins/dynamics.c \
	src/lang/builtins/intersecting.c \
	src/lang/builtins/numbers.c \
	src/lang/builtins/reals.c \
	src/lang/builtins/relaxing.c \
	src/lang/builtins/session.c \
	src/lang/builtins/storage.c \
	src/lang/builtins/teaching.c

liblang_a_SOURCES += \
	src/lang/table/cells.c \
	src/lang/table/cells.h \
	src/lang/table/table.c \
	src/lang/table/table.h
