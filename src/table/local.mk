libcore_la_SOURCES += \
	src/table/candidates.c src/table/candidates.h \
	src/table/file.c src/table/file.h \
	src/table/forecast.c src/table/forecast.h \
	src/table/learn.c src/table/learn.h \
	src/table/matcher.c src/table/matcher.h \
	src/table/parse.c src/table/parse.h \
	src/table/phrase.h \
	src/table/phrase_code.c src/table/phrase_code.h \
	src/table/sample.c src/table/sample.h \
	src/table/table.c src/table/table.h \
	src/table/tally.c src/table/tally.h \
	src/table/tar_phrases.c src/table/tar_phrases.h \
	src/table/texts.c src/table/texts.h \
	src/table/trainer.c \
	src/table/vocabulary.c src/table/vocabulary.h
