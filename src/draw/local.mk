liblang_a_SOURCES += \
	src/draw/animation.c \
	src/draw/animation.h \
	src/draw/diagram.c \
	src/draw/diagram.h \
	src/draw/diagram_terminal.c \
	src/draw/disk.c \
	src/draw/disk.h \
	src/draw/disk_terminal.c \
	src/draw/glyphs.h \
	src/draw/layout.c \
	src/draw/layout.h \
	src/draw/pen.h \
	src/draw/plot.c \
	src/draw/plot.h \
	src/draw/plot_axes.c \
	src/draw/plot_terminal.c \
	src/draw/svg.c \
	src/draw/terminal.c \
	src/draw/terminal.h \
	src/draw/tex_text.c \
	src/draw/tikz.c \
	src/draw/train_track.c \
	src/draw/train_track.h

# An animation holds these whole.
page_parts = src/draw/page/animation.css src/draw/page/animation.js src/draw/page/rods.js
page_strings = $(page_parts:=.txt)
EXTRA_DIST += $(page_parts) src/draw/as_string.sed
src/draw/animation.$(OBJEXT): $(page_strings)
$(page_strings): %.txt: % src/draw/as_string.sed
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SED) -f $(srcdir)/src/draw/as_string.sed $< >$@
.PHONY: page-strings
page-strings: $(page_strings)
MOSTLYCLEANFILES = $(page_strings)
