libcore_la_SOURCES += \
	src/catalog/cache.c src/catalog/cache.h \
	src/catalog/catalog.c src/catalog/catalog.h \
	src/catalog/change.c \
	src/catalog/check.c \
	src/catalog/database.c src/catalog/database.h \
	src/catalog/list.c \
	src/catalog/location.c src/catalog/location.h \
	src/catalog/names.c src/catalog/names.h \
	src/catalog/schema.c src/catalog/schema.h \
	src/catalog/shortlist.c src/catalog/shortlist.h \
	src/catalog/source.c \
	src/catalog/tables.c src/catalog/tables.h \
	src/catalog/transaction.c src/catalog/transaction.h
