huftar_SOURCES += \
	src/cli/huftar/read/browser.c src/cli/huftar/read/browser.h \
	src/cli/huftar/read/checksums.c src/cli/huftar/read/checksums.h \
	src/cli/huftar/read/decompress.c src/cli/huftar/read/decompress.h \
	src/cli/huftar/read/exact_names.c src/cli/huftar/read/exact_names.h \
	src/cli/huftar/read/excerpt.c src/cli/huftar/read/excerpt.h \
	src/cli/huftar/read/index.c src/cli/huftar/read/index.h \
	src/cli/huftar/read/index_check.c src/cli/huftar/read/index_check.h \
	src/cli/huftar/read/input.c src/cli/huftar/read/input.h \
	src/cli/huftar/read/open.c src/cli/huftar/read/open.h \
	src/cli/huftar/read/raw_tar.c src/cli/huftar/read/raw_tar.h \
	src/cli/huftar/read/reader.c src/cli/huftar/read/reader.h \
	src/cli/huftar/read/stream_file.c src/cli/huftar/read/stream_file.h \
	src/cli/huftar/read/zeroed_start.c src/cli/huftar/read/zeroed_start.h
