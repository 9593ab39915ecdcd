huftar_SOURCES += \
	src/cli/huftar/salvage/damaged_stream.c src/cli/huftar/salvage/damaged_stream.h \
	src/cli/huftar/salvage/find_headers.c src/cli/huftar/salvage/find_headers.h \
	src/cli/huftar/salvage/header_chain.c src/cli/huftar/salvage/header_chain.h \
	src/cli/huftar/salvage/lost_name.c src/cli/huftar/salvage/lost_name.h \
	src/cli/huftar/salvage/nested_tar.c src/cli/huftar/salvage/nested_tar.h \
	src/cli/huftar/salvage/probe.c src/cli/huftar/salvage/probe.h \
	src/cli/huftar/salvage/salvage.c src/cli/huftar/salvage/salvage.h
