liblang_a_SOURCES += \
	src/lang/embed.h

liblang_a_SOURCES += \
	src/lang/builtins/animate.c \
	src/lang/builtins/arguments.c \
	src/lang/builtins/arguments.h \
	src/lang/builtins/braid_algebra.c \
	src/lang/builtins/braids.c \
	src/lang/builtins/coordinates.c \
	src/lang/builtins/coordinates.h \
	src/lang/builtins/curves.c \
	src/lang/builtins/draw.c \
	src/lang/builtins/drawing.h \
	src/lang/builtins/dynamics.c \
	src/lang/builtins/groups.c \
	src/lang/builtins/groups.h \
	src/lang/builtins/intersecting.c \
	src/lang/builtins/numbers.c \
	src/lang/builtins/reals.c \
	src/lang/builtins/relaxing.c \
	src/lang/builtins/session.c \
	src/lang/builtins/storage.c \
	src/lang/builtins/teaching.c

liblang_a_SOURCES += \
	src/lang/embedding/crossing.c \
	src/lang/embedding/interpreter.c

liblang_a_SOURCES += \
	src/lang/eval/assign.c \
	src/lang/eval/call.c \
	src/lang/eval/evaluate.h \
	src/lang/eval/expression.c \
	src/lang/eval/lists.c \
	src/lang/eval/lists.h \
	src/lang/eval/resolve.c \
	src/lang/eval/resolve.h \
	src/lang/eval/run.c \
	src/lang/eval/run.h \
	src/lang/eval/statement.c

liblang_a_SOURCES += \
	src/lang/files/cells.c \
	src/lang/files/cells.h \
	src/lang/files/session.c \
	src/lang/files/session.h \
	src/lang/files/table.c \
	src/lang/files/table.h \
	src/lang/files/writing.c \
	src/lang/files/writing.h

liblang_a_SOURCES += \
	src/lang/operations/arithmetic.c \
	src/lang/operations/compare.c \
	src/lang/operations/foliations.c \
	src/lang/operations/foliations.h \
	src/lang/operations/lists.c \
	src/lang/operations/lists.h \
	src/lang/operations/operators.c \
	src/lang/operations/operators.h \
	src/lang/operations/reals.c \
	src/lang/operations/reals.h

liblang_a_SOURCES += \
	src/lang/runtime/call.c \
	src/lang/runtime/call.h \
	src/lang/runtime/diagnostics.c \
	src/lang/runtime/diagnostics.h \
	src/lang/runtime/interpreter.h \
	src/lang/runtime/output.c \
	src/lang/runtime/output.h

liblang_a_SOURCES += \
	src/lang/teaching/advice.c \
	src/lang/teaching/advice.h \
	src/lang/teaching/explain.c \
	src/lang/teaching/explain.h \
	src/lang/teaching/help.c \
	src/lang/teaching/help.h

liblang_a_SOURCES += \
	src/lang/values/format.c \
	src/lang/values/format.h \
	src/lang/values/limits.h \
	src/lang/values/meaning.h \
	src/lang/values/operand.c \
	src/lang/values/operand.h \
	src/lang/values/real_format.c \
	src/lang/values/real_format.h \
	src/lang/values/value.c \
	src/lang/values/value.h
