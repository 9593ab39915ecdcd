noinst_LTLIBRARIES += libcli.la
libcli_la_CFLAGS = $(product_flags)
libcli_la_SOURCES = \
	src/cli/common/acl.c src/cli/common/acl.h \
	src/cli/common/arguments.c src/cli/common/arguments.h \
	src/cli/common/blocking.c src/cli/common/blocking.h \
	src/cli/common/codec.c src/cli/common/codec.h \
	src/cli/common/directory.c src/cli/common/directory.h \
	src/cli/common/io.c src/cli/common/io.h \
	src/cli/common/message.c src/cli/common/message.h \
	src/cli/common/output.c src/cli/common/output.h \
	src/cli/common/overwrite.c src/cli/common/overwrite.h \
	src/cli/common/program.c src/cli/common/program.h \
	src/cli/common/progress.c src/cli/common/progress.h \
	src/cli/common/signals.c src/cli/common/signals.h \
	src/cli/common/temporary.c src/cli/common/temporary.h \
	src/cli/common/text.c src/cli/common/text.h \
	src/cli/common/utf8.c src/cli/common/utf8.h \
	src/cli/common/walk.c src/cli/common/walk.h

# Each program adds its own script.
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA =
