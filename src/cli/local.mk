dyn_SOURCES += \
	src/cli/cgroup.c \
	src/cli/cgroup.h \
	src/cli/completion.c \
	src/cli/completion.h \
	src/cli/console.c \
	src/cli/console.h \
	src/cli/history.c \
	src/cli/history.h \
	src/cli/main.c \
	src/cli/memory.c \
	src/cli/memory.h \
	src/cli/output.c \
	src/cli/output.h \
	src/cli/progress.c \
	src/cli/progress.h \
	src/cli/prompt.c \
	src/cli/prompt.h \
	src/cli/signals.c \
	src/cli/signals.h
