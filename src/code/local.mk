libcore_la_SOURCES += \
	src/code/histogram.c src/code/histogram.h \
	src/code/huffman.c src/code/huffman.h \
	src/code/lengths.c src/code/lengths.h \
	src/code/merges.c \
	src/code/package_merge.c src/code/package_merge.h \
	src/code/quick_lengths.c src/code/quick_lengths.h \
	src/code/stored_lengths.c src/code/stored_lengths.h
