dyn_SOURCES += \
	src/cli/completion.c \
	src/cli/completion.h \
	src/cli/history.c \
	src/cli/history.h \
	src/cli/main.c \
	src/cli/memory.c \
	src/cli/memory.h \
	src/cli/process.c \
	src/cli/process.h \
	src/cli/prompt.c \
	src/cli/prompt.h
