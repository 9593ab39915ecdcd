libcore_la_SOURCES += src/block/phrases.c src/block/phrases.h
