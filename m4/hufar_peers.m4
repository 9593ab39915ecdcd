# HUFAR_BENCH_PEERS: finds the compressors that the benchmark measures beside hufar. All are optional.
AC_DEFUN([HUFAR_BENCH_PEERS], [
  PKG_CHECK_MODULES([ZLIB], [zlib], [AC_DEFINE([HAVE_ZLIB], [1], [zlib is a peer.])], [:])
  PKG_CHECK_MODULES([LZ4], [liblz4], [AC_DEFINE([HAVE_LZ4], [1], [lz4 is a peer.])], [:])
  PKG_CHECK_MODULES([ZSTD], [libzstd], [AC_DEFINE([HAVE_ZSTD], [1], [zstd is a peer.])], [:])
  PKG_CHECK_MODULES([BLOSC], [blosc], [AC_DEFINE([HAVE_BLOSC], [1], [Blosc is a peer.])], [:])

  # huff0 is internal to zstd: only the static library has it, and its prototypes are those of 1.5.4 on.
  PKG_CHECK_EXISTS([libzstd >= 1.5.4 libzstd < 1.6], [
    hufar_saved_LIBS=$LIBS
    LIBS="-l:libzstd.a -pthread $LIBS"
    AC_CHECK_FUNC([HUF_decompress4X_hufOnly_wksp], [
      AC_DEFINE([HAVE_HUFF0], [1], [huff0 is a peer.])
      ZSTD_LIBS=-l:libzstd.a])
    LIBS=$hufar_saved_LIBS])
])
