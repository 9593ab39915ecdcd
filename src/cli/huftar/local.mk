bin_PROGRAMS += huftar
huftar_CFLAGS = $(product_flags)
huftar_LDADD = libcli.la libfilter.la libcore.la $(ARCHIVE_LIBS)
huftar_SOURCES = \
	src/cli/huftar/cause.c src/cli/huftar/cause.h \
	src/cli/huftar/chain.c src/cli/huftar/chain.h \
	src/cli/huftar/charset.c src/cli/huftar/charset.h \
	src/cli/huftar/checksums.c src/cli/huftar/checksums.h \
	src/cli/huftar/command.c src/cli/huftar/command.h \
	src/cli/huftar/convert.c src/cli/huftar/convert.h \
	src/cli/huftar/create.c src/cli/huftar/create.h \
	src/cli/huftar/disk.c src/cli/huftar/disk.h \
	src/cli/huftar/doubt.c src/cli/huftar/doubt.h \
	src/cli/huftar/edits.c src/cli/huftar/edits.h \
	src/cli/huftar/estimate.c src/cli/huftar/estimate.h \
	src/cli/huftar/form.c src/cli/huftar/form.h \
	src/cli/huftar/guesses.c src/cli/huftar/guesses.h \
	src/cli/huftar/input.c src/cli/huftar/input.h \
	src/cli/huftar/listing.c src/cli/huftar/listing.h \
	src/cli/huftar/main.c \
	src/cli/huftar/matching.c src/cli/huftar/matching.h \
	src/cli/huftar/module_options.c src/cli/huftar/module_options.h \
	src/cli/huftar/name_list.c src/cli/huftar/name_list.h \
	src/cli/huftar/name_set.c src/cli/huftar/name_set.h \
	src/cli/huftar/opening.c src/cli/huftar/opening.h \
	src/cli/huftar/options.c src/cli/huftar/options.h \
	src/cli/huftar/partial.c src/cli/huftar/partial.h \
	src/cli/huftar/paths.c src/cli/huftar/paths.h \
	src/cli/huftar/pieces.c src/cli/huftar/pieces.h \
	src/cli/huftar/reader.c src/cli/huftar/reader.h \
	src/cli/huftar/remains.c src/cli/huftar/remains.h \
	src/cli/huftar/restore.c src/cli/huftar/restore.h \
	src/cli/huftar/salvage.c src/cli/huftar/salvage.h \
	src/cli/huftar/salvage_input.c \
	src/cli/huftar/spool.c src/cli/huftar/spool.h \
	src/cli/huftar/store.c src/cli/huftar/store.h \
	src/cli/huftar/survey.c src/cli/huftar/survey.h \
	src/cli/huftar/tar_record.c src/cli/huftar/tar_record.h \
	src/cli/huftar/tree.c src/cli/huftar/tree.h \
	src/cli/huftar/unpack.c src/cli/huftar/unpack.h \
	src/cli/huftar/unwrap.c src/cli/huftar/unwrap.h \
	src/cli/huftar/wiped.c src/cli/huftar/wiped.h \
	src/cli/huftar/writer.c src/cli/huftar/writer.h

dist_completion_DATA += src/cli/huftar/huftar.bash
