liblang_a_SOURCES += \
	grammar/decode.c \
	grammar/decode.h \
	grammar/invisible.c \
	grammar/invisible.h \
	grammar/limits.h \
	grammar/literal.c \
	grammar/literal.h \
	grammar/mistakes.c \
	grammar/mistakes.h \
	grammar/names.c \
	grammar/names.h \
	grammar/reader.c \
	grammar/reader.h \
	grammar/scanner.h \
	grammar/source.c \
	grammar/source.h \
	grammar/syntax.c \
	grammar/syntax.h
