liblang_a_SOURCES += \
	grammar/mistakes.c \
	grammar/mistakes.h \
	grammar/reader.c \
	grammar/reader.h \
	grammar/scanner.h
