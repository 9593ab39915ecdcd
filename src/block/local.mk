libcore_la_SOURCES += \
	src/block/arrays.c src/block/arrays.h \
	src/block/block.h \
	src/block/byte_code.c src/block/byte_code.h \
	src/block/codings.c \
	src/block/cuts.c src/block/cuts.h \
	src/block/differences.h \
	src/block/differences_decode.c \
	src/block/differences_encode.c \
	src/block/effort.c src/block/effort.h \
	src/block/encode.c src/block/encode.h \
	src/block/estimate.c src/block/estimate.h \
	src/block/matches.h \
	src/block/matches_decode.c \
	src/block/matches_encode.c \
	src/block/payload.c src/block/payload.h \
	src/block/phrase_literals.h \
	src/block/phrase_literals_decode.c \
	src/block/phrase_literals_encode.c \
	src/block/phrases.h \
	src/block/phrases_decode.c \
	src/block/phrases_encode.c \
	src/block/plan.c src/block/plan.h \
	src/block/planes.c src/block/planes.h \
	src/block/predefined.c src/block/predefined.h \
	src/block/section.h \
	src/block/slice.c src/block/slice.h \
	src/block/spans.c src/block/spans.h \
	src/block/stored.h \
	src/block/substream.h \
	src/block/substream_decode.c \
	src/block/substream_encode.c \
	src/block/survey.c src/block/survey.h \
	src/block/workspace.c src/block/workspace.h
