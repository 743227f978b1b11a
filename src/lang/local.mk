liblang_a_SOURCES += \
	src/lang/embed.h

liblang_a_SOURCES += \
	src/lang/builtins/animate.c \
	src/lang/builtins/arguments.c \
	src/lang/builtins/arguments.h \
	src/lang/builtins/braid_algebra.c \
	src/lang/builtins/braids.c \
	src/lang/builtins/collections.c \
	src/lang/builtins/conjugacy.c \
	src/lang/builtins/coordinates.c \
	src/lang/builtins/coordinates.h \
	src/lang/builtins/curves.c \
	src/lang/builtins/destination.c \
	src/lang/builtins/draw.c \
	src/lang/builtins/draw_foliation.c \
	src/lang/builtins/draw_motion.c \
	src/lang/builtins/drawing.h \
	src/lang/builtins/dynamics.c \
	src/lang/builtins/groups.c \
	src/lang/builtins/groups.h \
	src/lang/builtins/intersecting.c \
	src/lang/builtins/numbers.c \
	src/lang/builtins/plotting.c \
	src/lang/builtins/polynomials.c \
	src/lang/builtins/reals.c \
	src/lang/builtins/relaxing.c \
	src/lang/builtins/session.c \
	src/lang/builtins/storage.c \
	src/lang/builtins/strings.c \
	src/lang/builtins/structure.c \
	src/lang/builtins/tables.c \
	src/lang/builtins/teaching.c \
	src/lang/builtins/trajectories.c

liblang_a_SOURCES += \
	src/lang/embedding/crossing.c \
	src/lang/embedding/interpreter.c \
	src/lang/embedding/sampling.c \
	src/lang/embedding/services.c \
	src/lang/embedding/services.h

liblang_a_SOURCES += \
	src/lang/eval/assign.c \
	src/lang/eval/call.c \
	src/lang/eval/evaluate.h \
	src/lang/eval/expression.c \
	src/lang/eval/lists.c \
	src/lang/eval/lists.h \
	src/lang/eval/place.c \
	src/lang/eval/place.h \
	src/lang/eval/resolve.c \
	src/lang/eval/resolve.h \
	src/lang/eval/run.c \
	src/lang/eval/run.h \
	src/lang/eval/small.h \
	src/lang/eval/statement.c

liblang_a_SOURCES += \
	src/lang/files/braid_list.c \
	src/lang/files/cells.c \
	src/lang/files/cells.h \
	src/lang/files/converting.c \
	src/lang/files/converting.h \
	src/lang/files/curve_table.c \
	src/lang/files/marks.c \
	src/lang/files/marks.h \
	src/lang/files/reading.c \
	src/lang/files/reading.h \
	src/lang/files/records.c \
	src/lang/files/rows.c \
	src/lang/files/rows.h \
	src/lang/files/session.c \
	src/lang/files/session.h \
	src/lang/files/table.c \
	src/lang/files/table.h \
	src/lang/files/table_writer.c \
	src/lang/files/table_writer.h \
	src/lang/files/writing.c \
	src/lang/files/writing.h

liblang_a_SOURCES += \
	src/lang/files/paths/columns.c \
	src/lang/files/paths/columns.h \
	src/lang/files/paths/gaps.c \
	src/lang/files/paths/gaps.h \
	src/lang/files/paths/headings.c \
	src/lang/files/paths/headings.h \
	src/lang/files/paths/keeping.c \
	src/lang/files/paths/keeping.h \
	src/lang/files/paths/layouts.c \
	src/lang/files/paths/layouts.h \
	src/lang/files/paths/long.c \
	src/lang/files/paths/reader.c \
	src/lang/files/paths/reader.h \
	src/lang/files/paths/wide.c

liblang_a_SOURCES += \
	src/lang/operations/algebraic.c \
	src/lang/operations/algebraic.h \
	src/lang/operations/arithmetic.c \
	src/lang/operations/compare.c \
	src/lang/operations/compare.h \
	src/lang/operations/foliations.c \
	src/lang/operations/foliations.h \
	src/lang/operations/formulas.c \
	src/lang/operations/formulas.h \
	src/lang/operations/growing.c \
	src/lang/operations/growing.h \
	src/lang/operations/hash.c \
	src/lang/operations/hash.h \
	src/lang/operations/indexing.c \
	src/lang/operations/indexing.h \
	src/lang/operations/lists.c \
	src/lang/operations/lists.h \
	src/lang/operations/motion.c \
	src/lang/operations/motion.h \
	src/lang/operations/operators.c \
	src/lang/operations/operators.h \
	src/lang/operations/pieces.c \
	src/lang/operations/pieces.h \
	src/lang/operations/polynomials.c \
	src/lang/operations/polynomials.h \
	src/lang/operations/reals.c \
	src/lang/operations/reals.h \
	src/lang/operations/sets.c \
	src/lang/operations/sets.h \
	src/lang/operations/words.c \
	src/lang/operations/words.h

liblang_a_SOURCES += \
	src/lang/runtime/call.c \
	src/lang/runtime/call.h \
	src/lang/runtime/diagnostics.c \
	src/lang/runtime/diagnostics.h \
	src/lang/runtime/interpreter.h \
	src/lang/runtime/output.c \
	src/lang/runtime/output.h \
	src/lang/runtime/room.c \
	src/lang/runtime/room.h

liblang_a_SOURCES += \
	src/lang/teaching/advice.c \
	src/lang/teaching/advice.h \
	src/lang/teaching/explain.c \
	src/lang/teaching/explain.h \
	src/lang/teaching/help.c \
	src/lang/teaching/help.h \
	src/lang/teaching/story.c \
	src/lang/teaching/story.h

liblang_a_SOURCES += \
	src/lang/values/collection.c \
	src/lang/values/collection.h \
	src/lang/values/dates.c \
	src/lang/values/dates.h \
	src/lang/values/format.c \
	src/lang/values/format.h \
	src/lang/values/function_text.c \
	src/lang/values/function_text.h \
	src/lang/values/interval.c \
	src/lang/values/interval.h \
	src/lang/values/latex.c \
	src/lang/values/latex.h \
	src/lang/values/limits.h \
	src/lang/values/meaning.h \
	src/lang/values/operand.c \
	src/lang/values/operand.h \
	src/lang/values/real_format.c \
	src/lang/values/real_format.h \
	src/lang/values/terms.c \
	src/lang/values/terms.h \
	src/lang/values/value.c \
	src/lang/values/value.h
