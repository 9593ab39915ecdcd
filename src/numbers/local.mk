libcore_la_SOURCES += \
	src/numbers/gaps.c src/numbers/gaps.h \
	src/numbers/search.c src/numbers/search.h
