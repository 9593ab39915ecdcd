huftar_SOURCES += \
	src/cli/huftar/extract/disk_writer.c src/cli/huftar/extract/disk_writer.h \
	src/cli/huftar/extract/hard_links.c src/cli/huftar/extract/hard_links.h \
	src/cli/huftar/extract/mount_point.c src/cli/huftar/extract/mount_point.h \
	src/cli/huftar/extract/partial_file.c src/cli/huftar/extract/partial_file.h \
	src/cli/huftar/extract/restore.c src/cli/huftar/extract/restore.h \
	src/cli/huftar/extract/unpack.c src/cli/huftar/extract/unpack.h
