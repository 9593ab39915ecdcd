bin_PROGRAMS += huftab
huftab_CFLAGS = $(product_flags)
huftab_LDADD = libexplain.la libcli.la libfilter.la libcore.la $(ARCHIVE_LIBS) -lm
huftab_SOURCES = \
	src/cli/huftab/check.c \
	src/cli/huftab/codes.c src/cli/huftab/codes.h \
	src/cli/huftab/commands.h \
	src/cli/huftab/export.c \
	src/cli/huftab/forecast.c src/cli/huftab/forecast.h \
	src/cli/huftab/import.c \
	src/cli/huftab/list.c \
	src/cli/huftab/main.c \
	src/cli/huftab/names.c \
	src/cli/huftab/purge.c \
	src/cli/huftab/report.c src/cli/huftab/report.h \
	src/cli/huftab/request.c src/cli/huftab/request.h \
	src/cli/huftab/sample.c src/cli/huftab/sample.h \
	src/cli/huftab/scan.c src/cli/huftab/scan.h \
	src/cli/huftab/show.c \
	src/cli/huftab/suggest.c \
	src/cli/huftab/tar_stream.c src/cli/huftab/tar_stream.h \
	src/cli/huftab/train.c
dist_completion_DATA += src/cli/huftab/huftab.bash
