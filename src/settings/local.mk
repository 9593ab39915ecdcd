libcore_la_SOURCES += \
	src/settings/load.c \
	src/settings/parse.c \
	src/settings/settings.c src/settings/settings.h \
	src/settings/table_file.c src/settings/table_file.h
