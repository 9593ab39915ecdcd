huftar_SOURCES += \
	src/cli/huftar/args/abbreviations.c src/cli/huftar/args/abbreviations.h \
	src/cli/huftar/args/date.c src/cli/huftar/args/date.h \
	src/cli/huftar/args/gnu_options.c src/cli/huftar/args/gnu_options.h \
	src/cli/huftar/args/module_options.c src/cli/huftar/args/module_options.h \
	src/cli/huftar/args/options.c src/cli/huftar/args/options.h \
	src/cli/huftar/args/owner.c src/cli/huftar/args/owner.h \
	src/cli/huftar/args/parse.c src/cli/huftar/args/parse.h \
	src/cli/huftar/args/words.c src/cli/huftar/args/words.h
