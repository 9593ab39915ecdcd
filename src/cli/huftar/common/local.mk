huftar_SOURCES += \
	src/cli/huftar/common/archive_error.c src/cli/huftar/common/archive_error.h \
	src/cli/huftar/common/broken_pipe.c src/cli/huftar/common/broken_pipe.h \
	src/cli/huftar/common/charset.c src/cli/huftar/common/charset.h \
	src/cli/huftar/common/copy_data.c src/cli/huftar/common/copy_data.h \
	src/cli/huftar/common/edit_entry.c src/cli/huftar/common/edit_entry.h \
	src/cli/huftar/common/error_text.c src/cli/huftar/common/error_text.h \
	src/cli/huftar/common/file_change.c src/cli/huftar/common/file_change.h \
	src/cli/huftar/common/format_choice.c src/cli/huftar/common/format_choice.h \
	src/cli/huftar/common/listing.c src/cli/huftar/common/listing.h \
	src/cli/huftar/common/matching.c src/cli/huftar/common/matching.h \
	src/cli/huftar/common/name_list.c src/cli/huftar/common/name_list.h \
	src/cli/huftar/common/name_set.c src/cli/huftar/common/name_set.h \
	src/cli/huftar/common/paths.c src/cli/huftar/common/paths.h \
	src/cli/huftar/common/spool.c src/cli/huftar/common/spool.h \
	src/cli/huftar/common/tar_record.c src/cli/huftar/common/tar_record.h
