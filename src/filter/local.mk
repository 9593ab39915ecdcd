libfilter_la_SOURCES += \
	src/filter/client.h src/filter/client_file.c src/filter/client_memory.c \
	src/filter/ending.c src/filter/ending.h \
	src/filter/error_text.c src/filter/error_text.h \
	src/filter/failure.c src/filter/failure.h \
	src/filter/feed.c src/filter/feed.h \
	src/filter/filter.c src/filter/filter.h \
	src/filter/open_member.c src/filter/open_member.h \
	src/filter/read.c \
	src/filter/reader.c src/filter/reader.h \
	src/filter/write.c
