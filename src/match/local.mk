libcore_la_SOURCES += \
	src/match/commands.h \
	src/match/copy_template.h \
	src/match/finder.c src/match/finder.h \
	src/match/greedy_template.h \
	src/match/hash.h \
	src/match/lazy_template.h \
	src/match/levels.h \
	src/match/match_template.h \
	src/match/parse_template.h \
	src/match/probe.c src/match/probe.h \
	src/match/symbols.h \
	src/match/symbols_template.h
