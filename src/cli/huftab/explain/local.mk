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
	src/cli/huftab/explain/alphabet.c \
	src/cli/huftab/explain/alphabet.h \
	src/cli/huftab/explain/amount.c \
	src/cli/huftab/explain/amount.h \
	src/cli/huftab/explain/check_code.c \
	src/cli/huftab/explain/cost.c \
	src/cli/huftab/explain/cost.h \
	src/cli/huftab/explain/draw.c \
	src/cli/huftab/explain/draw.h \
	src/cli/huftab/explain/draw_svg.c \
	src/cli/huftab/explain/explain.c \
	src/cli/huftab/explain/explain.h \
	src/cli/huftab/explain/fraction.c \
	src/cli/huftab/explain/fraction.h \
	src/cli/huftab/explain/list.c \
	src/cli/huftab/explain/list.h \
	src/cli/huftab/explain/name.c \
	src/cli/huftab/explain/name.h \
	src/cli/huftab/explain/report.c \
	src/cli/huftab/explain/report.h \
	src/cli/huftab/explain/report_json.c \
	src/cli/huftab/explain/source.c \
	src/cli/huftab/explain/source.h \
	src/cli/huftab/explain/tree.c \
	src/cli/huftab/explain/tree.h \
	src/cli/huftab/explain/walk.c \
	src/cli/huftab/explain/walk.h \
	src/cli/huftab/json.c \
	src/cli/huftab/json.h \
	src/cli/huftab/symbol.c \
	src/cli/huftab/symbol.h
