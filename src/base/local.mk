libcore_la_SOURCES += \
	src/base/bits.h \
	src/base/endian.h \
	src/base/error.c src/base/error.h \
	src/base/util.h \
	src/base/varint.h \
	src/base/version.c
