libcore_la_SOURCES += \
	src/stream/appendix.h src/stream/appendix_read.c src/stream/appendix_write.c \
	src/stream/batch.c src/stream/batch.h \
	src/stream/block_info.c \
	src/stream/chunk.c src/stream/chunk.h \
	src/stream/continue.c \
	src/stream/cores.c src/stream/cores.h \
	src/stream/decoder.c src/stream/decoder.h \
	src/stream/decompress.c \
	src/stream/destination.h \
	src/stream/encoder.c src/stream/encoder.h \
	src/stream/headers.c src/stream/headers.h \
	src/stream/landmarks.c src/stream/landmarks.h \
	src/stream/options.c src/stream/options.h \
	src/stream/pool.c src/stream/pool.h \
	src/stream/read_ahead.c \
	src/stream/salvage.c src/stream/salvage.h \
	src/stream/scanner.c src/stream/scanner.h \
	src/stream/seek_table.c src/stream/seek_table.h \
	src/stream/source.c src/stream/source.h
