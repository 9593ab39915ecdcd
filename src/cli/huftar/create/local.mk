huftar_SOURCES += \
	src/cli/huftar/create/add_file.c src/cli/huftar/create/add_file.h \
	src/cli/huftar/create/copy_archive.c src/cli/huftar/create/copy_archive.h \
	src/cli/huftar/create/create.c src/cli/huftar/create/create.h \
	src/cli/huftar/create/fingerprint.c src/cli/huftar/create/fingerprint.h \
	src/cli/huftar/create/in_place.c src/cli/huftar/create/in_place.h \
	src/cli/huftar/create/inode_numbers.c src/cli/huftar/create/inode_numbers.h \
	src/cli/huftar/create/old_archive.c src/cli/huftar/create/old_archive.h \
	src/cli/huftar/create/old_members.c src/cli/huftar/create/old_members.h \
	src/cli/huftar/create/sorted_walk.c src/cli/huftar/create/sorted_walk.h \
	src/cli/huftar/create/splice.c src/cli/huftar/create/splice.h \
	src/cli/huftar/create/stages.c src/cli/huftar/create/stages.h \
	src/cli/huftar/create/total_size.c src/cli/huftar/create/total_size.h \
	src/cli/huftar/create/walk.c src/cli/huftar/create/walk.h \
	src/cli/huftar/create/writer.c src/cli/huftar/create/writer.h
