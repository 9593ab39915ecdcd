libcore_la_SOURCES += \
	src/table/file.c src/table/file.h \
	src/table/matcher.c src/table/matcher.h \
	src/table/parse.c src/table/parse.h \
	src/table/phrase.h \
	src/table/phrase_code.c src/table/phrase_code.h \
	src/table/sample.c src/table/sample.h \
	src/table/table.c src/table/table.h \
	src/table/trainer.c \
	src/table/varint.h
