bin_PROGRAMS += huftar
huftar_CFLAGS = $(product_flags)
huftar_LDADD = libcli.la libfilter.la libcore.la $(ARCHIVE_LIBS)
huftar_SOURCES = \
	src/cli/huftar/command.c src/cli/huftar/command.h \
	src/cli/huftar/main.c
dist_completion_DATA += src/cli/huftar/huftar.bash

include src/cli/huftar/args/local.mk
include src/cli/huftar/common/local.mk
include src/cli/huftar/create/local.mk
include src/cli/huftar/extract/local.mk
include src/cli/huftar/read/local.mk
include src/cli/huftar/salvage/local.mk
