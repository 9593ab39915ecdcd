bin_PROGRAMS += huf
huf_CFLAGS = $(product_flags)
huf_LDADD = libcli.la libcore.la
huf_SOURCES = \
	src/cli/huf/change.c src/cli/huf/change.h \
	src/cli/huf/coder.c src/cli/huf/coder.h \
	src/cli/huf/convert.c src/cli/huf/convert.h \
	src/cli/huf/help.c src/cli/huf/help.h \
	src/cli/huf/input.c src/cli/huf/input.h \
	src/cli/huf/list.c src/cli/huf/list.h \
	src/cli/huf/main.c \
	src/cli/huf/names.c src/cli/huf/names.h \
	src/cli/huf/salvage.c src/cli/huf/salvage.h \
	src/cli/huf/settings.c src/cli/huf/settings.h \
	src/cli/huf/sparse.c src/cli/huf/sparse.h
dist_completion_DATA += src/cli/huf/huf.bash

# huf tells by its own name what to do.
huf_aliases = unhuf hufcat
noinst_DATA = $(huf_aliases)
CLEANFILES += $(huf_aliases)
$(huf_aliases): huf$(EXEEXT)
	$(AM_V_GEN)rm -f $@ && $(LN_S) huf$(EXEEXT) $@

# Relative links, so that they survive DESTDIR and a move of the prefix.
install-exec-hook:
	$(MKDIR_P) "$(DESTDIR)$(completiondir)"
	for alias in $(huf_aliases); do \
	  (cd "$(DESTDIR)$(bindir)" && rm -f $$alias && $(LN_S) huf$(EXEEXT) $$alias) && \
	  (cd "$(DESTDIR)$(completiondir)" && rm -f $$alias.bash && $(LN_S) huf.bash $$alias.bash) || \
	  exit; \
	done

uninstall-hook:
	for alias in $(huf_aliases); do \
	  rm -f "$(DESTDIR)$(bindir)/$$alias" "$(DESTDIR)$(completiondir)/$$alias.bash"; \
	done
