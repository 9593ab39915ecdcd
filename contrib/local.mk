# The filter that is built into libarchive, and its tests. hufar's own build only distributes them.
EXTRA_DIST += contrib/.clang-format contrib/.clang-tidy contrib/libarchive tests/builtin bench/builtin.sh
