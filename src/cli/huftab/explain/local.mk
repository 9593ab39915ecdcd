# "huftab explain" and "huftab check-code", and the text formats that all of huftab shares.
noinst_LTLIBRARIES += libexplain.la
libexplain_la_CFLAGS = $(product_flags)
libexplain_la_LIBADD = -lm
libexplain_la_SOURCES = \
	src/cli/huftab/count_cell.c \
	src/cli/huftab/count_cell.h \
	src/cli/huftab/counts_file.c \
	src/cli/huftab/counts_file.h \
	src/cli/huftab/csv.c \
	src/cli/huftab/csv.h \
	src/cli/huftab/json.c \
	src/cli/huftab/json.h \
	src/cli/huftab/symbol.c \
	src/cli/huftab/symbol.h \
	src/cli/huftab/utf8.c \
	src/cli/huftab/utf8.h
