tests_bench_bench_SOURCES += \
	tests/bench/baseline.c \
	tests/bench/baseline.h \
	tests/bench/bench.c \
	tests/bench/bench.h \
	tests/bench/braids.c \
	tests/bench/conjugacy.c \
	tests/bench/dynamics.c \
	tests/bench/exponents.c \
	tests/bench/hard.c \
	tests/bench/matrix.c \
	tests/bench/pairs.c \
	tests/bench/polynomials.c \
	tests/bench/program.c \
	tests/bench/scale.c \
	tests/bench/trajectories.c
