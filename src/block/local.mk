libcore_la_SOURCES += \
	src/block/block.h \
	src/block/byte_code.c src/block/byte_code.h \
	src/block/cuts.c src/block/cuts.h \
	src/block/decode.c \
	src/block/encode.c src/block/encode.h \
	src/block/estimate.c src/block/estimate.h \
	src/block/phrases.h \
	src/block/phrases_decode.c \
	src/block/phrases_encode.c \
	src/block/plan.c src/block/plan.h \
	src/block/planes.c src/block/planes.h \
	src/block/stored.h \
	src/block/survey.c src/block/survey.h \
	src/block/workspace.c src/block/workspace.h
