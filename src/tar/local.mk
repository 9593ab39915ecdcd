libfilter_la_SOURCES += \
	src/tar/find.c src/tar/find.h \
	src/tar/index_layout.h \
	src/tar/index_load.c src/tar/index_load.h \
	src/tar/index_reader.c src/tar/index_reader.h \
	src/tar/index_writer.c src/tar/index_writer.h \
	src/tar/member.c src/tar/member.h \
	src/tar/record.c src/tar/record.h \
	src/tar/walker.c src/tar/walker.h
